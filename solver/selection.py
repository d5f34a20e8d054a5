"""The CP-SAT model that chooses size, hubs and DBSE for one duty.

choose     one coupling, and a DBSE
so that    the DBSE is one that every rule allows for that coupling
minimise   unverified first, then the cost, then the catalogue's order, then the DBSE

A check that is waived (`rules/ranking.py`) counts as verified here.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Indices, Truths, Verdicts
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from rules.subjects.as_built import Objective
from solver.lengths import Spans
from solver.scaling import STEPS_PER_MM, cost_pieces, length_steps

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpSolver, IntVar, LinearExprT


def new_solver() -> CpSolver:
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    # Several workers return different optima from run to run.
    solver.parameters.num_workers = 1
    # CP-SAT's own handler swallows Ctrl-C, and afterwards lets it kill the process.
    solver.parameters.catch_sigint_signal = False
    # These models are small or nearly linear: presolve would take longer than it saves.
    solver.parameters.cp_model_presolve = False
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    return solver


def solve(book: Rulebook, spans: Spans, objective: Objective) -> Frame | None:
    """The best configuration, as a frame of one."""
    # Couplings × rules × spans.
    verdicts = np.stack([spans.frame.verdicts(rule.rank) for rule in book.rules], axis=1)
    # A coupling that some rule refuses at every length needs no variable.
    candidates = np.flatnonzero((verdicts.min(axis=2) < Verdict.FAIL).all(axis=1))
    if not candidates.size:
        return None
    model = _SelectionModel(spans, candidates)
    model.choose_one_coupling()
    model.keep_to_open_lengths()
    model.obey_rules(verdicts)
    return model.minimise_in_turn(model.verified_then_cost(objective), model.order_then_dbse())


class _SelectionModel:
    """Lengths are in whole steps (`scaling.py`). A `pair` is a row of the spans."""

    def __init__(self, spans: Spans, candidates: Indices) -> None:
        from ortools.sat.python import cp_model

        self.cp_model, self.model, self.spans = cp_model, cp_model.CpModel(), spans
        self.starts = length_steps(spans.starts).astype(np.int64)
        self.ends = length_steps(spans.ends).astype(np.int64)
        self.longest = int(self.ends[candidates].max())
        self.dbse = self.model.new_int_var(0, self.longest, "dbse")
        self.verified = self.model.new_bool_var("verified")
        self.chosen = {pair: self.model.new_bool_var("") for pair in candidates.tolist()}

    def choose_one_coupling(self) -> None:
        self.model.add_exactly_one(self.chosen.values())

    def keep_to_open_lengths(self) -> None:
        """A length that is chosen from a range is a whole millimetre."""
        whole = self.model.new_bool_var("whole")
        millimetres = self.model.new_int_var(0, self.longest // STEPS_PER_MM, "millimetres")
        self.model.add(self.dbse == STEPS_PER_MM * millimetres).only_enforce_if(whole)
        every_span = np.ones(self.starts.shape[1], bool)
        for pair, chosen in self.chosen.items():
            self._dbse_within(pair, every_span, chosen)
            if (self.starts[pair] < self.ends[pair]).any():
                self.model.add_implication(chosen, whole)

    def obey_rules(self, verdicts: Verdicts) -> None:
        """No rule fails; and none is unverified, if the answer claims to be verified."""
        for pair, chosen in self.chosen.items():
            for by_span in verdicts[pair][verdicts[pair].max(axis=1) > Verdict.PASS]:
                if (by_span == Verdict.FAIL).any():
                    self._dbse_within(pair, by_span < Verdict.FAIL, chosen)
                if (by_span == Verdict.UNVERIFIED).any():
                    self._dbse_within(pair, by_span < Verdict.UNVERIFIED, chosen, self.verified)

    def _dbse_within(self, pair: int, allowed: Truths, *conditions: IntVar) -> None:
        intervals = np.column_stack([self.starts[pair][allowed], self.ends[pair][allowed]])
        domain = self.cp_model.Domain.from_intervals(intervals.tolist())
        self.model.add_linear_expression_in_domain(self.dbse, domain).only_enforce_if(*conditions)

    def verified_then_cost(self, objective: Objective) -> LinearExprT:
        """A lexicographic objective: the penalty for being unverified exceeds any cost."""
        pieces = cost_pieces(self.spans.frame, objective)
        dearest: int = max(
            intercept + slope * int(self.ends[pair].max())
            for pair in self.chosen
            for intercept, slope in pieces[pair].values()
        )
        cost = self.model.new_int_var(0, max(dearest, 0), objective)
        for pair, chosen in self.chosen.items():
            in_piece = self._one_piece_of(list(pieces[pair]), chosen)
            for (intercept, slope), holds in zip(pieces[pair].values(), in_piece, strict=True):
                self.model.add(cost >= intercept + slope * self.dbse).only_enforce_if(holds)
        return cost + (dearest + 1) * (1 - self.verified)

    def _one_piece_of(self, starts: list[int], chosen: IntVar) -> list[IntVar]:
        """A Boolean for each linear piece of a coupling's cost: chosen, with a DBSE in it."""
        if len(starts) == 1:
            return [chosen]
        in_piece = [self.model.new_bool_var("") for _ in starts]
        self.model.add(sum(in_piece) == chosen)
        ends = [*(start - 1 for start in starts[1:]), max(self.longest, starts[-1])]
        for start, end, holds in zip(starts, ends, in_piece, strict=True):
            self.model.add_linear_constraint(self.dbse, start, end).only_enforce_if(holds)
        return in_piece

    def order_then_dbse(self) -> LinearExprT:
        chosen = list(self.chosen.values())
        order = self.cp_model.LinearExpr.weighted_sum(chosen, range(len(chosen)))
        return (self.longest + 1) * order + self.dbse

    def minimise_in_turn(self, *goals: LinearExprT) -> Frame | None:
        solver = new_solver()
        solver.parameters.linearization_level = 0
        for goal in goals:
            self.model.minimize(goal)
            if solver.solve(self.model) != self.cp_model.OPTIMAL:
                return None
            self.model.add(goal <= solver.value(goal))
        pair = next(pair for pair, chosen in self.chosen.items() if solver.boolean_value(chosen))
        # A stated or stock length is given back exactly, not as its nearest step.
        steps = solver.value(self.dbse)
        exact = self.spans.starts[pair][self.starts[pair] == steps]
        first_span = self.spans.flat.take([pair * self.starts.shape[1]])
        return first_span.at(np.append(exact, steps / STEPS_PER_MM)[:1])
