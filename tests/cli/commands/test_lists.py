import csv
import io
import signal

import pytest

from tests.support import EXAMPLES

PLANT = EXAMPLES / "plant.csv"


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


def test_saved_settings_replace_only_other_settings(cli, write):
    rules = (EXAMPLES / "acme" / "specification.toml").read_text("utf-8")
    path = write("rules.toml", rules)
    assert (cli("fleet", PLANT, "--save-settings", path).code, path.read_text("utf-8")) == (
        2,
        rules,
    )
    assert [cli("fleet", PLANT, "--save-settings", "kept.toml").code for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    ("practice", "size", "audited"),
    [("advise", "TSK-0075", "adequate"), ("require", "TLK-0300", "overloaded"), ("off", "TSK-0075", "adequate")],
)  # fmt: skip
def test_practice_applies_to_a_whole_list(cli, write, practice, size, audited):
    row = "110,1485,centrifugal_blower,80,70,140,TSK-0075\n"
    path = write(
        "l.csv", "power,speed,machine,driver_shaft,driven_shaft,dbse,installed\n" + 2 * row
    )

    def rows(*command):
        return cli(*command, path, "--practice", practice, "--format=json").json["rows"]

    assert [row["selection"]["size"] for row in rows("fleet")] == [size, size]
    assert [row["before"]["size"] for row in rows("compare", "--set=dbse=180")] == [size, size]
    assert [row["status"] for row in rows("audit")] == [audited, audited]
    assert ("not met" in cli("audit", path, "--practice", practice).out) == (practice == "advise")
