"""Plans by unit against exhaustive search, on what the enumeration finds at each length."""

import itertools
import random
from functools import cache

import numpy as np
import pytest

import shaftfit
from catalog.loading.loader import built_in
from solver.plant import planner

LENGTHS = range(130, 136)
PRICES = {
    name: {
        "price": 400 + 170 * rank % 390,
        "spare": 90 + 35 * rank,
        "large_hub": 40,
        "per_metre": 900,
    }
    for rank, name in enumerate(name for name in built_in().sizes if name.startswith("TSK"))
}
STORED = "TSK-0350", 134


@cache
def small_plant(seed, practice):
    """Duties, each with every configuration that it may use."""
    rng, rows = random.Random(seed), []
    for number in range(6):
        low = rng.choice(LENGTHS[:4])
        lengths = range(low, rng.randint(max(low, 132), LENGTHS[-1]) + 1)
        duty = {
            "tag": f"P{number}", "quantity": rng.randint(1, 4), "speed": 1480, "family": "TSK",
            "power": round(10 ** rng.uniform(0.8, 2.3)), "driver_shaft": rng.randint(45, 75),
            "offset": rng.choice((0, 0.3, 0.62)), "practice": practice,
        }  # fmt: skip
        options = [o for length in lengths for o in shaftfit.options(duty, dbse=length).options]
        if options:
            duty |= {"dbse_min": lengths[0], "dbse_max": lengths[-1]}
            rows.append((duty, [option for option in options if option.verified] or options))
    return rows


def extra_length(size, dbse):
    return (dbse - built_in().sizes[size].min_dbse) / 1000


def value(option, objective):
    if objective != "cost":
        return option.mass_kg if objective == "mass" else option.inertia_kg_m2
    large_hubs = [option.driver_hub, option.driven_hub].count("large")
    return (
        PRICES[option.size]["price"]
        + 40 * large_hubs
        + 900 * extra_length(option.size, option.dbse_mm)
    )


def exhaustive(rows, most, objective="mass", store=()):
    units = sorted({(o.size, o.dbse_mm) for _, options in rows for o in options} - {*store})
    table = np.full((len(rows), len(units) + 1), np.inf)  # The last column is the store.
    for costs, (duty, options) in zip(table, rows, strict=True):
        for option in options:
            unit = option.size, option.dbse_mm
            column = -1 if unit in store else units.index(unit)
            costs[column] = min(costs[column], duty["quantity"] * value(option, objective))
    spares = np.zeros(len(units) + 1)
    if objective == "cost":
        spares[:-1] = [
            PRICES[size]["spare"] + 900 * extra_length(size, dbse) for size, dbse in units
        ]
    best = np.inf
    for count in range(most + 1):
        stocks = np.array([(*s, -1) for s in itertools.combinations(range(len(units)), count)])
        best = min(
            best, (table[:, stocks].min(axis=2).sum(axis=0) + spares[stocks].sum(axis=1)).min()
        )
    return best


def case(seed, option, objective):
    """The rows as the exhaustive search sees them, its store, and the keywords for `fleet`."""
    rows = small_plant(seed, "require" if option == "practice" else "advise")
    if option == "store":
        return rows, [STORED], {"store": "{}@{}".format(*STORED)}
    if option == "pin":
        (duty, options), *rest = rows
        size = max(options, key=lambda o: o.mass_kg).size
        pinned = duty | {"installed": size, "pinned": True}, [o for o in options if o.size == size]
        return [pinned, *rest], [], {}
    if option == "penalty":
        measure = "inertia" if objective == "inertia" else "mass"
        bests = [min(options, key=lambda o: value(o, measure)).mass_kg for _, options in rows]
        rows = [
            (duty, [o for o in options if o.mass_kg <= 3 * best])
            for (duty, options), best in zip(rows, bests, strict=True)
        ]
        return rows, [], {"max_penalty": "200%"}
    return rows, [], {}


