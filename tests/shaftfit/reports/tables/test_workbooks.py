import csv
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
        "Offer form",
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


def sheets_of(result):
    book = openpyxl.load_workbook(io.BytesIO(shaftfit.render(result, "xlsx")))
    return {
        sheet.title: [dict(zip(header, row, strict=True)) for row in rows]
        for sheet in book
        for header, *rows in [sheet.values]
    }


MIXED = """Tag,Description,Power (kW),Speed (rpm),Motor shaft (mm),Pump shaft (mm),DBSE (mm)
P-1,Cooling water pump,200,1500,80,38,140
R-1,Roller table,30,980,60,55,140
S-1,Submersible pump,5.5,2900,,,
B-1,Feed pump,x,2900,,,
B-2,Feed pump,x,2900,,,
"""


def test_the_summary_starts_with_the_next_steps_and_ends_with_the_reading(write):
    summary = sheets_of(shaftfit.fleet(write("list.csv", MIXED)))["Summary"]
    subjects = list(dict.fromkeys(row["Subject"] for row in summary))
    order = ["Next steps", "Plan", "To fix", "To answer", "How it was read"]
    assert [subject for subject in subjects if subject in order] == order
    assert summary[1]["Result"].startswith("2 to fix, ")
    assert summary[1]["Result"].endswith(", 1 with no coupling")
    (error,) = [row["Result"] for row in summary if row["Subject"] == "To fix"]
    assert error.startswith("2 rows (5–6)")
    assert any('--map "Roller table=' in str(row["Result"]) for row in summary)


def test_the_description_stands_once_beside_the_tag_and_breaches_are_named(write):
    sheets = sheets_of(shaftfit.fleet(write("list.csv", MIXED)))
    pump = sheets["Selections"][0]
    assert list(pump.items())[1:3] == [("tag", "P-1"), ("Description", "Cooling water pump")]
    assert list(pump.values()).count("Cooling water pump") == 1
    assert pump["checks not met"] == "driven key"
    halves = pump["half mass on the driver (kg)"] + pump["half mass on the driven shaft (kg)"]
    assert halves == pytest.approx(pump["mass (kg)"])
    (breach,) = [
        row for row in sheets["Problems"] if row["kind"] == "not met" and row["tag"] == "P-1"
    ]
    assert (breach["description"], "452" in breach["message"]) == ("Cooling water pump", True)
    rejection = sheets["Rejections"][0]
    assert (rejection["description"], rejection["check"]) == (
        "Cooling water pump",
        "Continuous torque",
    )
    assert "1,273 of 716 N·m" in rejection["calculation"]


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_what_was_inferred_or_corrected_reads_back(write, tmp_path, kind):
    first = shaftfit.fleet(write("list.csv", MIXED), map={"roller table": "chain_conveyor"})
    shaftfit.save(first, tmp_path / f"plan.{kind}")
    again = shaftfit.fleet(tmp_path / f"plan.{kind}")
    assert (again.rows[1].duty.machine, again.rows[2].status) == ("chain_conveyor", "no_coupling")
    assert [(row.description, row.status, row.duty) for row in again.rows] == [
        (row.description, row.status, row.duty) for row in first.rows
    ]


def test_an_audit_shows_unknown_makes_and_breaches():
    pump = {"power": 200, "speed": 1500, "driver_shaft": 80, "driven_shaft": 75, "dbse": 140}
    duties = [
        pump | {"tag": "A", "installed": "Falk 1050T31"},
        pump | {"tag": "B", "installed": "Falk 1060T31"},
        pump | {"tag": "K", "installed": "TSK-0135", "driven_shaft": 38},
    ]
    sheets = sheets_of(shaftfit.audit(duties))
    rows = {row["tag"]: row for row in sheets["Audit"]}
    assert (rows["A"]["status"], rows["A"]["make not in the catalogue"]) == ("unverified", "Falk")
    assert rows["A"]["what would do"].startswith("TSKS-0135")
    assert (rows["K"]["checks not met"], rows["K"]["check"]) == ("driven key", "Driven key")
    assert any(str(row["Result"]).startswith("Falk: 2 rows") for row in sheets["Summary"])


def test_each_point_of_a_trade_off_has_its_gap():
    result = shaftfit.fleet(EXAMPLES / "plant.csv", trade_off=True)
    first, *others = result.trade_off
    open_point = first.model_copy(update={"proof": "feasible", "bound": 100.0, "gap": 0.012301})
    result = result.model_copy(update={"trade_off": [open_point, *others]})
    points = sheets_of(result)["Trade-off"]
    assert [point["gap (%)"] for point in points[:2]] == [1.24, 0]
    assert points[0]["no plan is under (kg)"] == 100
    assert f"{first.spare_count}: 1.3 %" in shaftfit.render(result, "html").decode()
    assert "gaps up to 1.3 %" in shaftfit.render(result, "svg").decode()
