"""A report as a PDF."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from reportlab import platypus
from reportlab.graphics import shapes
from reportlab.lib import colors, pagesizes
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth

from shaftfit.reports import blocks, outline
from shaftfit.reports.fonts import BOLD, REGULAR, Lettering
from shaftfit.reports.wording import printable

_PAPERS = {"a4": pagesizes.A4, "letter": pagesizes.letter}
_MARGIN = 36
# A sheet that would run over its pages is set smaller.
_TYPE_SIZES = (7.6, 7.0, 6.4, 5.8)
_ROWS_AT_ONCE = 400  # ReportLab splits a long table in quadratic time.
_INK, _ACCENT, _GREY, _RULE, _SHADE = map(
    colors.HexColor, ("#1c2733", "#1f5fa8", "#51606f", "#ccd4dd", "#edf1f5")
)


class _Setter:
    """Sets blocks at one type size."""

    def __init__(self, lettering: Lettering, width: float, size: float) -> None:
        self.lettering, self.width, self.size = lettering, width, size
        self.body = ParagraphStyle(
            "body", fontName=REGULAR, fontSize=size, leading=1.28 * size, textColor=_INK
        )
        self.right = self._style(alignment=2)

    def _style(self, scale: float = 1, **changes: Any) -> Any:
        size = scale * self.size
        return ParagraphStyle("", self.body, fontSize=size, leading=1.28 * size, **changes)

    def _text(self, text: str, style: Any = None, **options: Any) -> Any:
        return platypus.Paragraph(self.lettering.markup(text), style or self.body, **options)

    def sheet(self, sheet: blocks.Sheet) -> list[Any]:
        title = self._text(sheet.title, self._style(1.8, fontName=BOLD))
        rule = platypus.HRFlowable(width="100%", color=_INK, spaceBefore=2, spaceAfter=4)
        return [title, rule, *(part for block in sheet.blocks for part in self._block(block))]

    def _block(self, block: blocks.Block) -> list[Any]:
        match block:
            case blocks.Heading():
                style = self._style(
                    1.15, fontName=BOLD, textColor=_ACCENT, spaceBefore=6, spaceAfter=2
                )
                return [platypus.CondPageBreak(7 * self.size), self._text(block.text, style)]
            case blocks.Paragraph():
                style = (
                    self._style(1.25, fontName=BOLD, spaceAfter=3)
                    if block.strong
                    else self._style(spaceBefore=2)
                )
                return [self._text(block.text, style)]
            case blocks.Bullets():
                style = self._style(leftIndent=9, bulletFontName=REGULAR, bulletFontSize=self.size)
                return [self._text(item, style, bulletText="•") for item in block.items]
            case blocks.Facts():
                return [self._facts(block)]
            case blocks.Table():
                starts = range(0, max(1, len(block.rows)), _ROWS_AT_ONCE)
                return [self._table(block, block.rows[n : n + _ROWS_AT_ONCE]) for n in starts]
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
        return platypus.Table(cells, widths, style=usual + style, **options)

    def _facts(self, facts: blocks.Facts) -> Any:
        label, across = self._style(textColor=_GREY), 2 * facts.columns
        cells = [
            part
            for name, value in facts.pairs
            for part in (self._text(name, label), self._text(value))
        ]
        cells += [""] * (-len(cells) % across)
        shares = {1: (1, 4.6), 2: (1, 2.2), 3: (1, 1.3)}[facts.columns] * facts.columns
        return self._grid([cells[n : n + across] for n in range(0, len(cells), across)], shares, [])

    def _table(self, table: blocks.Table, rows: Sequence[Sequence[str]]) -> Any:
        room = [self.width * share / sum(table.widths) - 5 for share in table.widths]

        def cell(column: int, text: str) -> Any:
            # Plain text is many times faster to set than a paragraph.
            if text == "\n" or (
                self.lettering.plain(text) and stringWidth(text, REGULAR, self.size) <= room[column]
            ):
                return text
            return self._text(text, self.right if column in table.numeric else None)

        head = [
            self._text(text, self._style(0.95, fontName=BOLD, alignment=2 * (n in table.numeric)))
            for n, text in enumerate(table.headers)
        ]
        style = [
            ("BACKGROUND", (0, 0), (-1, 0), _SHADE),
            ("LINEBELOW", (0, 0), (-1, -1), 0.3, _RULE),
            *(("ALIGN", (n, 0), (n, -1), "RIGHT") for n in table.numeric),
        ]
        body = [[cell(n, text) for n, text in enumerate(row)] for row in rows]
        return self._grid([head, *body], table.widths, style, repeatRows=1)


def _drawing(source: outline.Outline, scale: float) -> Any:
    top, ink = outline.HEIGHT, colors.HexColor(outline.INK)

    def pen(dashed: bool, width: float) -> dict[str, Any]:
        return {
            "strokeColor": ink,
            "strokeWidth": width,
            "strokeDashArray": [4, 2] if dashed else None,
        }

    group = shapes.Group(transform=(scale, 0, 0, scale, 0, 0))
    for box in source.boxes:
        fill = colors.HexColor(box.fill)
        group.add(
            shapes.Rect(
                box.x,
                top - box.y - box.height,
                box.width,
                box.height,
                fillColor=fill,
                **pen(box.dashed, 0.7),
            )
        )
    for line in source.lines:
        group.add(
            shapes.Line(line.x1, top - line.y1, line.x2, top - line.y2, **pen(line.dashed, 0.4))
        )
    for label in source.labels:
        font = {"fontName": REGULAR, "fontSize": outline.FONT, "fillColor": ink}
        group.add(
            shapes.String(label.x, top - label.y, label.text, textAnchor=label.anchor, **font)
        )
    drawing = shapes.Drawing(outline.WIDTH * scale, top * scale, group)
    drawing.hAlign = "CENTER"
    return drawing


def to_pdf(report: blocks.Report, paper: str) -> bytes:
    page, lettering = _PAPERS[paper], Lettering()
    width = page[0] - 2 * _MARGIN - 12
    small = ParagraphStyle("footer", fontName=REGULAR, fontSize=6.5, leading=8, textColor=_GREY)

    def footer(canvas: Any, document: Any) -> None:
        line = platypus.Paragraph(lettering.markup(f"{report.footer}. Page {document.page}"), small)
        line.drawOn(canvas, _MARGIN + 6, _MARGIN - line.wrap(width, _MARGIN)[1] - 2)

    def build(story: list[Any]) -> tuple[bytes, int]:
        buffer = io.BytesIO()
        margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), _MARGIN)
        title = printable(report.sheets[0].title)
        document = platypus.SimpleDocTemplate(
            buffer, pagesize=page, title=title, author="", creator="shaftfit", **margins
        )
        document.build(story, onFirstPage=footer, onLaterPages=footer)
        return buffer.getvalue(), document.page

    def fitted(sheet: blocks.Sheet) -> list[Any]:
        tries = [(sheet, size) for size in _TYPE_SIZES[:2]]
        tries += [
            (replace(sheet, blocks=sheet.briefer or sheet.blocks), size) for size in _TYPE_SIZES
        ]
        for version, size in tries:
            setter = _Setter(lettering, width, size)
            if not sheet.most_pages or build(setter.sheet(version))[1] <= sheet.most_pages:
                break
        return setter.sheet(version)

    story = [part for sheet in report.sheets for part in (platypus.PageBreak(), *fitted(sheet))]
    content, _ = build(story[1:])
    lettering.warn()
    return content
