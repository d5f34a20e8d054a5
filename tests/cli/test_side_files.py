"""`--questions` and `--answers`, as the command line has them."""

import shutil
import subprocess
import tomllib

import pytest

from tests.filling import Workbook

PUMPS = "tag,power (kW),speed\nP-1,75,2960\nP-2,15,1470\n"
MEASURED = {"Driver shaft (mm)": 65, "Driven shaft (mm)": 42, "DBSE (mm)": 140}


@pytest.fixture
def asked(cli, write, tmp_path):
    """A workbook for PUMPS, with P-1 measured."""
    write("pumps.csv", PUMPS)
    assert cli("fleet", "pumps.csv", "--questions", "q.xlsx").code == 0
    return Workbook(tmp_path / "q.xlsx").fill("Rows", "Tag", "P-1", MEASURED).save()


def dbses(outcome):
    return [row["duty"]["dbse"] for row in outcome.json["rows"]]


def test_power_and_speed_alone_reach_an_order_through_one_workbook(cli, write, tmp_path):
    write("bare.csv", "power,speed\n4,2900\n75,2960\n75,2960\n250,1485\n110,1500\n")
    first = cli("fleet", "bare.csv", "--questions", "q.xlsx", "--format", "json")
    assert "order" not in {row["next_step"] for row in first.json["rows"]}
    book = Workbook(tmp_path / "q.xlsx")
    for key, answer in (
        ("machine", "centrifugal pump"),
        ("unit:power", "kW"),
        ("practice", "require"),
    ):
        book.fill("Whole list", "Key", key, {"Answer": answer})
    shafts = {2: (28, 24), 3: (65, 42), 4: (65, 45), 5: (100, 75), 6: (80, 70)}
    for row, (driver, driven) in shafts.items():
        cells = {"Driver shaft (mm)": driver, "Driven shaft (mm)": driven, "DBSE (mm)": 180}
        book.fill("Rows", "Row", row, cells)
    # Only this answer opens the question of a short circuit.
    book.fill("Rows", "Row", 6, {"Machine": "generator", "Peak torque (N·m)": 3500}).save()
    second = cli("fleet", "bare.csv", "--answers", "q.xlsx", "--format", "json", "-o", "plan.json")
    rows = second.json["rows"]
    assert [row["next_step"] for row in rows] == ["order"] * 5
    assert [row["duty"]["driven_shaft"] for row in rows] == [24, 42, 45, 75, 70]
    assert "warning" not in second.err
    (tmp_path / "q.xlsx").unlink()
    assert cli("verify", "plan.json", "--format", "json").json["status"] == "unchanged"


def test_the_same_file_keeps_its_answers_and_notes(cli, asked):
    cells = {"DBSE (mm)": "about a foot", "Your notes": "ask the fitter"}
    Workbook(asked).fill("Rows", "Tag", "P-2", cells).save()
    for units in ("si", "us", "si"):
        both = ("--answers", asked, "--questions", asked, "--units", units)
        assert dbses(cli("fleet", "pumps.csv", *both, "--format", "json")) == [140, None]
    line = Workbook(asked).line("Rows", "Tag", "P-2")
    assert {name: line[name].value for name in cells} == cells
    assert line["About your answer"].value.startswith("DBSE: not used")


def test_an_answer_for_a_tag_that_is_gone_waits_for_its_return(cli, write, asked):
    write("without.csv", PUMPS.replace("P-1,75,2960\n", ""))
    gone = cli("fleet", "without.csv", "--answers", asked, "--questions", asked)
    assert "matches nothing" in " ".join(gone.out.split())
    assert dbses(cli("fleet", "pumps.csv", "--answers", asked, "--format", "json")) == [140, None]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--questions", "q.xlsx"), "answers that would be lost"),
        (("-o", "q.xlsx"), "would be lost"),
        (("--answers", "q.xlsx", "-o", "q.xlsx"), "q.xlsx"),
        (("--questions", "new.xlsx", "-o", "new.xlsx"), "also given to --output"),
        (("--questions", "q.csv"), ".xlsx"),
        (("--answers", "pumps.csv"), "not a workbook of questions"),
    ],
)
def test_refusals_leave_the_answers_as_they_are(cli, asked, arguments, words):
    before, outcome = asked.read_bytes(), cli("fleet", "pumps.csv", *arguments)
    assert (outcome.code, asked.read_bytes()) == (2, before)
    assert words in " ".join(outcome.err.split())


def test_a_column_of_ones_own_is_warned_of_and_not_written_over(cli, asked):
    book = Workbook(asked)
    book.book["Rows"]["AZ5"] = "measured in May"
    book.save()
    assert "Rows!AZ5" in cli("fleet", "pumps.csv", "--answers", asked, "--format", "json").err
    assert cli("fleet", "pumps.csv", "--answers", asked, "--questions", asked).code == 2


def test_an_empty_workbook_is_replaced_but_no_other_workbook(cli, write):
    write("pumps.csv", PUMPS)
    for _ in range(2):
        assert cli("fleet", "pumps.csv", "--questions", "q.xlsx", "-o", "plan.xlsx").code == 0
    assert cli("fleet", "pumps.csv", "--questions", "plan.xlsx").code == 2


def test_the_settings_name_the_answers_from_their_own_folder(cli, asked, tmp_path, monkeypatch):
    (tmp_path / "kept").mkdir()
    cli("fleet", "pumps.csv", "--answers", "q.xlsx", "--save-settings", "kept/list.toml")
    assert tomllib.loads((tmp_path / "kept/list.toml").read_text())["answers"] == "../q.xlsx"
    (tmp_path / "a/b").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "a/b")
    options = ("--settings", "../../kept/list.toml", "--questions", asked, "--format", "json")
    assert dbses(cli("fleet", "../../pumps.csv", *options)) == [140, None]


def test_an_audit_asks_once_for_each_unknown_model(cli, write, tmp_path):
    write(
        "fitted.csv",
        "tag,power (kW),speed,machine,driver_shaft,driven_shaft,dbse,installed\n"
        "P-1,15,1470,gear_pump,42,40,140,Thomas 71-225\n"
        "P-2,110,1470,gear_pump,55,55,140,THOMAS 71 225\n"
        "P-3,15,1470,gear_pump,42,40,140,Falk 1060T\n",
    )
    cli("audit", "fitted.csv", "--questions", "q.xlsx")
    book = Workbook(tmp_path / "q.xlsx")
    assert book.column("Models", "Model") == ["Thomas 71-225", "Falk 1060T"]
    assert book.column("Models", "Number of rows") == [2, 1]
    line = book.lines("Models")[0]
    for header, cell in line.items():
        unit = header.rpartition("(")[2]
        if cell.fill.fgColor.rgb == "FFFFF099":
            cell.value = {"N·m)": 600, "mm)": 60, "rpm)": 7500}[unit]
    rows = cli("audit", "fitted.csv", "--answers", book.save(), "--format", "json").json["rows"]
    # 110 kW at 1,470 rpm is 715 N·m before any factor, and 15 kW is 97 N·m.
    assert {row["tag"]: row["status"] for row in rows} == {
        "P-2": "overloaded",
        "P-3": "unverified",
        "P-1": "adequate",
    }


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_answers_survive_libreoffice(cli, asked, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved"]
    subprocess.run([*convert, asked], check=True, capture_output=True, timeout=120)
    both = ("--answers", "saved/q.xlsx", "--questions", "saved/q.xlsx")
    outcome = cli("fleet", "pumps.csv", *both, "--format", "json")
    assert dbses(outcome) == [140, None]
    assert outcome.json["reading"]["problems"] == []
