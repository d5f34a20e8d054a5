import pytest

from shaftfit.web.controls import for_page, mends


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("name it with --column speed=HEADER", "name it under “Columns”"),
        ('if it is in hp, give --column "power=C [hp]"', "if it is in hp, set it under “Columns”"),
        ("use --column driver_shaft= or driven_shaft=", "set it under “Columns”"),
        ("give --decimal point or --decimal comma", "set it under “Columns”"),
        (
            "Give --set frequency=50 or 60.",
            "Set Frequency to 50 or 60 under “Values for empty cells”.",
        ),
        ("if not, give --column temperature=", "if not, leave it out under “Columns”"),
        (
            "choose with --sheet, or read all with --sheet all",
            "choose under “Columns”, or read all there",
        ),
        ("Use two keys (driven_keys=2)", "Use two keys (“Driven keys”=2)"),
        ("To search on, give --time-limit 600.", "To search on, give 600 under “Time limit”."),
        ("--practice require avoids that", "“require” under “Practice checks” avoids that"),
        ("give driver_inertia, or start softly", "give “Driver inertia”, or start softly"),
        ("column 'driver_shaft' of min_speed.csv", "column 'driver_shaft' of min_speed.csv"),
    ],
)
def test_a_message_names_the_pages_controls(message, expected):
    assert for_page(message) == expected


@pytest.mark.parametrize(
    ("option", "expected"),
    [
        (None, []),
        ("--set frequency=50", [("set", "frequency", "50")]),
        ("--set speed=RPM", [("set", "speed", None)]),
        ('--column "power=Motor kW [hp]"', [("column", "power", "Motor kW [hp]")]),
        ("--column temperature=", [("column", "temperature", "")]),
        ('--map "roller table=MACHINE"', [("map", "roller table", None)]),
        ("--decimal point or --decimal comma", [("decimal", None, "point"), ("decimal", None, "comma")]),
        ("--sheet all", [("sheet", None, "all")]),
    ],
)  # fmt: skip
def test_an_option_becomes_a_button_for_each_choice(option, expected):
    assert [(mend["option"], mend["key"], mend["value"]) for mend in mends(option)] == expected


def test_both_values_that_a_message_offers_get_a_button():
    offered = mends("--set frequency=50", "missing; give --set frequency=50 or 60")
    assert [mend["label"] for mend in offered] == ["Set Frequency to 50", "Set Frequency to 60"]
