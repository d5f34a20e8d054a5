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
