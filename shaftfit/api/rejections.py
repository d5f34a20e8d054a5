"""`rejections`: why each row of a plan did not take the next smaller size."""

from rules.engine.columns import Duties
from rules.objectives import objective_spec
from shaftfit.api.helpers import build
from shaftfit.api.project import rulebook_of
from shaftfit.results.fleet import FleetResult, Rejection
from solver.plant.next_smaller_size import next_smaller


def rejections(result: FleetResult) -> list[Rejection]:
    """For each row with a coupling, why the next smaller size of its family was not taken."""
    measure = objective_spec(result.request["objective"]).measure
    book, _ = build.ranking(rulebook_of(result._project), measure, result.request["published_only"])
    rows = [
        (row, row.duty, row.selection.size) for row in result.rows if row.duty and row.selection
    ]
    duties = Duties.of(duty for _, duty, _ in rows)
    smaller = next_smaller(book, duties, [size for _, _, size in rows])
    return [
        Rejection(
            row=row.row,
            tag=row.tag,
            selected=size,
            smaller=point.coupling.size.name if point else None,
            failed=build.failures(book, point) if point else [],
        )
        for (row, _, size), point in zip(rows, smaller, strict=True)
    ]
