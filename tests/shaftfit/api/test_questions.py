"""What `questions` asks, and the limits that it gives."""

import itertools
import random

import pytest

import shaftfit
from tests.support import PUMP, SAMPLES, random_duty, validator, without_repairs

ENDS = ("driver", "driven")


def asked(duties, **options):
    return shaftfit.questions(shaftfit.fleet(duties, **options))


def test_a_complete_list_has_no_question():
    assert asked([PUMP | {"power": "200 kW", "machine": "centrifugal_pump"}]).questions == []


def test_a_row_shows_what_is_assumed_and_the_hubs_bore():
    found = asked([{"tag": "P-1", "power": 75, "speed": 2960}])
    by_field = {q.field: q for q in found.questions if q.about == "row" and q.needed}
    # IEC frame 280 has a 65 mm shaft. TSK-0033 takes 70 mm in its large hub, and 46 mm otherwise.
    assert (by_field["driver_shaft"].assumed, by_field["driver_shaft"].most) == (65, 70)
    assert (by_field["driven_shaft"].assumed, by_field["driven_shaft"].most) == (None, 46)
    assert (by_field["dbse"].size, by_field["dbse"].assumed) == ("TSK-0033", 125)
    validator("questions").validate(found.to_dict())
    assert "Driver shaft" in found._repr_html_()


@without_repairs()
def test_the_coupling_holds_to_its_limits_and_no_further():
    rng = random.Random(3)
    drives = (random_duty(rng) for _ in range(14))
    kept = ("power", "speed", "offset", "standard", "family")
    plan = shaftfit.fleet([{k: v for k, v in d.items() if k in kept} for d in drives])
    limited = [q for q in shaftfit.questions(plan).questions if q.most]
    assert len(limited) > 30

    def faults(row, **changes):
        chosen = row.selection
        fitted = {"installed": chosen.size, "dbse": chosen.dbse_mm}
        fitted |= {f"installed_{end}_hub": getattr(chosen, f"{end}_hub") for end in ENDS}
        checks = shaftfit.explain(chosen.size, row.duty.replace(**fitted | changes)).checks
        return {(c.rule, c.verdict) for c in checks if c.verdict in ("fail", "unverified")}

    rows = {row.row: row for row in plan.rows}
    for question in limited[::2]:
        row, field = rows[question.rows[0]], question.field
        now = faults(row)
        for value in (question.least, question.most):
            assert faults(row, **{field: value}) <= now, question
        for value in (question.least - 1, question.most + 1):
            assert not 1 <= value <= 20_000 or faults(row, **{field: value}) - now, question


def test_each_unknown_phrase_is_asked_once_by_total_power():
    words = [
        "".join(parts) for parts in itertools.product("BDGKVZ", ["or", "ux"], "bfmq", "bdgkvz")
    ]
    duties = [
        {"description": f"{word}um {unit}", "power": 1 + n / 4, "speed": 1470}
        for n, word in enumerate(words)
        for unit in ("1A", "2")
    ]
    phrases = [q for q in asked(duties).questions if q.about == "phrase"]
    assert sorted(q.subject for q in phrases) == sorted(f"{word}um" for word in words)
    assert (len(phrases), {len(q.rows) for q in phrases}) == (288, {2})
    needed = [q.power_kw for q in phrases if q.needed]
    assert needed == sorted(needed, reverse=True)
    answers = [
        {"about": "phrase", "subject": q.subject, "field": "machine", "value": "crane"}
        for q in phrases
    ]
    assert {row.duty.machine for row in shaftfit.read_list(duties, answers=answers).rows} == {
        "crane"
    }


def test_a_row_with_no_power_is_asked_for_its_dimensions_too():
    duties = [PUMP, {"tag": "P-2", "speed": 1470, "dbse": 140}]
    fields = {q.field: q.needed for q in asked(duties).questions if q.subject == "P-2"}
    assert (fields["power"], fields["driven_shaft"], "dbse" in fields) == (True, False, False)


FAULTS = sorted((SAMPLES / "lists" / "faults").glob("*.csv"))


@pytest.mark.parametrize("path", FAULTS, ids=lambda path: path.stem)
def test_answering_every_open_question_leaves_none(path):
    usual = {"machine": "centrifugal_pump", "driven_shaft": 30, "driver_shaft": 30, "dbse": 180}
    usual |= {"driver": "electric_motor", "power": 11, "speed": 1470, "thrust_bearing": "pump"}
    first = asked(path).questions
    answers = [
        q.model_dump(include={"about", "subject", "key", "field"}) | {"value": value}
        for q in first
        if (value := usual.get(q.field) or q.assumed)
    ]
    plan = shaftfit.fleet(path, answers=answers)
    assert {row.next_step for row in plan.rows}.isdisjoint({"answer", "measure"})


def test_figures_with_no_model_are_asked_for_on_their_row():
    audited = shaftfit.audit([PUMP | {"tag": "P-1", "installed_torque": 3000}])
    needed = {(q.about, q.field) for q in shaftfit.questions(audited).questions if q.needed}
    assert ("row", "installed_max_bore") in needed


def test_only_a_list_has_questions():
    with pytest.raises(shaftfit.InputError, match="fleet or audit"):
        shaftfit.questions(shaftfit.select(PUMP))
