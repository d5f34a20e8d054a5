"""What holds for every command."""

import pytest

from tests.support import EXAMPLES, REFLUX, flags, validator

PLANT, DUTY = EXAMPLES / "plant.csv", flags(REFLUX)
DRIVE = [*DUTY, "--driver-inertia=1", "--driven-inertia=1"]
COMMANDS = [
    (["select", *DUTY], 0),
    (["select", "--power=9000", "--speed=15000"], 1),
    (["explain", "TSK-0033", *DUTY], 0),
    (["explain", "TSK-0013", *DUTY], 1),
    (["explain", *DUTY], 0),
    (["options", *DUTY], 0),
    (["whatif", "--vary", "offset=0:9", *DUTY], 0),
    (["whatif", "--vary", "power=9:900", "--vary", "speed=900:9000", "--points", "9"], 0),
    (["headroom", *DUTY], 0),
    (["headroom", "TSK-0013", *DUTY], 1),
    (["torsional", *DRIVE], 0),
    (["compare", PLANT, "--set", "power=+15%"], 0),
    (["compare", *DUTY, "--set", "frequency=60"], 0),
    (["fleet", PLANT, "--max-sizes", "5", "--trade-off"], 0),
    (["fleet", PLANT, "--max-sizes", "1"], 1),
    (["audit", PLANT], 1),
    (["catalog", "list"], 0),
    (["catalog", "show", "JMC01"], 0),
    (["rules"], 0),
]


@pytest.mark.parametrize(("arguments", "code"), COMMANDS)
def test_every_command_for_a_person_and_as_json(cli, arguments, code):
    for units in ("si", "us"):
        outcome = cli(*arguments, "--units", units)
        assert (outcome.code, outcome.err) == (code, "")
        # A survey keeps each size to one line, however many rules it fails.
        if arguments[:2] != ["explain", DUTY[0]]:
            assert [line for line in outcome.out.splitlines() if len(line) > 80] == []
    outcome = cli(*arguments, "--format", "json", "--units", "us")
    assert (outcome.code, outcome.json["format_version"]) == (code, 1)
    assert outcome.json == cli(*arguments, "--format", "json").json
    validator(outcome.json["kind"]).validate(outcome.json)


def test_the_json_keys_that_other_programs_rely_on(cli):
    result = cli("select", *DUTY, "--format", "json").json
    assert result.keys() >= {
        "status",
        "duty",
        "selection",
        "checks",
        "conditions",
        "assumptions",
        "notes",
        "alternatives",
    }
    assert result["selection"].keys() >= {
        "size",
        "family",
        "driver_hub",
        "driven_hub",
        "dbse_mm",
        "mass_kg",
        "inertia_kg_m2",
        "service_factor",
        "estimated",
    }
    assert result["checks"][0].keys() >= {
        "rule",
        "verdict",
        "demand",
        "capacity",
        "unit",
        "message",
        "source",
    }
    result = cli("fleet", PLANT, "--format", "json").json
    assert result["rows"][0].keys() >= {"row", "tag", "status", "duty", "selection", "errors"}
    assert result["plan"].keys() >= {"sizes", "total_mass_kg", "proof"}
