import random

import pytest

from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.wording.rounding import demand_and_limit, in_full, safe_limit


@pytest.mark.parametrize(
    ("limit", "down", "beside", "shown"),
    [
        (0.882339, True, None, "0.882"),
        (0.8829, True, None, "0.8829"),  # As a datasheet would print it.
        (0.88291, True, None, "0.882"),
        (2272.727, False, None, "2,273"),
        (2272.727, True, None, "2,272"),
        (177333.3, True, None, "177,000"),
        (12345, True, None, "12,345"),
        (69.99999999, True, None, "70"),
        (-40.04321, False, None, "-40"),
        (97.6812, True, 97.65, "97.68"),
        (0, True, 0, "0"),
    ],
)
def test_a_limit_is_rounded_to_its_safe_side(limit, down, beside, shown):
    assert in_full(safe_limit(limit, down=down, beside=beside)) == shown


@pytest.mark.parametrize(
    ("demand", "limit", "shown"),
    [
        (25.3378, 33, ("25.3", "33")),
        (33.0012, 33, ("33.001", "33")),
        (315.127, 315.127, ("315", "315")),
        (315.6012, 315.7012, ("315.6", "315.7")),
    ],
)
def test_demand_and_limit_show_which_is_the_greater(demand, limit, shown):
    assert demand_and_limit(demand, limit) == shown


def test_a_range_never_claims_more_than_it_holds():
    rng = random.Random(1)
    for _ in range(500):
        start = 10 ** rng.uniform(-3, 5)
        end = start * (1 + 10 ** rng.uniform(-5, 1))
        low, high = (float(text.replace(",", "")) for text in Wording().range(start, end, ""))
        assert start * (1 - 1e-6) <= low <= high <= end * (1 + 1e-6)


def test_a_range_is_not_rounded_past_a_value_that_it_holds():
    # 50.8 to 65 mm is 2 to 2.5591 in, and 64.9 mm is 2.5551 in.
    assert Wording("us").range(50.8, 65, "mm") == ("2", "2.55")
    assert Wording("us").range(50.8, 65, "mm", around=64.9) == ("2", "2.559")
