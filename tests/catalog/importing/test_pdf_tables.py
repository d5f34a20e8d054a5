"""The cells that are found on a page must be those that were drawn."""

import random

import pytest
from PIL import Image, ImageChops
from reportlab.lib.utils import ImageReader

import shaftfit
from catalog.importing import pdf_page as limits
from tests.drawn_pages import GRID, PLAIN, draw, rows_of, table

BODY = rows_of(PLAIN)[1:]
ALL = ((0, 0), (-1, -1))


@pytest.fixture
def found(tmp_path):
    def tables(*parts, **options):
        result = shaftfit.catalog_tables(draw(tmp_path / "a.pdf", parts), **options)
        return [
            [list(row) for row in zip(*(column.cells for column in one.columns), strict=True)]
            for one in result.tables
        ]

    return tables


def prose(canvas):
    canvas.setFont("Helvetica", 9)
    for line in range(8):
        canvas.drawString(460, 730 - 11 * line, "Bores are to ISO 286 in grade 7, as usual")
    canvas.drawString(60, 650, "1) Torques hold up to 80 °C and for 120 starts an hour at the most")


def watermark(canvas):
    canvas.saveState()
    canvas.translate(130, 660)
    canvas.rotate(25)
    canvas.drawString(0, 0, "DRAFT 2031 0123456789")
    canvas.restoreState()


def sideways(canvas):
    canvas.translate(800, 0)
    canvas.rotate(90)
    canvas.translate(0, -100)


@pytest.mark.parametrize(
    "parts",
    [
        [table(PLAIN)],
        [table(PLAIN, *GRID)],
        [table(PLAIN, ("ALIGN", *ALL, "RIGHT"))],
        [table(PLAIN, ("ALIGN", *ALL, "LEFT"), ("LINEBELOW", *ALL, 0.5, "black"))],
        [table(PLAIN, ("ROWBACKGROUNDS", *ALL, ["white", "lightgrey"]))],
        [table(PLAIN, *GRID, ("ALIGN", (2, 2), (2, 2), "LEFT"))],
        [table(PLAIN, *GRID, widths=[40, 20.5, 20.5, 27.5, 16, 16, 18])],
        [table(PLAIN, widths=[40, 40, 40, 40, 16, 16, 40])],
        [table(PLAIN.replace("GX ", "GX<br/>"), *GRID, height=26)],
        [table(PLAIN), prose],
        [table(PLAIN), watermark],
        [sideways, table(PLAIN, *GRID)],
        [lambda canvas: canvas.setPageRotation(180), table(PLAIN, *GRID)],
    ],
)
def test_every_cell_is_whole_and_in_its_place(found, parts):
    assert found(*parts) == [BODY]


def test_a_line_through_a_figure_does_not_cut_it(found):
    assert found(table(PLAIN), lambda canvas: canvas.line(138, 670, 138, 726)) == [BODY]


def test_text_printed_twice_to_look_bold_is_read_once(found):
    def again(canvas):
        (copy := table(PLAIN)).wrapOn(canvas, 500, 700)
        copy.drawOn(canvas, 60.3, 670)

    assert found(table(PLAIN), again) == [BODY]


def test_two_close_tables_are_numbered_on(found, tmp_path):
    second = "Size | Axial | Angle\n10 | 1.0 | 0.5\n20 | 1.5 | 0.5\n30 | 2.0 | 0.4"
    assert found(table(PLAIN), table(second)) == [BODY, rows_of(second)[1:]]
    columns = shaftfit.catalog_tables(tmp_path / "a.pdf").tables[1].columns
    assert [(c.number, c.heading) for c in columns] == [(8, "Size"), (9, "Axial"), (10, "Angle")]


