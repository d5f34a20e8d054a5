"""The CP-SAT model that chooses size, hubs and DBSE for one duty."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Values
from rules.engine.rule import Verdict
from rules.subjects.as_built import Objective
from solver.lengths import Spans
from solver.scaling import STEPS_PER_MM, cost_line, length_steps

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpSolver


class Configuration(NamedTuple):
    col: int  # Into `Couplings.all`.
    dbse: float


def new_solver() -> CpSolver:
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    # Several workers return different optima from run to run.
    solver.parameters.num_workers = 1
    # Its own handler swallows Ctrl-C, and afterwards lets it kill the process.
    solver.parameters.catch_sigint_signal = False
    return solver


def solve(book: Rulebook, spans: Spans, objective: Objective) -> Configuration | None:
    """Verified before unverified, then least objective, then catalogue order, then least DBSE.

    Each coupling is a Boolean, and the DBSE is one variable. Each rule gives the lengths that it
    allows, enforced if that coupling is chosen; and the lengths at which it is verified, enforced
    if the answer also claims to be verified.
    """
    from ortools.sat.python import cp_model

    frame = spans.frame
    verdicts = np.stack([frame.verdicts(rule.verdict) for rule in book.rules], axis=1)
    # A coupling that some rule refuses at every length needs no variable.
    candidates = np.flatnonzero((verdicts.min(axis=2) < Verdict.FAIL).all(axis=1)).tolist()
    if not candidates:
        return None
    starts, ends = (length_steps(x).astype(np.int64) for x in (spans.starts, spans.ends))
    intercepts, slopes = (
        np.broadcast_to(x, (len(starts), 1))[:, 0].astype(np.int64).tolist()
        for x in cost_line(frame, objective)
    )

    def lengths(pair: int, where: Values) -> cp_model.Domain:
        allowed = np.column_stack([starts[pair][where], ends[pair][where]])
        return cp_model.Domain.from_intervals(allowed.tolist())

    model = cp_model.CpModel()
    longest = int(ends[candidates].max())
    dearest = max(intercepts[p] + slopes[p] * int(ends[p].max()) for p in candidates)
    dbse = model.new_int_var(0, longest, "dbse")
    millimetres = model.new_int_var(0, longest // STEPS_PER_MM, "whole millimetres")
    cost = model.new_int_var(0, max(dearest, 0), objective)
    verified, whole = model.new_bool_var("verified"), model.new_bool_var("whole")
    model.add(dbse == STEPS_PER_MM * millimetres).only_enforce_if(whole)
    chosen = {pair: model.new_bool_var(f"coupling {pair}") for pair in candidates}
    model.add_exactly_one(chosen.values())
    for pair, pick in chosen.items():
        model.add_linear_expression_in_domain(dbse, lengths(pair, slice(None))).only_enforce_if(
            pick
        )
        if (starts[pair] < ends[pair]).any():
            model.add_implication(pick, whole)
        for along in verdicts[pair][verdicts[pair].max(axis=1) > Verdict.PASS]:
            for bar, literals in ((Verdict.FAIL, [pick]), (Verdict.UNVERIFIED, [pick, verified])):
                if (along == bar).any():
                    allowed = lengths(pair, along < bar)
                    model.add_linear_expression_in_domain(dbse, allowed).only_enforce_if(literals)
        model.add(cost >= intercepts[pair] + slopes[pair] * dbse).only_enforce_if(pick)

    solver = new_solver()
    # The model is small: propagation alone settles it faster than presolve can start.
    solver.parameters.cp_model_presolve = False
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    solver.parameters.linearization_level = 0
    order = cp_model.LinearExpr.weighted_sum(list(chosen.values()), range(len(chosen)))
    for goal in (cost + (dearest + 1) * (1 - verified), (longest + 1) * order + dbse):
        model.minimize(goal)
        if solver.solve(model) != cp_model.OPTIMAL:
            return None
        model.add(goal <= solver.value(goal))
    pair = next(pair for pair, pick in chosen.items() if solver.boolean_value(pick))
    # A stated or stock length is given back exactly, not as its nearest step.
    steps = solver.value(dbse)
    exact = spans.starts[pair][starts[pair] == steps]
    return Configuration(
        int(spans.coupling_index[pair]), float(exact[0]) if exact.size else steps / STEPS_PER_MM
    )
