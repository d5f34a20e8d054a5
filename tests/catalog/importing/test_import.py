"""From a maker's file to a folder, and on to a selection."""

import jsonschema
import openpyxl
import pytest

import shaftfit
from catalog.loading import loader
from tests.drawn_pages import GRID, PLAIN, draw, rows_of, table

COLUMNS = {
    "continuous_torque": "2[N·m]",
    "max_speed": "3[rpm]",
    "min_bore": "4[mm]",
    "max_bore": "4[mm]",
    "outside_diameter": "5[mm]",
    "min_dbse": "6[mm]",
    "mass": "7[kg]",
}
FIGURES = {
    "GX-10": [160, 9000, 12, 40, 95, 80, 3.5],
    "GX-20": [420, 8000, 18, 60, 125, 100, 7.5],
    "GX-30": [1050, 7000, 25, 80, 160, 120, 15],
    "GX-40": [4800, 5500, 35, 110, 230, 140, 42.5],
}
AXIAL = "Size | Axial | Angle\nGX10 | 1.0 | 0.5\nGX20 | 1.5 | 0.5\nGX30 | 2.0 | 0.4"
DUTY = {"power": 30, "speed": 1480, "service_factor": 1.5, "family": "GX"}


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "own"


@pytest.fixture
def imported(tmp_path, folder):
    def run(source, columns=COLUMNS, name="a.pdf", **options):
        path = draw(tmp_path / name, source) if isinstance(source, list) else source
        options = {"maker": "Made-up", "family": "GX", "into": folder} | options
        return shaftfit.catalog_import(path, columns, **options)

    return run


def figures(folder, names=COLUMNS):
    sizes = loader.load([folder]).sizes_of("GX")
    return {size.name: [getattr(size, name) for name in names] for size in sizes}


def doubts(result):
    return [(cell.size, cell.figure, cell.text, cell.reason) for cell in result.doubtful]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def without(*names):
    return {name: column for name, column in COLUMNS.items() if name not in names}


def test_a_page_becomes_a_family_that_cites_it(imported, folder):
    result = imported([table(PLAIN)], title='The "GX" range')
    assert (figures(folder), result.doubtful, result.check.errors) == (FIGURES, [], 0)
    catalog = loader.load([folder])
    assert catalog.sizes["GX-20"].origins["mass"].source == 'The "GX" range (a.pdf, page 1)'
    assert (catalog.families["GX"].spacer, catalog.families["GX"].method.name) == (True, "none")


def test_sizes_listed_from_large_to_small(imported, folder):
    heading, *lines = PLAIN.strip().splitlines()
    imported([table("\n".join([heading, *reversed(lines)]))])
    assert list(figures(folder).items()) == list(FIGURES.items())


def test_the_size_may_be_any_column_and_end_in_the_family(imported, folder):
    text = "Torque | Diameter | Size\n160 | 95 | 10 GX\n420 | 125 | 20 GX\n900 | 150 | 30 GX"
    columns = {"continuous_torque": "1[Nm]", "outside_diameter": "2[mm]"}
    with pytest.raises(shaftfit.InputError, match="column 1 is taken for the sizes"):
        imported([table(text)], columns)
    imported([table(text)], columns | {"size": 3})
    assert figures(folder, columns) == {
        "10 GX": [160, 95],
        "20 GX": [420, 125],
        "30 GX": [900, 150],
    }


@pytest.mark.parametrize(
    ("masses", "second", "decimal", "torque"),
    [
        (("3,5", "7,5"), None, None, 1050),
        (("3", "7"), AXIAL.replace(".", ","), None, 1050),
        (("3", "7"), None, "comma", 1050),
        (("3", "7"), None, None, None),
        (("3,5", "7.5"), None, None, None),
    ],
)
def test_the_decimal_mark_needs_evidence(imported, folder, masses, second, decimal, torque):
    text = PLAIN.replace("1050", "1.050").replace("42.5", "42")
    text = text.replace("3.5", masses[0]).replace("7.5", masses[1])
    result = imported([table(text), *([table(second)] if second else [])], decimal=decimal)
    assert figures(folder).get("GX-30", [None])[0] == torque
    assert doubts(result) == [("GX 30", "continuous_torque", "1.050", "decimal_mark")] * (
        not torque
    )