@pytest.mark.parametrize(
    "text",
    [
        "Size | Axial\nGX 10 | 1.5\nGX 20 | 2\nGX 30 | 2.5",
        "Size | 1000 | 1500 | Bore\nA | 1.5 | 2.2 | 28\nB | 3 | 4.5 | 38\nC | 7 | 10.5 | 48",
        PLAIN.replace("1050   | 7000  | 25-80  | 160      | 120  | 15", "|".join(["ask"] * 6)),
        PLAIN + "GX 50 | ask | 5000 | ask | ask | ask | ask",
    ],
    ids=["two columns", "speeds as headings", "a row of words", "a last row of words"],
)
def test_tables_with_few_figures(found, text):
    assert found(table(text, *GRID)) == [rows_of(text)[1:]]


ACROSS = """
    Size     |     | GX 10 | GX 20 | GX 30 | GX 40
    Torque   | Nm  | 160   | 420   | 1050  | 4800
    Speed    | rpm | 9000  |       | 7000  | 5500
    Bolts    |     | M6    | M8    | M8    | M12
    Diameter | mm  | 95    | 125   | 160   | 230
    Mass     | kg  | 3,5   | 7,5   | 15    | 42,5
    Brake    | kg  |       |       |       | 61
"""


def test_sizes_across_with_a_merged_cell_and_a_sparse_row(found):
    assert found(table(ACROSS, *GRID, ("SPAN", (2, 2), (3, 2)))) == [
        [
            ["GX 10", "160", "9000", "M6", "95", "3,5", ""],
            ["GX 20", "420", "9000", "M8", "125", "7,5", ""],
            ["GX 30", "1050", "7000", "M8", "160", "15", ""],
            ["GX 40", "4800", "5500", "M12", "230", "42,5", "61"],
        ]
    ]


@pytest.mark.parametrize("sizes", ["10 | 20 | 30 | 40 | 50 | 60", "A1 | A2 | A3 | A4 | A5 | A6"])
def test_sizes_across_that_go_on_in_a_second_block(found, sizes):
    names = sizes.split(" | ")
    text = f"""
        Size   | {" | ".join(names[:3])}
        Torque | 160  | 420  | 900
        Bore   | 40   | 60   | 70
        Speed  | 9000 | 8000 | 7000
        Size   | {" | ".join(names[3:])}
        Torque | 2000 | 4000 | 8000
        Bore   | 90   | 110  | 140
        Speed  | 6000 | 5000 | 4000
    """
    assert [[row[:2] for row in one] for one in found(table(text))] == [
        [[names[0], "160"], [names[1], "420"], [names[2], "900"]],
        [[names[3], "2000"], [names[4], "4000"], [names[5], "8000"]],
    ]


def test_the_direction_can_be_given(found):
    assert found(table(ACROSS), across=False)[0][0][:3] == ["Torque", "Nm", "160"]


@pytest.mark.parametrize("align", ["TOP", "MIDDLE", "BOTTOM"])
def test_a_merged_cell_fills_its_rows(found, align):
    style = [("SPAN", (5, 1), (5, 2)), ("SPAN", (5, 3), (5, 4)), ("VALIGN", (5, 1), (5, 4), align)]
    assert [row[5] for row in found(table(PLAIN, *GRID, *style))[0]] == ["80", "80", "120", "120"]


def test_a_blank_cell_is_not_filled_where_rows_are_ruled_in_groups(found):
    lines = [("LINEBELOW", (0, row), (-1, row), 0.5, "black") for row in (0, 2, 4)]
    rows = found(table(PLAIN.replace("8000", ""), *lines))[0]
    assert [row[2] for row in rows] == ["9000", "", "7000", "5500"]


def test_superscripts_stay_raised(found):
    text = PLAIN.replace("4800", "0.48x10<super size=5 rise=3>4</super>")
    text = text.replace("8000", "8000<super>1)</super>").replace("7000", "<super>2</super>7000")
    rows = found(table(text))[0]
    assert (rows[3][1], rows[1][2], rows[2][2]) == ("0.48x10⁴", "8000¹⁾", "²7000")


