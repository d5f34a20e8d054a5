"""Plans against exhaustive search over subsets of spares, on the enumeration's configurations."""

import itertools
import math
import random
from functools import cache

import pytest

import shaftfit
from benchmarks.highs import textbook
from benchmarks.peers import screened
from benchmarks.plants import plant, ranges_rows
from catalog.loading.loader import built_in

SEEDS = range(6)
SIZES = (
    "TSK-0013",
    "TSK-0033",
    "TSK-0075",
    "TSK-0135",
    "TSK-0230",
    "TSK-0350",
    "TSK-0500",
    "TSK-0740",
)


@cache
def small_plant(seed):
    """Duties, each with every option that it may use."""
    rng, rows = random.Random(seed), []
    for number in range(7):
        low = rng.choice((100, 128, 131, 134))
        duty = {
            "tag": f"P{number}", "quantity": rng.randint(1, 4), "power": round(10 ** rng.uniform(0.8, 2.5)),
            "speed": 1480, "driver_shaft": rng.randint(30, 90), "family": "TSK",
            "dbse_min": low, "dbse_max": rng.randint(134, 139), "max_diameter": rng.choice((150, 200, 250, 250)),
            "offset": rng.choice((0, 0.62)), "axial": rng.choice((None, None, 0.3)),
        }  # fmt: skip
        options = shaftfit.options(duty).options
        if options:
            rows.append((duty, [o for o in options if o.verified] or options))
    return rows


def cheapest(rows, value, stock):
    return sum(
        duty["quantity"] * min((value(o) for o in options if o.size in stock), default=math.inf)
        for duty, options in rows
    )


def exhaustive(rows, most, value=lambda option: option.mass_kg, store=(), spare=lambda size: 0):
    others = [size for size in SIZES if size not in store]
    return min(
        cheapest(rows, value, {*stock, *store}) + sum(map(spare, stock))
        for count in range(most + 1)
        for stock in itertools.combinations(others, count)
    )