def test_misprints_are_named_and_left_empty(imported, folder):
    text = PLAIN.replace("8000", "800").replace("25-80", "25-8.0.").replace("| 140 ", "| ")
    result = imported([table(text)])
    assert doubts(result) == [
        ("GX 20", "max_speed", "800", "out_of_order"),
        ("GX 30", "min_bore", "25-8.0.", "unreadable"),
        ("GX 30", "max_bore", "25-8.0.", "unreadable"),
        ("GX 40", "min_dbse", "", "blank"),
    ]
    assert figures(folder)["GX-20"][1] is figures(folder)["GX-30"][3] is None
    assert result.check.errors == 0
    assert result.doubtful[0].message in next(folder.glob("*.csv")).read_text("utf-8")


def test_a_figure_between_two_sizes_with_no_lines_is_doubtful(imported):
    assert doubts(imported([table(PLAIN, ("SPAN", (2, 2), (2, 3)))])) == [
        ("GX 20", "max_speed", "8000", "between_cells"),
        ("GX 30", "max_speed", "8000", "between_cells"),
    ]


def test_the_usual_bore_does_not_stand_in_for_a_doubtful_heavy_duty_one(imported):
    text = "Size | Bore | Heavy\n10 | 40 | 35\n20 | 60 | 5O\n30 | 80 | 70\n40 | 90 | -"
    assert doubts(imported([table(text)], ["max_bore=2[mm]", "heavy_max_bore=3[mm]"])) == [
        ("20", "max_bore", "60", "lower_limit_doubtful"),
        ("20", "heavy_max_bore", "5O", "unreadable"),
    ]


def test_a_size_listed_twice_is_doubtful(imported, folder):
    result = imported([table(PLAIN.replace("GX 30", "GX 10"))])
    assert {(cell.size, cell.reason) for cell in result.doubtful} == {("GX 10", "repeated_size")}
    assert list(figures(folder)) == ["GX-20", "GX-40"]


LENGTHS = """
    Size | DBSE | Torque | Diameter | Mass
    10   | 100  | 160    | 95       | 3.5
    20   | 100  | 420    | 125      | 7.5
         | 140  |        |          | 7.9
    30   | 140  | 1050   | 160      | 15.0
         | 180  |        |          | 15.6
         | 250  |        |          | 16.7
"""
BY_LENGTH = ["dbse=2[mm]", "continuous_torque=3[Nm]", "outside_diameter=4[mm]", "mass=5[kg]"]
SPANS = [("SPAN", (n, top), (n, foot)) for n in (0, 2, 3) for top, foot in ((2, 3), (4, 6))]


@pytest.mark.parametrize("style", [[*GRID, *SPANS], SPANS, GRID, []])
def test_a_row_for_each_dbse(imported, folder, style):
    assert imported([table(LENGTHS, *style)], BY_LENGTH).doubtful == []
    assert figures(folder, ["continuous_torque", "min_dbse", "stock_lengths", "by_length"]) == {
        "GX-10": [160, 100, (100,), {"mass": ((100, 3.5),)}],
        "GX-20": [420, 100, (100, 140), {"mass": ((100, 7.5), (140, 7.9))}],
        "GX-30": [1050, 140, (140, 180, 250), {"mass": ((140, 15), (180, 15.6), (250, 16.7))}],
    }


def test_the_lengths_show_whose_row_is_whose(imported, folder):
    """With two rows each, the sizes could also stand at the middle of one row and of three."""
    lines = LENGTHS.strip().splitlines()
    imported([table("\n".join([lines[0], *lines[2:6]]))], BY_LENGTH)
    assert figures(folder, ["stock_lengths"]) == {"GX-20": [(100, 140)], "GX-30": [(140, 180)]}


def test_lengths_stacked_in_one_cell_give_a_lone_mass_no_length(imported, folder):
    text = PLAIN.replace("| 80 ", "| 80<br/>100<br/>140").replace("| 140 ", "| 140<br/>180")
    result = imported([table(text, *GRID, height=36)], without("min_dbse") | {"dbse": "6[mm]"})
    lengths = [(80, 100, 140), (100,), (120,), (140, 180)]
    assert [found for (found,) in figures(folder, ["stock_lengths"]).values()] == lengths
    assert {(cell.size, cell.figure) for cell in result.doubtful} == {
        ("GX 10", "mass"),
        ("GX 40", "mass"),
    }
    assert figures(folder, ["stand_ins"])["GX-10"] == [("mass",)]


def test_masses_for_each_length_need_their_dbse(imported):
    assert doubts(imported([table(LENGTHS)], BY_LENGTH[1:])) == [
        ("20", "mass", "7.5 / 7.9", "several_values"),
        ("30", "mass", "15.0 / 15.6 / 16.7", "several_values"),
    ]