def planned(rows, **options):
    return shaftfit.fleet([duty for duty, _ in rows], spare="unit", prices=PRICES, **options)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("option", ["none", "store", "pin", "penalty", "practice"])
@pytest.mark.parametrize("objective", ["mass", "inertia", "cost"])
def test_the_bound_is_never_above_the_optimum_and_ends_at_it(seed, option, objective, monkeypatch):
    rows, store, keywords = case(seed, option, objective)
    best = exhaustive(rows, 3, objective, store)
    plan = planned(rows, objective=objective, max_sizes=3, **keywords).plan
    assert (plan.value, plan.bound, plan.gap) == pytest.approx((best, best, 0), rel=1e-6)
    assert (plan.proof, plan.stopped) == ("optimal", None)
    monkeypatch.setattr(planner, "usual_work", lambda ranges: 15 * ranges.work)
    plan = planned(rows, objective=objective, max_sizes=3, **keywords).plan
    assert plan.bound * (1 - 1e-6) <= best <= plan.value * (1 + 1e-6)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("work", [None, 50_000])
def test_each_point_of_the_curve_and_the_allowance(seed, work, monkeypatch):
    rows = small_plant(seed, "advise")
    if work:
        monkeypatch.setattr(planner, "usual_work", lambda ranges: work)
    masses = {most: exhaustive(rows, most) for most in (1, 2, 3)}
    points = [p for p in planned(rows, trade_off=True).trade_off if p.spare_count in masses]
    assert [p.spare_count for p in points] == [most for most in masses if masses[most] < np.inf]
    for point in points:
        assert point.bound * (1 - 1e-6) <= masses[point.spare_count] <= point.value * (1 + 1e-6)
        assert point.gap == pytest.approx(point.value / point.bound - 1)
        assert work or point.proof == "optimal"
    lightest = sum(duty["quantity"] * min(o.mass_kg for o in options) for duty, options in rows)
    plan = planned(rows, mass_allowance=f"{100 * (masses[3] / lightest - 1) + 1e-3}%").plan
    assert plan.value <= masses[3] * (1 + 2e-5)
    assert plan.spare_count == 3 or (work and plan.proof == "feasible")


def test_the_limit_on_one_pump_can_end_within_its_range():
    short, long = (
        {"power": 75, "speed": 2960, "dbse_min": low, "dbse_max": 200} for low in (130, 150)
    )
    added = shaftfit.select(long).selection.mass_kg - shaftfit.select(short).selection.mass_kg
    plans = [
        shaftfit.fleet([short, long], spare="unit", max_sizes=1, max_penalty=f"{kg} kg").plan
        for kg in (added * 1.01, added * 0.99)
    ]
    assert [plan and plan.spares[0].dbse_mm for plan in plans] == [150, None]


def test_a_length_in_inches_is_shared_only_by_those_that_state_it():
    duties = [{"power": 75, "speed": 2960} | dbse for dbse in (
        {"dbse": "7 in"}, {"dbse": 177.8}, {"dbse_min": 170, "dbse_max": 190}, {"dbse": 178}
    )]  # fmt: skip
    rows = shaftfit.fleet(duties, spare="unit", max_sizes=2).rows
    assert [row.selection.dbse_mm for row in rows] == pytest.approx([177.8, 177.8, 178, 178])


def test_a_maker_whose_mass_is_printed_by_length():
    rows = [
        (
            duty,
            [o for length in range(low, 141) for o in shaftfit.options(duty, dbse=length).options],
        )
        for power, low in ((20, 136), (45, 138), (90, 137), (150, 140))
        for duty in [{"power": power, "speed": 1480, "family": "RF", "quantity": 1}]
    ]
    rows = [
        (
            duty | {"dbse_min": min(o.dbse_mm for o in options), "dbse_max": 140},
            [o for o in options if o.verified] or options,
        )
        for duty, options in rows
    ]
    assert planned(rows, max_sizes=2).plan.value == pytest.approx(exhaustive(rows, 2), rel=1e-6)
