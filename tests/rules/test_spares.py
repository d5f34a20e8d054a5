"""The number of a spare to hold."""

from decimal import Decimal

import pytest

from rules.spares import StockPolicy, poisson_quantile


@pytest.mark.parametrize(
    ("couplings", "hold"),
    [
        (1, 1),
        (2, 2),
        (9, 2),
        (17, 3),
        (337, 16),
    ],
)
def test_worked_figures_at_eight_years_and_twelve_weeks(couplings, hold):
    assert StockPolicy(8 * 365.25 * 24, 12 * 7 * 24).hold(couplings) == hold


def by_the_definition(mean, probability):
    """In decimal arithmetic, where exp(-mean) does not underflow."""
    mean, count = Decimal(mean), 0
    total = term = (-mean).exp()
    while total < Decimal(probability):
        count += 1
        term *= mean / count
        total += term
    return count


@pytest.mark.parametrize("probability", [0.01, 0.5, 0.95, 0.9999])
@pytest.mark.parametrize("mean", [1e-8, 0.05, 0.0513, 1, 9.7, 180, 746, 20_000.5])
def test_the_quantile_meets_its_definition(mean, probability):
    assert poisson_quantile(mean, probability) == by_the_definition(mean, probability)


def test_huge_means():
    # The mean plus 1.644854 standard deviations, on each side of the change of method.
    assert poisson_quantile(1e8, 0.95) == 100_016_449
    assert poisson_quantile(1e8 + 1, 0.95) == 100_016_450
    assert poisson_quantile(1e14, 0.95) == 10**14 + 16_448_537
