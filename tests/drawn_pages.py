"""Catalogue pages with made-up figures, drawn as makers draw theirs."""

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, Table

GRID = [("GRID", (0, 0), (-1, -1), 0.5, "black")]
PLAIN = """
    Size  | Torque | Speed | Bore   | Diameter | DBSE | Mass
    GX 10 | 160    | 9000  | 12-40  | 95       | 80   | 3.5
    GX 20 | 420    | 8000  | 18-60  | 125      | 100  | 7.5
    GX 30 | 1050   | 7000  | 25-80  | 160      | 120  | 15
    GX 40 | 4800   | 5500  | 35-110 | 230      | 140  | 42.5
"""


def rows_of(text):
    return [[cell.strip() for cell in line.split("|")] for line in text.strip().splitlines()]


def table(text, *style, widths=55, height=14):
    """A cell may hold `<super>` or `<br/>`. Figures are centred, unless the style says otherwise."""
    marked = ParagraphStyle("cell", fontSize=8, leading=10, alignment=1)
    rows = [[Paragraph(c, marked) if "<" in c else c for c in row] for row in rows_of(text)]
    usual = [
        ("FONT", (0, 0), (-1, -1), "Helvetica", 8, 10),
        ("ALIGN", (0, 0), (-1, -1), "CENTER"),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    ]
    return Table(rows, widths, height, style=[*usual, *style])


def draw(path, *pages, **options):
    """Each page is a list of tables, set from the top, and of functions that draw on the canvas."""
    canvas = Canvas(str(path), invariant=True, **options)
    for parts in pages:
        top = 740
        for part in parts:
            if callable(part):
                part(canvas)
            else:
                top -= part.wrapOn(canvas, 500, 700)[1]
                part.drawOn(canvas, 60, top)
                top -= 12
        canvas.showPage()
    canvas.save()
    return path