def planned(rows, **options):
    result = shaftfit.fleet([duty for duty, _ in rows], **options)
    if result.plan is None:
        return math.inf
    assert result.plan.proof == "optimal"
    assert result.plan.spare_count <= options.get("max_sizes", math.inf)
    totals = {
        "mass": result.plan.total_mass_kg,
        "inertia": result.plan.total_inertia_kg_m2,
        "cost": result.plan.total_cost,
    }
    return pytest.approx(totals[result.plan.objective], rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("most", [1, 2, 3])
def test_at_most_k_sizes(seed, most):
    rows = small_plant(seed)
    assert planned(rows, max_sizes=most) == exhaustive(rows, most)
    assert planned(rows, max_sizes=most, objective="inertia") == exhaustive(
        rows, most, lambda o: o.inertia_kg_m2
    )
    assert planned(rows, max_sizes=most - 1, store="TSK-0135") == exhaustive(
        rows, most - 1, store=["TSK-0135"]
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_the_curve_and_the_allowance(seed):
    rows = small_plant(seed)
    masses = {most: exhaustive(rows, most) for most in range(1, 9)}
    duties, lightest = [duty for duty, _ in rows], masses[8]
    curve = shaftfit.fleet(duties, trade_off=True).trade_off
    counts = [k for k, mass in masses.items() if mass < masses.get(k - 1, math.inf)]
    assert {p.spare_count: p.total_mass_kg for p in curve} == pytest.approx(
        {k: masses[k] for k in counts}
    )
    assert sum(point.knee for point in curve) == 1
    for allowance in (0, 10, 40):
        fewest = min(k for k, mass in masses.items() if mass <= lightest * (1 + allowance / 100))
        plan = shaftfit.fleet(duties, mass_allowance=f"{allowance}%").plan
        assert (len(plan.sizes), plan.total_mass_kg) == (fewest, pytest.approx(masses[fewest]))


@pytest.mark.parametrize("seed", SEEDS)
def test_purchase_plus_spares(seed):
    rows, rng = small_plant(seed), random.Random(seed)
    prices = {
        size: {
            "price": 300 + 80 * n + rng.randint(0, 200),
            "spare": rng.randint(100, 500),
            "large_hub": 40,
        }
        for n, size in enumerate(SIZES)
    }

    def price(option):
        return prices[option.size]["price"] + 40 * [option.driver_hub, option.driven_hub].count(
            "large"
        )

    for most in (2, 8):
        best = exhaustive(rows, most, price, spare=lambda size: 2 * prices[size]["spare"])
        assert planned(rows, objective="cost", prices=prices, spares_each=2, max_sizes=most) == best


@pytest.mark.parametrize("seed", SEEDS)
def test_pins_and_the_limit_on_one_pump(seed):
    rows = small_plant(seed)
    limited = [
        (d, [o for o in options if o.mass_kg <= 2.5 * options[0].mass_kg]) for d, options in rows
    ]
    assert planned(rows, max_sizes=3, max_penalty="150%") == exhaustive(limited, 3)
    limited = [
        (d, [o for o in options if o.mass_kg <= 9 + options[0].mass_kg]) for d, options in rows
    ]
    assert planned(rows, max_sizes=3, max_penalty="9 kg") == exhaustive(limited, 3)
    (duty, options), *rest = rows
    size = options[-1].size
    pinned = [
        (duty | {"installed": size, "pinned": True}, [o for o in options if o.size == size]),
        *rest,
    ]
    assert planned(pinned, max_sizes=3) == exhaustive(pinned, 3)


@pytest.mark.parametrize("limit", ["0%", "0 kg"])
def test_the_limit_on_one_pump_is_from_its_own_best_not_its_lightest(limit):
    duty = {"power": 15, "speed": 1480, "driver_shaft": 75, "family": "M,T"}
    options = shaftfit.options(duty).options
    best = min(options, key=lambda option: option.inertia_kg_m2)
    assert best.mass_kg > min(option.mass_kg for option in options)
    assert planned([(duty, options)], objective="inertia", max_sizes=1, max_penalty=limit) == (
        best.inertia_kg_m2
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_whole_transmission_units(seed):
    rows = [
        (duty | {"axial": None}, shaftfit.options(duty | {"axial": None}).options)
        for duty, _ in small_plant(seed)
    ]
    masses = []
    for duty, options in rows:
        own = {}
        for option in options:
            per_mm = built_in().sizes[option.size].mass_per_length / 1000
            ((low, high),) = option.dbse_ranges_mm
            for length in range(int(low), int(high) + 1):
                mass = duty["quantity"] * (option.mass_kg + per_mm * (length - option.dbse_mm))
                own[option.size, length] = min(mass, own.get((option.size, length), math.inf))
        masses.append(own)
    units = sorted(set().union(*masses))
    best = min(
        sum(min(own.get(a, math.inf), own.get(b, math.inf)) for own in masses)
        for a, b in itertools.combinations(units, 2)
    )
    assert planned(rows, max_sizes=2, spare="unit") == best


def test_pumps_with_a_range_converge_on_a_shared_or_stored_length():
    duties = [
        {"power": 75, "speed": 2960, "dbse_min": low, "dbse_max": 200} for low in (100, 130, 150)
    ]
    for options, length in (
        ({"max_sizes": 1}, 150),
        ({"max_sizes": 0, "store": "TSK-0033@180"}, 180),
    ):
        rows = shaftfit.fleet(duties, spare="unit", **options).rows
        assert {(row.selection.size, row.selection.dbse_mm) for row in rows} == {
            ("TSK-0033", length)
        }


@pytest.mark.parametrize(
    ("rows", "spare", "most"),
    [
        (plant(120, seed=3), "size", 4),
        (plant(120, seed=3), "size", 7),
        (ranges_rows(40), "unit", 6),
    ],
)
def test_against_the_textbook_model_in_highs(rows, spare, most):
    theirs = textbook(screened(rows, by_unit=spare == "unit"), most).plan
    plan = shaftfit.fleet(rows, spare=spare, max_sizes=most).plan
    assert (plan.total_mass_kg, plan.proof) == (pytest.approx(theirs), "optimal")


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_practice_required(seed):
    rows = [
        (duty, [o for o in options if o.verified] or options)
        for advised, _ in small_plant(seed)
        for duty in [advised | {"practice": "require"}]
        if (options := shaftfit.options(duty).options)
    ]
    assert not any(option.practice_not_met for _, options in rows for option in options)
    for most in (2, 3):
        assert planned(rows, max_sizes=most) == exhaustive(rows, most)
