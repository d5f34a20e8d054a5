"""Conditions, notes and warnings: said when they apply, and only then."""

import pytest

import shaftfit
from catalog.sentences import Remedy

FULL = {"power": 75, "speed": 2960, "driver_shaft": 60, "driven_shaft": 42, "dbse": 180}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"driver_shaft": None}, "assumed"),
        ({"driven_shaft": None}, "No driven shaft"),
        ({"dbse": None}, "No DBSE"),
        ({"driver": "steam_turbine"}, "trip speed"),
        ({"temperature": 120, "family": "T"}, "high temperature check is unverified"),
    ],
)
def test_what_makes_a_result_conditional(change, words):
    assert shaftfit.select(**FULL).status == "ok"
    result = shaftfit.select(**FULL | change)
    assert (result.status, len(result.conditions)) == ("conditional", 1)
    assert words in result.conditions[0]


@pytest.mark.parametrize(
    ("field", "code"),
    [
        ("dbse", "dbse.missing"),
        ("driver_shaft", "shaft.assumed"),
        ("driven_shaft", "shaft.missing"),
    ],
)
def test_a_missing_figure_is_settled_by_its_column(field, code):
    (found,) = [
        f for f in shaftfit.select(**FULL | {field: None}).findings if f.kind == "condition"
    ]
    assert (found.code, found.field, found.remedy) == (code, field, Remedy("column", field))


@pytest.mark.parametrize(
    ("change", "rule", "remedy"),
    [
        ({"key_yield": 40}, "key.driven", Remedy("set", "practice", "require")),
        ({"machine": "reciprocating_pump"}, "torsional.analysis", None),
    ],
)
def test_requiring_practice_is_a_remedy_only_where_a_coupling_can_settle_it(change, rule, remedy):
    (found,) = [f for f in shaftfit.select(**FULL | change).findings if f.rule == rule]
    assert (found.code, found.remedy) == ("check.not_met", remedy)


@pytest.mark.parametrize(
    ("size", "quiet", "loud", "words"),
    [
        ("MHSS-0030", {"max_speed": 4500}, {"max_speed": 4501}, "balancing is needed above 4,500"),
        # TSK-0075 is 130 mm across; the next M size is 0030, at 148 mm.
        ("TSK-0075", {"max_speed": 4500}, {"max_speed": 4501}, "above 4,500 rpm (estimated"),
        ("TSK-0075", {}, {"min_speed": 1500}, "variable-speed"),
        ("TSK-0033", {"power": 81, "practice": "off"}, {"power": 82, "practice": "off"}, "under the 3"),
        ("TSK-0075", {"standard": "api610"}, {"standard": "api671"}, "special order"),
        ("TSK-0075", {"standard": "api610"}, {"standard": "api610", "max_speed": 3801}, "balancing to API 671"),
        ("HTRE-0179", {"dbse": 457}, {"dbse": 457, "standard": "api671"}, "0.2°"),
        ("MHSS-0030", {}, {"features": "insulated"}, "Order these features: insulated"),
        ("MHSS-0060", {}, {"membrane": "monel"}, "Order Monel"),
    ],
)  # fmt: skip
def test_notes(size, quiet, loud, words):
    said = [" ".join(shaftfit.explain(size, FULL | change).notes) for change in (quiet, loud)]
    assert [words in text for text in said] == [False, True]


@pytest.mark.parametrize(
    "change", [{"driven_shaft": 2}, {"speed": 1.48}, {"dbse": 7}, {"peak_torque": 1.2}]
)
def test_a_likely_unit_mistake_is_flagged_whether_or_not_anything_fits(change):
    assert shaftfit.select(**FULL).warnings == []
    (warning,) = [w for w in shaftfit.select(**FULL | change).warnings if w.startswith(*change)]
    assert "unit mistake" in warning
