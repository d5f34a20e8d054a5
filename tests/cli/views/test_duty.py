import re

import pytest

from rules.book import RULES
from tests.support import EXAMPLES, REFLUX, flags

DUTY = flags(REFLUX)
BLOWER = flags(
    {"power": 110, "speed": 1485, "machine": "centrifugal_blower", "driver_shaft": 80, "driven_shaft": 70, "dbse": 140}
)  # fmt: skip


def first_screen(outcome):
    return " ".join(" ".join(outcome.out.splitlines()[:24]).split())


def test_the_first_screen_holds_the_answer(cli):
    screen = first_screen(cli("select", *DUTY, "--practice=off"))
    for words in ("TSKS-0033", "6.21 kg", "Governed by", "Pack angle"):
        assert words in screen
    halves = re.search(r"Half masses (\S+) kg on the driver, (\S+) kg on the driven", screen)
    assert sum(map(float, halves.groups())) == pytest.approx(6.21, abs=0.011)


def test_the_first_screen_says_which_check_is_not_met_by_how_much_and_what_to_do(cli):
    outcome = cli("select", *BLOWER)
    for words in ("conditional", "starting torque check is not met", "4,527 N·m", "252 %", "start softly"):  # fmt: skip
        assert words in first_screen(outcome)
    assert re.search(r"! Starting torque +not met: 4,527 of 1,800 N·m +252 %", outcome.out)


@pytest.mark.parametrize(
    "arguments",
    [
        ["select", *DUTY],
        ["select", "--power=9000", "--speed=15000"],
        ["explain", *DUTY],
        ["headroom", *DUTY],
        ["headroom", "TSK-0013", *DUTY],
        ["audit", EXAMPLES / "plant.csv"],
    ],
)
def test_checks_are_named_in_words(cli, arguments):
    text = cli(*arguments).out
    assert [rule.name for rule in RULES if "." in rule.name and rule.name in text] == []


def test_the_identifier_stands_in_the_reference_of_an_explanation(cli):
    assert "Driver bore (bore.driver):" in cli("explain", "TSK-0033", *DUTY).out


def test_the_first_screen_names_the_coupling_that_meets_practice_and_its_extra_mass(cli):
    screen = first_screen(cli("select", *BLOWER))
    extra = re.search(r"TLK-0300, .* meets every practice check, for (\S+) kg more", screen)[1]
    masses = [
        cli("select", *BLOWER, f"--practice={practice}", "--format=json").json["selection"][
            "mass_kg"
        ]
        for practice in ("off", "require")
    ]
    assert float(extra) == pytest.approx(masses[1] - masses[0], abs=0.05)


def test_the_first_screen_says_so_if_no_coupling_meets_practice(cli):
    thin_shaft = [
        "--power=200",
        "--speed=1500",
        "--driver-shaft=80",
        "--driven-shaft=38",
        "--dbse=140",
    ]
    assert "→ No coupling" in first_screen(cli("select", *thin_shaft))


def test_a_drive_that_must_be_rigid_says_so_and_offers_no_closest_size(cli):
    out = " ".join(cli("select", *DUTY, "--thrust-bearing=driver").out.split())
    assert "Why - It takes no flexible coupling: the thrust bearing is in the driver" in out
    assert "closest" not in out
