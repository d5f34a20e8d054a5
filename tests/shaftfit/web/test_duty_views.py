"""What a newcomer reads about one duty, in a real Chromium."""

import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from rules.duty import FIELDS

PUMP = "?power=75&speed=2960&driver_shaft=65&driven_shaft=42&dbse=140"
BLOWER = "?power=110&speed=1485&machine=centrifugal_blower&driver_shaft=80&driven_shaft=70&dbse=140"
IDENTIFIER = re.compile(r"\b[a-z]+[._][a-z_]{2,}\b")


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_example_duty_is_one_click_and_ok(visit, units):
    page = visit(f"?units={units}&axial=9")
    page.get_by_role("button", name="example duty").click()
    expect(page.locator("#answer")).to_have_text(re.compile(r"TSK-0033, .*✓\sok"))
    expect(page.locator("#field-axial")).to_have_value("")


def test_dbse_and_each_misalignment_have_a_sketch(visit):
    page = visit()
    names = ["DBSE", "Angular misalignment", "Parallel offset", "Axial movement"]
    expect(page.locator("#sketches figure:has(svg) strong")).to_have_text(names)
    page.goto(page.url.split("?")[0] + f"{PUMP}&offset=0.1")
    for field in ("dbse", "angular", "offset", "axial"):
        page.focus(f"#field-{field}")
        expect(page.locator(f"#field-{field}-help svg")).to_be_visible()


def test_the_form_has_every_field_of_one_duty(visit):
    page = visit()
    expect(page.locator("#field-practice")).to_be_in_viewport()
    on_form = page.eval_on_selector_all("#form [name]", "all => all.map(each => each.name)")
    assert set(FIELDS) - set(on_form) == {"quantity", "pinned"}


@pytest.mark.parametrize(
    ("view", "table"),
    [
        ("duty", "limits"),
        ("whynot", "grid"),
        ("whatif", "headroom"),
    ],
)
def test_checks_are_named_in_words_and_fit_a_phone(visit, view, table):
    page = visit(f"{BLOWER}&standard=api610#{view}")
    page.set_viewport_size({"width": 390, "height": 800})
    expect(page.locator(f'#{table} [title="bore.driver"]')).to_have_text("Driver bore")
    assert IDENTIFIER.findall(page.inner_text(f"#view-{view}")) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_torque_stands_beside_the_rating(visit):
    # 75 kW at 2,960 rpm is 242 N·m, or 2,142 lbf·in. The rating of 33 kW/1000 rpm is 315 N·m.
    page = visit(PUMP)
    expect(page.locator("#limits")).to_contain_text("25.3 of 33 kW/1000 rpm (242 of 315 N·m)")
    page.select_option("#units", "us")
    expect(page.locator("#limits")).to_contain_text("(2,142 of 2,789 lbf·in)")


def test_limits_are_rounded_to_the_safe_side(visit):
    # 33 kW/1000 rpm carries 97.68 kW at 2,960 rpm, and 75 kW down to 2,272.73 rpm.
    headroom = visit(f"{PUMP}#whatif").locator("#headroom")
    expect(headroom).to_contain_text("≥ 2,273 rpm")
    expect(headroom).to_contain_text(re.compile(r"≤ 97\.68? kW"))
    assert not re.search(r"\.\d{4}", headroom.inner_text())


def test_unmet_practice_is_on_the_first_screen_with_the_way_out(visit):
    page = visit(BLOWER)
    expect(page.locator("#answer")).to_have_text(re.compile("TSK-0075.*conditional"))
    for words in ("4,527 N·m", "252 %", "“Driver inertia”", "factor 3 assumed", "DIN 740-2"):
        expect(page.locator(".breaches")).to_contain_text(words)
    expect(page.locator("#meets-practice")).to_have_text(re.compile(r"TLK-0300.* kg more"))
    expect(page.locator("#meets-practice")).to_be_in_viewport(ratio=1)
    expect(page.locator("#limits tr", has_text="Starting torque")).to_contain_text("not met")
    page.get_by_role("button", name="Require the checks").click()
    expect(page.locator("#answer")).to_contain_text("TLK-0300")
    expect(page.locator("#field-practice")).to_have_value("require")
    page.select_option("#field-practice", "off")
    expect(page.locator("#answer")).to_contain_text("TSK-0075")
    expect(page.locator("#view-duty")).not_to_contain_text("Starting torque")


def test_a_practice_check_that_is_met_shows_its_basis_and_inputs(visit):
    page = visit(PUMP)
    page.get_by_role("button", name="Driven key").click()
    expect(page.locator("dialog tbody tr").first).to_have_text(re.compile("assumed.*Basis.*6892"))


def test_unmet_practice_shows_in_why_not_repairs_and_what_ifs(visit):
    page = visit(f"{BLOWER}#whynot")
    expect(page.get_by_label("TSK-0075, starting_torque: not met")).to_contain_text("252 %")
    page.get_by_role("link", name="What if").click()
    expect(page.locator("#steps tbody tr").first).to_have_text(
        re.compile("not met Starting torque")
    )
    page.get_by_role("link", name="One duty").click()
    page.get_by_text("Limits", exact=True).click()
    page.fill("#field-max_mass", "12")
    expect(page.locator("#view-duty .repairs")).to_contain_text("starting torque")


def test_half_masses_and_the_fitters_figures(visit):
    page = visit(f"{PUMP}&axial_growth=1")
    expect(page.locator("#view-duty")).to_contain_text(re.compile(r"Half masses[\d.]+\skg on the"))
    expect(page.locator("#fitting")).to_contain_text("0.7 mrad (0.07 mm/100 mm)")
    expect(page.locator("#fitting")).to_contain_text("pre-stretch 0.5 mm")
    page.select_option("#units", "us")
    expect(page.locator("#fitting")).to_contain_text("0.7 mils/in")


def test_the_title_block_outlasts_a_change_and_reaches_the_sheet(visit, downloaded):
    page = visit(PUMP)
    page.get_by_text("Title block").click()
    page.get_by_label("Client").fill("Nord & <Süd>")
    page.fill("#field-dbse", "180")
    expect(page.locator("#answer")).to_contain_text("DBSE 180")
    expect(page.get_by_label("Client")).to_have_value("Nord & <Süd>")
    sheet = PdfReader(downloaded(page, "Calculation sheet (PDF)"))
    text = "".join(each.extract_text() for each in sheet.pages)
    assert "Nord & <Süd>" in text
    assert "Enquiry" in text


def test_where_no_coupling_meets_practice_the_first_screen_says_so(visit):
    # A 30 mm shaft's key is overloaded in any hub.
    page = visit("?power=200&speed=1500&driver_shaft=80&driven_shaft=30&dbse=140")
    expect(page.locator(".breaches")).to_contain_text(
        re.compile("driven key.*No coupling searched")
    )
    expect(page.get_by_role("button", name="Require the checks")).to_have_count(0)
