"""A list on the page, in a real Chromium."""

import re
from pathlib import Path

import openpyxl
from playwright.sync_api import expect

import shaftfit.web
from benchmarks.plants import plant_with_ranges, write_plant
from tests.support import EXAMPLES

WORKS = """Tag,Description,Power (kW),Speed (rpm),Motor shaft (mm),Driven shaft (mm),DBSE (mm)
P-1,Cooling water pump,75,2960,65,42,140
R-1,Zorbulator 1,30,1470,55,50,140
R-2,Zorbulator 2,45,1470,60,50,140
S-1,Submersible sump pump,11,2900,,,
B-1,Centrifugal blower,110,1485,80,70,140
X-1,Feed pump,lots,2960,65,42,140
"""


def uploaded(visit, path):
    page = visit("#plant")
    page.set_input_files("#list", path)
    return page


def row_of(page, tag):
    return page.locator("#pumps tr", has_text=tag)


def test_the_packaged_example_is_the_manuals():
    packaged = Path(shaftfit.web.__file__).parent / "page" / "example-plant.csv"
    assert packaged.read_bytes() == (EXAMPLES / "plant.csv").read_bytes(), "copy it again"


def test_the_example_plant_is_one_click_and_its_axis_has_round_marks(visit):
    page = visit()
    page.get_by_role("button", name="example plant").click()
    expect(page.locator("#plan-title")).to_contain_text("for 39 pumps")
    for units, step in (("si", 500), ("us", 1000)):
        page.select_option("#units", units)
        marks = [int(text.replace(",", "")) for text in page.locator(".total").all_text_contents()]
        assert len(marks) > 2
        assert all(mark % step == 0 for mark in marks)


def test_the_steps_come_first_and_how_the_file_was_read_last(visit, write):
    page = uploaded(visit, write("works.csv", WORKS))
    steps = ["1 to fix", "1 to review", "2 to answer", "1 ready to order", "1 with no coupling"]
    expect(page.locator("#step-counts button")).to_contain_text(steps)
    expect(page.locator("#counts")).to_contain_text("1 centrifugal blower")
    expect(page.locator("#problems h3")).to_contain_text(["To fix", "To review", "To answer"])
    expect(page.locator("#problems li", has_text="no known machine")).to_contain_text("2 rows")
    parts = ("step-counts", "plan-headline", "problems", "plan-title", "curve", "pumps", "columns")
    tops = [page.locator(f"#{part}").bounding_box()["y"] for part in parts]
    assert tops == sorted(tops)
    assert "--" not in page.inner_text("#view-plant")
    expect(row_of(page, "S-1")).to_have_text(re.compile("Submersible sump pump.*no coupling"))
    page.locator("#problems li", has_text="Zorbulator").get_by_text("Show the rows").click()
    expect(page.locator("#pumps tbody tr")).to_contain_text(["R-1", "R-2"])
    expect(page.locator("#shown")).to_have_text("1–2 of 2")
    page.get_by_role("button", name="1 ready to order").press("Enter")
    expect(page.locator("#pumps tbody tr")).to_have_text([re.compile("P-1.*order")])
    page.select_option("#step-filter", label="no coupling (1)")
    expect(page.locator("#pumps tbody tr")).to_contain_text(["S-1"])
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_guess_is_corrected_once_for_all_its_rows(visit, write, downloaded):
    page = uploaded(visit, write("works.csv", WORKS))
    page.get_by_role("button", name="Go to “Machines”").click()
    page.get_by_label("Machine of Zorbulator").select_option("chain_conveyor")
    expect(page.locator("#counts")).to_contain_text("2 chain conveyor")
    expect(page.locator("#problems")).not_to_contain_text("no known machine")
    assert b"chain_conveyor" in b" ".join(
        str(cell).encode().replace(b" ", b"_")
        for sheet in openpyxl.load_workbook(downloaded(page, "Workbook").open("rb"))
        for row in sheet.values
        for cell in row
    )
    page.get_by_label("Machine of Zorbulator").select_option("no_coupling")
    expect(page.locator("#step-counts")).to_contain_text("3 with no coupling")
    page.get_by_label("Undo Zorbulator").click()
    expect(page.locator("#problems")).to_contain_text("no known machine")


def test_a_problem_is_mended_where_it_is_shown(visit, write):
    page = uploaded(visit, write("poles.csv", "Tag,Power (kW),Poles\nP-1,75,2\nP-2,45,4\n"))
    page.get_by_role("button", name="Set Frequency to 50").click()
    expect(page.locator("#plan-title")).to_contain_text("for 2 pumps")
    page.get_by_text("Values for empty cells").click()
    page.fill("#set-value", "wide")
    page.press("#set-value", "Enter")
    expect(page.locator("#work")).to_contain_text("DBSE: ")
    page.fill("#set-value", "180")
    page.press("#set-value", "Enter")
    expect(row_of(page, "P-2")).to_contain_text(re.compile(r"180\smm"))


