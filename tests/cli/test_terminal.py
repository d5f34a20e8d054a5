from cli.terminal import Terminal
from shaftfit.reports.wording.phrases import Wording


def shown(capsys, most_lines):
    terminal = Terminal(Wording(), most_lines)
    for name, weight in (("a", 3), ("b", 1)):
        with terminal.cuttable([f"{name}{n}" for n in range(30)], weight) as entries:
            terminal.bullets(name, entries)
    with terminal.optional("the rest"):
        terminal.bullets("c", ["c0", "c1", "c2"])
    terminal.show()
    return capsys.readouterr().out.splitlines()


def test_nothing_is_cut_that_fits(capsys):
    assert shown(capsys, 68) == shown(capsys, None)
    assert len(shown(capsys, None)) == 68


def test_an_optional_section_goes_before_any_is_cut(capsys):
    assert shown(capsys, 67)[-3:] == ["  - b29", "", "--all-rows adds the rest."]


def test_sections_are_cut_by_their_weight_and_say_how_much_is_missing(capsys):
    lines = shown(capsys, 26)
    assert len(lines) == 26
    assert lines[16:18] == ["  - a15", "  and 14 more; --all-rows shows them"]
    assert lines[22:24] == ["  - b2", "  and 27 more; --all-rows shows them"]


def test_a_wide_column_wraps_within_the_terminal():
    terminal = Terminal(Wording())
    terminal.table(("A", "B", "C"), [("1", "泵" * 50, "end"), ("2", "word " * 30, "end")], wrap=[1])
    assert max(len(line) + line.count("泵") for line in terminal.lines) == 80
    assert "".join(terminal.lines).count("泵") == 50
