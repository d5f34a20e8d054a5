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
from shaftfit.results.enquiry import Enquiry, EnquiryEnd, MakerEnquiry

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
        blocks += [Heading("Spares"), _spares(maker, phrases)]
    questions = _questions(maker, phrases) if maker.questions else Paragraph("None.")
    return [*blocks, Heading(f"Questions for {maker.maker}"), questions]


def _cancellations(maker: MakerEnquiry, phrases: EnquiryWording) -> list[Block]:
    rows = [cancellation_cells(one, phrases.words) for one in maker.cancel]
    table = Table(("Qty", "Tag", "As ordered", "Why"), (5, 14, 59, 22), rows, numeric=(0,))
    return [Heading("To cancel"), table] if rows else []


def _lines(maker: MakerEnquiry, phrases: EnquiryWording) -> Iterator[Card]:
    @cache
    def hub(end: EnquiryEnd) -> list[str]:
        return [
            f"Hub: {phrases.hub(end)}",
            f"Bore: {phrases.bore(end)}",
            f"Tolerance: {phrases.tolerance(end)}",
            f"Key: {phrases.key(end)}",
            f"Keyway: {phrases.keyway(end)}",
        ]

    spares = {spare.item: spare for spare in maker.spares}
    for line in maker.lines:
        pumps = [f"Tags: {tags}" for tags in tag_rows(line.tags) if tags]
        if pumps and line.descriptions:
            pumps[-1] += f" ({'; '.join(line.descriptions)[:_LONGEST_TEXT]})"
        elif line.descriptions:
            pumps = [f"For: {line.descriptions[0][:_LONGEST_TEXT]}"]
        spacer = [
            f"DBSE: {phrases.dbse(line)}",
            f"Stock length: {phrases.stock_length(line)}",
            f"Pre-stretch: {phrases.pre_stretch(line)}",
            f"Balance: {phrases.balance(line)}",
            f"Spares: {phrases.spare_of(line, spares)}",
        ]
        build = [
            f"Standard: {phrases.standard(line)}",
            f"Membrane: {phrases.membrane(line)}",
            f"Temperature: {phrases.temperature(line)}",
            f"Features: {phrases.features(line)[:_LONGEST_TEXT]}",
        ]
        mark = f" ({change_mark(line)})" if line.change else ""
        replaces = [f"Was: {'; '.join(line.replaces)[:_LONGEST_TEXT]}"] if line.replaces else []
        yield Card(
            f"Item {line.item}: {line.designation}, quantity {line.quantity:,}{mark}",
            [*pumps, *replaces, f"Duty: {phrases.duty(line)}"],
            [
                ("Driver end", hub(line.driver)),
                ("Driven end", hub(line.driven)),
                ("Transmission unit", spacer),
                ("Requirements", build),
            ],
        )


def _spares(maker: MakerEnquiry, phrases: EnquiryWording) -> Table:
    rows = []
    for spare in maker.spares:
        tags, *more_tags = tag_rows(spare.tags)
        rows.append((str(spare.item), f"{spare.quantity:,}", phrases.spare(spare), tags))
        rows += [("", "", "", tags) for tags in more_tags]
    return Table(("Item", "Qty", "Spare", "For"), (5.5, 5, 40, 50), rows, numeric=(0, 1))


def _questions(maker: MakerEnquiry, phrases: EnquiryWording) -> Table:
    rows = []
    for question in maker.questions:
        tags, *more_tags = tag_rows(question.tags)
        sizes = ", ".join(question.sizes)
        rows.append((str(question.number), phrases.question(question), sizes, tags))
        rows += [("", "", "", tags) for tags in more_tags]
    return Table(("No.", "Question", "Sizes", "Tags"), (5, 54, 17, 24), rows, numeric=(0,))
