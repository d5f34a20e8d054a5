"""The workbook's Enquiry worksheet: for each maker the couplings, the spares and the questions."""

from collections.abc import Iterator
from functools import cache

from catalog.units import express
from rules.subjects.bore import ENDS
from shaftfit.reports.enquiry.wording import (
    CANCEL_ONLY,
    OVERLAY_HEADING,
    REQUEST,
    REVISED,
    EnquiryWording,
    change_mark,
    notes,
    overlay_advice,
    title_facts,
)
from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.wording.revision import cancellation_cells
from shaftfit.reports.worksheets import FormRow, FormSheet
from shaftfit.results.enquiry import Enquiry, EnquiryEnd, MakerEnquiry, TitleBlock

_END_WIDTHS = {"hub": 12, "bore ({mm})": 16, "tolerance": 16, "key": 16, "keyway": 21}
# No header is a duty's power or speed, so that the worksheet is never read back as a list.
_WIDTHS = {
    "item": 7, "quantity": 11, "tags": 20, "description": 20, "type and size": 15,
    **{f"{end} {part}": width for end in ENDS for part, width in _END_WIDTHS.items()},
    "DBSE ({mm})": 16, "stock length": 9, "pre-stretch": 10, "balance": 22, "standard": 15,
    "membrane": 23, "temperature": 16, "features": 26, "duty": 50, "spares": 11,
}  # fmt: skip
_REVISION_WIDTHS = {"change": 16, "was": 50}
_TEXT_SPAN = 10  # The columns that sentences run across: about one screen.


def enquiry_table(enquiry: Enquiry | None, title: TitleBlock, words: Wording) -> FormSheet:
    rows = [FormRow("title", ["Enquiry"])]
    rows += [FormRow("prose", fact, (2, _TEXT_SPAN - 2)) for fact in title_facts(title)]
    makers = enquiry.makers if enquiry else []
    rows.append(
        _sentences(REQUEST if makers else "No coupling is planned, so there is nothing to quote.")
    )
    widths = _WIDTHS
    if enquiry and enquiry.is_revision:
        widths = _WIDTHS | _REVISION_WIDTHS
        rows.append(_sentences(REVISED))
    first_header = len(rows) + 2 if makers else len(rows) - 1
    for index, maker in enumerate(makers):
        rows += [FormRow("plain"), FormRow("title", [maker.maker], new_page=index > 0)]
        rows += _maker_rows(maker, EnquiryWording(words), list(widths))
    if advice := overlay_advice(makers):
        rows += [FormRow("plain"), FormRow("title", [OVERLAY_HEADING], new_page=True)]
        rows += map(_sentences, advice)
    filtered = range(first_header, first_header + 1 + (len(makers[0].lines) if makers else 0))
    return FormSheet("Enquiry", list(widths.values()), rows, frozen_columns=3, filtered=filtered)


def _sentences(text: str) -> FormRow:
    return FormRow("prose", [text], [_TEXT_SPAN])


def _heading(text: str) -> list[FormRow]:
    return [FormRow("plain"), FormRow("heading", [text])]


def _cancel_rows(maker: MakerEnquiry, phrases: EnquiryWording) -> Iterator[FormRow]:
    if maker.cancel:
        spans = (2, 1, _TEXT_SPAN - 5, 2)
        yield from _heading("To cancel")
        yield FormRow("header", ["quantity", "tag", "as ordered", "why"], spans)
        for one in maker.cancel:
            in_words, *cells = cancellation_cells(one, phrases.words)
            yield FormRow("ruled", [one.quantity or in_words, *cells], spans)


def _maker_rows(
    maker: MakerEnquiry, phrases: EnquiryWording, headers: list[str]
) -> Iterator[FormRow]:
    if not maker.lines:
        yield _sentences(CANCEL_ONLY)
        yield from _cancel_rows(maker, phrases)
        return
    yield FormRow("header", [header.format(mm=phrases.words.unit("mm")) for header in headers])
    yield from _line_rows(maker, phrases)
    yield _sentences(notes(maker))
    yield from _cancel_rows(maker, phrases)
    if maker.spares:
        spans: tuple[int, ...] = (1, 1, 4, _TEXT_SPAN - 6)
        yield from _heading("Spares")
        yield FormRow("header", ["item", "quantity", "spare", "for"], spans)
        yield from (FormRow("ruled", cells, spans) for cells in phrases.spare_rows(maker))
    yield from _heading(f"Questions for {maker.maker}")
    if not maker.questions:
        yield _sentences("None.")
        return
    spans = (1, 4, 2, _TEXT_SPAN - 7, 5)
    yield FormRow("header", ["no.", "question", "sizes", "tags", "answer"], spans)
    yield from (FormRow("ruled", (*cells, ""), spans) for cells in phrases.question_rows(maker))


def _line_rows(maker: MakerEnquiry, phrases: EnquiryWording) -> Iterator[FormRow]:
    def number(millimetres: float) -> float | str:
        if phrases.is_metric_among_inches(millimetres):
            return phrases.length(millimetres)
        return round(express(millimetres, "mm", phrases.words.system)[0], 4)

    @cache
    def hub(end: EnquiryEnd) -> tuple[object, ...]:
        hub, bore, *rest = phrases.end(end).values()
        return hub, number(end.bore_mm) if end.bore_mm else bore, *rest

    spares = {spare.item: spare for spare in maker.spares}
    for line in maker.lines:
        cells = (
            line.item,
            line.quantity,
            ", ".join(line.tags),
            "; ".join(line.descriptions),
            line.designation,
            *hub(line.driver),
            *hub(line.driven),
            phrases.dbse(line) if "dbse_mm" in line.to_confirm else number(line.dbse_mm),
            *phrases.transmission_unit(line).values(),
            *phrases.requirements(line).values(),
            phrases.duty(line),
            phrases.spare_of(line, spares),
            *((change_mark(line), "; ".join(line.replaces)) if line.change else ()),
        )
        yield FormRow("ruled", cells)
