"""Stopping in each stage, and what the caller is told meanwhile."""

import itertools
import re
import signal
import threading
import time

import pytest
from ortools.sat.python import cp_model

import shaftfit
from benchmarks.plants import plant, ranges_rows

RANGES = ranges_rows(200)
BY_UNIT = {"spare": "unit", "max_sizes": 10}


def cancelled_at(stage, duties, **options):
    cancel = threading.Event()

    def progress(line):
        if line.startswith(stage):
            cancel.set()

    return shaftfit.fleet(duties, progress=progress, cancel=cancel, **options)


@pytest.fixture
def fast_time(monkeypatch):
    """Each look at the time finds it a second later, however busy the machine is."""
    monkeypatch.setattr(time, "monotonic", itertools.count(time.monotonic()).__next__)


@pytest.mark.parametrize(
    ("spare", "max_sizes"),
    [
        ("size", 6),
        ("unit", 9),
    ],
)
def test_a_stop_gives_a_plan_with_a_bound_and_claims_no_proof(spare, max_sizes):
    duties, options = plant(200), {"max_sizes": max_sizes, "spare": spare}
    optimum = shaftfit.fleet(duties, **options).plan
    for stop, result in (
        ("time_limit", shaftfit.fleet(duties, time_limit=1e-9, **options)),
        ("interrupt", cancelled_at("Reading", duties, **options)),
    ):
        plan = result.plan
        assert (plan.proof, plan.stopped, plan.spare_count) == ("feasible", stop, max_sizes)
        assert plan.bound <= optimum.value <= plan.value


@pytest.mark.parametrize("stage", ["Reading", "Screening", "Finding the fewest", "Solving"])
def test_a_stop_in_any_stage_works_on_to_a_first_plan(stage, fast_time):
    result = cancelled_at(stage, RANGES, **BY_UNIT)
    assert (result.stopped, result.plan.spare_count) == ("interrupt", 10)
    assert all(row.selection for row in result.rows)


def test_a_long_list_has_a_plan_after_a_stop_too():
    result = cancelled_at("Reading", plant(5000), max_sizes=10)
    assert (result.stopped, result.plan.spare_count, len(result.rows)) == ("interrupt", 10, 5000)


def test_a_stop_finds_a_plan_at_the_tightest_limit_and_none_below_it():
    duties = RANGES[120:160]  # A greedy cover of these takes one unit more than the least.
    least = shaftfit.fleet(duties, spare="unit", max_sizes=1).shortfall.least_sizes
    tightest, below = (
        cancelled_at("Reading", duties, spare="unit", max_sizes=n) for n in (least, least - 1)
    )
    assert tightest.plan.spare_count == least
    assert "is too few units" in below.shortfall.message


@pytest.mark.parametrize("spare", ["size", "unit"])
@pytest.mark.parametrize("more", [{"trade_off": True}, {"mass_allowance": "9%"}])
def test_with_no_limit_on_spares_a_stop_keeps_each_pumps_own_best(spare, more):
    duties = plant(30)
    result = cancelled_at("Screening", duties, spare=spare, **more)
    assert result.plan.total_mass_kg == shaftfit.fleet(duties).plan.total_mass_kg
    assert result.stopped == "interrupt"
    assert result.plan.proof == ("optimal" if "trade_off" in more else "feasible")
    assert len(result.trade_off) == (2 if "trade_off" in more else 0)  # Its two ends.


def test_a_stop_in_a_later_round_keeps_what_the_first_found():
    cancel, stages = threading.Event(), []

    def stop_when_a_stage_recurs(line):
        if re.fullmatch(r"Solving for \d+ spares", line):
            if line in stages:
                cancel.set()
            stages.append(line)

    result = shaftfit.fleet(
        RANGES[:60],
        spare="unit",
        trade_off=True,
        time_limit=600,
        progress=stop_when_a_stage_recurs,
        cancel=cancel,
    )
    counts = [point.spare_count for point in result.trade_off]
    assert (result.stopped, counts) == ("interrupt", list(range(counts[0], counts[-1] + 1)))


def test_a_stop_changes_no_reason_why_a_row_has_no_coupling():
    pinned = {"power": 900, "speed": 990, "installed": "TSK-0013", "pinned": True}
    duties = [{"power": 9000, "speed": 15_000}] * 201 + [pinned]
    rows = shaftfit.fleet(duties, time_limit=1e-9).rows
    assert all(row.errors[0].startswith("nothing fits; the nearest") for row in rows[:-1])
    assert rows[-1].errors[0].startswith("it is pinned to TSK-0013, which fails")


def test_progress_shows_the_plan_and_the_bound_until_the_time_limit(fast_time):
    lines = []
    plan = shaftfit.fleet(RANGES, progress=lines.append, time_limit=300, **BY_UNIT).plan
    pattern = r"Solving for 10 spares: best plan ([\d,.]+) kg, bound ([\d,.]+) kg, gap [\d.]+ %"
    found = [match.groups() for line in lines if (match := re.fullmatch(pattern, line))]
    plans, bounds = ([float(x.replace(",", "")) for x in side] for side in zip(*found, strict=True))
    assert (plans, bounds) == (sorted(plans, reverse=True), sorted(bounds))
    assert bounds[0] < bounds[-1] == pytest.approx(plan.bound, rel=1e-3)
    assert plans[0] > plans[-1] == pytest.approx(plan.value, rel=1e-3)
    assert plan.stopped == "time_limit"
    assert " lb" in lines[-2].in_units("us")


def pressing_ctrl_c(lines, *at):
    def progress(line):
        lines.append(line)
        for _ in range(at.count(len(lines))):
            signal.raise_signal(signal.SIGINT)

    return progress


def test_ctrl_c_in_a_program_ends_the_search_at_its_next_step(fast_time, usual_ctrl_c):
    lines = []
    plan = shaftfit.fleet(RANGES, progress=pressing_ctrl_c(lines, 40), **BY_UNIT).plan
    assert (plan.stopped, plan.spare_count) == ("interrupt", 10)
    assert len(lines) < 45
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_second_ctrl_c_gives_no_answer(usual_ctrl_c):
    with pytest.raises(KeyboardInterrupt):
        shaftfit.fleet(RANGES, progress=pressing_ctrl_c([], 3, 3), **BY_UNIT)


def test_a_program_keeps_its_own_handler_of_ctrl_c():
    presses = []
    previous = signal.signal(signal.SIGINT, lambda *_: presses.append(1))
    try:
        result = shaftfit.fleet(plant(20), max_sizes=5, progress=pressing_ctrl_c([], 3))
    finally:
        signal.signal(signal.SIGINT, previous)
    assert (presses, result.stopped) == ([1], None)


class GoneError(Exception):
    pass


def test_an_error_in_the_progress_callback_stops_the_solver(monkeypatch):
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
