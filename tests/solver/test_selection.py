import random

import numpy as np
import pytest

import shaftfit
from rules.book import standard_book
from rules.engine.columns import Duties
from rules.engine.rule import Verdict
from solver.lengths import spans, worst
from solver.selection import solve
from tests.support import built, random_duty

KEYS = {"mass": "mass_kg", "inertia": "inertia_kg_m2"}


@pytest.mark.parametrize("seed", range(40))
def test_the_cp_sat_optimum_is_the_best_of_the_enumeration(seed):
    duty, objective = random_duty(random.Random(seed)), ("mass", "inertia")[seed % 2]
    book = standard_book()
    duties = Duties.of([book.admit(shaftfit.Duty(**duty))])
    coupling_index = book.in_scope(duties)
    solved = solve(
        book, spans(book, duties, np.zeros_like(coupling_index), coupling_index), objective
    )
    options = shaftfit.options(duty, objective=objective).options
    best = min(options, key=lambda o: (not o.verified, getattr(o, KEYS[objective])), default=None)
    if best is None:
        assert solved is None
    else:
        chosen, (dbse,) = solved.point().coupling, solved.dbse
        assert (chosen.size.name, chosen.driver_hub, chosen.driven_hub, dbse) == built(best)


@pytest.mark.parametrize(
    "field",
    [
        "power",
        "peak_torque",
        "max_speed",
        "driver_shaft",
        "driven_shaft",
        "angular",
        "offset",
        "axial",
    ],
)
def test_more_demand_never_admits_a_rejected_configuration(field):
    book, rng = standard_book(), random.Random(field)
    coupling_index, lengths = (
        np.arange(len(book.couplings.all))[:, None],
        np.array([[18, 100, 140, 177.8, 250, 457.0]]),
    )
    # A thicker shaft is no greater demand on a pilot bore.
    rules, newly_rejected = [rule for rule in book.rules if not rule.name.endswith("_min")], 0
    for _ in range(30):
        before = book.admit(shaftfit.Duty(**random_duty(rng, shafts=True)))
        now = getattr(before, field) or (500 if field == "peak_torque" else 0.3)
        pair = before, before.replace(**{field: now * rng.uniform(1.01, 2)})
        was, after = (
            worst(
                book.frame(Duties.of([duty]), np.zeros((1, 1), int), coupling_index, lengths),
                rules,
            )
            == Verdict.FAIL
            for duty in pair
        )
        assert not (was & ~after).any()
        newly_rejected += (after & ~was).sum()
    assert newly_rejected


@pytest.mark.parametrize("seed", range(15))
def test_us_and_si_input_give_the_same_answer(seed):
    duty = random_duty(random.Random(seed), shafts=True)
    inches = dict.fromkeys(
        ("driver_shaft", "driven_shaft", "dbse", "dbse_min", "dbse_max", "offset", "axial"),
        (25.4, "in"),
    )
    units = inches | {
        "power": (0.7457, "hp"),
        "peak_torque": (1.3558179483314, "lbf-ft"),
        "driver_inertia": (0.0421401100938, "lb ft2"),
    }
    us = duty | {
        name: f"{duty[name] / worth!r} {unit}"
        for name, (worth, unit) in units.items()
        if name in duty
    }
    assert built(shaftfit.select(us).selection) == built(shaftfit.select(duty).selection)


def test_verified_ranks_first_and_a_lighter_unverified_one_is_shown():
    result = shaftfit.select(power=600, speed=1500, temperature=150)
    assert (result.selection.size, result.selection.verified) == ("JMB11", True)
    assert (result.alternatives[0].size, result.alternatives[0].why) == (
        "TLK-0500",
        "better_but_unverified",
    )


def test_a_longer_spacer_is_taken_to_become_verified():
    # 1.3 / 2.6 leaves 0.25° a pack: a span of 0.7 / tan 0.25° = 160.4 mm, which is 136.4 at 170 mm.
    chosen = shaftfit.select(power=600, speed=1500, family="M", axial=1.3, offset=0.7).selection
    assert (chosen.size, chosen.dbse_mm, chosen.verified) == ("MHSS-0450", 195, True)


@pytest.mark.parametrize(
    ("duty", "dbse"),
    [
        ({}, 125),
        ({"machine": "generator", "family": "JM1J"}, 115),
        ({"dbse": 185.7375}, 185.7375),
        ({"dbse_min": 100.2, "dbse_max": 150}, 101),
        ({"dbse_max": 300}, 79),
        ({"dbse_min": 150, "stock_lengths": True}, 177.8),
        ({"family": "MHSO"}, 35.7),
        ({"family": "all"}, 125),
    ],
)
def test_the_length_that_is_chosen(duty, dbse):
    assert shaftfit.select(power=75, speed=2960, **duty).selection.dbse_mm == dbse


def test_when_nothing_fits_it_names_the_nearest_and_other_families():
    result = shaftfit.select(power=9000, speed=15_000)
    assert (result.status, result.selection) == ("no_fit", None)
    assert (result.nearest[0].size, result.nearest[0].failed) == ("TLK-0750", ["speed"])
    assert result.alternatives[0].size == "HLRE-0139"


def test_a_false_infeasible_from_the_solver_is_not_believed(monkeypatch):
    monkeypatch.setattr("solver.duty_search.solve", lambda *_: None)
    assert shaftfit.select(power=600, speed=1500).selection.size == "TLK-0500"


def test_a_wrong_answer_from_the_solver_is_never_shown(monkeypatch):
    def smallest(book, spans, objective):
        return spans.flat.take([0])

    monkeypatch.setattr("solver.duty_search.solve", smallest)
    with pytest.raises(RuntimeError, match="fails torque"):
        shaftfit.select(power=600, speed=1500)
