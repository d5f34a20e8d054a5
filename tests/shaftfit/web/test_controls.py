import pytest

from catalog.sentences import Remedy, Sentence, worded
from shaftfit.web.controls import PageStyle, buttons

FREQUENCIES = Remedy("set", "frequency", "50"), Remedy("set", "frequency", "60")
DECIMALS = Remedy("decimal", value="point"), Remedy("decimal", value="comma")
REQUIRE = Remedy("set", "practice", "require")
EVERY_SHEET = Remedy("sheet", value="all")


@pytest.mark.parametrize(
    ("template", "remedy", "typed", "on_page"),
    [
        ("name it {it:with}", Remedy("column", "speed"), "name it with --column speed=HEADER", "name it under “Columns”"),
        ("{it:give}", Remedy("column", "power", "C [hp]"), 'give --column "power=C [hp]"', "set it under “Columns”"),
        ("{it:give}", Remedy("column", "temperature", ""), "give --column temperature=", "leave it out under “Columns”"),
        ("{it:give}", DECIMALS, "give --decimal point or --decimal comma", "set it under “Columns”"),
        ("{it:Give}", FREQUENCIES, "Give --set frequency=50 or 60", "Set Frequency to 50 or 60 under “Values for empty cells”"),
        ("{it:with}, or all {all:with}", Remedy("sheet", value=""), "with --sheet, or all with --sheet all", "under “Columns”, or all there"),
        ("{it:give}", Remedy("time_limit", value="600"), "give --time-limit 600", "give 600 under “Time limit”"),
        ("{it} avoids that", REQUIRE, "--practice require avoids that", "“require” under “Practice checks” avoids that"),
        ("{it:give}", Remedy("tag", value="P-1"), "give --tag P-1", "give --tag P-1"),
        ("a larger `--time-limit`", None, "a larger --time-limit", "a larger “Time limit”"),
        ("give `driver_inertia`", None, "give driver_inertia", "give “Driver inertia”"),
        ("give `starting` as `variable_speed`", None, "give starting as variable_speed", "give “Starting” as variable speed"),
        ("column {it!r}", "driver_shaft --set", "column 'driver_shaft --set'", "column 'driver_shaft --set'"),
    ],
)  # fmt: skip
def test_the_page_names_a_control_where_the_terminal_names_a_flag(template, remedy, typed, on_page):
    sentence = Sentence(template, it=remedy, all=EVERY_SHEET)
    assert (sentence, worded(sentence, PageStyle())) == (typed, on_page)


@pytest.mark.parametrize(
    ("remedy", "button"),
    [
        (FREQUENCIES[0], ("Set Frequency to 50", "set", "frequency", "50")),
        (Remedy("set", "speed", placeholder="RPM"), ("Go to “Values for empty cells”", "set", "speed", None)),
        (Remedy("column", "power", "NAME=kW"), ("Take Power from “NAME=kW”", "column", "power", "NAME=kW")),
        (Remedy("column", "temperature", ""), ("Leave out the Temperature column", "column", "temperature", "")),
        (Remedy("map", "roller table"), ("Go to “Machines”", "map", "roller table", None)),
        (Remedy("column", "dbse"), ("Choose the column for DBSE", "column", "dbse", None)),
        (Remedy("one_series", value=""), ("Keep to one series", "one-series", None, "")),
        (Remedy("join_decimal", value="comma"), ("Read the second list with a decimal comma", "join-decimal", None, "comma")),
        (Remedy("set", "driver", "electric_motor", confirms=True), ("Set Driver to electric motor", "answer", "driver", "electric_motor")),
        (Remedy("set", "driver", "electric_motor"), ("Set Driver to electric motor", "set", "driver", "electric_motor")),
        (EVERY_SHEET, ("Read every sheet", "sheet", None, "all")),
        (REQUIRE, ("Require the checks", "practice", None, "require")),
    ],
)  # fmt: skip
def test_a_remedy_becomes_a_button(remedy, button):
    assert [tuple(made.values()) for made in buttons([remedy])] == [button]


def test_each_choice_has_a_button_unless_the_page_lacks_its_control():
    labels = [button["label"] for button in buttons([*FREQUENCIES, Remedy("tag")])]
    assert labels == ["Set Frequency to 50", "Set Frequency to 60"]
