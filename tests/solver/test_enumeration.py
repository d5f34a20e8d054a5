import shaftfit
from tests.support import REFLUX, built


def test_options_and_those_that_nothing_beats():
    options = shaftfit.options(**REFLUX).options
    assert (built(options[0]), options[0].dbse_ranges_mm) == (
        ("TSK-0033", "large", "standard", 168),
        [(168, 300)],
    )
    assert options[0].stock_lengths_mm == [177.8, 180]
    assert [option.size for option in options if option.unbeaten] == ["TSK-0033"]
    stock = shaftfit.options(**REFLUX, stock_lengths=True).options
    assert [option.dbse_mm for option in stock[:2]] == [177.8, 180]
