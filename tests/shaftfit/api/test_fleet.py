"""What a fleet result says of its rows, its totals and its options."""

import math
import random

import numpy as np
import pytest

import shaftfit
from benchmarks.plants import plant
from tests.support import built


def test_too_few_sizes_names_pumps_that_cannot_share():
    duties = [
        {"tag": "fast", "power": 50, "speed": 19_000},
        {"tag": "any", "power": 5, "speed": 1480},
        {"tag": "big", "power": 3000, "speed": 990},
    ]
    result = shaftfit.fleet(duties, max_sizes=1)
    assert (result.plan, result.shortfall.least_sizes, sorted(result.shortfall.tags)) == (
        None,
        2,
        ["big", "fast"],
    )


def test_pumps_that_share_in_pairs_but_not_all_together():
    pairs = ("TSK,TLK", "TLK,MHSS", "MHSS,TSK")
    duties = [{"power": 5, "speed": 1480, "family": families} for families in pairs]
    shortfall = shaftfit.fleet(duties, max_sizes=1).shortfall
    assert (shortfall.least_sizes, sorted(shortfall.rows)) == (2, [1, 2, 3])


def test_rows_that_cannot_be_planned_are_reported_and_left_out():
    duties = [
        {"power": 75, "speed": 2960},
        {"power": "x", "speed": 2960},
        {"power": 9000, "speed": 15_000},
        {"power": 200, "speed": 2960, "installed": "TSK-0033", "pinned": "yes"},
        {"power": 3000, "speed": 990},
    ]
    result = shaftfit.fleet(duties, objective="cost", prices={"TSK-0075": 500})
    assert [row.status for row in result.rows] == [
        "conditional",
        "invalid",
        "no_fit",
        "no_fit",
        "no_fit",
    ]
    assert [
        "HLRE" in result.rows[2].errors[0],
        "pinned" in result.rows[3].errors[0],
        "price" in result.rows[4].errors[0],
    ] == [True] * 3
    assert (result.plan.sizes, result.plan.total_cost) == (["TSK-0075"], 1000)
    assert "TSK-0033" in result.plan.unpriced
    assert result.rows[0].reason == "TSK-0033 would be lighter, but it has no price."


@pytest.mark.parametrize("duty", [{"power": "x", "speed": 990}, {"power": 9000, "speed": 15_000}])
@pytest.mark.parametrize(
    "options", [{}, {"max_sizes": 1, "spare": "unit"}, {"mass_allowance": "5%", "trade_off": True}]
)
def test_a_list_with_nothing_to_plan(duty, options):
    result = shaftfit.fleet([duty], **options)
    assert (result.plan.sizes, result.plan.total_mass_kg, len(result.rows[0].errors)) == ([], 0, 1)
    assert all(shaftfit.render(result, kind) for kind in ("xlsx", "csv", "html", "pdf"))


def test_the_same_plan_in_any_row_order_and_its_books_balance():
    duties = plant(300)
    first = shaftfit.fleet(duties, max_sizes=5)
    second = shaftfit.fleet(random.Random(1).sample(duties, 300), max_sizes=5)
    assert first.plan == second.plan
    assert {r.tag: built(r.selection) for r in first.rows} == {
        r.tag: built(r.selection) for r in second.rows
    }
    pumps = sum(duty["quantity"] for duty in duties)
    assert sum(line.quantity for line in first.plan.bill_of_materials) == pumps
    assert sum(line.pumps for line in first.plan.spares) == pumps
    added = sum(row.extra_mass_kg * row.duty.quantity for row in first.rows)
    assert first.plan.total_mass_kg - added == pytest.approx(
        shaftfit.fleet(duties).plan.total_mass_kg
    )
    assert all(bool(row.reason) == (row.extra_mass_kg > 0) for row in first.rows)


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"max_sizes": 0}, "max_sizes"),
        ({"mass_allowance": "10"}, "mass_allowance"),
        ({"mass_allowance": "-1%"}, "mass_allowance"),
        ({"objective": "cost"}, "prices"),
        ({"store": "TSK-9"}, "store"),
        ({"store": "TSK-0033", "spare": "unit"}, "store"),
        ({"time_limit": math.nan}, "time_limit"),
        ({"max_size": 3}, "max_size"),
    ],
)
def test_bad_options(options, field):
    with pytest.raises(shaftfit.InputError) as caught:
        shaftfit.fleet([{"power": 5, "speed": 1480}], **options)
    assert caught.value.field == field


