"""A solved plant as the list's rows: each one's coupling, or why it has none."""

from functools import cache

from catalog.findings import Finding
from catalog.sentences import Message, Quantity, Sentence
from rules.book import Rulebook
from rules.duty import Duty
from shaftfit.api.helpers import build, trials
from shaftfit.results.equipment import ListRow
from shaftfit.results.fleet import FleetRow
from solver.plant.options import PlanOptions, Spare
from solver.plant.plan import SolvedPlant
from solver.plant.unplaced import NonePriced, NothingFits, PinUnusable, Unplaced

_ORDINALS = (
    "a first", "a second", "a third", "a fourth", "a fifth",
    "a sixth", "a seventh", "an eighth", "a ninth", "a tenth",
)  # fmt: skip


def duty_rows(
    book: Rulebook, listed: list[ListRow], solved: SolvedPlant, options: PlanOptions
) -> list[FleetRow]:
    """A result's row for each of the `listed` rows, which are by duty index."""
    rows = _assigned_rows(book, listed, solved, options)
    rows |= _unplaced_rows(book, listed, solved, options)
    return [rows[duty_index] for duty_index in range(len(rows))]


def _assigned_rows(
    book: Rulebook, listed: list[ListRow], solved: SolvedPlant, options: PlanOptions
) -> dict[int, FleetRow]:
    duty_indices = solved.chosen.duty_index.tolist()
    chosen = build.selections(book, solved.chosen)
    own_bests = build.selections_by_duty(book, solved.own_best)
    assigned, rows = [listed[duty_index] for duty_index in duty_indices], {}
    findings = _after_reading_findings(assigned, build.findings(book, solved.chosen))
    findings = trials.tried(book, solved.chosen, _duties(assigned), findings, options.measure)

    @cache
    def why_not(size: str, dbse: float) -> str:
        return _why_not(Spare(size, round(dbse, 3) if options.by_unit else None), solved, options)

    series = solved.series.series if solved.series and solved.series.instead is None else None
    in_series = {name for name, family in book.catalog.families.items() if family.series == series}
    for duty_index, selection, found in zip(duty_indices, chosen, findings, strict=True):
        row, own_best, reason = listed[duty_index], own_bests.get(duty_index), ""
        if own_best and duty_index in options.pins:
            reason = f"It is pinned to its installed {selection.size}."
        elif own_best and selection.family in in_series and own_best.family not in in_series:
            reason = f"{own_best.size} suits it best, but is not of the {series} series."
        elif own_best:
            reason = why_not(own_best.size, own_best.dbse_mm)
        rows[duty_index] = FleetRow(
            **row.head(),
            findings=found,
            status=build.status_of(found),
            selection=selection,
            own_best=own_best,
            extra_mass_kg=round(selection.mass_kg - own_best.mass_kg, 10) if own_best else 0.0,
            reason=reason,
        )
    return rows


def _after_reading_findings(
    rows: list[ListRow], findings: list[list[Finding]]
) -> list[list[Finding]]:
    """Puts the findings from reading each row before its others."""
    return [[*row.findings, *found] for row, found in zip(rows, findings, strict=True)]


def _duties(rows: list[ListRow]) -> list[Duty]:
    return [row.duty for row in rows if row.duty]


def _why_not(own_best: Spare, solved: SolvedPlant, options: PlanOptions) -> str:
    """Why the plan does not stock the spare of a pump's own best coupling."""
    name, saving, objective = own_best.size, solved.savings.get(own_best), options.spec
    if own_best.dbse is not None:
        name += Sentence(" × {dbse}", dbse=Quantity(own_best.dbse, "mm", 6))
    better = name + f" would {objective.better}"
    if saving is None:
        return better + ", but it has no price."
    if not saving:
        same = name + " would be no better than the one stocked."
        return better + ", but no cheaper." if options.objective == "cost" else same
    amount = Quantity(saving, objective.unit, digits=2)
    better += Sentence(". Stocking it too would save {amount} over the plant", amount=amount)
    if not options.limits_spares:
        return better + ", which is less than its spares cost."
    spare = "unit" if options.by_unit else "size"
    return better + f", and add {_one_more(len(solved.spares), spare)}."


def _one_more(count: int, spare: str) -> str:
    if count >= len(_ORDINALS):
        return f"one {spare} to the {count:,} stocked"
    return f"{_ORDINALS[count]} {spare}"


def _unplaced_rows(
    book: Rulebook, listed: list[ListRow], solved: SolvedPlant, options: PlanOptions
) -> dict[int, FleetRow]:
    unplaced, rows = [listed[duty_index] for duty_index in solved.unplaced], {}
    findings = _after_reading_findings(
        unplaced, build.findings(book, solved.unplaced_duties, of_duty=True)
    )
    asked = trials.questions_of_unfitted(book, _duties(unplaced), findings, options.measure)
    for index, (duty_index, cause) in enumerate(solved.unplaced.items()):
        question = asked.get(index) if isinstance(cause, NothingFits) else None
        error = question or Finding.of(_why_unplaced(book, cause))
        rows[duty_index] = FleetRow(
            **unplaced[index].head(), status="no_fit", findings=[error, *findings[index]]
        )
    return rows


def _why_unplaced(book: Rulebook, cause: Unplaced) -> Message:
    if isinstance(cause, NonePriced):
        return Message("coupling.none_priced", size=cause.own_best)
    point = cause.pinned if isinstance(cause, PinUnusable) else cause.nearest
    size, failures = point.coupling.size.name, build.failures_in_words(book, point)
    if not isinstance(cause, PinUnusable):
        other = cause.elsewhere and f". Outside the families searched, {cause.elsewhere} fits"
        return Message("coupling.none_fits", size=size, failures=failures, elsewhere=other or "")
    if failures:
        return Message("pinned.fails", size=size, failures=failures)
    return Message("pinned.not_priced", size=size)
