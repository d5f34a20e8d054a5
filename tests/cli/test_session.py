import pytest

from tests.support import EXAMPLES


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


@pytest.mark.parametrize("command", [["select", "--tag=P-103"], ["explain", "TSK-0033", "--tag=P-103"], ["fleet"]])  # fmt: skip
def test_the_title_block_is_filled_from_flags(cli, tmp_path, command):
    names = {"project-name": "Unit 7 revamp", "client": "Acme", "revision": "Rev B2", "author": "Rotating group"}  # fmt: skip
    flags = [f"--{flag}={text}" for flag, text in names.items()]
    assert cli(*command, EXAMPLES / "plant.csv", *flags, "-o", "sheet.html").code == 0
    sheet = (tmp_path / "sheet.html").read_text("utf-8")
    assert [text for text in names.values() if text not in sheet] == []
