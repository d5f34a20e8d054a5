"""Revisions and one series, against exhaustive search on the enumeration's configurations."""

import itertools
import math
import random
from collections import Counter
from functools import cache

import pytest

import shaftfit
from catalog.loading.loader import built_in
from tests.support import built

SEEDS = range(4)
SERIES = {"TSK": "T", "MHSS": "M"}
PRICES = {
    name: {"price": 200 + 37 * (number * 7 % 11) + 60 * number, "spare": 150, "large_hub": 40}
    for family in SERIES
    for number, name in enumerate(size.name for size in built_in().sizes_of(family))
}
REQUESTS = [
    {},
    {"max_sizes": 3},
    {"max_sizes": 4, "objective": "inertia"},
    {"max_sizes": 4, "objective": "cost", "prices": PRICES},
    {"max_sizes": 3, "store": ["TSK-0135"]},
    {"max_sizes": 4, "spare": "unit"},
    {"max_sizes": 4, "one_series": True},
    {"max_sizes": 5, "one_series": True, "spare": "unit"},
]


def configurations(duty):
    return [
        option
        for dbse in range(duty["dbse_min"], duty["dbse_max"] + 1)
        for option in shaftfit.options(duty | {"dbse_min": dbse, "dbse_max": dbse}).options
    ]


def best_verdict(options):
    return [option for option in options if option.verified] or options


@cache
def revised_plant(seed):
    """The first list's plan, and the second list's duties, each with all that fits it."""
    rng = random.Random(seed)

    def pump(number):
        low = rng.choice((139, 140))
        return {
            "tag": f"P{number}", "quantity": rng.randint(1, 3), "power": rng.choice((15, 30, 55, 90)),
            "speed": 1480, "driver_shaft": rng.choice((38, 48, 60)), "family": "TSK,MHSS",
            "dbse_min": low, "dbse_max": low + 1, "max_diameter": 190,
        }  # fmt: skip

    first = [pump(number) for number in range(6)]
    first[0] |= {"power": 3, "driver_shaft": 24}  # So small that the M series suits it best.
    edits = [
        {},
        {"power": rng.choice((110, 160))},
        {"driver_shaft": rng.choice((50, 65, 70))},
        {"dbse_min": 141, "dbse_max": 142},
        {"standard": "api610"},
    ]
    second = [duty | edit for duty, edit in zip(first, edits, strict=False)] + [pump(6)]
    return shaftfit.fleet(first, max_sizes=2), [(d, configurations(d)) for d in second]


def expected_change(duty, options, earlier):
    """The row's change, and the configurations that it may take."""
    if earlier is None:
        return "new", best_verdict(options)
    was = earlier.selection
    own = [option for option in options if option.size == was.size]
    if not own:
        return "changed", best_verdict(options)

    def distance(option):
        hubs = (option.driver_hub != was.driver_hub) + (option.driven_hub != was.driven_hub)
        return option.dbse_mm != was.dbse_mm, hubs

    least = min(map(distance, own))
    same = least == (False, 0) and duty["driver_shaft"] == earlier.duty.driver_shaft
    return "kept" if same else "modified", best_verdict([o for o in own if distance(o) == least])


def least_total(rows, request):
    """Over every choice of one spare for each row. `rows` pairs a duty with what it may take."""
    objective, by_unit = request.get("objective", "mass"), request.get("spare") == "unit"

    def value(option):
        if objective == "cost":
            large_hubs = (option.driver_hub, option.driven_hub).count("large")
            return PRICES[option.size]["price"] + 40 * large_hubs
        return option.mass_kg if objective == "mass" else option.inertia_kg_m2

    def total(rows):
        totals = {frozenset(): 0}  # By the spares in use.
        for duty, options in rows:
            grown = {}
            for (stock, so_far), option in itertools.product(totals.items(), options):
                spare = (option.size, option.dbse_mm) if by_unit else option.size
                more = stock | {spare} - {*request.get("store", ())}
                if len(more) <= request.get("max_sizes", math.inf):
                    with_it = so_far + duty["quantity"] * value(option)
                    grown[more] = min(with_it, grown.get(more, math.inf))
            totals = grown
        spare_price = 150 * (objective == "cost")
        return min((t + spare_price * len(stock) for stock, t in totals.items()), default=math.inf)

    if not request.get("one_series"):
        return total(rows)

    def within(series, options):
        return [option for option in options if SERIES[option.family] == series]

    def own_best(options):
        best = min(options, key=value)
        return [option for option in options if built(option)[:3] == built(best)[:3]]

    pumps = {s: sum(d["quantity"] for d, o in rows if within(s, o)) for s in SERIES.values()}
    return min(
        total([(duty, within(series, options) or own_best(options)) for duty, options in rows])
        for series in pumps
        if pumps[series] == max(pumps.values())
    )


@pytest.mark.parametrize("request_", REQUESTS, ids=lambda one: " ".join(one) or "no limit")
def test_a_revision_is_the_best_plan_around_what_is_held(request_):
    changes, plans = Counter(), 0
    for seed in SEEDS:
        before, rows = revised_plant(seed)
        earlier = {row.tag: row for row in before.rows}
        expected = [expected_change(d, options, earlier.get(d["tag"])) for d, options in rows]
        result = shaftfit.fleet([duty for duty, _ in rows], previous=before, **request_)

        assert [row.change for row in result.rows] == [change for change, _ in expected]
        assert result.removed == ["P5"]
        changes.update(row.change for row in result.rows)
        held = [(duty, may) for (duty, _), (_, may) in zip(rows, expected, strict=True)]
        if (least := least_total(held, request_)) == math.inf:
            assert result.plan is None
            continue
        plans += 1
        assert (result.plan.value, result.plan.proof) == (pytest.approx(least, 1e-5), "optimal")
        fresh = least_total([(duty, best_verdict(options)) for duty, options in rows], request_)
        assert result.revision.fresh.value == pytest.approx(fresh, 1e-5)
        assert result.revision.fresh.saving == pytest.approx(least - fresh, abs=1e-4)
    assert plans > 1
    assert set(changes) == {"kept", "modified", "changed", "new"}


@pytest.mark.parametrize("request_", [{}, {"max_sizes": 3}, REQUESTS[3]], ids=["own", "3", "cost"])
def test_one_series_and_what_it_would_add(request_):
    mixed_plans = 0
    for seed in SEEDS:
        rows = [(duty, best_verdict(options)) for duty, options in revised_plant(seed)[1]]
        duties = [duty for duty, _ in rows]
        least = least_total(rows, request_ | {"one_series": True})
        result = shaftfit.fleet(duties, one_series=True, **request_)
        assert (result.plan.value, result.plan.proof) == (pytest.approx(least, 1e-5), "optimal")

        mixed = shaftfit.fleet(duties, **request_)
        if len({row.selection.family for row in mixed.rows}) > 1:
            mixed_plans += 1
            added = least - least_total(rows, request_)
            assert mixed.one_series.added == pytest.approx(added, abs=1e-4)
        else:
            assert mixed.one_series is None
    assert mixed_plans