def test_a_plan_of_no_pumps_is_not_called_optimal():
    plan = shaftfit.fleet([{"power": 9000, "speed": 15_000}]).plan
    assert (plan.pumps, plan.proof, plan.stopped, plan.gap) == (0, "feasible", None, 0)


def test_numpy_numbers_are_numbers():
    duties = plant(8)
    plain = {"max_sizes": 3, "spares_each": 2, "time_limit": 600, "mass_allowance": 0.9}
    theirs = {
        "max_sizes": np.int64(3),
        "spares_each": np.float64(2),
        "time_limit": np.int32(600),
        "mass_allowance": np.float32(0.9),
        "trade_off": np.False_,
    }
    assert shaftfit.fleet(duties, **theirs).to_json() == shaftfit.fleet(duties, **plain).to_json()


@pytest.mark.parametrize("count", [2.5, np.float32("nan"), True, np.True_, "3"])
def test_a_count_of_spares_is_whole(count):
    with pytest.raises(shaftfit.InputError, match="whole number"):
        shaftfit.fleet(plant(1), max_sizes=count)


def test_a_pump_is_told_what_its_lighter_size_would_save():
    same = {"speed": 2960, "driver_shaft": 30, "driven_shaft": 30, "dbse": 140, "family": "TSK"}
    small, large = same | {"power": 5, "quantity": 10}, same | {"power": 75}
    light, heavy = (shaftfit.select(duty).selection for duty in (small, large))
    saving = round(10 * (heavy.mass_kg - light.mass_kg))
    assert shaftfit.fleet([small, large], max_sizes=1).rows[0].reason == (
        f"{light.size} would be lighter. Stocking it too would save {saving} kg over the plant, "
        "and add a second size."
    )


def test_a_row_with_no_coupling_stays_out_of_the_plan_and_rows_keep_their_descriptions(write):
    file = write(
        "list.csv",
        "tag,description,power,speed\nP-1,Reflux pump,75,2960\nP-2,Submersible pump,30,1480\n",
    )
    result = shaftfit.fleet(file, max_sizes=1)
    assert [(row.description, row.selection is None) for row in result.rows] == [
        ("Reflux pump", False),
        ("Submersible pump", True),
    ]
    assert (result.rows[1].status, result.rows[1].errors, result.plan.pumps) == (
        "no_coupling",
        [],
        1,
    )


def test_a_plan_comes_with_its_enquiry_and_a_shortfall_with_none():
    duties = [
        {"tag": "A", "power": "x", "speed": 990},
        *plant(2),
        {"tag": "B", "power": 50, "speed": 19_000},
    ]
    enquiry = shaftfit.fleet(duties).to_dict()["enquiry"]
    assert [tag in str(enquiry) for tag in ("'A'", "'P-000001'", "'B'")] == [False, True, True]
    assert shaftfit.fleet([*duties, {"power": 3000, "speed": 990}], max_sizes=1).enquiry is None


def test_standardising_can_put_pumps_in_breach_of_practice_unless_it_is_required():
    small = {"power": 2, "speed": 1480, "driver_shaft": 19, "driven_shaft": 19, "quantity": 3}
    large = {"power": 500, "speed": 1480, "driver_shaft": 95, "driven_shaft": 95}
    advised = shaftfit.fleet([small, large], max_sizes=1)
    assert advised.rows[0].own_best.practice_not_met == []
    assert any("bore" in rule for rule in advised.rows[0].selection.practice_not_met)
    assert (advised.rows[0].status, advised.plan.practice_breaches_added) == ("conditional", 3)
    assert shaftfit.fleet([small, large]).plan.practice_breaches_added == 0
    required = shaftfit.fleet([small, large], max_sizes=1, set={"practice": "require"})
    assert (required.plan, required.shortfall.least_sizes) == (None, 2)


def test_a_breach_that_its_own_best_has_too_is_not_put_down_to_standardising():
    weak_key = {"power": 75, "speed": 1480, "driver_shaft": 65, "driven_shaft": 24}
    result = shaftfit.fleet([weak_key, weak_key | {"power": 160, "driven_shaft": 50}], max_sizes=1)
    assert (
        result.rows[0].selection.practice_not_met == result.rows[0].own_best.practice_not_met != []
    )
    assert result.plan.practice_breaches_added == 0
