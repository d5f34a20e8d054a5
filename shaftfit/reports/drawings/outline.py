"""A dimensioned outline of a coupling, to scale from the catalogue, as shapes for any renderer."""

from dataclasses import dataclass, field
from html import escape
from typing import Literal, NamedTuple

from rules.duty import Duty
from rules.subjects.as_built import HUB_LENGTH_IN_BORES
from shaftfit.reports.wording.phrases import Wording, printable
from shaftfit.results.common import Selection
from shaftfit.results.reference import CatalogEntry

WIDTH, HEIGHT, FONT = 480.0, 190.0, 9.5
INK = "#1c2733"
_HUB, _PACK, _SPACER, _SHAFT = "#d5dde6", "#5b6b7c", "#edf1f5", "#ffffff"


class Box(NamedTuple):
    x: float
    y: float  # Downwards, from the top left.
    width: float
    height: float
    fill: str
    dashed: bool  # For a part whose size is not published, or not given.


class Line(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float
    dashed: bool = False


class Label(NamedTuple):
    x: float
    y: float
    text: str
    anchor: Literal["start", "middle", "end"] = "middle"


@dataclass
class Outline:
    description: str
    height: float = HEIGHT
    boxes: list[Box] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def dimension(self, x1: float, y1: float, x2: float, y2: float) -> None:
        ticks = (Line(x - 2, y + 2, x + 2, y - 2) for x, y in ((x1, y1), (x2, y2)))
        self.lines += [Line(x1, y1, x2, y2), *ticks]


@dataclass(frozen=True)
class _End:
    flange: float
    boss: float
    length: float
    shaft: float
    length_published: bool
    shaft_label: str | None  # None where the duty gives no shaft.


def _end(name: str, selection: Selection, entry: CatalogEntry, duty: Duty, words: Wording) -> _End:
    figures = {f.name: f.value for f in entry.figures if isinstance(f.value, float)}
    large = "large_" if getattr(selection, f"{name}_hub") == "large" else ""

    def of_hub(figure: str) -> float | None:
        return figures.get(large + figure) or figures.get(figure)

    flange = of_hub("outside_diameter") or selection.outside_diameter_mm
    bore, length = of_hub("max_bore") or flange / 2, of_hub("hub_length")
    boss = figures.get(f"{large}hub_diameter")
    shaft = getattr(duty, f"{name}_shaft")
    doubt = " (assumed)" if f"{name}_shaft" in duty.assumed else ""
    return _End(
        flange,
        boss or min(flange, 1.45 * bore),
        length or HUB_LENGTH_IN_BORES * bore,
        min(shaft or 0.8 * bore, flange),
        bool(length),
        f"Ø{words.show(shaft, 'mm', 5)}{doubt}" if shaft else None,
    )


def outline(selection: Selection, entry: CatalogEntry, duty: Duty, words: Wording) -> Outline:
    ends = {name: _end(name, selection, entry, duty, words) for name in ("driver", "driven")}
    gap, widest = selection.dbse_mm, selection.outside_diameter_mm
    total = gap + sum(end.length for end in ends.values())
    scale = min((WIDTH - 250) / total, (HEIGHT - 70) / widest)
    axis, left = 26 + (HEIGHT - 70) / 2, (WIDTH - total * scale) / 2
    faces = left + ends["driver"].length * scale, left + (ends["driver"].length + gap) * scale
    drawing = Outline(printable(f"Outline of {words.configuration(selection)}"))

    def box(a: float, b: float, diameter: float, fill: str, dashed: bool = False) -> None:
        drawing.boxes.append(
            Box(min(a, b), axis - diameter * scale / 2, abs(b - a), diameter * scale, fill, dashed)
        )

    body = min(end.flange for end in ends.values())
    pack = min(0.09 * body, gap / 4) * scale
    box(*faces, 0.5 * body, _SPACER)
    below = axis + widest * scale / 2 + 12
    for (name, end), face, way in zip(ends.items(), faces, (-1, 1), strict=True):
        outer = face + way * end.length * scale
        box(face, outer, end.boss, _HUB, not end.length_published)
        box(face, face + way * 0.18 * end.length * scale, end.flange, _HUB)
        box(face, outer + way * 14, end.shaft, _SHAFT, end.shaft_label is None)
        if entry.about.packs == 2:
            box(face, face - way * pack, body, _PACK)
        anchor: Literal["start", "end"] = "end" if way < 0 else "start"
        for line, text in enumerate((f"{name.capitalize()} shaft", end.shaft_label or "not given")):
            drawing.labels.append(Label(outer + way * 17, axis - 4 + 15 * line, text, anchor))
        drawing.lines.append(Line(face, axis, face, below + 3))
        if end.length_published:
            drawing.lines.append(Line(outer, axis + end.boss * scale / 2, outer, below + 3))
            drawing.dimension(face, below, outer, below)
            drawing.labels.append(
                Label(outer + way * 5, below + 3, words.show(end.length, "mm"), anchor)
            )
    if entry.about.packs == 1:
        box(sum(faces) / 2 - pack / 2, sum(faces) / 2 + pack / 2, body, _PACK)
    drawing.lines.append(Line(left - 16, axis, left + total * scale + 16, axis, dashed=True))
    drawing.dimension(faces[0], below, faces[1], below)
    drawing.labels.append(Label(sum(faces) / 2, below + 13, f"DBSE {words.show(gap, 'mm', 5)}"))
    wide = faces[ends["driven"].flange > ends["driver"].flange]
    top = axis - widest * scale / 2
    drawing.lines.append(Line(wide, top, wide, top - 9))
    drawing.labels.append(Label(wide, top - 12, f"Ø{words.show(widest, 'mm')} outside"))
    note = "NOT FOR CONSTRUCTION. Dimensioned parts are to scale; the others are schematic."
    drawing.labels.append(Label(WIDTH / 2, HEIGHT - 3, note))
    return drawing


def to_svg(drawing: Outline, *, in_html: bool = False) -> str:
    def dash(dashed: bool) -> str:
        return ' stroke-dasharray="4 2"' if dashed else ""

    shapes = [
        f'<rect x="{b.x:.2f}" y="{b.y:.2f}" width="{b.width:.2f}" height="{b.height:.2f}" '
        f'fill="{b.fill}"{dash(b.dashed)}/>'
        for b in drawing.boxes
    ] + [
        f'<path d="M{n.x1:.2f} {n.y1:.2f}L{n.x2:.2f} {n.y2:.2f}" '
        f'stroke-width="0.4"{dash(n.dashed)}/>'
        for n in drawing.lines
    ]
    texts = [
        f'<text x="{t.x:.2f}" y="{t.y:.2f}" text-anchor="{t.anchor}">{escape(t.text)}</text>'
        for t in drawing.labels
    ]
    namespace = "" if in_html else ' xmlns="http://www.w3.org/2000/svg"'
    return (
        f'<svg{namespace} viewBox="0 0 {WIDTH:g} {drawing.height:g}" role="img">'
        f"<title>{escape(drawing.description)}</title>"
        f'<g stroke="{INK}" stroke-width="0.7">{"".join(shapes)}</g>'
        f'<g font-family="sans-serif" font-size="{FONT}" fill="{INK}">{"".join(texts)}</g></svg>'
    )
