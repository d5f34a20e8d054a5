"""The four views, in a real Chromium."""

import re
import threading

import openpyxl
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import shaftfit
from benchmarks.plants import plant, write_plant
from tests.support import EXAMPLES

DUTY = "?power=80&speed=2960&driver_shaft=65&driven_shaft=42&dbse=140"


def test_one_duty_by_keyboard_with_errors_at_their_field(visit, downloaded):
    page = visit()
    page.get_by_label("Power", exact=True).focus()
    for text in ("75", "2960", "65", "42 kW"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    expect(page.locator("#field-driven_shaft-error")).to_contain_text("unit of power")
    expect(page.locator("#answer")).to_have_count(0)
    page.fill("#field-driven_shaft", "42")
    expect(page.locator("#answer")).to_contain_text("TSK-0033, large driver hub")
    expect(page.locator("#next-step")).to_contain_text("measure the DBSE")
    expect(page.locator("#limits")).to_contain_text("77 %")
    expect(page.locator("#alternatives")).to_contain_text("MHSS-0030")
    page.reload()
    expect(page.locator("#answer")).to_contain_text("TSK-0033")
    expect(page.locator("#outline")).to_have_js_property("complete", True)
    assert (
        "TSKS-0033"
        in PdfReader(downloaded(page, "Calculation sheet (PDF)")).pages[0].extract_text()
    )


def test_a_change_of_units_keeps_the_duty_and_bare_numbers_follow_their_label(visit):
    page = visit(DUTY)
    expect(page.locator("#answer")).to_contain_text("140")
    page.select_option("#units", "us")
    expect(page.locator("#answer")).to_contain_text("TSK-0033, large driver hub, DBSE 5.5118")
    page.fill("#field-dbse", "7")
    expect(page.locator("#view-duty")).to_contain_text("DBSE 177.8 mm")


def test_the_cold_and_hot_states_are_drawn_under_the_fitters_lines(visit):
    page = visit(f"{DUTY}&driver_rise=0.45&driven_rise=0.08")
    expect(page.locator("#fitting")).to_contain_text(re.compile(r"0\.37\smm low"))
    expect(page.locator("#cold-and-hot")).not_to_have_js_property("naturalWidth", 0)


def test_why_not(visit):
    page = visit(f"{DUTY}#whynot")
    page.get_by_label("TSK-0013, bore.driver: fail").click()
    expect(page.locator("dialog")).to_contain_text("65 mm > largest bore 51 mm")
    expect(page.locator("dialog .repairs")).to_contain_text("driver shaft of 51 mm or less")


def test_what_if_at_tablet_width(visit):
    page = visit(f"{DUTY}#whatif")
    page.set_viewport_size({"width": 768, "height": 1024})
    expect(page.locator("#steps")).to_contain_text("97.6")
    expect(page.locator('#headroom [title="bore.driver"]')).to_have_text("Driver bore")
    page.select_option("#vary-1", "speed")
    expect(page.get_by_alt_text("Selection map")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 768


def test_a_plant_from_upload_to_download(visit, write, downloaded):
    text = (
        (EXAMPLES / "plant.csv")
        .read_text("utf-8")
        .replace("Speed (rpm)", "Umlauf")
        .replace("P-101", "<img src=x>")
    )
    page = visit("#plant")
    page.set_input_files("#list", write("plant.csv", text))
    expect(page.locator("#columns")).to_contain_text("no column for speed")
    page.select_option("#column-F", "speed")
    page.get_by_role("button", name="5 spares:").press("Enter")
    expect(page.locator("#plan-title")).to_contain_text("5 spares for 39 pumps")
    page.get_by_role("button", name="<img src=x>").click()
    expect(page.locator("dialog h2")).to_contain_text("<img src=x>: TLK-0750")
    page.keyboard.press("Escape")
    with downloaded(page, "Workbook").open("rb") as file:
        assert openpyxl.load_workbook(file)["Spares"].max_row == 6
    assert "5 sizes for 39 pumps" in PdfReader(downloaded(page, "PDF")).pages[0].extract_text()
    page.get_by_role("button", name="Audit installed").click()
    expect(page.locator("#pumps tbody tr").first).to_contain_text("overloaded")


def test_ten_thousand_rows_stay_usable(visit, tmp_path):
    page = visit("#plant")
    page.set_input_files("#list", write_plant(tmp_path / "big.csv", plant(10_000)))
    expect(page.locator("#shown")).to_have_text("1–50 of 10,000", timeout=180_000)
    page.fill("#find", "P-009999")
    expect(page.locator("#pumps tbody tr")).to_have_count(1)


def test_progress_and_cancelling(visit, monkeypatch):
    stopped = threading.Event()

    def endless(*_, progress, cancel, **__):
        progress("Solving for 7 spares")
        if cancel.wait(60):
            stopped.set()
        progress("Stopping")

    monkeypatch.setattr(shaftfit, "fleet", endless)
    page = visit("#plant")
    page.set_input_files("#list", EXAMPLES / "plant.csv")
    expect(page.locator("#stage")).to_have_text("Solving for 7 spares")
    expect(page.get_by_role("button", name="Stop and keep the best plan")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#work")).to_have_text("Cancelled.")
    assert stopped.wait(30)


@pytest.mark.parametrize(
    ("files", "winner"),
    [
        ({}, "TSK-0033"),
        ({"catalogs": [EXAMPLES / "acme" / "catalog"]}, "FFX-20"),
        ({"rules": [EXAMPLES / "acme" / "specification.toml"]}, "TSK-0075"),
    ],
)
def test_own_data_changes_the_winner(visit, files, winner):
    expect(visit(DUTY, shaftfit.load_project(**files)).locator("#answer")).to_contain_text(winner)
