"""The enquiry as a form that names no maker: each duty, and empty cells for the vendor."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from catalog.stated import FIGURES
from rules.book import Rulebook
from rules.by_figures import needs
from rules.duty import FIELDS, Duty
from shaftfit.reports.enquiry.wording import title_facts
from shaftfit.reports.tables.tabulate import TableColumn, tabulate
from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.worksheets import Worksheet
from shaftfit.results.enquiry import TitleBlock
from shaftfit.results.equipment import ListRow
from shaftfit.results.fleet import FleetRow
from shaftfit.results.offers import DUTY_PREFIX, FORM_SHEET

# These fields would reveal a maker, or only steer our own selection. The tag and the service
# factor have their own columns.
_NOT_SENT = {"tag", "family", "ke", "k3", "k4", "k5", "practice", "service_factor"}
_ALWAYS_SENT = {"quantity", "power", "speed", "driver", "machine", "driver_shaft", "driven_shaft"}
_ASSUMPTIONS_SENT = ("speed", "driver", "machine", "driver_shaft")
_HINTS = {
    "vendor": "Your company's name. Once is enough.",
    "model": "The type and size. Leave the row empty if you do not offer.",
    "torque": "The continuous torque that the coupling is rated for. Or give the rating.",
    "rating": "The same as power per speed. One of the two is enough.",
    "peak_torque": "The peak torque that the coupling is rated for.",
    "max_bore": "The largest bore of the hubs offered. If they differ, that of the smaller.",
    "max_speed": "The speed limit, as supplied.",
    "dbse": "The distance between shaft ends that it is built for.",
    "mass": "Of the whole coupling, as supplied.",
    "inertia": "Of the whole coupling, as supplied.",
    "stiffness": "Torsional, of the whole coupling at this DBSE.",
    "outside_diameter": "The largest diameter.",
    "pack_angle": "The angle limit for one flexible element.",
    "axial": "The axial limit of the whole coupling, plus or minus.",
    "standard": "The standard that it is supplied to: API 610, API 671 or ISO 14691.",
    "price": "Of one coupling.",
    "currency": "Such as EUR. Once is enough, if all prices are in it.",
    "weeks": "The delivery time.",
}
_REQUEST = (
    f"Please offer a flexible metal spacer coupling for each tag on the sheet {FORM_SHEET}, and "
    "send this file back. Keep the tags and the headers as they are. We need at least the model, "
    "the torque, the largest bore and the speed limit. A cell may hold a unit of its own, such as "
    "2.5 in. The torque needed includes the service factor; use your own factor if it is higher."
)


class FormItem(NamedTuple):
    tag: str
    duty: Duty
    service_factor: float | None  # None where the duty gives none, and no table has one.
    torque_needed: float | None  # N·m


def form_items(book: Rulebook, rows: Sequence[ListRow | FleetRow]) -> list[FormItem]:
    """An item for each row that has a duty."""
    items = [(row.tag, row.duty) for row in rows if row.duty]
    needed = needs(book, [duty for _, duty in items]) if items else []
    return [FormItem(*item, *need) for item, need in zip(items, needed, strict=True)]


def form_table(items: Sequence[FormItem], words: Wording) -> Worksheet:
    used = _ALWAYS_SENT.union(["dbse"], *(item.duty.stated() for item in items))
    sent = [n for n in FIELDS if n in used - _NOT_SENT and FIELDS[n].group != "Installed"]
    duty: list[TableColumn[FormItem]] = [
        *(_duty_column(name, words) for name in sent),
        TableColumn("service factor", lambda item: item.service_factor),
        TableColumn("torque needed", lambda item: item.torque_needed, "N·m"),
        TableColumn("assumed, to be confirmed", _assumed),
    ]
    columns: list[TableColumn[FormItem]] = [
        TableColumn("tag", lambda item: item.tag),
        *(replace(column, header=DUTY_PREFIX + column.header) for column in duty),
        *map(_empty_column, _HINTS),
    ]
    hints = dict(enumerate(_HINTS.values(), 1 + len(duty)))
    return replace(tabulate(FORM_SHEET, columns, items, words), hints=hints)


def _empty_column(name: str) -> TableColumn[FormItem]:
    return TableColumn(name, lambda _: None, FIGURES[name].kind.unit if name in FIGURES else "")


def _duty_column(name: str, words: Wording) -> TableColumn[FormItem]:
    spec = FIELDS[name]

    def read(item: FormItem) -> object:
        value = getattr(item.duty, name)
        return value if value is None or spec.numeric else words.value(item.duty, name)

    return TableColumn(name.replace("_", " "), read, spec.unit)


def _assumed(item: FormItem) -> str:
    return ", ".join(n.replace("_", " ") for n in _ASSUMPTIONS_SENT if n in item.duty.assumed)


def form_notes(title: TitleBlock) -> Worksheet:
    rows = [*title_facts(title), ("Request", _REQUEST), *_HINTS.items()]
    return Worksheet("Notes", ["Subject", "Note"], rows, prose=True)
