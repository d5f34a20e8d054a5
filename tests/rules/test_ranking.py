"""Giving inertias must not make the choice worse."""

import math
import random

import pytest

import shaftfit
from tests.support import BLOWER_WITH_INERTIAS as BLOWER
from tests.support import built, flags

LIGHTEST = ("TSK-0075", "large", "large", 140)
INERTIAS = ("driver_inertia", "driven_inertia")
# With half of its axial limit used, TSK-0075 fits with a shorter spacer than it is verified with.
MISALIGNED = BLOWER | {"dbse": None, "dbse_min": 120, "dbse_max": 300, "axial": 0.75, "offset": 0.6}


def without_inertias(duty):
    return {name: value for name, value in duty.items() if name not in INERTIAS}


def meets_practice(result):
    return next((other for other in result.alternatives if other.why == "meets_practice"), None)


def test_the_blower_keeps_its_coupling_and_is_shown_the_one_that_takes_the_start():
    result = shaftfit.select(BLOWER)
    assert (built(result.selection), result.status) == (LIGHTEST, "conditional")
    assert not result.selection.verified
    assert result.selection.practice_not_met == ["starting_torque"]
    assert (meets_practice(result).size, meets_practice(result).verified) == ("TLK-0300", False)
    assert any("best verified coupling, MHSS-0075, misses" in note for note in result.notes)
    assert built(shaftfit.options(BLOWER).options[0]) == LIGHTEST
    assert built(shaftfit.explain(None, BLOWER).selection) == LIGHTEST


def test_the_command_says_what_require_would_select(cli):
    text = " ".join(cli("select", *flags(BLOWER)).out.split())
    assert "selects it, unless one with a published stiffness meets them too." in text
    assert shaftfit.select(BLOWER, practice="require").selection.size == "TLK-0300"


def test_the_torsional_command_prefers_a_published_stiffness():
    result = shaftfit.mass_elastic(None, BLOWER)
    start = next(check for check in result.checks if check.rule == "starting_torque")
    assert (result.selection.size, round(100 * start.utilisation)) == ("MHSS-0075", 465)


@pytest.mark.parametrize(
    "change",
    [
        {"power": 20},  # MHSS-0075 takes the start.
        {"peak_torque": 700},  # The start is not checked,
        {"practice": "off"},  # nor here.
        {"starting": "variable_speed"},
        {"max_speed": 1660, "driver_inertia": 1.5},
        {"orders": [7]},
        {"min_stiffness": 0.01},
        {"max_stiffness": 10},
        {"machine": "reciprocating_pump", "power": 55},  # It needs an analysis.
    ],
)
def test_any_other_drive_still_gets_a_verified_coupling(change):
    chosen = shaftfit.select(BLOWER | change).selection
    assert (chosen.family, chosen.verified) == ("MHSS", True)


def test_a_synchronous_motor_that_needs_an_analysis_still_gets_a_verified_coupling():
    duty = BLOWER | {"power": 600, "driver_inertia": 12, "driven_inertia": 200, "dbse": 200}
    assert not shaftfit.select(duty).selection.verified
    assert shaftfit.select(duty, motor_type="synchronous").selection.verified


def test_only_the_stiffness_is_waived():
    before = shaftfit.select(without_inertias(MISALIGNED)).selection
    options = shaftfit.options(MISALIGNED).options
    assert before.verified
    assert before.dbse_mm > options[0].dbse_ranges_mm[0][0]
    (row,) = shaftfit.fleet([MISALIGNED]).rows
    for chosen in (shaftfit.select(MISALIGNED).selection, options[0], row.selection):
        assert built(chosen) == built(before)


def test_the_coupling_that_meets_practice_may_lack_a_stiffness_though_nothing_is_waived():
    # No size of the T series is verified, so none is passed over.
    result = shaftfit.select(BLOWER, family="T")
    assert (result.selection.size, meets_practice(result).size) == ("TSK-0075", "TLK-0300")
    assert meets_practice(shaftfit.select(BLOWER, family="T", orders=[7])) is None


@pytest.mark.parametrize("plan", [{}, {"max_sizes": 2}, {"max_sizes": 2, "spare": "unit"}])
def test_in_a_list_each_row_has_its_own_ranking(plan):
    rows = [BLOWER, BLOWER | {"power": 20}, without_inertias(BLOWER)]
    result = shaftfit.fleet([row | {"tag": f"K-{n}"} for n, row in enumerate(rows)], **plan)
    assert [row.selection.size for row in result.rows] == ["TSK-0075", "MHSS-0075", "TSK-0075"]


def test_a_shared_unit_is_not_shortened_into_another_unverified_check():
    alone = shaftfit.select(without_inertias(MISALIGNED)).selection
    short = without_inertias(BLOWER) | {"dbse": alone.dbse_mm - 1}
    result = shaftfit.fleet([MISALIGNED, short], max_sizes=2, spare="unit")
    assert built(result.rows[0].selection) == built(alone)


