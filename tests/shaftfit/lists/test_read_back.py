"""Tables that shaftfit writes, read back."""

import csv
import datetime
import io

import openpyxl
import pytest

import shaftfit
from tests.list_support import book
from tests.support import EXAMPLES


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


def test_a_users_dates_stay_dates(tmp_path):
    day = datetime.datetime(2025, 3, 1)
    shaftfit.save(
        shaftfit.fleet(book(tmp_path, A=[["power", "speed", "Due"], [9, 990, day]])),
        tmp_path / "plan.xlsx",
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
