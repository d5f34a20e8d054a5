"""A report as a PDF."""

import io
import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from typing import Any

from reportlab import platypus
from reportlab.graphics import shapes
from reportlab.lib import colors, pagesizes
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth

from shaftfit.reports import blocks
from shaftfit.reports.drawings import outline
from shaftfit.reports.formats.fonts import BOLD, REGULAR, Lettering
from shaftfit.reports.formats.right_to_left import as_drawn, has_right_to_left
from shaftfit.reports.wording.phrases import printable

# All documents share the fonts, and ReportLab reads each font through one file cursor.
_ONE_AT_A_TIME = threading.Lock()

_PAPERS = {"a4": pagesizes.A4, "letter": pagesizes.letter}
_MARGIN = 36
# A sheet that would run over its pages is set smaller.
_TYPE_SIZES = (7.6, 7.0, 6.4, 5.8)
_ROWS_AT_ONCE = 200  # ReportLab splits a long table in quadratic time.
_INK, _ACCENT, _GREY, _RULE, _SHADE = map(
    colors.HexColor, ("#1c2733", "#1f5fa8", "#51606f", "#ccd4dd", "#edf1f5")
)


class _Typesetter:
    """Turns blocks into ReportLab's flowables, at one type size."""

    def __init__(self, lettering: Lettering, width: float, size: float) -> None:
        self.lettering, self.width, self.size = lettering, width, size
        self.body = ParagraphStyle(
            "body", fontName=REGULAR, fontSize=size, leading=1.28 * size, textColor=_INK
        )
        self.right = self._style(alignment=TA_RIGHT)
        # A plant's pumps repeat most of their words and lines.
        self._width_of = cache(lambda word: stringWidth(word, REGULAR, size))
        self._broken = cache(self._break_line)

    def _style(self, scale: float = 1, **changes: Any) -> Any:
        size = scale * self.size
        return ParagraphStyle("", self.body, fontSize=size, leading=1.28 * size, **changes)

    def _text(self, text: str, style: Any = None, room: float = 0, **options: Any) -> Any:
        """A paragraph. `room` is its width, if that is less than the page's."""
        style = style or self.body
        if has_right_to_left(text):
            self.lettering.reordered = True
            room = (room or self.width) - style.leftIndent - 1
            text = as_drawn(
                "\n".join(map(printable, text.split("\n"))),
                lambda line: self.lettering.wrap(line, style.fontName, style.fontSize, room),
            )
        return platypus.Paragraph(self.lettering.markup(text), style, **options)

    def _cell(self, text: str, room: float, style: Any = None, indent: str = "") -> Any:
        """A table cell, as plain lines if possible: they are set much faster than a paragraph.

        `indent` goes before each continuation line.
        """
        lines = []
        for line in text.split("\n"):
            if (broken := self._broken(line, room, indent)) is None:
                return self._text(text, style, room)
            lines.append(broken)
        return "\n".join(lines)

    def _break_line(self, line: str, room: float, indent: str) -> str | None:
        """The line wrapped to `room`. None if it needs markup, or a word is too wide."""
        if not self.lettering.plain(line):
            return None
        parts: list[str] = []
        left = room
        for word in line.split():
            if (width := self._width_of(word)) > room - self._width_of(indent):
                return None
            if width > left:
                parts[-1], left = f"\n{indent}", room - self._width_of(indent)
            parts += word, " "
            left -= width + self._width_of(" ")
        return "".join(parts[:-1])

    def footer(self, text: str) -> Any:
        return self._text(text, self._style(textColor=_GREY))

    def sheet(self, sheet: blocks.Sheet) -> list[Any]:
        title = self._text(sheet.title, self._style(1.8, fontName=BOLD))
        rule = platypus.HRFlowable(width="100%", color=_INK, spaceBefore=2, spaceAfter=4)
        rule.sheet_title = f"{sheet.title}. " if sheet.named_in_footer else ""
        parts = [title, rule]
        for block, after in zip(sheet.blocks, [*sheet.blocks[1:], None], strict=False):
            if isinstance(block, blocks.Heading) and isinstance(after, blocks.Table):
                parts += self._room_for_first_row(after)
            parts += self._block(block)
        return parts

    def _room_for_first_row(self, table: blocks.Table) -> list[Any]:
        """A page break that keeps a heading with its table's first row, unless that may split."""
        start = self._table(table, table.rows[:1])
        _, height = start.wrap(self.width, self.width)
        return [] if start.splitInRow else [platypus.CondPageBreak(height + 3 * self.size)]

    def _block(self, block: blocks.Block) -> list[Any]:
        match block:
            case blocks.Heading():
                style = self._style(
                    1.15, fontName=BOLD, textColor=_ACCENT, spaceBefore=6, spaceAfter=2
                )
                return [platypus.CondPageBreak(10 * self.size), self._text(block.text, style)]
            case blocks.Paragraph():
                style = self._style(spaceBefore=2)
                if block.strong:
                    style = self._style(1.25, fontName=BOLD, spaceBefore=3, spaceAfter=3)
                elif block.small:
                    style = self._style(0.85, textColor=_GREY, spaceBefore=2)
                return [self._text(block.text, style)]
            case blocks.Bullets():
                style = self._style(leftIndent=9, bulletFontName=REGULAR, bulletFontSize=self.size)
                return [self._text(item, style, bulletText="•") for item in block.items]
            case blocks.Facts():
                return [self._facts(block)]
            case blocks.Table():
                starts = range(0, max(1, len(block.rows)), _ROWS_AT_ONCE)
                return [self._table(block, block.rows[n : n + _ROWS_AT_ONCE]) for n in starts]
            case blocks.Card():
                return [self._card(block)]
            case blocks.Chart():
                image = io.BytesIO(block.draw("png"))
                return [
                    platypus.Spacer(0, 6),
                    platypus.Image(image, 0.85 * self.width, 260, kind="proportional"),
                ]
            case outline.Outline():
                return [_drawing(block, self.size / outline.FONT * 0.95)]

    def _grid(
        self, cells: list[list[Any]], shares: Sequence[float], style: list[Any], **options: Any
    ) -> Any:
        usual = [
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("FONT", (0, 0), (-1, -1), REGULAR, self.size, 1.28 * self.size),
            ("TEXTCOLOR", (0, 0), (-1, -1), _INK),
            *((f"{side}PADDING", (0, 0), (-1, -1), 1.2) for side in ("TOP", "BOTTOM")),
            *((f"{side}PADDING", (0, 0), (-1, -1), 2.5) for side in ("LEFT", "RIGHT")),
        ]
        widths = [self.width * share / sum(shares) for share in shares]
        # Rows are split across pages only if one may be taller than a page.
        tall = any(_is_tall(getattr(cell, "text", cell)) for row in cells for cell in row)
        return platypus.Table(cells, widths, style=usual + style, splitInRow=tall, **options)

    def _facts(self, facts: blocks.Facts) -> Any:
        label, across = self._style(textColor=_GREY), 2 * facts.columns
        shares = {1: (1, 4.6), 2: (1, 2.2), 3: (1, 1.3)}[facts.columns] * facts.columns
        room = self.width * shares[1] / sum(shares) - 5
        cells = [
            part
            for name, value in facts.pairs
            for part in (self._text(name, label), self._text(value, room=room))
        ]
        cells += [""] * (-len(cells) % across)
        return self._grid([cells[n : n + across] for n in range(0, len(cells), across)], shares, [])

    def _card(self, card: blocks.Card) -> Any:
        count, across = len(card.columns), [card.title, *card.lines]
        rows = [
            [self._cell(text, self.width - 5, indent="   "), *[""] * (count - 1)] for text in across
        ]
        rows.append([heading for heading, _ in card.columns])
        room = self.width / count - 5
        rows.append([self._cell("\n".join(lines), room, indent="   ") for _, lines in card.columns])
        style = [
            *(("SPAN", (0, n), (-1, n)) for n in range(len(across))),
            ("FONT", (0, 0), (0, 0), BOLD, self.size, 1.28 * self.size),
            ("BACKGROUND", (0, 0), (-1, 0), _SHADE),
            ("TEXTCOLOR", (0, -2), (-1, -2), _ACCENT),
            ("LINEBELOW", (0, -1), (-1, -1), 0.3, _RULE),
        ]
        whole = not _is_tall("\n".join(across))
        return self._grid(rows, [1] * count, style, splitByRow=not whole, spaceAfter=4)

    def _table(self, table: blocks.Table, rows: Sequence[Sequence[str]]) -> Any:
        room = [self.width * share / sum(table.widths) - 5 for share in table.widths]

        def cell(column: int, text: str) -> Any:
            style = self.right if column in table.numeric else None
            return self._cell(text, room[column], style)

        left, right = (self._style(0.95, fontName=BOLD, alignment=a) for a in (TA_LEFT, TA_RIGHT))
        head = [
            self._text(text, right if n in table.numeric else left)
            for n, text in enumerate(table.headers)
        ]
        style = [
            ("BACKGROUND", (0, 0), (-1, 0), _SHADE),
            ("LINEBELOW", (0, 0), (-1, -1), 0.3, _RULE),
            *(("ALIGN", (n, 0), (n, -1), "RIGHT") for n in table.numeric),
        ]
        body = [[cell(n, text) for n, text in enumerate(row)] for row in rows]
        return self._grid([head, *body], table.widths, style, repeatRows=1)


