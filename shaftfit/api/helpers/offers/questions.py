"""What to ask each vendor. No question reveals another's offer, or our own selection."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalog.sentences import Message
from catalog.stated import FIGURES
from rules.book import Rulebook, rule_label
from shaftfit.results.offers import Offer, OfferLine, OfferRow, VendorQuestion

# The findings that only the vendor can settle. The question quotes the finding.
_TO_SETTLE = (
    "offer.cell_unreadable",
    "offer.lines_differ",
    "offer.own_figure_fails",
    "figure.not_as_catalogue",
    "figure.stated_in_wrong_unit",
    "axial_growth.pre_stretch_not_offered",
    "features.other_type",
    "fit.keyless",
    "fit.hub_diameter_unknown",
    "fit.yield_missing",
)


class _Asked(NamedTuple):
    rank: int  # The gravest first.
    about: str | None
    text: Message
    # Tags share a question that has the same key, which is worded for the worst of them.
    key: str = ""
    utilisation: float = 0


def questions(
    book: Rulebook, rows: Sequence[OfferRow], vendors: Sequence[str], unmatched: Sequence[OfferLine]
) -> list[VendorQuestion]:
    # No choice of coupling can settle these rules, so no vendor is asked about them.
    not_asked = {rule.name for rule in book.rules if rule.advisory} | {"flexible_coupling"}
    found = []
    for index, vendor in enumerate(vendors):
        asked = [
            (row.tag, one)
            for row in rows
            if row.duty
            for one in _about_offer(row.tag, row.offers[index], not_asked)
        ]
        stray = _Asked(5, "tag", Message("vendor_question.unknown_tag"))
        asked += [(line.tag, stray) for line in unmatched if line.vendor == vendor]
        groups: dict[object, list[tuple[str, _Asked]]] = {}
        for tag, one in sorted(asked, key=lambda pair: pair[1].rank):
            groups.setdefault((one.text.code, one.about, one.key), []).append((tag, one))
        for number, group in enumerate(groups.values(), 1):
            worst = max((one for _, one in group), key=lambda one: one.utilisation)
            question = VendorQuestion(
                vendor=vendor,
                number=number,
                code=worst.text.code,
                about=worst.about,
                text=worst.text,
                tags=list(dict.fromkeys(tag for tag, _ in group)),
            )
            found.append(question)
    return found


def _about_offer(tag: str, offer: Offer, not_asked: set[str]) -> Iterator[_Asked]:
    if offer.verdict == "not_offered":
        yield _Asked(4, None, Message("vendor_question.not_offered"))
        return
    for check in offer.checks:
        if check.rule in not_asked or check.verdict not in ("fail", "unverified"):
            continue
        label, use, reason = rule_label(check.rule), check.utilisation or 0, check.message
        if check.verdict == "fail":
            text = Message("vendor_question.fails", check=label, tag=tag, reason=reason)
            yield _Asked(0, check.rule, text, utilisation=use)
        elif check.rule not in offer.lacking_figures:
            text = Message("vendor_question.confirm", check=label, tag=tag, reason=reason)
            yield _Asked(2, check.rule, text, utilisation=use)
    for name in offer.missing:
        yield _Asked(
            1, name, Message("vendor_question.figure", figure=FIGURES[name].label, name=name)
        )
    for finding in offer.findings:
        if finding.code in _TO_SETTLE:
            text = Message("vendor_question.settle", finding=finding.text)
            yield _Asked(3, finding.rule, text, key=str(finding.text))
    for name, lacking, what in (
        ("model", not offer.model, "model"),
        ("price", offer.price is None, "price of one coupling"),
        ("currency", offer.price and not offer.currency, "currency"),
        ("weeks", offer.weeks is None, "delivery time in weeks"),
    ):
        if lacking:
            yield _Asked(6, name, Message("vendor_question.terms", what=what))
