"""What a revision adds to an enquiry: a mark on each item, and what to cancel."""

from collections.abc import Iterable

from shaftfit.api.helpers.enquiry import Mark
from shaftfit.results.enquiry import Enquiry, EnquirySpare, MakerEnquiry
from shaftfit.results.fleet import FleetRow
from shaftfit.results.revision import PreviousPlan, Revision


def line_marks(rows: Iterable[FleetRow]) -> list[Mark]:
    """One for each row that has a coupling."""
    marks = []
    for row in rows:
        if row.selection and row.change and row.why:
            before = row.why.previous
            replaces = before.order if before and row.change != "kept" else None
            marks.append(Mark(row.change, before.quantity if before else None, replaces))
    return marks


def revised(enquiry: Enquiry, previous: PreviousPlan, revision: Revision) -> Enquiry:
    """A maker that no longer supplies anything stays in the enquiry, for its cancellations."""
    ordered = {
        (one.size, one.dbse_mm): one.quantity for one in previous.spares if one.quantity != 0
    }

    def marked(spare: EnquirySpare) -> EnquirySpare:
        key = spare.size, spare.dbse_mm
        change = "kept" if key in ordered or spare.in_store else "new"
        return spare.model_copy(update={"change": change, "previous_quantity": ordered.get(key)})

    makers = {maker.maker: maker for maker in enquiry.makers}
    for name in (one.maker for one in revision.cancel):
        makers.setdefault(name, MakerEnquiry(maker=name, lines=[], spares=[], questions=[]))
    for name, maker in makers.items():
        spares = list(map(marked, maker.spares))
        cancel = [one for one in revision.cancel if one.maker == name]
        makers[name] = maker.model_copy(update={"spares": spares, "cancel": cancel})
    return enquiry.model_copy(update={"makers": list(makers.values()), "is_revision": True})