def _is_tall(text: str) -> bool:
    return len(text) > 1500 or text.count("\n") + text.count("<br/>") > 25


def _drawing(source: outline.Outline, scale: float) -> Any:
    top, ink = source.height, colors.HexColor(outline.INK)

    def pen(dashed: bool, width: float) -> dict[str, Any]:
        return {
            "strokeColor": ink,
            "strokeWidth": width,
            "strokeDashArray": [4, 2] if dashed else None,
        }

    group = shapes.Group(transform=(scale, 0, 0, scale, 0, 0))
    # The outline's y runs downwards, and ReportLab's runs upwards.
    for x, y, width, height, fill, dashed in source.boxes:
        style = pen(dashed, 0.7) | {"fillColor": colors.HexColor(fill)}
        group.add(shapes.Rect(x, top - y - height, width, height, **style))
    for x1, y1, x2, y2, dashed in source.lines:
        group.add(shapes.Line(x1, top - y1, x2, top - y2, **pen(dashed, 0.4)))
    font = {"fontName": REGULAR, "fontSize": outline.FONT, "fillColor": ink}
    for x, y, text, anchor in source.labels:
        group.add(shapes.String(x, top - y, text, textAnchor=anchor, **font))
    drawing = shapes.Drawing(outline.WIDTH * scale, top * scale, group)
    drawing.hAlign = "CENTER"
    return drawing


