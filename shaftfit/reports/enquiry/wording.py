"""The phrases of an enquiry, which its worksheet and its pages share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from catalog.figures import figure
from catalog.units import INCH
from rules.duty import FIELDS
from rules.enquiry.order_details import is_for_another_key
from rules.subjects.cold_targets import HEIGHTS
from rules.subjects.hub_bores import heavier_fits_in_words
from rules.subjects.keys import is_inch_shaft, key_for
from shaftfit.reports.wording.installation import fit_to_order
from shaftfit.reports.wording.phrases import Wording
from shaftfit.results.enquiry import (
    EnquiryEnd,
    EnquiryLine,
    EnquirySpare,
    MakerEnquiry,
    Question,
    TitleBlock,
)

DutyValue = float | bool | str | tuple[float | str, ...]
TO_CONFIRM = "to be confirmed"
REQUEST = (
    "Please quote price and delivery for each item, and answer the questions under them. "
    f"Do not manufacture to anything marked “{TO_CONFIRM}”."
)
REVISED = (
    "This revises our earlier enquiry. The items that differ come first. Amend a modified item, "
    "supply a changed one in place of what is cancelled, and leave a kept one as it is."
)
CANCEL_ONLY = "This revises our earlier enquiry. We now need no coupling from you."
NOTES = (
    "A key is the standard size for its shaft, width × height (DIN 6885, or ANSI B17.1 for an inch "
    f"shaft), and is {TO_CONFIRM} against the machine's drawing. Tolerances, keyways and the "
    "balance as built are those of your datasheet. Misalignment is the worst in running; where a "
    "duty states none, or no peak torque, that is not known."
)
_RISES_NOTE = (
    "A shaft's rise is from cold to hot. The cold offset is how high the driver stands; where none "
    "is stated, the shafts are in line when hot. Both states add to any parallel offset."
)
OVERLAY_HEADING = "For the buyer: putting an answer back in"
_MEMBRANES = {"stainless": "stainless steel", "monel": "Monel"}
_PARTS = {"membrane_set": "set of membranes", "transmission_unit": "transmission unit"}
_PLAIN_FIELDS = ("power", "speed", "driver", "machine")  # Their values need no label.
_MAX_TAGS = 100  # In one row, which must fit on a page.
_LONGEST_NAME = 60


def title_facts(title: TitleBlock) -> list[tuple[str, str]]:
    return [
        (name.capitalize(), " ".join(str(value).split()))
        for name, value in title
        if value not in (None, "")
    ]


def tag_rows(tags: Sequence[str]) -> list[str]:
    """Every tag, over as many rows as they need."""
    names = [tag if len(tag) <= _LONGEST_NAME else f"{tag[:_LONGEST_NAME]}…" for tag in tags]
    return [", ".join(names[n : n + _MAX_TAGS]) for n in range(0, len(names) or 1, _MAX_TAGS)]


def _with_tags(cells: tuple[object, ...], tags: Sequence[str]) -> list[tuple[object, ...]]:
    first, *more = tag_rows(tags)
    return [(*cells, first), *(("",) * len(cells) + (row,) for row in more)]


def change_mark(item: EnquiryLine | EnquirySpare) -> str:
    """Such as `kept, quantity was 2`. Empty unless the enquiry is a revision."""
    before = item.previous_quantity
    was = f", quantity was {before:,}" if before and item.quantity not in (0, before) else ""
    return (item.change or "") + was


def notes(maker: MakerEnquiry) -> str:
    """The notes under a maker's lines, which state its heavier fits once for all lines."""
    ends = (end for line in maker.lines for end in (line.driver, line.driven))
    terms = dict.fromkeys((end.heavier_fits, end.check_hub_if_heavier) for end in ends)
    heavier = (heavier_fits_in_words(*each) for each in terms)
    rises = any(name in line.duty for line in maker.lines for name in HEIGHTS)
    return " ".join(filter(None, [NOTES, _RISES_NOTE * rises, *heavier]))


