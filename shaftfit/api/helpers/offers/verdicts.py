"""Each offered coupling against its duty: by its name in the catalogue, or by its figures."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from catalog.findings import Finding
from catalog.nameplates import Nameplate
from catalog.sentences import Message, Quantity
from catalog.stated import StatedCoupling
from rules.book import Rulebook
from rules.by_figures import length_to_check
from rules.duty import Duty
from rules.engine.columns import Duties
from shaftfit.api.helpers import build
from shaftfit.api.helpers.assessment import Assessment, assess, assess_by_figures
from shaftfit.api.helpers.stated_figures import differing_figures
from shaftfit.results.common import Selection
from shaftfit.results.offers import Offer, OfferLine, OfferVerdict
from solver.audit import as_installed

_COMMERCIAL = ("price", "currency", "weeks", "vendor")


class Case(NamedTuple):
    """One vendor's answer for one row."""

    duty: Duty
    lines: list[OfferLine]  # The first is checked.
    own_best: Selection | None

    @property
    def line(self) -> OfferLine:
        return self.lines[0]

    @property
    def stated(self) -> StatedCoupling:
        line, model = self.line, self.line.model or "the coupling"
        return StatedCoupling(model, line.vendor, line.figures, line.standard)


def judge(book: Rulebook, cases: Sequence[Case]) -> list[Offer]:
    plates = [book.catalog.nameplate(case.line.model or "") for case in cases]
    # "TSK-0033 or equal" names a size, but may be another coupling.
    named = {n: plate for n, plate in enumerate(plates) if plate.size and not plate.other_words}
    others = [n for n in range(len(cases)) if n not in named]
    by_name = _by_name(book, [cases[n] for n in named], list(named.values()))
    offers = {n: _offer(cases[n], *found) for n, found in zip(named, by_name, strict=True)}
    pairs = [(cases[n].duty, cases[n].stated) for n in others]
    for n, found in zip(others, assess_by_figures(book, pairs), strict=True):
        findings = [*_near_names(cases[n].line, plates[n]), *found.findings]
        offers[n] = _offer(cases[n], replace(found, findings=findings), None)
    return [offers[n] for n in range(len(cases))]


def _near_names(line: OfferLine, plate: Nameplate) -> list[Finding]:
    """A warning where the model is nearly a size of the catalogue."""
    if plate.size:
        text = Message("offer.more_than_size", model=line.model, size=plate.size.name)
    elif not plate.make and any(map(str.isalpha, line.model or "")):
        text = Message("offer.not_in_catalogue", model=line.model, reason=plate.problem)
    else:
        return []
    return [Finding.of(text)]


def _by_name(
    book: Rulebook, cases: list[Case], plates: list[Nameplate]
) -> list[tuple[Assessment, Selection]]:
    """Each size with the hubs that suit it best, at the length that is offered."""
    if not cases:
        return []
    built_for = list(map(_as_offered, cases, plates))
    best = as_installed(book, built_for)
    # Against the duty's own DBSE or range, a length that differs fails.
    pairs = zip(cases, built_for, strict=True)
    checked = Duties.of(case.duty if _asks_a_length(case.duty) else duty for case, duty in pairs)
    frame = book.frame(checked, np.arange(len(cases)), best.coupling_index, best.dbse)
    selections, assessed = build.selections(book, frame), assess(book, frame)
    for n, (case, plate) in enumerate(zip(cases, plates, strict=True)):
        notes = differing_figures(case.line.figures, frame.point(n), selections[n])
        if (dbse := _offered_length(case, plate)) and not _asks_a_length(case.duty):
            text = Message("dbse.as_offered", dbse=Quantity(dbse, "mm"))
            notes.append(Finding.of(text, field="dbse"))
        assessed[n] = replace(assessed[n], findings=[*notes, *assessed[n].findings])
    return list(zip(_with_own_figures(book, cases, assessed), selections, strict=True))