def to_pdf(report: blocks.Report, paper: str) -> bytes:
    with _ONE_AT_A_TIME:
        return _document(report, paper)


def _document(report: blocks.Report, paper: str) -> bytes:
    page, lettering = _PAPERS[paper], Lettering()
    width = page[0] - 2 * _MARGIN - 12
    small = _Typesetter(lettering, width, 6.5)

    def footer(document: Any) -> None:
        line = small.footer(f"{document.sheet_title}{report.footer}. Page {document.page}")
        line.drawOn(document.canv, _MARGIN + 6, _MARGIN - line.wrap(width, _MARGIN)[1] - 2)

    def build(story: list[Any]) -> tuple[bytes, int]:
        buffer = io.BytesIO()
        margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), _MARGIN)
        title = printable(report.sheets[0].title)
        document = platypus.SimpleDocTemplate(
            buffer, pagesize=page, title=title, author="", creator="shaftfit", **margins
        )
        # The footer names the maker, in case the pages are separated.
        document.afterFlowable = lambda part: setattr(
            document, "sheet_title", getattr(part, "sheet_title", document.sheet_title)
        )
        document.sheet_title = ""
        document.afterPage = lambda: footer(document)
        document.build(story)
        return buffer.getvalue(), document.page

    def fitted(sheet: blocks.Sheet) -> list[Any]:
        """The sheet in the largest type that keeps to its pages, if need be with less on it."""
        briefer = replace(sheet, blocks=sheet.briefer or sheet.blocks)
        tries = [*product([sheet], _TYPE_SIZES[:3]), *product([briefer], _TYPE_SIZES)]
        for version, size in tries:
            setter = _Typesetter(lettering, width, size)
            if not sheet.most_pages or build(setter.sheet(version))[1] <= sheet.most_pages:
                break
        return setter.sheet(version)

    story = [part for sheet in report.sheets for part in (platypus.PageBreak(), *fitted(sheet))]
    content, _ = build(story[1:])
    lettering.warn()
    return content