def overlay_advice(makers: Sequence[MakerEnquiry]) -> list[str]:
    """Paragraphs for the buyer, not the maker. There are none where nothing is asked."""
    if not any(maker.questions for maker in makers):
        return []
    how = (
        "Write each answer in an overlay, which is a .toml file in a folder of your own, and run "
        "again with --catalog FOLDER. Results then cite the answer, and the question goes. Start "
        'the file with format_version = 1 and source = "The maker\'s letter of …". A figure is a '
        "[[correction]] with sizes = […] or families = […], field, value and reason. A chart is a "
        "[[curve]] with factor, families and points. "
        "Give a shaft, DBSE or temperature that you have confirmed in the duty itself."
    )
    fields = (
        f"{maker.maker}, question {question.number}: the answer goes in "
        f"{', '.join(question.overlay_fields)}."
        for maker in makers
        for question in maker.questions
        if question.overlay_fields
    )
    return ["Keep this page; it is not for the maker.", how, *fields]


def _qualified(text: str | None, assumed: bool) -> str:
    """The text, marked as to be confirmed if it is assumed or missing."""
    if text is None:
        return TO_CONFIRM
    return f"{TO_CONFIRM} ({text} assumed)" if assumed else text


@dataclass(frozen=True)
class EnquiryWording:
    words: Wording

    def length(self, millimetres: float) -> str:
        """A length exact enough to machine to, also in the other system if it is round there."""
        shown = self.words.show(millimetres, "mm", 6)
        if self.is_metric_among_inches(millimetres):
            return f"{figure(millimetres, 6)} mm ({shown})"
        if self.words.system == "us":
            return f"{shown} ({millimetres:g} mm)" if millimetres == round(millimetres) else shown
        return (
            f"{shown} ({round(16 * millimetres / INCH) / 16:g} in)"
            if is_inch_shaft(millimetres)
            else shown
        )

    def is_metric_among_inches(self, millimetres: float) -> bool:
        """Whether a report in US units has a round metric length, which is ordered in mm."""
        tenths, ten_thousandths = 10 * millimetres, 10_000 * millimetres / INCH
        metric, inch = (abs(x - round(x)) < 1e-6 for x in (tenths, ten_thousandths))
        return self.words.system == "us" and metric and not inch

    def end(self, end: EnquiryEnd) -> dict[str, str]:
        """What is ordered for one shaft, by subject."""
        return {
            "Hub": self._hub(end),
            "Bore": self._bore(end),
            "Tolerance": self._tolerance(end),
            "Key": self._key(end),
            "Keyway": self._keyway(end),
        }

    def _bore(self, end: EnquiryEnd) -> str:
        diameter = end.bore_mm or end.assumed_bore_mm
        return _qualified(self.length(diameter) if diameter else None, end.bore_mm is None)

    def _hub(self, end: EnquiryEnd) -> str:
        parts: list[str] = [end.hub]
        if end.ordered_by_code:
            parts.append(f"bore type {_qualified(end.bore_code, 'bore_code' in end.to_confirm)}")
        if end.shape:
            parts.append(end.shape)
        if end.taper_ratio:
            parts.append(f"1:{end.taper_ratio:.4g}")
        if end.bore_length_mm:
            # Only a maker's order code sets the bore's length. Other hubs are of standard length.
            what = "bore" if end.ordered_by_code else "shaft"
            parts.append(f"{what} length {self.length(end.bore_length_mm)}")
        if standard := end.special_over_length_mm:
            parts[-1] += f" (special order, {TO_CONFIRM}; the standard is {self.length(standard)})"
        return ", ".join(parts)

    def _tolerance(self, end: EnquiryEnd) -> str:
        parts = [end.tolerance or TO_CONFIRM]
        if end.fit:
            parts += fit_to_order(end.fit, self.words)
        elif end.suggested_fit:
            parts.append(f"suggested fit {end.suggested_fit}")
        return "; ".join(parts)

    def _key(self, end: EnquiryEnd) -> str:
        if not end.keys:
            return "none (keyless)"
        count = f", {end.keys} keys" if end.keys > 1 else ""
        angle = f" at {end.keyway_angle_deg}°" if end.keyway_angle_deg else ""
        key = key_for(end.bore_mm) if end.key else None
        unit = " mm" if key and not key.inch else ""
        return (end.key or TO_CONFIRM) + unit + count + angle

    def _keyway(self, end: EnquiryEnd) -> str:
        if end.keyway and is_for_another_key(end.keyway, end.bore_mm):
            return f"to suit the key; standard {TO_CONFIRM} (your usual is {end.keyway})"
        return (end.keyway or TO_CONFIRM) if end.keys else "none"

    def dbse(self, line: EnquiryLine) -> str:
        return _qualified(self.length(line.dbse_mm), "dbse_mm" in line.to_confirm)

    def transmission_unit(self, line: EnquiryLine) -> dict[str, str]:
        return {
            "Stock length": {True: "yes", False: "no", None: "none listed"}[line.stock_length],
            "Pre-stretch": self._pre_stretch(line),
            "Balance": self._balance(line),
        }

    def _pre_stretch(self, line: EnquiryLine) -> str:
        if not line.pre_stretch_mm:
            return "none"
        amount = self.words.show(abs(line.pre_stretch_mm), "mm")
        amount += " compressed" if line.pre_stretch_mm < 0 else ""
        return f"{amount}, {TO_CONFIRM}" if "pre_stretch_mm" in line.to_confirm else amount

    def _balance(self, line: EnquiryLine) -> str:
        if line.balance and "balance" in line.to_confirm:
            return f"{line.balance}; any further balancing {TO_CONFIRM}"
        return line.balance or TO_CONFIRM

    def requirements(self, line: EnquiryLine) -> dict[str, str]:
        celsius = line.temperature_c
        asked = ", ".join(name.replace("_", " ") for name in line.features) or "none asked for"
        included = f"; {', '.join(line.included)} as standard" if line.included else ""
        return {
            "Standard": line.standard or "none specified",
            "Membrane": _qualified(_MEMBRANES[line.membrane], "membrane" in line.to_confirm),
            "Temperature": TO_CONFIRM if celsius is None else self.words.show(celsius, "°C"),
            "Features": asked + included,
        }

    def duty(self, line: EnquiryLine) -> str:
        parts = [
            self._duty_phrase(name, value) + (f" ({TO_CONFIRM})" if name in line.to_confirm else "")
            for name, value in line.duty.items()
        ]
        if "max_speed" in line.to_confirm:
            parts.append(f"trip speed {TO_CONFIRM}")
        return f"{', '.join(parts)}, service factor {figure(line.service_factor)}"

    def _duty_phrase(self, name: str, value: DutyValue) -> str:
        spec = FIELDS[name]
        if isinstance(value, bool):
            text = "yes" if value else "no"
        elif isinstance(value, tuple):
            text = " and ".join(f"{item:g}×" if isinstance(item, float) else item for item in value)
        elif isinstance(value, str):
            text = value.replace("_", " ")
        else:
            text = self.words.as_given(value, spec.unit)
        return text if name in _PLAIN_FIELDS else f"{spec.label.lower()} {text}"

    def spare_of(self, line: EnquiryLine, spares: dict[int, EnquirySpare]) -> str:
        if line.spare_item is None:
            return "none asked for"
        spare = spares[line.spare_item]
        return f"item {spare.item}" + (", in our store" if spare.in_store else "")

    def spare_rows(self, maker: MakerEnquiry) -> Iterator[tuple[object, ...]]:
        """The item, the quantity, the spare and its tags."""
        for spare in maker.spares:
            yield from _with_tags((spare.item, spare.quantity, self._spare(spare)), spare.tags)

    def question_rows(self, maker: MakerEnquiry) -> Iterator[tuple[object, ...]]:
        """The number, the question, its sizes and its tags."""
        for one in maker.questions:
            yield from _with_tags((one.number, self._question(one), ", ".join(one.sizes)), one.tags)

    def _spare(self, spare: EnquirySpare) -> str:
        dbse = f", DBSE {self.length(spare.dbse_mm)}" if spare.dbse_mm else ""
        monel = " or ".join(_MEMBRANES[name] for name in spare.membranes)
        return (
            f"{_PARTS[spare.part]} for {spare.size}{dbse}"
            + (f", {monel} as in the couplings" if "monel" in spare.membranes else "")
            + (" (in our store; do not quote)" if spare.in_store else "")
            + (f" ({change_mark(spare)})" if spare.change and not spare.in_store else "")
            + (f"; we will hold {spare.hold:,}" if spare.hold else "")
        )

    def _question(self, question: Question) -> str:
        text, worst = self.words.text(question.text), question.worst
        if worst is None:
            return text
        demand, limit = (self.words.show(x, worst.unit) for x in (worst.demand, worst.capacity))
        whose = f"Worst, {question.worst_tag[:_LONGEST_NAME]}: " if len(question.tags) > 1 else ""
        if worst.at_least:
            return f"{text} ({whose}{limit}, where at least {demand} is wanted.)"
        return f"{text} ({whose}{demand} against {limit}.)"
