import csv
import io
import os
import signal
import subprocess
import sys

import jsonschema
import pytest

import shaftfit
from tests.support import EXAMPLES, REFLUX, ROOT, flags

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
    jsonschema.validate(outcome.json, shaftfit.schema(outcome.json["kind"]))


def test_the_reference_gives_formulas_short_enough_to_read(cli):
    rules = cli("rules", "--format=json").json["rules"]
    assert "P × 1,000 × service factor / N" in rules[0]["formula"]
    assert max(len(rule["formula"]) for rule in rules) < 200
    assert all(rule["source"] for rule in rules)


def test_the_first_screen_holds_the_answer(cli):
    screen = "\n".join(cli("select", *DUTY).out.splitlines()[:24])
    assert all(
        words in screen for words in ("TSKS-0033", "6.21 kg", "Governed by", "misalignment.angle")
    )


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


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["select", "--power", "-5", "--speed", "900"], "power"),
        (["select", "--power", "inf", "--speed", "900"], "power"),
        (["select", "--speed", "900"], "power: missing"),
        (["select", *DUTY, "--powr", "5"], "--power"),
        (["select", *DUTY, "--format", "xml"], "format"),
        (["select", *DUTY, "-o", "a.docx"], ".pdf"),
        (["select", *DUTY, "-o", "nowhere/a.pdf"], "does not exist"),
        (["explain", "TSK-0034", *DUTY], "did you mean TSK-0033"),
        (["fleet", "missing.csv"], "missing.csv"),
        (["fleet", PLANT, "-o", PLANT], "is an input"),
        (["fleet", PLANT, "--set", "dbze=140"], "did you mean dbse"),
        (["fleet", PLANT, "--column", "power"], "FIELD=HEADER"),
        (["fleet", PLANT, "--max-sizes", "many"], "--max-sizes"),
        (["select", PLANT], "--tag"),
        (["select", PLANT, "--tag", "P-1011"], "did you mean P-101"),
        (["verify", PLANT], "not valid JSON"),
        (["selct"], "did you mean select"),
    ],
)
def test_bad_input_gets_one_line_and_exit_code_2(cli, arguments, words):
    outcome = cli(*arguments)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert words in outcome.err


@pytest.mark.parametrize(
    ("words", "factor"),
    [
        (["--gearbox"], 1.25),
        (["--gearbox", "yes"], 1.25),
        (["--gearbox", "no"], 1),
        (["--no-gearbox"], 1),
    ],
)
def test_yes_or_no_flags(cli, words, factor):
    assert (
        cli("select", *words, *DUTY, "--format=json").json["selection"]["service_factor"] == factor
    )


def test_flags_override_a_file_even_where_it_is_unreadable(cli, write):
    path = write("list.csv", "tag,power,speed,dbse\nA,TBA,2960,140\nB,5,990,140\n")
    duty = cli(
        "select", path, "--tag", "a", "--power", "75", "--dbse-max", "200", "--format=json"
    ).json["duty"]
    assert (duty["tag"], duty["power"], duty["dbse"], duty["dbse_max"]) == ("A", 75, None, 200)
    assert cli("explain", "TSK-0013", EXAMPLES / "P-103.toml").code == 1
    assert (
        "did you mean offset"
        in cli("select", write("a.toml", "power = 5\nspeed = 990\nofset = 9")).err
    )


def test_a_bad_row_stops_no_other_and_text_stays_text(cli, write):
    path = write("list.csv", "tag,power,speed\n[red]A\x1b[2J,5,990\nB,x,990\nC,5,1.48\n")
    outcome = cli("fleet", path)
    assert (outcome.code, "\x1b" in outcome.out, "[red]A" in outcome.out) == (1, False, True)
    assert ("row 3, column 'power' (B3)" in outcome.out, "far too slow" in outcome.out) == (
        True,
        True,
    )
    outcome = cli("fleet", path, "--format", "csv")
    rows = csv.DictReader(io.StringIO(outcome.out.lstrip("\ufeff")))
    assert [row["status"] for row in rows] == ["conditional", "invalid", "conditional"]
    assert "'power' → power [kW]" in outcome.err


def test_list_options_are_kept_for_the_next_revision(cli, write):
    path = write("list.csv", "Antrieb A,n1\n100,1780\n")
    first = cli(
        "fleet",
        path,
        "--column",
        "power=Antrieb A [hp]",
        "--column",
        "speed=n1",
        "--set",
        "dbse=7 in",
        "--save-settings",
        "kept.toml",
        "--format=json",
    )
    assert first.json["rows"][0]["duty"]["power"] == 74.57
    assert cli("fleet", path, "--settings", "kept.toml", "--format=json").json == first.json


def test_the_nearest_project_is_used_and_named(cli, monkeypatch):
    monkeypatch.chdir(EXAMPLES / "acme" / "catalog")
    outcome = cli("select", "--power=60", "--speed=2960", "--format=json")
    assert (outcome.json["selection"]["size"], "shaftfit.toml" in outcome.err) == ("FFX-20", True)
    assert (
        cli("select", "--power=60", "--speed=2960", "--format=json", "--no-project").json[
            "selection"
        ]["size"]
        == "TSK-0033"
    )


def test_ctrl_c_during_a_plan_keeps_the_best_found(cli, monkeypatch):
    from solver.plant import planner

    real = planner.best_stocking

    def interrupted(*arguments):
        signal.raise_signal(signal.SIGINT)
        return real(*arguments)

    monkeypatch.setattr(planner, "best_stocking", interrupted)
    outcome = cli("fleet", PLANT, "--max-sizes", "5", "--format=json")
    assert (outcome.code, outcome.json["plan"]["proof"], outcome.json["plan"]["stopped"]) == (
        130,
        "feasible",
        "interrupt",
    )
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


@pytest.mark.parametrize("arguments", [["--help"], ["catalog", "list"], ["fleet", str(PLANT)]])
def test_what_needs_no_solver_does_not_import_it(arguments, tmp_path):
    code = f"import sys; from cli.main import run; sys.exit(run({arguments}) + ('ortools' in sys.modules))"
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    assert (
        subprocess.run(
            [sys.executable, "-c", code], capture_output=True, cwd=tmp_path, env=environment
        ).returncode
        == 0
    )


def test_saved_settings_replace_only_other_settings(cli, write):
    rules = (EXAMPLES / "acme" / "specification.toml").read_text("utf-8")
    path = write("rules.toml", rules)
    assert (cli("fleet", PLANT, "--save-settings", path).code, path.read_text("utf-8")) == (
        2,
        rules,
    )
    assert [cli("fleet", PLANT, "--save-settings", "kept.toml").code for _ in range(2)] == [0, 0]


def test_a_comparison_whose_limit_cannot_be_met(cli):
    outcome = cli("compare", PLANT, "--set", "frequency=60", "--max-sizes", "1")
    assert (outcome.code, "too few" in outcome.out) == (1, True)