def test_every_sheet_of_a_workbook(visit, tmp_path):
    book = openpyxl.Workbook()
    for sheet, tag in ((book.active, "N-1"), (book.create_sheet("South"), "S-1")):
        sheet.append(["Tag", "Power (kW)", "Speed (rpm)"])
        sheet.append([tag, 75, 2960])
    book.save(tmp_path / "areas.xlsx")
    page = uploaded(visit, tmp_path / "areas.xlsx")
    expect(page.locator("#plan-title")).to_contain_text("for 1 pump")
    page.click("#panel-column summary")
    page.select_option("#setting-sheet", "all")
    expect(page.locator("#plan-title")).to_contain_text("for 2 pumps")
    page.select_option("#setting-sheet", "South")
    expect(page.locator("#pumps tbody tr")).to_have_text([re.compile("S-1")])


def test_a_plan_of_no_pumps_is_not_called_optimal(visit, write):
    page = uploaded(visit, write("none.csv", "Tag,Power (kW),Speed (rpm)\nP-1,lots,2960\n"))
    expect(page.locator("#plan-title")).to_have_text("No pumps to plan")
    expect(page.locator("#plan")).not_to_contain_text("optimal")


def test_the_practice_switch_of_a_plant(visit, write):
    page = uploaded(visit, write("works.csv", WORKS))
    expect(row_of(page, "B-1")).to_contain_text(re.compile("TSK-0075.*not met Starting torque"))
    expect(page.locator("#problems")).to_contain_text("starting torque check is not met")
    expect(page.locator("#problems .price")).to_contain_text(re.compile(r"for [\d.]+\skg more"))
    page.get_by_role("button", name="Require the checks").first.click()
    expect(row_of(page, "B-1")).to_contain_text("TLK-0300")
    expect(page.locator("#plan-practice")).to_have_value("require")


def test_an_audit_shows_unmet_practice_and_counts_unknown_makes(visit, write):
    text = """Tag,Machine,Power (kW),Speed (rpm),Motor shaft (mm),Driven shaft (mm),DBSE (mm),Installed
B-1,centrifugal blower,110,1485,80,70,140,TSK-0075
P-1,centrifugal pump,75,2960,65,42,140,Falk 1050T31
P-2,centrifugal pump,75,2960,65,42,140,Falk 1060T31
"""
    page = uploaded(visit, write("installed.csv", text))
    page.get_by_role("button", name="Audit installed").click()
    expect(page.locator("#unknown-makes tbody td")).to_contain_text(["Falk", "2", "1050T31"])
    expect(row_of(page, "P-1")).to_contain_text(re.compile("Falk 1050T31.*unverified.*TSK-0033"))
    expect(row_of(page, "B-1")).to_contain_text("not met Starting torque")
    expect(row_of(page, "B-1")).not_to_contain_text("overloaded")
    page.select_option("#plan-practice", "require")
    expect(row_of(page, "B-1")).to_contain_text("overloaded")


def test_a_search_shows_plan_and_bound_and_can_be_stopped_with_its_best_plan(
    visit, tmp_path, downloaded, monkeypatch
):
    page = visit("?units=us#plant")
    page.get_by_text("More options").click()
    page.select_option("#plan-spare", "unit")
    page.fill("#max-sizes", "10")
    page.fill("#time-limit", "600")
    page.set_input_files("#list", write_plant(tmp_path / "ranges.csv", plant_with_ranges(3000)))
    expect(page.locator("#stage")).to_contain_text(re.compile(r"best plan [\d,]+\slb, bound"))
    page.get_by_role("button", name="Stop and keep the best plan").click()
    expect(page.locator("#plan-title")).to_contain_text(re.compile("10 spares .*not proven"))
    expect(page.locator("#plan")).to_contain_text(re.compile(r"at most [\d.]+\s% above"))
    # The download is of that very plan, with no second search.
    monkeypatch.setattr(shaftfit, "fleet", None)
    with downloaded(page, "Workbook").open("rb") as file:
        assert openpyxl.load_workbook(file)["Spares"].max_row == 11


def test_each_point_of_an_unproven_curve_gives_its_gap(visit, monkeypatch, downloaded):
    real = shaftfit.fleet

    def unproven(*arguments, **options):
        result = real(*arguments, **options)
        open_gap = {"proof": "feasible", "gap": 0.0312}
        points = [point.model_copy(update=open_gap) for point in result.trade_off]
        return result.model_copy(update={"trade_off": points[:-3] + points[-1:]})

    monkeypatch.setattr(shaftfit, "fleet", unproven)
    page = visit("#plant")
    page.get_by_text("More options").click()
    page.select_option("#plan-spare", "unit")
    page.get_by_role("button", name="example plant").click()
    page.get_by_role("button", name="Draw the trade-off").click()
    point = page.get_by_role("button", name=re.compile("^12 spares:"))
    point.focus()
    expect(point.locator(".on-hover")).to_be_visible()
    expect(point).to_contain_text("gap 3.2 %")
    expect(page.get_by_text("so the knee may lie elsewhere")).to_be_visible()
    assert page.locator("#curve path").get_attribute("d").count("M") == 2
    # Its download does not draw the curve again.
    monkeypatch.setattr(shaftfit, "fleet", None)
    assert downloaded(page, "PDF").read_bytes().startswith(b"%PDF")
