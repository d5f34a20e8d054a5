"""Stopping, in each stage, and what the caller is told meanwhile."""

import random
import re
import signal
import threading
from types import SimpleNamespace

import pytest
from ortools.sat.python import cp_model

import shaftfit
from benchmarks.plants import plant, ranges_rows, write_plant
from solver.plant import planner, search, unplaced

RANGES = ranges_rows(200)
BY_UNIT = {"spare": "unit", "max_sizes": 10}


@pytest.fixture
def little_work(monkeypatch):
    monkeypatch.setattr(planner, "usual_work", lambda ranges: 3_000_000)


@pytest.fixture
def every_report(monkeypatch):
    monkeypatch.setattr(search, "_BETWEEN_REPORTS", 0)


@pytest.mark.parametrize(("spare", "most"), [("size", 6), ("unit", 9)])
@pytest.mark.parametrize("stop", ["time_limit", "interrupt"])
def test_a_stopped_search_gives_its_best_with_a_bound_and_claims_no_proof(
    stop, spare, most, monkeypatch
):
    monkeypatch.setattr(search, "_GRACE", 600)  # However busy the machine is.
    cancel, duties = threading.Event(), plant(200)
    cancel.set()
    options = {"time_limit": 1e-9} if stop == "time_limit" else {"cancel": cancel}
    plan, optimum = (
        shaftfit.fleet(duties, max_sizes=most, spare=spare, **options).plan,
        shaftfit.fleet(duties, max_sizes=most, spare=spare).plan,
    )
    assert (plan.proof, plan.stopped, plan.spare_count) == ("feasible", stop, most)
    assert plan.bound <= optimum.value <= plan.value


def test_with_no_limit_it_ends_by_its_work_with_the_same_plan_in_any_row_order(little_work):
    plan = shaftfit.fleet(RANGES, **BY_UNIT).plan
    assert (plan.proof, plan.stopped) == ("feasible", "work_limit")
    assert plan.gap == pytest.approx(plan.value / plan.bound - 1)
    assert plan == shaftfit.fleet(random.Random(1).sample(RANGES, 200), **BY_UNIT).plan


@pytest.mark.parametrize("more", [{}, {"mass_allowance": "20%"}, {"trade_off": True}])
def test_a_time_limit_lifts_the_limit_on_work(more, monkeypatch):
    monkeypatch.setattr(planner, "usual_work", lambda ranges: 20_000)
    assert shaftfit.fleet(RANGES[:20], **BY_UNIT, **more).stopped == "work_limit"
    result = shaftfit.fleet(RANGES[:20], time_limit=600, **BY_UNIT, **more)
    assert (result.plan.proof, result.stopped) == ("optimal", None)


def test_progress_shows_the_plan_and_the_bound_as_they_close(little_work, every_report):
    lines = []
    plan = shaftfit.fleet(RANGES, progress=lines.append, **BY_UNIT).plan
    pattern = r"Solving for 10 spares: best plan ([\d,.]+) kg, bound ([\d,.]+) kg, gap [\d.]+ %"
    found = [match.groups() for line in lines if (match := re.fullmatch(pattern, line))]
    plans, bounds = ([float(x.replace(",", "")) for x in side] for side in zip(*found, strict=True))
    assert (plans, bounds) == (sorted(plans, reverse=True), sorted(bounds))
    assert bounds[0] < bounds[-1] == pytest.approx(plan.bound, rel=1e-3)
    assert plans[0] > plans[-1] == pytest.approx(plan.value, rel=1e-3)
    assert " lb" in lines[-2].in_units("us")


def test_ctrl_c_in_a_program_ends_the_search_with_its_plan(every_report):
    lines = []

    def press(line):
        lines.append(line)
        if len(lines) == 40:
            signal.raise_signal(signal.SIGINT)

    plan = shaftfit.fleet(RANGES, progress=press, **BY_UNIT).plan
    assert (plan.stopped, plan.spare_count) == ("interrupt", 10)
    assert len(lines) < 45
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


@pytest.mark.parametrize("stage", ["Reading the list", "Screening", "Finding the fewest"])
def test_a_stop_long_before_any_plan_says_so(stage, tmp_path, monkeypatch):
    monkeypatch.setattr(search, "_GRACE", -1)
    cancel = threading.Event()
    result = shaftfit.fleet(
        write_plant(tmp_path / "plant.csv", plant(1200)),
        progress=lambda line: cancel.set() if line.startswith(stage) else None,
        cancel=cancel,
        **BY_UNIT,
    )
    assert (result.plan, result.rows, result.stopped) == (None, [], "interrupt")
    assert f"before there was any plan ({stage.lower()}" in result.shortfall.message
    assert result.reading.file == "plant.csv"


def test_a_long_list_has_less_time_to_reach_a_plan_since_its_answer_takes_longer(monkeypatch):
    monkeypatch.setattr(search, "_GRACE", 600)
    monkeypatch.setattr(search, "_ANSWER_PER_DUTY", 10)
    short, long = (shaftfit.fleet(plant(n), max_sizes=9, time_limit=1e-9) for n in (30, 60))
    assert short.plan
    assert "before there was any plan" in long.shortfall.message


