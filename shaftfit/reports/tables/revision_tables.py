"""A revision's worksheet: every row with its earlier coupling, those that differ first."""

from collections.abc import Sequence

from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.wording.revision import differs, rows_that_differ, why_changed
from shaftfit.reports.worksheets import Worksheet
from shaftfit.results.fleet import FleetResult, FleetRow

_HEADERS = ["row", "tag", "change", "ordered before", "how many before", "to order now"]


def revision_table(result: FleetResult, words: Wording) -> Worksheet:
    def cells(row: FleetRow) -> Sequence[object]:
        before, now = row.why and row.why.previous, row.selection
        return (
            *(row.row, row.tag, row.change),
            *((before.order, before.quantity) if before else (None, None)),
            *((now.order, row.duty.quantity) if now and row.duty else (None, None)),
            why_changed(row, words),
        )

    cancel = result.revision.cancel if result.revision else []
    gone = [one for one in cancel if one.cause == "removed"]
    rows = [
        *map(cells, rows_that_differ(result)),
        *((None, one.tag, "removed", one.order, one.quantity, None, None, "") for one in gone),
        *(cells(row) for row in result.rows if row.why and not differs(row)),
    ]
    return Worksheet("Revision", [*_HEADERS, "how many now", "why"], rows, 2, prose=True)
