"""A comparison of offers in words, for the terminal, the workbook and the PDF alike."""

from collections import Counter
from collections.abc import Sequence

from catalog.findings import Finding
from catalog.sentences import Sentence, first_few
from rules.book import rule_label
from shaftfit.reports.wording import overview
from shaftfit.reports.wording.phrases import Wording, percent, plural, reading_lines
from shaftfit.results.common import WithFindings
from shaftfit.results.offers import Offer, OfferRow, OffersResult, VendorTotal

_MOST_TAGS = 12
_DOUBTS = {"offer.lines_differ": "several lines", "offer.cell_unreadable": "a cell is unreadable"}
METHOD = (
    "A model that the catalogue knows is checked by the catalogue's figures, with the hubs that "
    "suit it best. Any other is checked by the figures that its vendor states, which nobody has "
    "confirmed; its spacer's design and its keys are not checked. The mass is set against that of "
    "our own best, the lightest coupling of the catalogue for the same duty."
)


def verdict(word: str) -> str:
    return word.replace("_", " ")


def headline(result: OffersResult) -> str:
    """The rows, counted by the verdict of their best offer."""
    phrases = {
        "meets": "met by an offer",
        "unverified": "unverified at best",
        "fails": "with no offer that passes",
        "not_offered": "with no offer",
        "invalid": "invalid",
        "no_coupling": "with no coupling",
    }
    counts = Counter[str](row.status for row in result.rows)
    return ", ".join(f"{counts[s]:,} {phrase}" for s, phrase in phrases.items() if counts[s])


def tags(names: Sequence[str], most: int | None = _MOST_TAGS) -> str:
    return first_few((name[:60] for name in names), most)


def governing(offer: Offer) -> str:
    """Such as `driver bore 107 %`, or `needs max_speed`."""
    if offer.rule in offer.lacking_figures:
        return f"needs {', '.join(offer.missing)}"
    if offer.rule:
        used = f"{rule_label(offer.rule)} {percent(offer.utilisation)}".strip()
        return used + " est." * _rests_on_assumed_shaft(offer)
    if offer.verdict != "unverified":
        return ""
    doubts = (_DOUBTS[found.code] for found in offer.findings if found.code in _DOUBTS)
    return next(doubts, "an open question" if offer.checks else "no duty to check")


def _rests_on_assumed_shaft(offer: Offer) -> bool:
    to_measure = {finding.field for finding in offer.findings if finding.step == "measure"}
    return offer.rule == "bore.driver" and "driver_shaft" in to_measure


def mass(kilograms: float | None, estimated: bool, words: Wording) -> str:
    return "" if kilograms is None else words.show(kilograms, "kg") + " est." * estimated


def mass_against_best(offer: Offer, words: Wording) -> str:
    """Such as `12.5 kg (+8 %)`."""
    shown = mass(offer.mass_kg, offer.mass_estimated, words)
    if offer.mass_ratio is None:
        return shown
    return f"{shown} ({round(100 * (offer.mass_ratio - 1)):+,} %)"


def own_best(row: OfferRow, words: Wording) -> list[str]:
    """The size and mass of the catalogue's lightest coupling, or why the row has none."""
    if row.own_best is None:
        return ["nothing fits" if row.duty else verdict(row.status)]
    best = row.own_best
    return [best.size, mass(best.mass_kg, "mass_kg" in best.estimated, words)]


def money(amount: float, currency: str | None) -> str:
    number = f"{amount:,.2f}".removesuffix(".00")
    return (
        f"{currency}{number}"
        if currency in ("$", "¥")
        else f"{number} {currency or '(no currency)'}"
    )


def terms(offer: Offer) -> str:
    price = money(offer.price, offer.currency) if offer.price else ""
    return ", ".join(filter(None, (price, "" if offer.weeks is None else f"{offer.weeks:g} wk")))


def cell(offer: Offer, words: Wording) -> str:
    """An offer in the grid, on several lines."""
    lines = (
        verdict(offer.verdict).upper(),
        (offer.model or "")[:60],
        governing(offer),
        mass_against_best(offer, words),
        terms(offer),
    )
    return "\n".join(filter(None, lines))


