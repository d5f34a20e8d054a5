"""`offers`: what vendors offer for a list, each coupling against its duty."""

from collections.abc import Mapping, Sequence
from typing import Any, get_args

from catalog.errors import InputError
from catalog.sentences import Message
from catalog.stated import FIGURES
from rules.book import Rulebook
from rules.engine.columns import Duties
from shaftfit.api.helpers import build
from shaftfit.api.helpers.arguments import DECIMAL_MARKS
from shaftfit.api.helpers.offers.files import Offered, read_files
from shaftfit.api.helpers.offers.matching import Matches, match
from shaftfit.api.helpers.offers.questions import questions
from shaftfit.api.helpers.offers.totals import totals
from shaftfit.api.helpers.offers.verdicts import Case, judge
from shaftfit.api.project import Project, project_or_default, rulebook_of
from shaftfit.api.read_list import Source, read_list
from shaftfit.lists.offers.options import ColumnOptions, OfferOptions, named_headers
from shaftfit.results.equipment import EquipmentList, ListRow
from shaftfit.results.offers import Offer, OfferLine, OfferRow, OffersResult, OfferVerdict
from solver.audit import lightest_new


def offers(
    source: Source,
    *files: Any,
    offer_column: ColumnOptions | None = None,
    offer_sheet: str | None = None,
    offer_encoding: str | None = None,
    project: Project | None = None,
    **settings: Any,
) -> OffersResult:
    """Whether each vendor's coupling for each row of a list meets its duty, with totals.

    Each of `files` is a path, a pair of a name and its content, a DataFrame, a list of mappings
    with the form's headers as keys, or a list of those.

    `offer_column` names headers that are not known, as `{"torque": ["T nom [N·m]", "Mt"]}`. It,
    `offer_sheet` and `offer_encoding` apply to the files that they suit. Further keywords go to
    `read_list`.
    """
    listed = read_list(source, project=project, **settings)
    decimal = DECIMAL_MARKS.get(settings.get("decimal"))
    options = OfferOptions(named_headers(offer_column), offer_sheet, offer_encoding, decimal)
    offered = read_files(files, options)
    return _evaluate(project_or_default(project), listed, offered)


def offers_again(
    listed: EquipmentList,
    *,
    project: Project,
    vendors: Sequence[str],
    lines: Sequence[Mapping[str, Any]],
) -> OffersResult:
    """For `verify`. A saved result holds the lines as they were read, and so names no file."""
    saved = list(map(OfferLine.model_validate, lines))
    if any(line.vendor not in vendors or line.figures.keys() - FIGURES.keys() for line in saved):
        raise InputError("request", Message("saved.damaged"))
    return _evaluate(project, read_list(listed, project=project), Offered(list(vendors), saved, []))


def _evaluate(project: Project, listed: EquipmentList, offered: Offered) -> OffersResult:
    book, matches = rulebook_of(project), match(listed, offered.lines)
    rows = _rows(book, listed.rows, offered.vendors, matches)
    lines = [line.model_dump(mode="json", exclude_defaults=True) for line in offered.lines]
    result = OffersResult(
        basis=project.basis,
        request={"vendors": offered.vendors, "lines": lines},
        reading=listed.reading,
        findings=[
            *listed.reading.findings,
            *(finding for file in offered.files for finding in file.findings),
            *matches.findings,
        ],
        vendors=offered.vendors,
        files=offered.files,
        unmatched=matches.unmatched,
        totals=totals(rows, offered.vendors),
        questions=questions(book, rows, offered.vendors, matches.unknown),
        rows=rows,
    )
    result._source, result._project, result._inputs = listed, project, offered.paths
    return result


def _rows(
    book: Rulebook, rows: Sequence[ListRow], vendors: list[str], matches: Matches
) -> list[OfferRow]:
    duties = {index: row.duty for index, row in enumerate(rows) if row.duty}
    own_best, of_duty = {}, {}
    if duties:
        indexes, duty_list = list(duties), list(duties.values())
        best = build.selections_by_duty(book, lightest_new(book, duty_list))
        own_best = {indexes[duty_index]: selection for duty_index, selection in best.items()}
        of_duty = dict(zip(indexes, build.duty_findings(book, Duties.of(duty_list)), strict=True))
    cases = {
        (index, vendor): Case(duties[index], lines, own_best.get(index))
        for (index, vendor), lines in matches.lines.items()
        if index in duties
    }
    judged = dict(zip(cases, judge(book, list(cases.values())), strict=True))
    results = []
    for index, row in enumerate(rows):
        each = [
            judged.get((index, vendor)) or _unchecked(vendor, matches.lines.get((index, vendor)))
            for vendor in vendors
        ]
        if row.duty is None:
            results.append(OfferRow(**row.without_duty(), offers=each))
            continue
        results.append(
            OfferRow(
                **row.head(),
                findings=[*row.findings, *of_duty[index]],
                status=min((offer.verdict for offer in each), key=get_args(OfferVerdict).index),
                own_best=own_best.get(index),
                offers=each,
            )
        )
    return results


def _unchecked(vendor: str, lines: list[OfferLine] | None) -> Offer:
    """For a tag that the vendor leaves out, or whose row has no duty."""
    if not lines:
        return Offer(vendor=vendor, verdict="not_offered")
    stated = lines[0].model_dump(include={"model", "figures", "price", "currency", "weeks"})
    return Offer(vendor=vendor, verdict="unverified", message=Message("offer.no_duty"), **stated)
