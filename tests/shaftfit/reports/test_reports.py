import io
import re
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

import shaftfit
from tests.support import EXAMPLES, REFLUX


def pdf(result, **options):
    pages = PdfReader(io.BytesIO(shaftfit.render(result, "pdf", **options))).pages
    return pages, " ".join(" ".join(page.extract_text() for page in pages).split())


def test_the_sheet_holds_the_figures_in_pdf_and_html():
    result = shaftfit.select(**REFLUX, tag="P-103")
    pages, text = pdf(result)
    html = shaftfit.render(result, "html").decode()
    assert (len(pages) <= 2, round(pages[0].mediabox.width)) == (True, 595)
    for words in (
        "P-103", "TSKS-0033", "DBSE 168 mm", "6.21 kg", "25.34 kW/1000 rpm", "0.4994°", "TSK-0013",
        "NOT FOR CONSTRUCTION", "Metastream T Series", "Half inertias", "offset 0.113 mm", "Checked",
        result.basis.catalog_fingerprint, result.basis.rules_fingerprint, shaftfit.__version__,
    ):  # fmt: skip
        assert (words, words in text, words in html) == (words, True, True)
    assert not re.search(r"(src|href)=\"(?!data:)|https?:", html)


def test_us_units_on_letter():
    pages, text = pdf(shaftfit.select(**REFLUX), units="us", paper="letter")
    assert round(pages[0].mediabox.width) == 612
    assert ("13.69 lb" in text, "6.6142 in" in text) == (True, True)


def test_a_duty_that_brings_in_every_rule_still_takes_two_pages(acme):
    result = shaftfit.select(
        power=3000, speed=5000, max_speed=5500, driver="steam_turbine", standard="api671", peak_factor=2,
        driver_shaft=90, driven_shaft=80, offset=0.3, angular=0.05, axial=0.5, temperature=100,
        features="insulated", membrane="monel", max_mass=500, max_inertia=9, max_diameter=600, max_thrust=9000,
        driver_inertia=9, driven_inertia=3, orders="5,7", min_stiffness=0.01, project=acme,
    )  # fmt: skip
    pages, text = pdf(result)
    assert (len(pages), "CONDITIONAL" in text, "acme.peak" in text) == (2, True, True)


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


def test_the_outline_is_to_scale():
    svg = ElementTree.fromstring(shaftfit.render(shaftfit.select(**REFLUX), "svg"))
    spacer, *boxes = [
        {key: float(box.get(key)) for key in ("width", "height")}
        for box in svg.iterfind(".//{*}rect")
    ]
    scale = spacer["width"] / 168
    assert max(box["height"] for box in boxes) == pytest.approx(105 * scale, abs=0.02)
    assert boxes[0]["width"] == pytest.approx(45 * scale, abs=0.02)


def test_the_plan_with_its_chart_and_a_sheet_for_each_pump():
    duties = [row.duty for row in shaftfit.read_list(EXAMPLES / "plant.csv").rows[:3]]
    result = shaftfit.fleet(duties, max_sizes=1, trade_off=True)
    pages, text = pdf(result, pump_sheets=True)
    assert pages[0].images
    assert "optimal (proven)" in text
    assert re.findall(r"calculation sheet: (\S+) (\S+),", text) == [
        (f"P-10{n}", "TSK-0740") for n in (1, 2, 3)
    ]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: shaftfit.fleet(EXAMPLES / "plant.csv", trade_off=True), "Knee: 4"),
        (lambda: shaftfit.whatif(REFLUX, vary={"power": "10:200"}), "This duty: 75 kW"),
        (
            lambda: shaftfit.whatif(REFLUX, vary={"power": "10:200:9", "offset": "0:3:9"}),
            "This duty",
        ),
        (
            lambda: shaftfit.mass_elastic(None, REFLUX, driver_inertia=1, driven_inertia=1),
            "Natural frequency",
        ),
    ],
)
def test_charts(make, words):
    result = make()
    assert words in shaftfit.render(result, "svg").decode()
    assert shaftfit.render(result, "png", units="us").startswith(b"\x89PNG")
