import csv
import io
import re
import shlex
import signal

import openpyxl
import pytest

import shaftfit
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


@pytest.fixture
def ctrl_c_at(monkeypatch, usual_ctrl_c):
    """Presses Ctrl-C when the plan reports a stage."""
    real = shaftfit.fleet

    def press_at(stage):
        def press(line):
            if line == stage:
                signal.raise_signal(signal.SIGINT)

        monkeypatch.setattr(shaftfit, "fleet", lambda *a, **k: real(*a, **k | {"progress": press}))

    return press_at


@pytest.mark.parametrize("stage", ["Screening 20 duties", "Solving for 5 spares"])
def test_ctrl_c_in_the_search_gives_a_plan_and_its_files(cli, ctrl_c_at, stage, tmp_path):
    ctrl_c_at(stage)
    outcome = cli("fleet", PLANT, "--max-sizes=5", "--format=json", "-o", "a.csv", "--plot=a.svg")
    plan = outcome.json["plan"]
    assert (outcome.code, plan["proof"], plan["stopped"]) == (130, "feasible", "interrupt")
    assert outcome.err.index("The search has stopped") < outcome.err.index("Wrote ")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.csv", "a.svg"]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


@pytest.mark.parametrize("stage", ["Reading the list", "Checking every assignment"])
def test_ctrl_c_outside_the_search_ends_the_command(cli, ctrl_c_at, stage, tmp_path):
    ctrl_c_at(stage)
    outcome = cli("fleet", PLANT, "--max-sizes=5", "-o", "plan.csv")
    assert (outcome.code, outcome.out, list(tmp_path.iterdir())) == (130, "", [])


@pytest.mark.parametrize(
    ("flags", "has_curve"),
    [
        (["-o", "plan.html"], True),
        (["--spare=unit", "-o", "plan.html"], False),
        (["--spare=unit", "-o", "plan.pdf"], False),
        (["--spare=unit", "-o", "plan.html", "--trade-off"], True),
        (["--spare=unit", "-o", "curve.svg"], True),
        (["--spare=unit", "--plot", "curve.png"], True),
    ],
)
def test_by_unit_a_report_solves_the_curve_only_on_request(cli, flags, has_curve):
    outcome = cli("fleet", PLANT, "--max-sizes=7", "--format=json", *flags)
    assert (outcome.code, bool(outcome.json["trade_off"])) == (0, has_curve)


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
    [("advise", "TSK-0075", "unverified"), ("require", "TLK-0300", "overloaded"), ("off", "TSK-0075", "adequate"),],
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


def test_a_row_with_no_coupling_leaves_the_exit_code_alone(cli, write):
    rows = "A,Crude charge pump,75,2960,TSK-0033\nB,Submersible sump pump,5,1450,\n"
    path = write("list.csv", f"tag,service,power,speed,installed\n{rows}")
    for command in (["fleet"], ["audit"], ["compare", "--set=power=+40%"]):
        outcome = cli(*command, path)
        assert (outcome.code, "1 no_coupling" in outcome.out) == (0, True)
        assert "A    Crude charge pump" in outcome.out


def test_the_option_that_a_problem_names_mends_it_and_is_kept(cli, write):
    path = write("list.csv", "tag,service,power,speed\nA,Roller table 1,30,980\nB,Roller table 2,45,980\n")  # fmt: skip
    (option,) = re.findall(r"To change that: (--map .*)", cli("fleet", path).out)
    option = shlex.split(option.replace("MACHINE", "chain_conveyor"))
    mended = cli("fleet", path, *option, "--save-settings", "kept.toml").out
    assert ("2 chain conveyor\n" in mended, "--map" in mended) == (True, False)
    assert cli("fleet", path, "--settings", "kept.toml").out == mended
    assert "WORDS=MACHINE" in cli("fleet", path, "--map", "roller table").err


def test_a_tag_given_twice_is_one_problem(cli, write):
    outcome = cli("fleet", write("list.csv", "tag,power,speed\nD-2,5,990\nD-2,7,990\n"))
    assert outcome.out.count("is counted") == 1


def test_all_sheets_are_read_on_request(cli, tmp_path):
    workbook = openpyxl.Workbook()
    for sheet, tag in ((workbook.active, "A"), (workbook.create_sheet("South"), "B")):
        sheet.append(["tag", "power", "speed"])
        sheet.append([tag, 30, 1480])
    workbook.save(tmp_path / "list.xlsx")
    rows = cli("fleet", "list.xlsx", "--sheet", "all", "--format=json").json["rows"]
    assert [row["tag"] for row in rows] == ["A", "B"]
