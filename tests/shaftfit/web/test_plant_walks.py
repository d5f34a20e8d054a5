"""From a raw list to an order, a revision and offers: whole walks in a real Chromium."""

import re
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import shaftfit
from tests.filling import Workbook
from tests.support import EXAMPLES


@pytest.fixture
def saved(downloaded, tmp_path):
    """Presses a button, and keeps its file under a name."""
    return lambda page, button, name: shutil.copy(downloaded(page, button), tmp_path / name)


def opened(visit, path, address="#plant"):
    page = visit(address)
    page.set_input_files("#list", path)
    return page


def column(path, sheet, header):
    headers, *rows = openpyxl.load_workbook(path)[sheet].values
    return [row[headers.index(header)] for row in rows]


def test_power_and_speed_alone_reach_an_order_through_one_workbook(visit, write, saved):
    page = opened(visit, write("bare.csv", "power,speed\n4,2900\n75,2960\n250,1485\n"))
    expect(page.locator("#plan-headline")).to_contain_text("for 3 pumps")
    expect(page.locator("#step-counts")).not_to_contain_text("order")
    page.get_by_role("button", name="Go to the questions").first.click()
    book = Workbook(saved(page, "Save as a workbook", "questions.xlsx"))
    for key, answer in (("machine", "centrifugal pump"), ("practice", "require")):
        book.fill("Whole list", "Key", key, {"Answer": answer})
    for row, (driver, driven) in {2: (28, 24), 3: (65, 42), 4: (100, 75)}.items():
        cells = {"Driver shaft (mm)": driver, "Driven shaft (mm)": driven, "DBSE (mm)": 180}
        book.fill("Rows", "Row", row, cells)
    page.set_input_files("#answers", book.save())
    expect(page.locator("#step-counts button")).to_contain_text(["3 ready to order"])
    expect(page.locator("#pumps .step")).to_have_text(["order"] * 3)
    expect(page.locator("#plan-practice :checked")).to_have_text("(require)")
    expect(page.get_by_label("Row 3: Driven shaft (mm)")).to_have_value("42")
    assert "3 ready to order" in PdfReader(saved(page, "PDF", "plan.pdf")).pages[0].extract_text()


def test_answers_typed_in_place_reach_the_downloads_and_the_next_list(visit, write, saved):
    text = "Tag,Service,Type,kW,RPM\nP-1,Sump pump,VS1,75,2960\nR-1,Zorbulator,,30,1470\n"
    page = opened(visit, write("a.csv", text), "?units=us#plant")
    page.get_by_role("button", name="Go to the questions").first.press("Enter")
    page.get_by_label("Whole list: Thrust bearing").select_option("pump")
    page.get_by_label("Zorbulator: Machine").select_option("no coupling")
    page.get_by_label("P-1: Driver shaft (in)").focus()
    for typed, key in (("2 1/2", "Tab"), ("42 mm", "Tab"), ("wide", "Enter")):
        page.keyboard.type(typed)
        page.keyboard.press(key)
    dbse = page.get_by_label("P-1: DBSE")
    expect(dbse).to_have_accessible_description(re.compile("not used"))
    expect(dbse).to_be_focused()
    expect(page.locator("#step-counts button")).to_contain_text(["1 to measure", "1 with no"])
    # This answer is typed but not sent, and the download must have it all the same.
    dbse.fill("7")
    page.select_option("#units", "si")
    expect(dbse).to_have_value("7 in")
    plan = saved(page, "Workbook", "plan.xlsx")
    assert column(plan, "Selections", "next step") == ["order", None]
    expect(page.locator("#pumps")).to_contain_text(re.compile(r"177\.8\smm"))
    page.set_input_files("#list", write("b.csv", text))
    expect(page.locator("#step-counts")).to_contain_text("2 to answer")
    page.get_by_role("button", name="Use the 5 answers given for a.csv").click()
    expect(page.locator("#step-counts")).to_contain_text("1 ready to order")
    with page.expect_event("dialog") as warning:
        page.close(run_before_unload=True)
    assert warning.value.type == "beforeunload"
    warning.value.dismiss()


def test_a_joined_list_is_cut_down_and_kept_to_one_series(visit, saved):
    page = opened(visit, EXAMPLES / "joined" / "pumps.csv")
    expect(page.locator("#columns")).to_contain_text("no column for speed")
    page.get_by_text("Choose and join rows").click()
    page.set_input_files("#join", EXAMPLES / "joined" / "motors.csv")
    expect(page.locator("#plan-headline")).to_contain_text("for 4 pumps")
    page.get_by_label("Only rows where").focus()
    page.keyboard.type("Aera = Unit 5\n")
    expect(page.locator("#work")).to_contain_text("Only rows where: ")
    page.get_by_label("Remove Aera").click()
    page.get_by_label("Only rows where").focus()
    page.keyboard.type("Area = Unit 5\n")
    expect(page.locator("#counts")).to_contain_text("1 row not chosen")
    page.get_by_role("button", name="Keep to one series").click()
    expect(page.locator("#plan")).to_contain_text("T, for all")
    plan = saved(page, "Workbook", "plan.xlsx")
    assert column(plan, "Selections", "tag") == ["P-501", "P-502", "P-503"]
    assert {size[0] for size in column(plan, "Spares", "size")} == {"T"}


