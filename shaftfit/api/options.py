"""`options`: every configuration that fits one duty."""

from typing import Any

from shaftfit.api.helpers import build
from shaftfit.api.helpers.duty_request import DutyRequest
from shaftfit.api.project import DutyLike, Project
from shaftfit.results.selection import Option, Options
from solver.enumeration import enumerate_fits, ranked, unbeaten


def options(
    duty: DutyLike = None,
    *,
    objective: str = "mass",
    published_only: bool = False,
    project: Project | None = None,
    **fields: Any,
) -> Options:
    """Every size and pair of hubs that fits, best first, with the lengths at which it does.

    Where the duty asks for stock lengths, each is an option of its own.
    """
    request = DutyRequest.read(duty, fields, project, objective, published_only)
    search, book = request.search, request.search.book
    fits = enumerate_fits(book, search.duties)
    frame, order = ranked(book, search.duties, fits, search.objective)
    selections = build.selections(book, frame)
    best = unbeaten([(s.mass_kg, s.inertia_kg_m2, s.outside_diameter_mm) for s in selections])
    listed = [
        Option.from_selection(
            selections[n],
            dbse_ranges_mm=(ranges := fits[n].ranges),
            stock_lengths_mm=[
                length
                for length in frame.point(n).coupling.size.stock_lengths
                if any(low <= length <= high for low, high in ranges)
            ],
            unbeaten=best[n],
        )
        for n in order
    ]
    return Options(
        **request.common_fields(), findings=request.shared_findings(frame), options=listed
    )
