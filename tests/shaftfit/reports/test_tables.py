import csv
import datetime
import io

import openpyxl
import pytest

import shaftfit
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
        "Enquiry",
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
    day, source = datetime.datetime(2025, 3, 1), openpyxl.Workbook()
    for row in (["power", "speed", "Due"], [9, 990, day]):
        source.active.append(row)
    source.save(tmp_path / "list.xlsx")
    shaftfit.save(shaftfit.fleet(tmp_path / "list.xlsx"), tmp_path / "plan.xlsx")
    assert list(openpyxl.load_workbook(tmp_path / "plan.xlsx")["Selections"].values)[1][-1] == day
