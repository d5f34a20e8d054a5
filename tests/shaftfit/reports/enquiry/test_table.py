import io

import openpyxl

import shaftfit

PUMP = {"power": 200, "speed": 1500, "driver_shaft": 80, "driven_shaft": 75, "dbse": 140}


def enquiry_sheet(duties, **options):
    content = shaftfit.render(shaftfit.fleet(duties), "xlsx", **options)
    return openpyxl.load_workbook(io.BytesIO(content))["Enquiry"]


def lines_of(sheet):
    """By tags. Each maker's lines stand under a header, and end where the items do."""
    found, header = {}, None
    for row in sheet.values:
        if "type and size" in row:
            header = row
        elif header and isinstance(row[0], int):
            found[row[2]] = dict(zip(header, row, strict=True))
        else:
            header = None
    return found


def test_the_lines_read_back():
    sheet = enquiry_sheet(
        [
            PUMP | {"tag": "A", "quantity": 2, "temperature": 60, "standard": "api610", "features": "insulated"},
            {"tag": "B", "power": 200, "speed": 1500, "family": "JM1J"},
        ]
    )  # fmt: skip
    a, b = (lines_of(sheet)[tag] for tag in "AB")
    assert [a[key] for key in ("quantity", "type and size", "DBSE (mm)", "stock length")] == [
        2, "TSKS-0135", 140, "yes",
    ]  # fmt: skip
    assert (a["driven bore (mm)"], a["driven tolerance"]) == (75, "IT7")
    assert (a["driven key"], a["driven keyway"][:8]) == ("20 × 12 mm", "DIN 6885")
    assert (a["standard"], a["temperature"], a["spares"]) == ("API 610", "60 °C", "item 2")
    assert a["features"].startswith("insulated")
    assert a["duty"].startswith("200 kW, 1,500 rpm, electric motor")
    assert b["driver bore (mm)"] == "to be confirmed (80 mm assumed)"
    for key in ("driver key", "driven bore (mm)", "driven key", "balance", "temperature"):
        assert b[key] == "to be confirmed"
    firsts = [row[0] for row in sheet.values]
    order = ["John Crane", "Questions for John Crane", "Huading", "Questions for Huading"]
    assert sorted(order[:2], key=firsts.index) == order[:2]
    assert sorted(order[2:], key=firsts.index) == order[2:]
    assert any("overlay" in str(first) and "--catalog" in first for first in firsts)


def test_us_units():
    line = lines_of(enquiry_sheet([PUMP | {"tag": "A", "driven_shaft": "2.5 in"}], units="us"))["A"]
    assert (line["driven bore (in)"], line["driven key"]) == (2.5, "5/8 × 5/8 in")
    assert (line["driver bore (in)"], line["driver key"]) == ("80 mm (3.1496 in)", "22 × 14 mm")


def test_users_text_stays_text():
    hostile = '=HYPERLINK("http://example.invalid")'
    duty = PUMP | {"tag": hostile, "description": "+pump", "features": "=1+1"}
    sheet = enquiry_sheet([duty], project_name="=A1", client="@x", revision="007", author="-1")
    cells = [cell for row in sheet.iter_rows() for cell in row]
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)
    assert {hostile, "+pump", "=A1", "@x", "007", "-1"} <= {cell.value for cell in cells}


def test_a_question_keeps_every_tag():
    tags = [f"P-{n:04d}" for n in range(250)]
    sheet = enquiry_sheet([PUMP | {"tag": tag, "temperature": 60} for tag in tags])
    rows = list(sheet.values)
    header = next(n for n, row in enumerate(rows) if row[0] == "no.")
    column = rows[header].index("tags")
    assert ", ".join(row[column] for row in rows[header + 1 : header + 4]) == ", ".join(tags)
