import pytest

import shaftfit
from tests.support import check_of


@pytest.mark.parametrize(
    ("size", "temperature", "exists"),
    [
        ("TSK-0033", 150, True),
        ("TLK-0300", -55, True),
        ("TSK-0033", 151, False),
        ("TLK-0300", -56, False),
        ("MHSS-0030", 150, False),
    ],
)
def test_a_special_construction_is_named_within_its_range(size, temperature, exists):
    rule = "temperature.high" if temperature > 0 else "temperature.low"
    check = check_of(size, rule, temperature=temperature)
    assert (check.verdict, "JC-027" in check.message) == ("unverified", exists)


def test_an_order_must_state_a_temperature_above_the_makers_threshold():
    results = [shaftfit.explain("RF-116", power=9, speed=900, temperature=x) for x in (80, 81)]
    assert ["temperature on the order" in " ".join(r.notes) for r in results] == [False, True]
    assert any(line.startswith("A lowest temperature of −20") for line in results[0].assumptions)
