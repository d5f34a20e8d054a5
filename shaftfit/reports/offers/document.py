"""The pages of a comparison of offers, and a page of questions for each vendor."""

from shaftfit.reports.blocks import (
    Block,
    Facts,
    Heading,
    Paragraph,
    Sheet,
    Table,
    bulleted,
)
from shaftfit.reports.documents.calculation import SIGNATURES
from shaftfit.reports.offers import wording
from shaftfit.reports.wording.phrases import Wording
from shaftfit.results.offers import OfferRow, OffersResult

_VENDORS_ACROSS = 4
_MOST_TAGS = 200  # In one cell, which must fit on a page.


def offers_sheets(result: OffersResult, words: Wording) -> list[Sheet]:
    asked = (
        vendor for vendor in result.vendors if any(q.vendor == vendor for q in result.questions)
    )
    return [_comparison(result, words), *(_questions(result, vendor, words) for vendor in asked)]


def _comparison(result: OffersResult, words: Wording) -> Sheet:
    totals = wording.totals_rows(result, words)
    blocks: list[Block] = [
        Facts([("Rows", wording.headline(result)), ("Vendors", ", ".join(result.vendors))]),
        *bulleted("Problems", wording.all_problems(result, words)),
        Heading("Totals"),
        Table(wording.TOTALS_HEADERS, (18, 8, 12, 7, 13, 21, 12, 9), totals, numeric=range(1, 8)),
        Paragraph(" ".join(wording.totals_notes(result, words))),
        Heading("Each tag"),
        *(_grid(result, n, words) for n in range(0, len(result.vendors), _VENDORS_ACROSS)),
    ]
    reasons = [
        (row.tag[:60], offer.vendor[:60], offer.verdict, wording.reason(offer, words))
        for row in result.rows
        for offer in row.offers
        if offer.verdict in ("fails", "unverified")
    ]
    if reasons:
        table = Table(("Tag", "Vendor", "Verdict", "Why"), (12, 16, 11, 61), reasons)
        blocks += [Heading("Offers that fail or are unverified"), table]
    for title, lines in wording.remarks(result, words):
        blocks += bulleted(title, lines)
    blocks += bulleted("How the files were read", wording.how_read(result, words))
    blocks += [Heading("Method"), Paragraph(wording.METHOD), Heading("Sign-off"), SIGNATURES]
    return Sheet(f"Comparison of offers: {result.reading.file}", blocks)


def _grid(result: OffersResult, first: int, words: Wording) -> Table:
    shown = slice(first, first + _VENDORS_ACROSS)
    vendors = [vendor[:60] for vendor in result.vendors[shown]]
    rows = [
        (
            _duty(row, words),
            "\n".join(wording.own_best(row, words)),
            *(wording.cell(offer, words) for offer in row.offers[shown]),
        )
        for row in result.rows
        if row.status != "no_coupling"
    ]
    return Table(("Tag", "Our own best", *vendors), (20, 13, *[20] * len(vendors)), rows)


def _duty(row: OfferRow, words: Wording) -> str:
    lines = [row.tag[:60], (row.description or "")[:80]]
    if duty := row.duty:
        lines.append(f"{words.value(duty, 'power')} at {words.value(duty, 'speed')}")
        lines.append(f"Quantity {duty.quantity:,}")
    return "\n".join(filter(None, lines))


def _questions(result: OffersResult, vendor: str, words: Wording) -> Sheet:
    rows = [
        (str(question.number), words.text(question.text), wording.tags(question.tags, _MOST_TAGS))
        for question in result.questions
        if question.vendor == vendor
    ]
    table = Table(("No.", "Question", "Tags"), (5, 65, 30), rows, numeric=(0,))
    return Sheet(f"Questions for {vendor[:60]}", [table], named_in_footer=True)
