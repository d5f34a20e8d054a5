"""Choosing and joining rows, and the spares to hold, on the command line."""

import shutil
import tomllib

import openpyxl
import pytest

import shaftfit
from tests.support import EXAMPLES

JOINED = ("lists/pumps.csv", "--join", "lists/motors.csv")


@pytest.fixture(autouse=True)
def lists(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES / "joined", tmp_path / "lists")
    monkeypatch.chdir(tmp_path)


def test_settings_keep_the_options_wherever_the_folder_goes(cli, tmp_path):
    chosen = ("--where", "Area = Unit 5", "--each-tag-once")
    cli("fleet", *JOINED, *chosen, "--save-settings", "lists/list.toml", "-o", "plan.json")
    saved = tomllib.loads((tmp_path / "lists/list.toml").read_text())
    assert (saved["join"], saved["each_tag_once"]) == (["motors.csv"], True)
    (tmp_path / "lists").rename(tmp_path / "moved")
    again = cli("audit", "moved/pumps.csv", "--settings", "moved/list.toml", "--format=json")
    assert {row["duty"]["speed"] for row in again.json["rows"]} == {2975, 2940, 2930}
    assert shaftfit.verify("plan.json").status == "unchanged"


def test_a_joined_file_is_never_written_over(cli, tmp_path):
    motors = tmp_path / "lists/motors.csv"
    before = motors.read_bytes()
    (tmp_path / "list.toml").write_text('join = "lists/motors.csv"')
    for source in (JOINED, ("lists/pumps.csv", "--settings", "list.toml")):
        assert cli("fleet", *source, "-o", "lists/motors.csv").code == 2
    with pytest.raises(shaftfit.InputError, match="input"):
        shaftfit.save(shaftfit.fleet("lists/pumps.csv", join=motors), motors)
    assert motors.read_bytes() == before


def test_the_workbook_has_the_numbers_to_hold_at_its_right_end(cli):
    figures = ("--mtbf", "8years", "--lead-time", "12weeks", "--trade-off")
    cli("fleet", str(EXAMPLES / "plant.csv"), *figures, "-o", "plan.xlsx")
    workbook = openpyxl.load_workbook("plan.xlsx")
    spares, curve = ([row[-1] for row in workbook[name].values] for name in ("Spares", "Trade-off"))
    assert (spares[0], sum(spares[1:]), curve[0], curve[-1]) == ("hold", 19, "hold", 19)