@pytest.mark.parametrize("spare", ["size", "unit"])
@pytest.mark.parametrize(
    ("more", "proof"), [({"trade_off": True}, "optimal"), ({"mass_allowance": "9%"}, "feasible")]
)
def test_with_no_limit_on_spares_a_stop_keeps_each_pumps_own_best(spare, more, proof, monkeypatch):
    monkeypatch.setattr(search, "_GRACE", -1)
    cancel, duties = threading.Event(), plant(30)
    result = shaftfit.fleet(
        duties,
        spare=spare,
        progress=lambda line: cancel.set() if line.startswith("Screening") else None,
        cancel=cancel,
        **more,
    )
    own_bests = [shaftfit.select(duty).selection.mass_kg * duty["quantity"] for duty in duties]
    assert result.plan.total_mass_kg == pytest.approx(sum(own_bests))
    assert (result.plan.proof, result.stopped, result.trade_off) == (proof, "interrupt", [])
    assert b"<h1>" in shaftfit.render(result, "html")


def test_after_a_stop_only_so_many_rows_with_no_coupling_are_explained(monkeypatch):
    monkeypatch.setattr(search, "_GRACE", 600)
    monkeypatch.setattr("shaftfit.api.plan_rows._EXPLAINED_AFTER_A_STOP", 1)
    huge = {"power": 9000, "speed": 15_000}
    duties = [huge, huge, {"power": 900, "speed": 990, "installed": "TSK-0013", "pinned": True}]
    for limit, cut_short in ((None, [False] * 3), (1e-9, [False, True, True])):
        rows = shaftfit.fleet(duties, time_limit=limit).rows
        assert [row.status for row in rows] == ["no_fit"] * 3
        assert ["was stopped" in row.errors[0] for row in rows] == cut_short
    assert "pinned to TSK-0013" in rows[2].errors[0]


@pytest.mark.parametrize(
    ("limit", "duties", "ends"), [(60, 0, 59.5), (60, 10_000, 57.5), (4, 10_000, 3)]
)
def test_a_time_limit_leaves_time_for_the_answer(limit, duties, ends, monkeypatch):
    clock = search.Search(limit, duty_count=duties, _start=0)
    for now, over in ((ends - 0.01, False), (ends + 0.01, True)):
        monkeypatch.setattr(search, "time", SimpleNamespace(monotonic=lambda now=now: now))
        assert clock.over() == over


@pytest.mark.parametrize(("per_duty", "planned"), [(0, True), (1, False)])
def test_a_slow_import_of_the_solver_costs_only_a_long_list_its_plan(
    per_duty, planned, monkeypatch
):
    monkeypatch.setattr(search, "_ANSWER_PER_DUTY", per_duty)
    cancel, real = threading.Event(), search.Search.run

    def run_long_after_a_stop(self, *arguments):
        run = real(self, *arguments)
        cancel.set()
        self._stopped_at = self._start - 60
        return run

    monkeypatch.setattr(search.Search, "run", run_long_after_a_stop)
    result = shaftfit.fleet(RANGES, cancel=cancel, **BY_UNIT)
    assert (bool(result.plan), result.stopped) == (planned, "interrupt")


def test_after_a_stop_the_solver_is_not_started_if_a_simple_cover_will_do(monkeypatch):
    monkeypatch.setattr(search, "_GRACE", 600)
    monkeypatch.setattr(search.Search, "run", None)
    assert shaftfit.fleet(RANGES, time_limit=1e-9, **BY_UNIT).plan.spare_count == 10


class GoneError(Exception):
    pass


def test_an_error_in_the_progress_callback_stops_the_solver(every_report, monkeypatch):
    solving, stopped = threading.Event(), threading.Event()
    monkeypatch.setattr(cp_model.CpSolver, "solve", lambda *_: (solving.set(), stopped.wait(60)))
    monkeypatch.setattr(cp_model.CpSolver, "stop_search", lambda _: stopped.set())

    def leave(line):
        if solving.is_set():
            raise GoneError

    with pytest.raises(GoneError):
        shaftfit.fleet(plant(100), max_sizes=6, progress=leave)
    assert stopped.is_set()


def test_running_out_of_memory_in_the_solver_is_not_taken_for_an_answer(monkeypatch):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(cp_model.CpSolver, "solve", fail)
    with pytest.raises(MemoryError):
        shaftfit.fleet(plant(100), max_sizes=6)


def test_a_stop_in_a_later_round_keeps_what_the_first_found(monkeypatch):
    monkeypatch.setattr(planner, "usual_work", lambda ranges: 20_000)
    monkeypatch.setattr(search, "_GRACE", -1)
    cancel, rounds = threading.Event(), []
    real = planner.Planner.answer

    def answer(self, *arguments):
        rounds.append(self.effort)
        if len(set(rounds)) > 1:
            cancel.set()
        return real(self, *arguments)

    monkeypatch.setattr(planner.Planner, "answer", answer)
    result = shaftfit.fleet(
        RANGES[:20],
        spare="unit",
        trade_off=True,
        mass_allowance="20%",
        time_limit=600,
        cancel=cancel,
    )
    counts = [point.spare_count for point in result.trade_off]
    assert (result.stopped, counts) == ("interrupt", list(range(counts[0], counts[-1] + 1)))
    assert (
        result.plan.spare_count
        == next(p for p in result.trade_off if p.above_best <= 0.2).spare_count
    )
    assert result.plan.spare_count < counts[-1]


def test_a_stop_cuts_short_the_search_for_the_nearest_sizes(monkeypatch):
    monkeypatch.setattr(unplaced, "_DUTIES_AT_ONCE", 1)
    rows = shaftfit.fleet([{"power": 9000, "speed": 15_000}] * 2, time_limit=1e-9).rows
    assert [(row.status, "stopped" in row.errors[0]) for row in rows] == [
        ("no_fit", False),
        ("no_fit", True),
    ]
