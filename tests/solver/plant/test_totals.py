"""Totals near the limit of the solver's integers, and prices in currencies of small units."""

import pytest

import shaftfit
from benchmarks.plants import plant, ranges_rows
from catalog.errors import InputError
from catalog.loading.loader import built_in

MANY = {"power": 75, "speed": 2960, "quantity": 100_000}


@pytest.mark.parametrize("more", [{}, {"max_sizes": 1}, {"max_sizes": 1, "spare": "unit"}])
def test_a_cost_that_cannot_be_totalled_is_refused(more):
    prices = {"TSK-0075": 9e8, "TSK-0135": 1e9}
    with pytest.raises(InputError, match="can total at most 40,000,000,000,000,000; check the"):
        shaftfit.fleet([MANY] * 1100, objective="cost", prices=prices, **more)


def test_spares_that_cannot_be_totalled_are_refused():
    with pytest.raises(InputError, match="can total at most"):
        shaftfit.fleet([MANY], objective="cost", prices={"TSK-0075": 1e12}, spares_each=10**6)


def test_an_inertia_that_cannot_be_totalled_is_refused():
    duties = [{"power": 75, "speed": 300, "quantity": 100_000}] * 1100
    with pytest.raises(InputError, match=r"kg·m², and a plan can total at most 4,000,000,000;"):
        shaftfit.fleet(duties, objective="inertia", max_sizes=1)


@pytest.mark.parametrize("spare", ["size", "unit"])
def test_a_total_just_within_the_limit_is_right(spare):
    prices = {"TSK-0075": 1e11, "TSK-0135": 1.9e11}
    duties = [MANY | {"dbse": 140}, MANY | {"dbse": 140, "power": 300}]
    plan = shaftfit.fleet(duties, objective="cost", prices=prices, max_sizes=1, spare=spare).plan
    assert (plan.sizes, plan.proof) == (["TSK-0135"], "optimal")
    assert plan.value == plan.total_cost == 200_001 * 1.9e11


@pytest.mark.parametrize(
    ("spare", "duties"),
    [
        ("size", plant(300)),
        ("unit", ranges_rows(100)),
    ],
)
def test_a_plant_in_dong_has_the_plan_that_it_has_in_euros(spare, duties):
    def plan(rate):
        # From 300 to 3 million euros, which is 1e11 dong.
        prices = {
            name: {"price": rate * (300 + 130 * (n % 30) ** 3), "per_metre": rate * 1000 * (1 + n)}
            for n, name in enumerate(built_in().sizes)
        }
        options = {"objective": "cost", "max_sizes": 10, "spare": spare}
        return shaftfit.fleet(duties, prices=prices, **options).plan

    euros, dong = plan(1), plan(30_000)
    assert (dong.proof, euros.proof, dong.sizes) == ("optimal", "optimal", euros.sizes)
    assert dong.value == dong.total_cost == pytest.approx(30_000 * euros.value, rel=1e-12)
