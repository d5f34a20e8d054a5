"""Workbooks in, and tables out."""

import csv
import datetime
import io
import zipfile

import openpyxl
import pytest

import shaftfit
from tests.support import EXAMPLES, SAMPLES


@pytest.fixture
def book(tmp_path):
    def saved(**sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name)
            for row in rows:
                sheet.append(row)
        workbook.save(tmp_path / "list.xlsx")
        return tmp_path / "list.xlsx"

    return saved


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_list_as_libreoffice_saves_it(kind):
    """A cover sheet, blank rows above the title, a merged speed, an error cell, a date, a formula."""
    listed = shaftfit.read_list(SAMPLES / "lists" / f"pumps.{kind}")
    assert listed.reading.sheet == "Pumps"
    assert [(row.row, row.duty and (row.duty.power, row.duty.speed)) for row in listed.rows] == [
        (5, (75, 2960)), (6, (30, 2960)), (7, None), (8, None), (9, (22, 1480)),
    ]  # fmt: skip
    assert [
        "#DIV/0!" in listed.rows[2].errors[0].message,
        "date" in listed.rows[3].errors[0].message,
    ] == [True, True]
    assert [row.errors[0].cell for row in listed.rows[2:4]] == ["D7", "D8"]


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_what_a_sheet_shows_and_hides(kind):
    """A hidden older sheet, a unit in a number format, a pump merged over two rows, a hidden row."""
    listed = shaftfit.read_list(SAMPLES / "lists" / f"formatted.{kind}")
    assert [(row.tag, row.duty.power) for row in listed.rows] == [
        ("P-1", 74.57),
        ("P-2", 30),
        ("P-3", 11),
    ]
    assert [(row.row, row.reason) for row in listed.reading.left_out] == [
        (4, "merged with the row above")
    ]
    assert [problem.message for problem in listed.reading.problems] == [
        "hidden or filtered rows are read too: 5"
    ]


def test_a_formula_that_was_never_calculated_is_not_an_empty_cell(book):
    (row,) = shaftfit.read_list(book(A=[["power", "speed", "offset"], [9, 990, "=1/2"]])).rows
    assert "no saved result" in row.errors[0].message


def test_several_sheets_that_hold_a_list(book):
    path = book(North=[["power", "speed"], [1, 990]], South=[["power", "speed"], [2, 990]])
    assert "--sheet" in shaftfit.read_list(path).reading.assumptions[0]
    assert shaftfit.read_list(path, sheet="south").rows[0].duty.power == 2
    with pytest.raises(shaftfit.InputError, match="did you mean South"):
        shaftfit.read_list(path, sheet="Sooth")


def test_a_small_file_that_would_fill_the_memory_is_refused(book):
    path = book(A=[["power", "speed"], [9, 990]])
    workbook = openpyxl.load_workbook(path)
    workbook.active["XFD150000"] = 1
    workbook.save(path)
    with pytest.raises(shaftfit.InputError, match="cells"):
        shaftfit.read_list(path)
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("pad", "w") as pad,
    ):
        for _ in range(301):
            pad.write(bytes(1_000_000))
    with pytest.raises(shaftfit.InputError, match="300 MB"):
        shaftfit.read_list(path)


def test_the_plan_as_a_workbook(tmp_path):
    shaftfit.save(shaftfit.fleet(EXAMPLES / "plant.csv", max_sizes=5), tmp_path / "plan.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert workbook.sheetnames == [
        "Summary",
        "Selections",
        "Bill of materials",
        "Spares",
        "Rejections",
        "Problems",
    ]
    assert all(sheet.freeze_panes and sheet.auto_filter.ref for sheet in workbook)

    def first(name):
        header, row, *_ = workbook[name].values
        return dict(zip(header, row, strict=True))

    assert (first("Selections")["mass (kg)"], first("Selections")["Service"]) == (
        pytest.approx(66.44, abs=0.005),
        "Crude charge",
    )
    assert [first("Rejections")[key] for key in ("next smaller size", "fails", "capacity")] == [
        "TLK-0500",
        "torque",
        500,
    ]