@pytest.mark.parametrize("seed", range(12))
def test_random_tables_are_read_as_drawn(found, seed):
    pick = random.Random(seed)
    count = pick.randint(3, 12)
    columns = [[f"{pick.choice(['', 'K '])}{10 * n + 10}" for n in range(count)]]
    for _ in range(pick.randint(3, 7)):
        most, form = pick.choice([(90, "{}"), (90_000, "{:,}"), (90_000, "{:_}"), (900, "{},5")])
        values = sorted(pick.sample(range(1, most), count), reverse=pick.random() < 0.2)
        columns.append([form.format(value).replace("_", " ") for value in values])
    rows = [list(row) for row in zip(*columns, strict=True)]
    text = "\n".join(map("|".join, [["Heading"] * len(columns), *rows]))
    style = [("ALIGN", *ALL, pick.choice(["LEFT", "CENTER", "RIGHT"])), *pick.choice([GRID, []])]
    assert found(table(text, *style, widths=pick.randint(40, 60))) == [rows]


def picture(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (20, 20))), 0, 0, 595, 842)


def recognised_text(canvas):
    text = canvas.beginText(60, 700)
    text.setTextRenderMode(3)
    text.textLines("10     160     9000\n20     420     8000")
    canvas.drawText(text)


@pytest.mark.parametrize(
    ("pages", "options", "page", "said"),
    [
        ([[picture]], {}, 1, "is a picture"),
        ([[picture, recognised_text]], {}, 1, "is a scan"),
        ([[prose]], {}, 1, "has no table"),
        ([[]], {}, 1, "is blank"),
        ([[table(PLAIN)]], {"encrypt": "secret"}, 1, "needs a password"),
        ([[table(PLAIN)]], {}, 2, "has no page 2; its last is 1"),
        ([[table(PLAIN)]], {}, 0, "has no page 0"),
        ([[prose], [table(PLAIN)]], {}, None, "page: missing; a.pdf has 2 pages"),
    ],
)
def test_refusals_take_one_line(cli, tmp_path, pages, options, page, said):
    draw(tmp_path / "a.pdf", *pages, **options)
    outcome = cli("catalog", "import", "a.pdf", *(() if page is None else ("--page", page)))
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert said in outcome.err


@pytest.mark.parametrize(
    ("keep", "said"),
    [
        (slice(400), "damaged"),
        (slice(9, None), "not a PDF"),
    ],
)
def test_a_damaged_file(tmp_path, keep, said):
    path = draw(tmp_path / "a.pdf", [table(PLAIN)])
    path.write_bytes(path.read_bytes()[keep])
    with pytest.raises(shaftfit.InputError, match=said):
        shaftfit.catalog_tables(path)


@pytest.mark.parametrize("what", ["pages", "characters", "objects"])
def test_limits(tmp_path, monkeypatch, what):
    monkeypatch.setattr(limits, f"MOST_{what.upper()}", 1)
    with pytest.raises(shaftfit.InputError, match=f"over the limit of 1 .*{what}"):
        shaftfit.catalog_tables(draw(tmp_path / "a.pdf", [table(PLAIN)], []), page=1)


@pytest.mark.parametrize(
    ("turn", "options"),
    [
        ([], {}),
        ([sideways], {}),
        ([], {"cropBox": (40, 300, 500, 800)}),
    ],
)
def test_the_plot_frames_the_figures(tmp_path, turn, options):
    path = draw(
        tmp_path / "a.pdf", [*turn, table(PLAIN, ("TEXTCOLOR", (0, 1), (-1, -1), "red"))], **options
    )
    shaftfit.catalog_tables(path, plot=tmp_path / "a.png")
    red, _, blue = Image.open(tmp_path / "a.png").split()
    figures = ImageChops.subtract(red, blue).point(lambda excess: excess > 100).getbbox()
    frames = ImageChops.subtract(blue, red).point(lambda excess: excess > 100).getbbox()
    assert figures[:3] == pytest.approx(frames[:3], abs=20)
    with pytest.raises(shaftfit.InputError, match="exists; give --replace"):
        shaftfit.catalog_tables(path, plot=tmp_path / "a.png")