def test_a_plan_with_spares_to_hold_is_revised(visit, saved):
    page = visit("#plant")
    page.get_by_text("More options").click()
    for label, text in (("Most spares", "5"), ("MTBF", "8 years"), ("Lead time", "12 weeks")):
        page.get_by_label(label).fill(text)
    page.set_input_files("#list", EXAMPLES / "plant.csv")
    expect(page.locator("#plan")).to_contain_text("11 in all")
    expect(page.locator("#holds td").last).to_have_text("19")
    page.set_input_files("#previous", saved(page, "Workbook", "plan-a.xlsx"))
    expect(page.locator("#counts")).to_contain_text("of plan-a.xlsx: 20 kept")
    page.set_input_files("#list", EXAMPLES / "plant-rev-b.csv")
    expect(page.locator("#counts")).to_contain_text(re.compile("1 new.*RemovedP-301.*A fresh plan"))
    expect(page.locator("#changes tbody tr").first).to_contain_text("P-103changedTSK-0033 → ")
    expect(page.locator("#pumps tr", has_text="P-104")).to_contain_text("modified")
    expect(page.locator("#to-cancel")).to_contain_text("P-301")
    revised = saved(page, "Workbook", "plan-b.xlsx")
    assert column(revised, "Selections", "change").count("kept") == 16


def test_an_unknown_make_is_audited_by_its_answers_and_offers_are_compared(visit, saved):
    folder = EXAMPLES / "offers"
    page = opened(visit, folder / "installed.csv")
    page.get_by_role("button", name="Audit installed").click()
    row = page.locator("#pumps tr", has_text="P-23")
    expect(row).to_contain_text(re.compile("by its own figures.*unverified"))
    page.click("#questions summary")
    bore = page.get_by_label(re.compile("^Birchwood BW 200: .*bore"))
    bore.fill("50")
    bore.press("Enter")
    expect(row).to_contain_text(re.compile(r"overloaded.*Driver bore 110\s%"))  # 55 mm in 50.
    page.set_input_files("#list", folder / "pumps.csv")
    page.get_by_text("Vendors' offers", exact=True).click()
    assert column(saved(page, "Form for vendors", "form.xlsx"), "Offer form", "tag")[0] == "P-11"
    page.set_input_files("#offers", [folder / "Alder.csv", folder / "Birchwood.csv"])
    expect(page.locator("#offer-grid th")).to_contain_text(["Alder", "Birchwood"])
    # 200 kW at 1,485 rpm is 1,286 N·m, and Alder offers 1,200.
    expect(page.locator("#offer-grid tr", has_text="P-13")).to_contain_text("fails Alderflex 60")
    expect(page.locator("#offer-totals tbody tr")).to_contain_text(["EUR", "$"])
    expect(page.locator("#vendor-questions")).to_contain_text(re.compile("Birchwood.*bore.*P-14"))
    assert "Alderflex" in PdfReader(saved(page, "PDF", "offers.pdf")).pages[0].extract_text()


def test_the_trade_off_follows_an_option_whose_plan_was_overtaken(visit):
    page = opened(visit, EXAMPLES / "raw.csv")
    expect(page.locator("#curve")).to_be_visible()
    # All in one turn of the page, so that the last request ends the one before it.
    page.evaluate("""() => {
        for (const [id, text] of [["mtbf", "8 y"], ["lead-time", "12 weeks"], ["max-sizes", "2"]]) {
            document.getElementById(id).value = text;
            document.getElementById(id).dispatchEvent(new Event("change"));
        }
    }""")
    expect(page.locator("#plan-headline")).to_contain_text("2 sizes")
    expect(page.locator("#holds")).to_be_visible()


def test_a_remedy_reaches_the_questions_workbook_and_the_next_list(visit, write, saved):
    text = "Tag,Type,kW,RPM\nP-1,VS1,75,2960\n"
    page = opened(visit, write("a.csv", text))
    page.get_by_role("button", name="Set Thrust bearing to pump").click()
    expect(page.locator("#questions-summary")).to_have_text("1 answer given")
    page.click("#panel-set summary")
    page.get_by_label("Value", exact=True).fill("180")
    page.keyboard.press("Enter")
    expect(page.locator("#pumps")).to_contain_text(re.compile(r"180\smm"))
    expect(page.locator("#step-counts")).to_contain_text("1 to measure")
    page.click("#questions summary")
    kept = shaftfit.read_answers(saved(page, "Save as a workbook", "asked.xlsx")).answers
    assert {(one.about, one.field) for one in kept} == {
        ("list", "thrust_bearing"),
        ("list", "dbse"),
    }
    page.set_input_files("#list", write("b.csv", text))
    expect(page.locator("#step-counts")).to_contain_text("1 to answer")
    page.get_by_role("button", name="Use the 2 answers given for a.csv").click()
    expect(page.locator("#step-counts")).to_contain_text("1 to measure")


def test_a_finding_leads_to_the_questions_of_its_own_rows(visit):
    page = opened(visit, EXAMPLES / "raw.csv")
    page.locator(".findings.step-fix").get_by_text("Go to the questions").click()
    lines = page.locator("#questions-row tbody tr")
    expect(lines).to_have_text([re.compile("row 6.*Power")])
    page.get_by_role("button", name="Show all rows").click()
    expect(lines).to_have_count(5)


def test_a_vendors_own_header_is_named_on_the_page(visit, write):
    page = opened(visit, EXAMPLES / "offers" / "pumps.csv")
    page.get_by_text("Vendors' offers", exact=True).click()
    page.set_input_files("#offers", write("Cedar.csv", "Zork,model,torque\nP-13,C 60,1200\n"))
    expect(page.locator("#work")).to_contain_text("with “Take this column”")
    page.get_by_label("from a vendor's header").fill("Zork")
    page.keyboard.press("Enter")
    expect(page.locator("#offer-grid tr", has_text="P-13")).to_contain_text("fails C 60")
