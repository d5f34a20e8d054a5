"""The worksheets of a comparison of offers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalog.stated import FIGURES
from rules.book import rule_label
from shaftfit.reports.enquiry.wording import title_facts
from shaftfit.reports.offers import wording
from shaftfit.reports.tables.tabulate import TableColumn, column, sentences, tabulate
from shaftfit.reports.wording.phrases import Wording, basis_line, verdict_of
from shaftfit.reports.worksheets import FormRow, FormSheet, Worksheet
from shaftfit.results.enquiry import TitleBlock
from shaftfit.results.offers import Offer, OfferRow, OffersResult

_ACROSS = 8  # The columns of the summary.


class _Pair(NamedTuple):
    row: OfferRow
    offer: Offer


def offers_workbook(
    result: OffersResult, title: TitleBlock, words: Wording
) -> list[Worksheet | FormSheet]:
    questions = [
        (q.vendor, q.number, wording.tags(q.tags, None), words.text(q.text))
        for q in result.questions
    ]
    return [
        _summary(result, title, words),
        _grid(result, words),
        offers_table(result, words),
        _totals(result, words),
        Worksheet("Questions", ["vendor", "no.", "tags", "question"], questions, prose=True),
        _checks(result, words),
    ]


def _summary(result: OffersResult, title: TitleBlock, words: Wording) -> FormSheet:
    facts = [*title_facts(title), ("List", result.reading.file), ("Rows", wording.headline(result))]
    rows = [FormRow("title", ["Comparison of offers"])]
    rows += [FormRow("prose", fact, (1, _ACROSS - 1)) for fact in facts]
    rows += _section("Totals", wording.totals_notes(result, words))
    filtered = range(len(rows), len(rows) + 1 + len(result.vendors))
    rows.append(FormRow("header", wording.TOTALS_HEADERS))
    for total, cells in zip(result.totals.vendors, wording.totals_rows(result, words), strict=True):
        rows.append(FormRow("ruled", [cells[0], *total.verdicts.values(), *cells[-3:]]))
    for heading, lines in (
        ("Problems", wording.all_problems(result, words)),
        *wording.remarks(result, words),
        ("How the files were read", wording.how_read(result, words)),
        ("Basis", [wording.METHOD, basis_line(result.basis)]),
    ):
        rows += _section(heading, lines)
    spans = (1, 3, 2, 2)
    rows += [FormRow("plain"), FormRow("heading", ["Sign-off"])]
    rows.append(FormRow("header", ["", "Name", "Signature", "Date"], spans))
    rows += [FormRow("ruled", [role, "", "", "\n"], spans) for role in ("Prepared", "Checked")]
    return FormSheet("Summary", (17, 8, 12, 7, 9, 18, 11, 9), rows, 1, filtered)


def _section(heading: str, lines: Sequence[str]) -> Iterator[FormRow]:
    if lines:
        yield from (FormRow("plain"), FormRow("heading", [heading]))
        yield from (FormRow("prose", [line], [_ACROSS]) for line in lines)


def _mass_against_best(offer: Offer) -> float | None:
    return None if offer.mass_ratio is None else round(100 * (offer.mass_ratio - 1), 1)


def _grid(result: OffersResult, words: Wording) -> Worksheet:
    """A row for each tag, and a few columns for each vendor."""

    def of_vendor(n: int, vendor: str) -> list[TableColumn[OfferRow]]:
        return [
            TableColumn(f"{vendor}: verdict", lambda row: row.offers[n].verdict),
            TableColumn(f"{vendor}: model", lambda row: row.offers[n].model),
            TableColumn(f"{vendor}: governing check", lambda row: wording.governing(row.offers[n])),
            TableColumn(
                f"{vendor}: mass over our best (%)", lambda row: _mass_against_best(row.offers[n])
            ),
        ]

    columns: list[TableColumn[OfferRow]] = [
        column("tag"),
        column("description"),
        column("best verdict", "status"),
        column("our own best", "own_best.size"),
        column("its mass", "own_best.mass_kg", "kg"),
        *(one for n, vendor in enumerate(result.vendors) for one in of_vendor(n, vendor[:60])),
    ]
    return tabulate("Grid", columns, result.rows, words).without_empty("description")


def offers_table(result: OffersResult, words: Wording) -> Worksheet:
    """A row for each tag and vendor."""

    def stated(name: str) -> TableColumn[_Pair]:
        unit = FIGURES[name].kind.unit
        return TableColumn(f"stated {name}", lambda pair: pair.offer.figures.get(name), unit)

    columns: list[TableColumn[_Pair]] = [
        column("row", "row.row"),
        column("tag", "row.tag"),
        *(column(name, f"offer.{name}") for name in ("vendor", "verdict", "model")),
        TableColumn("check", lambda p: p.offer.rule and rule_label(p.offer.rule, heading=True)),
        TableColumn(
            "utilisation (%)", lambda p: p.offer.utilisation and round(100 * p.offer.utilisation, 2)
        ),
        column("quantity", "row.duty.quantity"),
        *(column(name, f"offer.{name}") for name in ("price", "currency", "weeks")),
        column("mass", "offer.mass_kg", "kg"),
        TableColumn("mass estimated", lambda p: p.offer.mass_estimated or None),
        TableColumn("mass over our best (%)", lambda p: _mass_against_best(p.offer)),
        column("service factor applied", "offer.service_factor"),
        TableColumn(
            "checked as",
            lambda p: p.offer.configuration and words.configuration(p.offer.configuration),
        ),
        *map(stated, FIGURES),
        TableColumn("finding", lambda p: _finding(p.offer, words)),
        sentences("conditions", words, "offer.conditions", "offer.warnings"),
        sentences("assumptions", words, "offer.assumptions"),
    ]
    pairs = [_Pair(row, offer) for row in result.rows for offer in row.offers]
    return tabulate("Offers", columns, pairs, words, frozen_columns=3)


def _finding(offer: Offer, words: Wording) -> str:
    if offer.verdict in ("fails", "unverified"):
        return wording.reason(offer, words)
    return words.text(offer.message)


def _totals(result: OffersResult, words: Wording) -> Worksheet:
    """The totals as numbers, with a row for each of a vendor's currencies."""
    rows: list[Sequence[object]] = []
    for total in result.totals.vendors:
        mass = total.mass_kg and words.expressed(total.mass_kg, "kg")
        prices: list[tuple[object, object]] = [(p.amount, p.currency) for p in total.prices]
        first, *others = prices or [(None, None)]
        count, unpriced = len(result.totals.tags), wording.tags(total.unpriced, None)
        rows.append((total.vendor, count, *first, mass, total.weeks, unpriced))
        rows += [(total.vendor, count, *price, None, None, "") for price in others]
    headers = ["vendor", "tags that every vendor meets", "price", "currency"]
    headers += [f"mass ({words.unit('kg')})", "longest weeks", "tags with no price"]
    return Worksheet("Totals", headers, rows, frozen_columns=1)


def _checks(result: OffersResult, words: Wording) -> Worksheet:
    rows = [
        (row.tag, offer.vendor, check.label, verdict_of(check), words.calculation(check))
        for row in result.rows
        for offer in row.offers
        for check in offer.checks
    ]
    return Worksheet("Checks", ["tag", "vendor", "check", "verdict", "calculation"], rows, 2)