def _offered_length(case: Case, plate: Nameplate) -> float | None:
    return case.line.figures.get("dbse") or plate.dbse


def _asks_a_length(duty: Duty) -> bool:
    return bool(duty.dbse or duty.dbse_min or duty.dbse_max)


def _as_offered(case: Case, plate: Nameplate) -> Duty:
    """The duty with the offered size as its installed one, at the offered length."""
    update: dict[str, object] = {"installed": plate.size and plate.size.name}
    update |= dict.fromkeys(("installed_driver_hub", "installed_driven_hub"))
    if dbse := _offered_length(case, plate):
        update |= {"dbse": length_to_check(case.duty, dbse), "dbse_min": None, "dbse_max": None}
    return case.duty.model_copy(update=update)


def _with_own_figures(
    book: Rulebook, cases: list[Case], assessed: list[Assessment]
) -> list[Assessment]:
    """A size that passes by the catalogue, but not by the vendor's own figures, is unverified."""
    doubted = [n for n, case in enumerate(cases) if case.line.figures and not assessed[n].failed]
    factors = {n: {"service_factor": assessed[n].service_factor} for n in doubted}
    pairs = [(cases[n].duty.model_copy(update=factors[n]), cases[n].stated) for n in doubted]
    results = list(assessed)
    for n, own in zip(doubted, assess_by_figures(book, pairs), strict=True):
        # Only numeric limits count, since a stated coupling has no maker or family to check.
        if failed := [check for check in own.failed if check.utilisation]:
            check = failed[0]
            text = Message("offer.own_figure_fails", check=check.label, reason=check.message)
            findings = [Finding.of(text, rule=check.rule), *assessed[n].findings]
            doubt = check.model_copy(update={"verdict": "unverified", "message": text})
            unverified = [doubt, *assessed[n].unverified]
            results[n] = replace(assessed[n], unverified=unverified, findings=findings)
    return results


def _doubts(case: Case) -> list[Finding]:
    """Findings that make it unclear which coupling is offered: unreadable cells, or rival lines."""
    unreadable = case.line.unreadable.items()
    found = [_unreadable(text) for name, text in unreadable if name not in _COMMERCIAL]
    if len(case.lines) > 1:
        places = "; ".join(line.place for line in case.lines[:5])
        found.append(Finding.of(Message("offer.lines_differ", places=places)))
    return found


def _unreadable(text: str) -> Finding:
    return Finding.of(text, "offer.cell_unreadable")


def _offer(case: Case, found: Assessment, built: Selection | None) -> Offer:
    line, governing, doubts = case.line, found.governing, _doubts(case)
    verdict: OfferVerdict = found.verdict
    # With several lines for one tag, even a failure is unverified: another line may be meant.
    if (doubts and verdict == "meets") or len(case.lines) > 1:
        verdict, governing = "unverified", None
    elif verdict == "unverified" and not (found.unverified or found.not_met):
        governing = None
    reasons = (finding.text for finding in (*doubts, *found.open_questions))
    commercial = [_unreadable(t) for name, t in line.unreadable.items() if name in _COMMERCIAL]
    mass = line.figures.get("mass") or (built.mass_kg if built else None)
    return Offer(
        findings=[*doubts, *commercial, *found.findings],
        vendor=line.vendor,
        verdict=verdict,
        model=line.model,
        figures=line.figures,
        configuration=built,
        rule=governing.rule if governing else None,
        utilisation=governing.utilisation if governing else None,
        message=governing.message if governing else next(reasons, ""),
        service_factor=found.service_factor,
        missing=found.missing,
        lacking_figures=found.lacking_figures,
        mass_kg=mass,
        mass_estimated=bool(built and "mass" not in line.figures and "mass_kg" in built.estimated),
        mass_ratio=round(mass / case.own_best.mass_kg, 6) if mass and case.own_best else None,
        price=line.price,
        currency=line.currency if line.price else None,
        weeks=line.weeks,
        checks=found.checks,
    )
