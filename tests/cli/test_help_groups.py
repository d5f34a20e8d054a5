import re


def test_every_option_of_fleet_stands_once_under_a_heading(cli):
    text = cli("fleet", "--help").out
    sections = dict(re.findall(r"^(\w[\w ]*):\n((?:  .*\n)+)", text, re.MULTILINE))
    flags = {
        name: re.findall(r"^  (?:-\w, )?(--[\w-]+)", lines, re.M)
        for name, lines in sections.items()
    }
    assert "--previous" in flags["Choosing couplings"]
    assert "--mtbf" in flags["Spares"]
    assert flags["Other options"] == ["--help"]
    every = [flag for group in flags.values() for flag in group]
    assert len(every) == len(set(every))
