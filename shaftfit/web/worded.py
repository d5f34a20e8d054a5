"""Adds the page's phrases to a result, so that it words and rounds as the sheets do."""

import json
from collections.abc import Callable
from typing import Any, get_args

from catalog.units import UnitSystem
from shaftfit.reports.wording.phrases import Wording
from shaftfit.results.audit import AuditResult
from shaftfit.results.equipment import Reading
from shaftfit.results.fleet import FleetResult
from shaftfit.results.selection import Explanation, SelectResult, Survey
from shaftfit.results.whatif import Breakpoints, Headroom
from shaftfit.web import duty_wording, list_wording
from shaftfit.web.mends import for_page

_PHRASES: dict[type, Callable[[Any, Wording], duty_wording.Phrases]] = {
    SelectResult: duty_wording.selection,
    Explanation: duty_wording.explanation,
    Survey: duty_wording.survey,
    Breakpoints: duty_wording.breakpoints,
    Headroom: duty_wording.headroom,
    Reading: list_wording.reading,
    FleetResult: list_wording.fleet,
    AuditResult: list_wording.audit,
}


class PageWording(Wording):
    def text(self, sentence: str) -> str:
        return for_page(super().text(sentence))


def with_phrases(content: bytes, result: object) -> bytes:
    """The result's JSON with the key `worded`: in both units, so a change needs no new plan."""
    if (phrases := _PHRASES.get(type(result))) is None:
        return content
    worded = {system: phrases(result, PageWording(system)) for system in get_args(UnitSystem)}
    return b'%b,"worded":%b}' % (content.rstrip()[:-1], json.dumps(worded).encode())
