import pytest

import shaftfit
from catalog.loading.loader import built_in
from rules.subjects import estimates


def test_the_inertia_estimate_on_the_series_that_publishes_both():
    errors = []
    for size in built_in().sizes_of("MHSS"):
        parts = [
            (estimates.unit_inertia(size), size.unit_inertia, 1),
            (estimates.hub_inertia(size, "standard"), size.hub_inertia, 2),
            (estimates.inertia_per_length(size), size.inertia_per_length, 0.1),
        ]
        assert all(estimate.bound >= printed for estimate, printed, _ in parts)
        errors.append(sum(e.value * n for e, _, n in parts) / sum(p * n for _, p, n in parts) - 1)
    # The figures that the manual gives.
    assert (round(100 * min(errors)), round(100 * max(errors))) == (-6, 9)


def test_one_large_h_hub_adds_half_the_difference():
    chosen = shaftfit.explain(
        "HSRE-0139", power=9, speed=900, driver_shaft=85, dbse=154
    ).configuration
    assert (chosen.mass_kg, chosen.inertia_kg_m2) == pytest.approx((17.025, 0.068))


def test_an_estimate_competes_labelled_with_the_best_published_beside_it():
    duty = {"power": 600, "speed": 1500, "objective": "inertia"}
    result = shaftfit.select(**duty)
    assert (result.selection.size, result.selection.estimated) == ("TLK-0500", ["inertia_kg_m2"])
    assert [a.size for a in result.alternatives if a.why == "best_published"] == ["MHSS-0450"]
    assert shaftfit.select(**duty, published_only=True).selection.size == "MHSS-0450"


def test_against_a_hard_limit_an_estimate_takes_its_upper_bound():
    duty = {"power": 600, "speed": 1500}
    estimate = shaftfit.select(**duty).selection.inertia_kg_m2
    assert shaftfit.explain("TLK-0500", duty, max_inertia=estimate * 1.05).status == "rejected"