@pytest.mark.parametrize(
    ("installed", "change", "replacement"),
    [
        ("TSK-0033", {}, "TSK-0075"),  # Overloaded, so it gets the selection.
        ("Falk 1080T", {}, "TSK-0075"),
        ("TSK-0075", {}, "TLK-0300"),
        ("MHSS-0075", {}, "TLK-0300"),
        ("MHSS-0075", {"power": 50}, "TSK-0075"),  # Though a heavier MHSS takes that start too.
    ],
)
def test_an_audit_offers_what_select_does(installed, change, replacement):
    (row,) = shaftfit.audit([BLOWER | change | {"installed": installed}]).rows
    assert row.replacement.size == replacement


def test_the_lighter_coupling_that_takes_the_start_is_not_hidden_by_a_verified_one():
    duty = BLOWER | {"power": 75}
    required = shaftfit.select(duty, practice="require").selection
    assert required.verified
    assert meets_practice(shaftfit.select(duty)).mass_kg < required.mass_kg


def test_a_what_if_finds_where_the_ranking_changes():
    # MHSS-0075 takes 716.2 N·m, and its halves make MA = 20.036 / 22.372.
    power = 716.2 / (1 + 2.3 * 1.8 * 20.036 / 22.372) * 1485 / 9549
    first, second = shaftfit.whatif(BLOWER, vary={"power": (10, 110)}).steps
    assert (first.selection.size, second.selection.size) == ("MHSS-0075", "TSK-0075")
    assert (first.end, first.rule) == (pytest.approx(power, rel=1e-3), "starting_torque")
    assert first.reason.startswith("above this, the best verified coupling misses")
    grid = shaftfit.whatif(BLOWER, vary={"power": (20, 110, 2), "dbse": (139, 140, 2)})
    assert {(region.size, region.verified, region.points) for region in grid.regions} == {
        ("MHSS-0075", True, 2),
        ("TSK-0075", False, 2),
    }


def plain_duty(rng):
    """At a fixed speed, with inertias from a pump's to a large fan's."""
    power, speed = round(10 ** rng.uniform(0.5, 2.7), 1), rng.choice((740, 985, 1480, 2960))
    shaft, motor = 18 * math.cbrt(power / speed * 1000), 0.0043 * (1000 * power / speed) ** 1.48
    low = rng.randint(100, 200)
    return {
        "power": power,
        "speed": speed,
        "machine": rng.choice(("centrifugal_pump", "centrifugal_blower", "induced_draft_fan")),
        "driver_shaft": round(shaft * rng.uniform(0.8, 1.2)),
        "driven_shaft": round(shaft * rng.uniform(0.6, 1)),
        "starting_factor": round(rng.uniform(1.5, 3.3), 1),
        "driver_inertia": motor * rng.uniform(0.5, 2),
        "driven_inertia": motor * 10 ** rng.uniform(-1, 1.3),
        **rng.choice(({}, {"dbse": low}, {"dbse_min": low, "dbse_max": low + 100})),
        **rng.choice(({}, {}, {"offset": round(rng.uniform(0.1, 0.8), 2), "axial": 0.6})),
        **rng.choice(({}, {}, {"k3": 1.2}, {"temperature": 120}, {"standard": "api610"})),
    }


def selections(duties):
    rows = [duty | {"tag": f"P-{number}"} for number, duty in enumerate(duties)]
    return [row.selection for row in shaftfit.fleet(rows).rows]


def now_fails(earlier, duty):
    hubs = {"installed_driver_hub": earlier.driver_hub, "installed_driven_hub": earlier.driven_hub}
    as_built = {"installed": earlier.size, "dbse": earlier.dbse_mm, **hubs}
    open_range = {"dbse_min": None, "dbse_max": None}
    return shaftfit.explain(earlier.size, duty | open_range | as_built).status == "rejected"


def test_inertias_never_yield_a_heavier_coupling_that_still_misses_its_start(seeds=range(300)):
    duties = [plain_duty(random.Random(seed)) for seed in seeds]
    befores, afters = selections(map(without_inertias, duties)), selections(duties)
    missing = [
        (duty, before, after)
        for duty, before, after in zip(duties, befores, afters, strict=True)
        if after and "starting_torque" in after.practice_not_met
    ]
    assert len(missing) > len(duties) / 10
    for duty, before, after in missing:
        assert after.mass_kg <= before.mass_kg or now_fails(before, duty), duty


def test_the_solver_the_screen_and_the_enumeration_agree(seeds=range(6)):
    duties = [plain_duty(random.Random(seed)) for seed in seeds]
    for duty, screened in zip(duties, selections(duties), strict=True):
        enumerated = next(iter(shaftfit.options(duty).options), None)
        assert built(shaftfit.select(duty).selection) == built(screened) == built(enumerated), duty
