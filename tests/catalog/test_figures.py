import numpy as np
import pytest

from catalog.figures import figure, rounded, significant


@pytest.mark.parametrize(
    ("value", "digits", "text", "number"),
    [
        (12345.6, 3, "12,346", 12346),
        (-0.012345, 3, "-0.0123", -0.0123),
        (9.9996, 4, "10", 10),
        (np.float64(2.675), 3, "2.67", 2.67),  # In binary it is a hair under 2.675.
        (1.23456e-9, 3, "1.23e-09", 1.23e-9),
        (1.23456e15, 3, "1.23e+15", 1.23e15),
        (-0.0, 4, "0", 0),
    ],
)
def test_a_figure_as_text_and_as_a_number(value, digits, text, number):
    assert (figure(value, digits), rounded(value, digits)) == (text, number)


def test_a_figure_without_thousands_commas():
    assert figure(1234.5, 7, grouped=False) == "1234.5"


def test_significant_figures_round_the_whole_part_too():
    assert (significant(12345.6, 3), significant(7 * 25.4, 12)) == (12300, 177.8)
