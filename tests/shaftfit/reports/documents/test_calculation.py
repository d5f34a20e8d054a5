import re

import pytest

import shaftfit
from tests.shaftfit.reports.read_back import pdf
from tests.support import REFLUX


def test_the_sheet_holds_the_figures_in_pdf_and_html():
    result = shaftfit.select(**REFLUX, tag="P-103")
    pages, text = pdf(result)
    html = shaftfit.render(result, "html").decode()
    assert (len(pages), round(pages[0].mediabox.width)) == (4, 595)  # The last is the buyer's.
    assert "Enquiry" in pages[2].extract_text()[:200]
    for words in (
        "P-103", "TSKS-0033", "DBSE 168 mm", "6.21 kg", "25.34 kW/1000 rpm", "0.4994°", "TSK-0013",
        "NOT FOR CONSTRUCTION", "Metastream T Series", "Half inertias", "up to 0.045 mm", "Checked",
        result.basis.catalog_fingerprint, result.basis.rules_fingerprint, shaftfit.__version__,
    ):  # fmt: skip
        assert (words, words in text, words in html) == (words, True, True)
    assert not re.search(r"(src|href)=\"(?!data:)|https?:", html)


def test_us_units_on_letter():
    pages, text = pdf(shaftfit.select(**REFLUX), units="us", paper="letter")
    assert round(pages[0].mediabox.width) == 612
    assert ("13.69 lb" in text, "6.6142 in" in text) == (True, True)


def test_a_duty_that_brings_in_every_rule_takes_two_pages_and_the_enquiry(acme):
    result = shaftfit.select(
        power=3000, speed=5000, max_speed=5500, driver="steam_turbine", standard="api671", peak_factor=2,
        driver_shaft=90, driven_shaft=80, offset=0.3, angular=0.05, axial=0.5, temperature=100,
        features="insulated", membrane="monel", max_mass=500, max_inertia=9, max_diameter=600, max_thrust=9000,
        driver_inertia=9, driven_inertia=3, orders="5,7", min_stiffness=0.01, project=acme,
    )  # fmt: skip
    pages, text = pdf(result)
    assert (len(pages), "CONDITIONAL" in text, "acme.peak" in text) == (4, True, True)
    assert pages[2].extract_text().startswith("Enquiry")
    assert "Enquiry" in pages[2].extract_text()[:200]


def test_a_refusal_has_its_sheet():
    assert "speed of 10,100 rpm or less" in pdf(shaftfit.select(power=9000, speed=15_000))[1]
    assert "REJECTED" in pdf(shaftfit.explain("TSK-0013", REFLUX))[1]


def test_users_text_is_text_in_any_alphabet():
    tag = '<b>Łódź</b> & "Насос" <script>'
    result = shaftfit.select(**REFLUX, tag=tag)
    assert tag in pdf(result)[1]
    assert "<script>" not in shaftfit.render(result, "html").decode()
    with pytest.warns(UserWarning, match="no glyph for 泵"):
        pdf(shaftfit.select(**REFLUX, tag="泵-1"))


def test_a_breach_is_at_the_top_and_checks_are_named_in_words():
    result = shaftfit.select(
        power=110, speed=1485, machine="centrifugal_blower", driver_shaft=80, driven_shaft=70, dbse=140
    )  # fmt: skip
    text = pdf(result)[1]
    top = text.partition("NOT FOR CONSTRUCTION")[0]
    for words in ("NOT MET", "4,527 N·m", "252 %", "TLK-0300", "meets every practice check"):
        assert (words, words in top) == (words, True)
    checks, _, reference = text.partition("in company rules:")
    for words in ("Driver bore", "starting factor 3 assumed", "DIN 740-2", "707 of 716 N·m", "Gap to set"):  # fmt: skip
        assert (words, words in checks) == (words, True)
    assert ("bore.driver" in checks, "bore.driver" in reference) == (False, True)
