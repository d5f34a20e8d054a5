import re


def test_the_reference_gives_formulas_short_enough_to_read(cli):
    rules = cli("rules", "--format=json").json["rules"]
    assert "P × 1,000 × service factor / N" in rules[0]["formula"]
    assert max(len(rule["formula"]) for rule in rules) < 200
    assert all(rule["source"] for rule in rules)


def own_catalogue(cli, tmp_path, *changes):
    cli("catalog", "new", "mine")
    table = tmp_path / "mine" / "sizes.csv"
    text = table.read_text("utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    table.write_text(text, "utf-8")
    return "mine"


def test_a_size_that_is_left_out_is_named_and_is_no_error(cli, tmp_path):
    folder = own_catalogue(cli, tmp_path, (",7.5,5,", ",-,5,"))
    for command in (["check", folder], ["list", "--catalog", folder]):
        outcome = cli("catalog", *command)
        assert outcome.code == 0
        assert re.search(r"left out; the others are used(\n  - .*)*20: .*mass", outcome.out)


def test_catalog_check_lists_every_fault_and_exits_2_only_if_one_is_unreadable(cli, tmp_path):
    folder = own_catalogue(cli, tmp_path, ("9000,40,95", "9000,400,95"))
    assert (cli("catalog", "check", folder).code, cli("catalog", "check", folder).err) == (1, "")
    table = tmp_path / folder / "sizes.csv"
    table.write_text(table.read_text("utf-8").replace(",8000,", ",fast,"), "utf-8")
    outcome = cli("catalog", "check", folder)
    assert (outcome.code, "400 mm" in outcome.out, "'fast'" in outcome.out) == (2, True, True)
    assert (outcome.err.count("\n"), "'fast'" in outcome.err) == (1, True)


def test_a_figure_printed_for_each_length_is_shown_for_each(cli):
    assert "1.4 kg at 100 mm, 1.7 kg at" in cli("catalog", "show", "RF-116").out