HOSTILE = ["=1+1", "+cmd", "-2+3", "@SUM(A1)", "http://example.invalid", "[bold]x", "Kühler 泵"]


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("xlsx", {}),
        ("xlsx", {"units": "us"}),
        ("csv", {}),
        ("csv", {"decimal_comma": True}),
        ("json", {}),
    ],
)
def test_our_own_output_reads_back_and_text_stays_text(tmp_path, kind, options):
    duties = [
        {
            "tag": tag,
            "power": 1.125 + n,
            "speed": 1480,
            "temperature": -5,
            "orders": [5, 7.5],
            "family": "T,M",
            "Remark": tag,
        }
        for n, tag in enumerate(HOSTILE)
    ]
    first = shaftfit.fleet([*duties, {"tag": "bad", "power": "x", "speed": 990}])
    path = tmp_path / f"plan.{kind}"
    shaftfit.save(first, path, **options)
    again = shaftfit.fleet(path)
    assert [(row.tag, row.status, row.duty) for row in again.rows] == [
        (row.tag, row.status, row.duty) for row in first.rows
    ]
    if kind == "xlsx":
        cells = [
            cell
            for sheet in openpyxl.load_workbook(path)
            for row in sheet.iter_rows()
            for cell in row
        ]
        assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)
    if kind == "csv" and not options:
        assert path.read_bytes().startswith(b"\xef\xbb\xbf")
        rows = list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))
        assert [row["Remark"] for row in rows[:4]] == [f"'{tag}" for tag in HOSTILE[:4]]


def test_a_users_dates_stay_dates(book, tmp_path):
    day = datetime.datetime(2025, 3, 1)
    shaftfit.save(
        shaftfit.fleet(book(A=[["power", "speed", "Due"], [9, 990, day]])), tmp_path / "plan.xlsx"
    )
    assert list(openpyxl.load_workbook(tmp_path / "plan.xlsx")["Selections"].values)[1][-1] == day


def test_output_is_whole_or_absent_and_never_over_the_input(write, tmp_path, monkeypatch):
    source = write("list.csv", "power,speed\n9,990\n")
    result = shaftfit.fleet(source)
    (tmp_path / "link.csv").symlink_to(source)
    for target in (source, tmp_path / "link.csv"):
        with pytest.raises(shaftfit.InputError, match="is an input"):
            shaftfit.save(result, target)
    old = write("plan.csv", "old")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(shaftfit.InputError, match="No space"):
        shaftfit.save(result, old)
    assert (old.read_text(), len(list(tmp_path.iterdir()))) == ("old", 3)


@pytest.mark.parametrize(("units", "power"), [("si", 100), ("us", 74.57)])
def test_the_template_has_drop_downs_and_reads_back_once_filled(tmp_path, units, power):
    workbook = openpyxl.load_workbook(io.BytesIO(shaftfit.template(units=units)))
    sheet = workbook["Duties"]
    (machines,) = [rule for rule in sheet.data_validations.dataValidation if "H2" in rule.sqref]
    assert "gear_pump" in [
        cell.value for (cell,) in workbook["Choices"][machines.formula1.split("!")[1]]
    ]
    sheet.append(["P-1", 2, 100, 1480])
    workbook.save(tmp_path / "filled.xlsx")
    listed = shaftfit.read_list(tmp_path / "filled.xlsx")
    assert listed.rows[0].duty.power == power
    assert [column.field for column in listed.reading.columns] == [
        cell.value.split()[0] for cell in sheet[1]
    ]


@pytest.mark.parametrize(
    ("text", "price"),
    [
        ("size,price\nTSKS 0033,1250.5\n", 1250.5),
        ("Liste\nSize;Price (EUR)\nTSK-0033;1.250,50 €\nTSK-0075;\n", 1250.5),
        ('Size,Unit price\nTSK-0033,"$1,250.50"\n', 1250.5),
    ],
)
def test_price_lists(write, text, price):
    plan = shaftfit.fleet(
        [{"power": 75, "speed": 2960}], objective="cost", prices=write("p.csv", text), spares_each=0
    ).plan
    assert plan.total_cost == price


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("TSK-0034;5", "did you mean"),
        ("TSK-0033;1.250", "two ways"),
        ("TSK-0033;-5", "not a price"),
        ("TSK-0033;5\nTSK-33;6", "twice"),
        ("TSK-0033;$5\nTSK-0075;6 €", "currency"),
    ],
)
def test_bad_price_lists(write, rows, words):
    with pytest.raises(shaftfit.InputError, match=words):
        shaftfit.fleet(
            [{"power": 75, "speed": 2960}], prices=write("p.csv", f"size;price\n{rows}\n")
        )
