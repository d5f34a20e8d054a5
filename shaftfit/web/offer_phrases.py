"""The page's phrases for vendors' offers."""

from shaftfit.reports.offers import wording
from shaftfit.reports.wording import overview
from shaftfit.reports.wording.phrases import Wording
from shaftfit.results.offers import Offer, OfferRow, OffersResult
from shaftfit.web.duty_phrases import Phrases
from shaftfit.web.list_phrases import checks_in_brief, problem


def _offer(offer: Offer, words: Wording) -> Phrases:
    lines = wording.governing(offer), wording.mass_against_best(offer, words), wording.terms(offer)
    has_obstacle = offer.verdict in ("fails", "unverified")
    return {
        "lines": list(filter(None, lines)),
        "reason": wording.reason(offer, words) if has_obstacle else "",
        "checks": checks_in_brief(offer.checks, words),
    }


def _row(row: OfferRow, words: Wording) -> Phrases:
    return {
        "own_best": wording.own_best(row, words),
        "offers": [_offer(offer, words) for offer in row.offers],
    }


def offers(result: OffersResult, words: Wording) -> Phrases:
    def questions_for(vendor: str) -> list[str]:
        asked = (question for question in result.questions if question.vendor == vendor)
        return [f"{words.text(one.text)} ({wording.tags(one.tags)})" for one in asked]

    return {
        "headline": wording.headline(result),
        "problems": list(map(problem, overview.problems(result, words))),
        "offer_problems": wording.problems(result, words),
        "rows": [_row(row, words) for row in result.rows],
        "totals": {
            "headers": wording.TOTALS_HEADERS,
            "rows": wording.totals_rows(result, words),
            "note": " ".join(wording.totals_notes(result, words)),
        },
        "questions": [(f"Questions for {name}", questions_for(name)) for name in result.vendors],
        "remarks": [
            *wording.remarks(result, words),
            ("How the offers were read", wording.file_lines(result, words)),
            ("Method", [wording.METHOD]),
        ],
    }
