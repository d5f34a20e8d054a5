"""Adds the page's phrases to a result, so that the page words and rounds as the reports do."""

import json
from collections.abc import Callable
from typing import Any, get_args

from catalog.units import UnitSystem
from shaftfit.reports.wording.phrases import Wording
from shaftfit.results.audit import AuditResult
from shaftfit.results.equipment import Reading
from shaftfit.results.fleet import FleetResult
from shaftfit.results.offers import OffersResult
from shaftfit.results.questions import Answers, Questions
from shaftfit.results.selection import Explanation, SelectResult, Survey
from shaftfit.results.whatif import Breakpoints, Headroom
from shaftfit.web import duty_phrases, list_phrases, offer_phrases, question_phrases
from shaftfit.web.controls import PageStyle

_PHRASES: dict[type, Callable[[Any, Wording], duty_phrases.Phrases]] = {
    SelectResult: duty_phrases.selection,
    Explanation: duty_phrases.explanation,
    Survey: duty_phrases.survey,
    Breakpoints: duty_phrases.breakpoints,
    Headroom: duty_phrases.headroom,
    Reading: list_phrases.reading,
    FleetResult: list_phrases.fleet,
    AuditResult: list_phrases.plan_or_audit,
    OffersResult: offer_phrases.offers,
    Questions: question_phrases.questions,
    Answers: question_phrases.answers,
}


def with_phrases(content: bytes, result: object) -> bytes:
    """Adds the key `worded`, in both unit systems, so that switching them needs no request."""
    if (phrases := _PHRASES.get(type(result))) is None:
        return content
    worded = {
        system: phrases(result, Wording(system, PageStyle)) for system in get_args(UnitSystem)
    }
    # The key goes before the closing brace. Parsing a list's JSON to add it would take three times
    # as long as writing it, and four times its size in memory.
    return b'%b,"worded":%b}' % (content.rstrip()[:-1], json.dumps(worded).encode())