def test_a_size_with_no_readable_dbse_names_all_that_it_loses(imported):
    result = imported([table(LENGTHS.replace("10   | 100", "10   | 1OO"))], BY_LENGTH)
    assert [(cell.figure, cell.reason) for cell in result.doubtful] == [
        ("dbse", "unreadable"),
        ("continuous_torque", "no_length"),
        ("outside_diameter", "no_length"),
        ("mass", "no_length"),
    ]


def test_a_second_table_adds_columns(imported, folder):
    imported([table(PLAIN), table(AXIAL)], COLUMNS | {"axial": "9[mm]"})
    assert list(figures(folder, ["axial"]).values()) == [[1], [1.5], [2], [None]]


def test_further_pages_add_columns_and_sizes(imported, folder, tmp_path):
    heading, *lines = PLAIN.strip().splitlines()
    parts = ("\n".join([heading, *lines[:2]]), "\n".join([heading, *lines[2:]]), AXIAL)
    path = draw(tmp_path / "a.pdf", *([table(part)] for part in parts))
    imported(path, page=1)
    with (folder / "gx.toml").open("a") as file:
        file.write("# My own remark.\n")
    imported(path, page=2, maker=None)
    imported(path, {"axial": "2[mm]"}, page=3, maker=None)
    assert figures(folder) == FIGURES
    assert loader.load([folder]).sizes["GX-30"].origins["axial"].source == "a.pdf, page 3"
    assert "# My own remark." in (folder / "gx.toml").read_text()


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({}, "exists; name all its columns, and give --replace"),
        ({"name": "b.pdf"}, "GX has its continuous_torque already"),
        ({"name": "b.pdf", "spacer": False}, "spacer: .* says otherwise"),
    ],
)
def test_nothing_is_replaced_unasked(imported, folder, options, said):
    imported([table(PLAIN)])
    before, changed = contents(folder), PLAIN.replace("420", "450")
    with pytest.raises(shaftfit.InputError, match=said):
        imported([table(changed)], **options)
    assert contents(folder) == before
    imported([table(changed)], **options, replace=True)
    assert figures(folder)["GX-20"][0] == 450
    assert loader.load([folder]).families["GX"].spacer is options.get("spacer", True)


def test_a_file_of_another_kind_is_never_replaced(imported, write):
    other = write("own/gx.toml", 'source = "An overlay"')
    with pytest.raises(shaftfit.InputError, match="holds something else"):
        imported([table(PLAIN)], replace=True)
    assert contents(other.parent) == {"gx.toml": b'source = "An overlay"'}


@pytest.mark.parametrize(
    ("columns", "options", "said"),
    [
        (["continuous_torque=2"], {}, r"needs its unit, as in continuous_torque=2\[N·m\]"),
        (["continuous_torque=2[kg]"], {}, "a unit of mass"),
        (["continous_torque=2[Nm]"], {}, "did you mean continuous_torque"),
        (["mass=8[kg]"], {}, "no column 8; the last is 7"),
        (["mass=6[kg]", "mass=7[kg]"], {}, "named twice"),
        (["mass"], {}, "FIGURE=NUMBER"),
        ([], {}, "column: missing"),
        (COLUMNS, {"maker": None}, "maker: missing"),
        (COLUMNS, {"family": "tsk"}, "taken by the built-in"),
        (COLUMNS, {"family": "a,b"}, "no comma"),
        (COLUMNS, {"method": "agma"}, "unknown method"),
        (COLUMNS, {"decimal": ";"}, "point or comma"),
        (COLUMNS, {"sheet": "One"}, "is a PDF"),
    ],
)
def test_a_refusal_writes_nothing(imported, folder, columns, options, said):
    with pytest.raises(shaftfit.InputError, match=said):
        imported([table(PLAIN)], columns, **options)
    assert not folder.exists()


@pytest.mark.parametrize("across", [False, True])
def test_a_csv_file_with_the_makers_headings(imported, folder, write, across):
    rows = rows_of(PLAIN.replace(".", ",").replace("4800", "4.800"))
    lines = map(";".join, zip(*rows, strict=True) if across else rows)
    imported(write("gx.csv", "\n".join(["Baureihe GX", "", *lines, "Änderungen vorbehalten"])))
    assert figures(folder) == FIGURES