def reason(offer: Offer, words: Wording) -> str:
    """Why an offer fails or is unverified: each such check, with its figures."""
    wanted = "fail" if offer.verdict == "fails" else "unverified"
    checks = [
        c for c in offer.checks if c.verdict == wanted and c.rule not in offer.lacking_figures
    ]
    parts = [f"{check.label}: {words.calculation(check)}" for check in checks]
    if offer.missing:
        parts.append(f"Not stated: {', '.join(offer.missing)}")
    if offer.rule not in {check.rule for check in checks} | offer.lacking_figures.keys():
        parts.insert(0, words.text(Sentence("{message:clause}", message=offer.message)))
    return ". ".join(parts)


def total_price(total: VendorTotal) -> str:
    if total.unpriced:
        return f"no price for {tags(total.unpriced, 3)}"
    return " + ".join(money(p.amount, p.currency) for p in total.prices)


TOTALS_HEADERS = ("Vendor", "Meets", "Unverified", "Fails", "Not offered", "Price", "Mass", "Weeks")


def totals_rows(result: OffersResult, words: Wording) -> list[tuple[str, ...]]:
    unstated = "not stated" if result.totals.tags else ""
    return [
        (
            total.vendor[:60],
            *(f"{count:,}" for count in total.verdicts.values()),
            total_price(total),
            mass(total.mass_kg, total.mass_estimated, words) or unstated,
            unstated if total.weeks is None else f"{total.weeks:g}",
        )
        for total in result.totals.vendors
    ]


def totals_notes(result: OffersResult, words: Wording) -> list[str]:
    totals = result.totals
    lines = [str(totals.message)]
    if totals.tags:
        lines[0] += f" They have {plural(totals.couplings, 'coupling')}."
        if totals.left_out:
            lines.append(f"Left out: {tags(totals.left_out)}.")
        if best := mass(totals.own_best_mass_kg, totals.own_best_mass_estimated, words):
            lines.append(Sentence("Our own best would weigh {mass:clause}.", mass=best))
    if len({price.currency for total in totals.vendors for price in total.prices}) > 1:
        lines.append("The prices are in different currencies, and none is converted.")
    return lines


def file_lines(result: OffersResult, words: Wording) -> list[str]:
    """How each file of offers was read."""
    lines = []
    for file in result.files:
        sheet = f", sheet {file.sheet!r}" if file.sheet else ""
        lines.append(
            f"{file.file}{sheet}: {plural(file.lines, 'line')} from {', '.join(file.vendors)}."
        )
        lines += [words.text(found.text) for found in file.findings if found.kind != "warning"]
    return lines


def how_read(result: OffersResult, words: Wording) -> list[str]:
    return [*reading_lines(result.reading), *file_lines(result, words)]


def problems(result: OffersResult, words: Wording) -> list[str]:
    """The warnings about the offers. `overview.problems` gives those about the list."""
    about_list = set(map(id, result.reading.findings))
    found = [f for f in result.findings if f.kind == "warning" and id(f) not in about_list]
    lines = [words.text(finding.text) for finding in found]
    for row in result.rows:
        of_duty = {finding.code for finding in row.findings}
        lines += [
            f"{row.tag}, {offer.vendor}: {words.text(finding.text)}"
            for offer in row.offers
            for finding in offer.findings
            if finding.kind == "warning" and finding.code not in of_duty
        ]
    return lines


def all_problems(result: OffersResult, words: Wording) -> list[str]:
    """The list's problems with their remedies, then the warnings about the offers."""
    return [*map(overview.with_remedy, overview.problems(result, words)), *problems(result, words)]


def remarks(result: OffersResult, words: Wording) -> list[tuple[str, list[str]]]:
    """The conditions and assumptions behind the verdicts, each once, under their headings."""
    rows = [WithFindings(findings=_behind_verdicts(row)) for row in result.rows]
    return [
        ("To confirm", words.common(rows, "condition")),
        ("Assumptions", words.common(rows, "assumption")),
    ]


def _behind_verdicts(row: OfferRow) -> list[Finding]:
    """One finding for each code and field. A check's findings are shown with its offer."""
    findings = (*row.findings, *(finding for offer in row.offers for finding in offer.findings))
    return list({(f.code, f.field): f for f in findings if not f.rule}.values())
