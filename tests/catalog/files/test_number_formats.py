"""Numbers as their formats show them."""

import pytest

from catalog.files.grid import Measured
from catalog.files.number_formats import as_shown, changes_meaning


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (100, '0" hp"', Measured(100, "hp")),
        (100, r"#,##0.0\ \k\W", Measured(100, "kW")),
        (100, "0 [$kW]", Measured(100, "kW")),
        (100, 'General" hp"', Measured(100, "hp")),
        (1500, '0.0," MW"', Measured(1.5, "MW")),
        (1_500_000, '0.00,," MW"', Measured(1.5, "MW")),
        (75_000, "#,##0,", 75),
        (75, '[>=1000]0.0," MW";0" kW"', Measured(75, "kW")),
        (1000, '[Red][>=1000]0.0," MW";0" kW"', Measured(1, "MW")),
        (500, '[>=1000000]0.0,," MW";[>=1000]0," kW";0" W"', Measured(500, "W")),
        (5000, '[>=1000000]0.0,," MW";[>=1000]0," kW";0" W"', Measured(5, "kW")),
        (-5, '0" °F";[Blue]-0" °F"', Measured(-5, "°F")),
        (2.375, r"# ?/8\"", Measured(2.375, '"')),
        (1480, '#,##0" 1/min"_)', Measured(1480, "1/min")),
    ],
)
def test_a_number_is_read_as_it_is_shown(value, code, shown):
    assert changes_meaning(code)
    assert as_shown(value, code) == shown


@pytest.mark.parametrize(
    "code",
    ["", "General", "#,##0.00", "0.00E+00", "0%", "mm", "mm:ss", '#,##0,"k"', '0" pcs"', "@"],
)
def test_formats_that_change_nothing(code):
    assert not changes_meaning(code)