def test_a_workbook_with_merged_cells(imported, folder, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Price list"])
    sheet = book.create_sheet("Data")
    sheet.append([None, "Size", "DBSE", "Torque", "Diameter", "Mass"])
    sheet.append([None, 10, 100, 160, 95, 3.125])
    sheet.append([None, 20, 100, 420, 125, 7.125])
    sheet.append([None, None, 140, None, None, 7.875])
    for letter in "BDE":
        sheet.merge_cells(f"{letter}3:{letter}4")
    book.save(path := tmp_path / "gx.xlsx")
    with pytest.raises(shaftfit.InputError, match="has the sheets Sheet, Data"):
        imported(path, BY_LENGTH)
    assert imported(path, BY_LENGTH, sheet="Data").source == "gx.xlsx, sheet Data"
    assert figures(folder, ["by_length"])["GX-20"] == [{"mass": ((100, 7.125), (140, 7.875))}]


@pytest.mark.parametrize(
    ("lacks", "options", "duty", "rule"),
    [
        ("mass", {}, {"max_mass": 900}, "limit.mass"),
        ("mass", {}, {"max_driver_mass": 900}, "limit.driver_mass"),
        ("mass", {}, {"max_inertia": 90}, "limit.inertia"),
        ("min_dbse", {}, {"dbse": 180}, "spacer.minimum"),
        ("min_dbse", {}, {"max_mass": 900}, "limit.mass"),
        ("min_dbse", {}, {"dbse": 180, "offset": 0.1}, "misalignment.angle"),
        ("min_dbse", {"spacer": False}, {"dbse": 100}, "spacer.gap"),
        ("max_speed", {}, {}, "speed"),
    ],
)
def test_no_check_passes_without_its_figure(imported, tmp_path, lacks, options, duty, rule):
    verdicts = []
    for name, columns in (("whole", COLUMNS), ("partial", without(lacks))):
        columns = columns | {"pack_angle": "10[°]"}
        imported([table(PLAIN), table(AXIAL)], columns, into=tmp_path / name, **options)
        project = shaftfit.load_project(catalogs=[tmp_path / name])
        checks = shaftfit.explain("GX-20", DUTY | duty, project=project).checks
        verdicts += [check.verdict for check in checks if check.rule == rule]
    assert verdicts == ["pass", "unverified"]


def test_a_family_with_no_mass_or_dbse_is_selected_and_planned(imported, folder):
    assert imported([table(PLAIN)], without("mass", "min_dbse")).check.errors == 0
    project = shaftfit.load_project(catalogs=[folder])
    result = shaftfit.select(DUTY, dbse=60, project=project)
    # 30 kW at 1,480 rpm is 194 N·m, and 290 N·m with its factor.
    assert (result.status, result.selection.size) == ("conditional", "GX-20")
    assert {"mass_kg", "catalog_mass_kg"} <= set(result.selection.estimated)
    assert shaftfit.fleet([DUTY | {"max_mass": 90}], project=project).plan.sizes == ["GX-20"]


def test_the_command_gives_json_and_fails_with_the_check(cli, tmp_path):
    draw(tmp_path / "a.pdf", [table(PLAIN.replace("8000", "800"))])
    command = ("catalog", "import", "a.pdf", "--format", "json")
    jsonschema.validate(cli(*command).json, shaftfit.schema("catalog_tables"))
    command += ("--column", "max_speed=3[rpm]", "--maker", "Made-up", "--family", "GX")
    assert "into: missing" in cli(*command).err
    outcome = cli(*command, "--into", "own")
    jsonschema.validate(outcome.json, shaftfit.schema("catalog_import"))
    assert (outcome.code, outcome.json["doubtful"][0]["reason"]) == (1, "out_of_order")
    assert "needs rating or continuous_torque" in outcome.json["check"]["findings"][0]["message"]


@pytest.mark.parametrize("style", [[], GRID])
def test_a_footer_under_the_table_is_not_a_size(imported, folder, style):
    def footer(canvas):
        canvas.setFont("Helvetica", 8)
        for x, text in ((75, "Rev. 4"), (135, "9000"), (305, "2031")):
            canvas.drawString(x, 660, text)

    result = imported([table(PLAIN, *style), footer])
    assert figures(folder) == FIGURES
    assert {(cell.size, cell.reason) for cell in result.doubtful} == {("Rev. 4", "footer")}


def test_a_last_size_with_few_cells_stays_a_size(imported):
    result = imported([table(PLAIN + "GX 50 | 9000 | | | 280 | |")])
    assert result.sizes[-1] == "GX 50"


def test_with_no_diameter_only_that_is_asked_for(imported):
    result = imported([table(PLAIN)], without("outside_diameter", "min_dbse", "mass"))
    (problem,) = result.check.findings
    assert problem.code == "family.no_usable_size"
    assert str(problem).endswith("it needs outside_diameter")
