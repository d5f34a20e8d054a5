"""The pages of an enquiry. Each maker starts on a new page, so that its pages can be sent alone."""

from collections.abc import Iterator
from functools import cache

from shaftfit.reports.blocks import Block, Card, Heading, Paragraph, Sheet, Table
from shaftfit.reports.enquiry.wording import (
    CANCEL_ONLY,
    OVERLAY_HEADING,
    REQUEST,
    REVISED,
    EnquiryWording,
    change_mark,
    notes,
    overlay_advice,
    tag_rows,
)
from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.wording.revision import cancellation_cells
from shaftfit.results.enquiry import Enquiry, MakerEnquiry

_LONGEST_TEXT = 400  # Characters of the user's own text in one cell.
_OFFER_FORM = (
    "The enquiry that follows names each maker's sizes. For any other vendor there is a form that "
    "names no maker, with each duty and empty cells for the offer. Write it with: shaftfit offers "
    "LIST --form FILE.xlsx. Compare what comes back with: shaftfit offers LIST FILE..."
)


def enquiry_sheets(enquiry: Enquiry | None, words: Wording) -> list[Sheet]:
    phrases, makers = EnquiryWording(words), enquiry.makers if enquiry else []
    sheets = [
        Sheet(f"Enquiry: {maker.maker}", _blocks(maker, phrases), named_in_footer=True)
        for maker in makers
    ]
    if advice := overlay_advice(makers):
        sheets.append(Sheet(OVERLAY_HEADING, [Paragraph(text) for text in advice]))
    return sheets


def other_vendors() -> list[Block]:
    """For the plan's own pages, since a maker's part goes to that maker."""
    return [Heading("To ask other vendors"), Paragraph(_OFFER_FORM)]


def _blocks(maker: MakerEnquiry, phrases: EnquiryWording) -> list[Block]:
    if not maker.lines:
        return [Paragraph(CANCEL_ONLY), *_cancellations(maker, phrases)]
    blocks: list[Block] = [
        Paragraph(f"{REQUEST} {REVISED}" if maker.lines[0].change else REQUEST),
        *_cancellations(maker, phrases),
        Heading("Couplings"),
        *_lines(maker, phrases),
        Paragraph(notes(maker)),
    ]
    if maker.spares:
        rows = [
            (str(item), f"{quantity:,}" if quantity != "" else "", str(spare), str(tags))
            for item, quantity, spare, tags in phrases.spare_rows(maker)
        ]
        headers = ("Item", "Qty", "Spare", "For")
        blocks += [Heading("Spares"), Table(headers, (5.5, 5, 40, 50), rows, numeric=(0, 1))]
    asked = [tuple(map(str, row)) for row in phrases.question_rows(maker)]
    questions = Table(("No.", "Question", "Sizes", "Tags"), (5, 54, 17, 24), asked, numeric=(0,))
    heading = Heading(f"Questions for {maker.maker}")
    return [*blocks, heading, questions if asked else Paragraph("None.")]


def _cancellations(maker: MakerEnquiry, phrases: EnquiryWording) -> list[Block]:
    rows = [cancellation_cells(one, phrases.words) for one in maker.cancel]
    table = Table(("Qty", "Tag", "As ordered", "Why"), (5, 14, 59, 22), rows, numeric=(0,))
    return [Heading("To cancel"), table] if rows else []


def _lines(maker: MakerEnquiry, phrases: EnquiryWording) -> Iterator[Card]:
    end = cache(phrases.end)
    spares = {spare.item: spare for spare in maker.spares}
    for line in maker.lines:
        pumps = [f"Tags: {tags}" for tags in tag_rows(line.tags) if tags]
        if pumps and line.descriptions:
            pumps[-1] += f" ({'; '.join(line.descriptions)[:_LONGEST_TEXT]})"
        elif line.descriptions:
            pumps = [f"For: {line.descriptions[0][:_LONGEST_TEXT]}"]
        unit = {"DBSE": phrases.dbse(line), **phrases.transmission_unit(line)}
        unit["Spares"] = phrases.spare_of(line, spares)
        requirements = phrases.requirements(line)
        requirements["Features"] = requirements["Features"][:_LONGEST_TEXT]
        mark = f" ({change_mark(line)})" if line.change else ""
        replaces = [f"Was: {'; '.join(line.replaces)[:_LONGEST_TEXT]}"] if line.replaces else []
        yield Card(
            f"Item {line.item}: {line.designation}, quantity {line.quantity:,}{mark}",
            [*pumps, *replaces, f"Duty: {phrases.duty(line)}"],
            [
                ("Driver end", _labelled(end(line.driver))),
                ("Driven end", _labelled(end(line.driven))),
                ("Transmission unit", _labelled(unit)),
                ("Requirements", _labelled(requirements)),
            ],
        )


def _labelled(facts: dict[str, str]) -> list[str]:
    return [f"{label}: {text}" for label, text in facts.items()]
