"""Vendors' offers against a list, and the form that asks for them."""

import io
import json
import random

import jsonschema
import openpyxl
import pytest
from pypdf import PdfReader

import shaftfit
from catalog.loading.loader import built_in
from shaftfit.reports.offers import wording
from tests.support import EXAMPLES

# 9550 × 75 / 2960 = 242 N·m. TSK-0033 takes 315 N·m, and 70 mm with its large hub.
PUMP = {
    "tag": "P-1",
    "power": 75,
    "speed": 2960,
    "driver_shaft": 65,
    "driven_shaft": 42,
    "dbse": 140,
}
ZETA = {"tag": "P-1", "model": "Zeta 20", "torque": 800, "max_bore": 70, "max_speed": 9000}
FILES = [EXAMPLES / "offers" / f"{name}.csv" for name in ("pumps", "Alder", "Birchwood")]


@pytest.fixture(scope="module")
def compared():
    return shaftfit.offers(*FILES)


def codes(record):
    return {finding.code for finding in record.findings}


def test_a_built_in_size_has_the_same_verdicts_by_its_figures_as_by_its_name():
    rng, rules = random.Random(25), ("torque", "bore.driver", "bore.driven", "speed")
    # These take John Crane's SF, which is what stands in.
    sizes = [s for family in ("TSK", "TLK", "MHSS", "RSK") for s in built_in().sizes_of(family)]
    duties, named = [], []
    for number in range(150):
        size = rng.choice(sizes)
        speed = round(size.max_speed * rng.uniform(0.3, 1.2))
        duties.append(
            {
                "tag": f"P-{number}",
                "power": size.nominal_torque * speed / 9550 * rng.uniform(0.3, 1.1),
                "speed": speed,
                "driver": "steam_turbine",
                "machine": rng.choice(("centrifugal_pump", "gear_pump", "induced_draft_fan")),
                "driver_shaft": round(size.max_bore * rng.uniform(0.7, 1.4)),
                "driven_shaft": round(size.max_bore * rng.uniform(0.7, 1.4)),
                "dbse": size.min_dbse,
            }
        )
        named.append({"tag": f"P-{number}", "model": size.name})

    def verdicts(result):
        checks = (row.offers[0].checks for row in result.rows)
        return [{c.rule: c.verdict for c in each if c.rule in rules} for each in checks]

    by_name, stated = shaftfit.offers(duties, named), []
    for row in by_name.rows:
        limit = {check.rule: check.capacity for check in row.offers[0].checks}
        size = built_in().sizes[row.offers[0].model]
        figures = {"torque": size.nominal_torque, "max_speed": limit["speed"]}
        # One largest bore stands for both hubs, and the larger shaft has the larger hub.
        bore = max(limit["bore.driver"], limit["bore.driven"])
        stated.append({"tag": row.tag, "model": "Zeta", "max_bore": bore} | figures)
    assert verdicts(shaftfit.offers(duties, stated)) == verdicts(by_name)
    for rule in rules:
        assert {one[rule] for one in verdicts(by_name)} == {"pass", "fail"}


# The line, its verdict and rule, and a finding that it must have.
CASES = [
    ({"model": "TSK-0033"}, "meets", "bore.driver", "starting.direct_assumed"),
    ({"model": "TSK-0013"}, "fails", "torque", "starting.direct_assumed"),
    ({"model": "TSK-0013", "torque": 800}, "fails", "torque", "figure.not_as_catalogue"),
    ({"model": "TSK-0033", "torque": 300}, "meets", "bore.driver", "figure.not_as_catalogue"),
    ({"model": "TSK-0033", "torque": 200}, "unverified", "torque", "offer.own_figure_fails"),
    ({"model": "TSK-0033", "dbse": 180}, "fails", "spacer.range", "starting.direct_assumed"),
    ({"model": "TSK-0033 or equal"}, "unverified", "torque", "offer.more_than_size"),
    ({"model": "TSK-0034"}, "unverified", "torque", "offer.not_in_catalogue"),
    (ZETA, "meets", "bore.driver", "service_factor.stand_in"),
    (ZETA | {"tag": "p1", "model": None}, "meets", "bore.driver", "service_factor.stand_in"),
    (ZETA | {"dbse": "as drawn"}, "unverified", None, "offer.cell_unreadable"),
    (ZETA | {"price": "dear"}, "meets", "bore.driver", "offer.cell_unreadable"),
]  # fmt: skip


@pytest.mark.parametrize(("line", "verdict", "rule", "code"), CASES)
def test_verdict(line, verdict, rule, code):
    (offer,) = shaftfit.offers([PUMP], [{"tag": "P-1"} | line]).rows[0].offers
    assert (offer.verdict, offer.rule) == (verdict, rule)
    assert code in codes(offer)


def test_the_catalogues_own_figures_are_no_finding():
    line = {"tag": "P-1", "model": "TSK-0033", "torque": 315, "max_bore": 70, "mass": 6.1}
    (offer,) = shaftfit.offers([PUMP], [line]).rows[0].offers
    assert (offer.verdict, offer.warnings) == ("meets", [])


def test_unknown_repeated_and_shared_tags():
    duties = [PUMP | {"tag": tag} for tag in ("P-1", "P-2", "P-3", "P-3", "P-4", "P-5", "P-6")]
    tags = ("P-1", "P-1", "P-2", "P-3", "P-4, P-5", "P-77")
    weak = [ZETA | {"tag": tag, "torque": 100} for tag in ("P-2", "P-3")]
    result = shaftfit.offers(duties, [*(ZETA | {"tag": tag} for tag in tags), *weak])
    verdicts = ["meets", "unverified", "meets", "fails", "meets", "meets", "not_offered"]
    assert [row.offers[0].verdict for row in result.rows] == verdicts
    assert [line.tag for line in result.unmatched] == ["P-77"]
    assert codes(result) >= {"offer.unknown_tag", "offer.tag_repeated", "offer.matched_in_order"}


def test_no_vendor_is_asked_about_rows_that_were_not_chosen():
    result = shaftfit.offers(*FILES, where="power < 30 kW")
    assert [row.tag for row in result.rows] == ["P-12", "P-15"]
    assert (len(result.unmatched), [q.tags for q in result.questions]) == (6, [["P-15"]])


def test_a_row_with_no_duty_is_never_met():
    result = shaftfit.offers([PUMP | {"power": "much"}, PUMP | {"tag": "P-2"}], [ZETA])
    assert [(r.status, r.offers[0].verdict) for r in result.rows] == [
        ("invalid", "unverified"),
        ("not_offered", "not_offered"),
    ]
    assert (result.totals.tags, result.totals.vendors[0].prices) == ([], [])


def test_totals_are_of_the_tags_that_every_vendor_meets(compared):
    alder, birchwood = compared.totals.vendors
    assert (compared.totals.tags, compared.totals.couplings) == (["P-11", "P-12"], 4)
    assert [(p.amount, p.currency) for p in alder.prices] == [(2 * 1150 + 2 * 720, "EUR")]
    assert [(p.amount, p.currency) for p in birchwood.prices] == [(2 * 1240 + 2 * 760, "$")]
    assert (alder.mass_kg, birchwood.weeks) == (2 * 9.4 + 2 * 4.6, 8)
    first = compared.rows[0]
    assert first.offers[0].mass_ratio == pytest.approx(9.4 / first.own_best.mass_kg)


def test_currencies_are_not_added_and_a_missing_price_leaves_no_total():
    def total(*prices):
        lines = [ZETA | {"tag": f"P-{n}", "price": price} for n, price in enumerate(prices)]
        duties = [PUMP | {"tag": line["tag"]} for line in lines]
        (found,) = shaftfit.offers(duties, lines).totals.vendors
        return [(price.amount, price.currency) for price in found.prices], found.unpriced

    assert total("100 EUR", "200 USD", "€50") == ([(150, "EUR"), (200, "USD")], [])
    assert total("100 EUR", 200) == ([(300, "EUR")], [])
    assert total("100 EUR", None) == ([], ["P-1"])


def test_questions(compared):
    assert [(q.vendor, q.code, q.about, q.tags) for q in compared.questions] == [
        ("Alder", "vendor_question.fails", "torque", ["P-13"]),
        ("Birchwood", "vendor_question.figure", "max_bore", ["P-14"]),
        ("Birchwood", "vendor_question.not_offered", None, ["P-15"]),
    ]


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_form_names_no_maker_and_is_read_back(units):
    duty = PUMP | {"installed": "TSK-0033", "family": "T", "max_speed": 3000, "standard": "api610"}
    book = openpyxl.load_workbook(io.BytesIO(shaftfit.offer_form([duty], units=units)))
    text = " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)
    assert not [word for word in ("TSK", "Crane", "family") if word in text]

    def verdict():
        book.save(content := io.BytesIO())
        return shaftfit.offers([duty], ("Zeta.xlsx", content.getvalue())).rows[0].offers[0].verdict

    assert verdict() == "not_offered"
    sheet = book["Offer form"]
    cell = {header.value.split(" (")[0]: sheet.cell(2, header.column) for header in sheet[1]}
    cell["model"].value, cell["torque"].value = "Zeta 20", cell["duty: torque needed"].value
    cell["max_bore"].value, cell["standard"].value = "70 mm", "API 610"
    assert verdict() == "unverified"  # The duty's top speed is not taken for the coupling's.
    cell["max_speed"].value = 9000
    assert verdict() == "meets"
    cell["torque"].value *= 0.99
    assert verdict() == "fails"


def test_a_plans_workbook_has_the_form_and_is_still_a_list():
    content = shaftfit.render(shaftfit.fleet([PUMP]), "xlsx")
    result = shaftfit.offers("plan.xlsx", ("plan.xlsx", content), content=content)
    assert (result.reading.sheet, result.reading.other_sheets) == ("Selections", ())
    assert (result.files[0].sheet, result.rows[0].status) == ("Offer form", "not_offered")


def test_the_workbook_and_the_pdf_can_be_signed(compared):
    book = openpyxl.load_workbook(io.BytesIO(shaftfit.render(compared, "xlsx", client="Acme")))
    summary = " ".join(str(cell) for row in book["Summary"].values for cell in row)
    pages = PdfReader(io.BytesIO(shaftfit.render(compared, "pdf", client="Acme"))).pages
    *comparison, _, birchwood = (page.extract_text() for page in pages)
    for text in (summary, " ".join(comparison)):
        for words in ("Acme", "Signature", compared.basis.rules_fingerprint, "3,740 EUR"):
            assert words in text
    assert "max_bore" in birchwood
    assert "Alder" not in birchwood
    assert list(book["Grid"].values)[3][5:8] == ("fails", "Alderflex 60", "continuous torque 107 %")


def test_a_saved_result_fits_its_schema_and_is_verified(compared):
    def verified(saved):
        return shaftfit.verify("offers.json", content=json.dumps(saved).encode())

    saved = compared.to_dict()
    jsonschema.validate(saved, shaftfit.schema("offers"))
    assert verified(saved).status == "unchanged"
    saved["rows"][2]["offers"][0]["verdict"] = "meets"
    assert [found.where for found in verified(saved).differences] == [
        "rows.row 4.offers.Alder.verdict"
    ]
    with pytest.raises(shaftfit.InputError):
        verified(saved | {"request": {"files": [str(FILES[1])]}})


def test_the_command(cli, write):
    pumps, alder, _ = FILES
    assert cli("offers", *FILES).code == 0
    outcome = cli("offers", pumps, alder, "--format=json")
    assert (outcome.code, outcome.json["rows"][2]["offers"][0]["vendor"]) == (1, "Alder")
    assert cli("offers", pumps).code == cli("offers", pumps, alder, alder).code == 2
    copy = write("Zeta.csv", alder.read_bytes())
    assert cli("offers", pumps, copy, "-o", copy).code == 2
    assert cli("offers", pumps, "--form", copy).code == 2
    with pytest.raises(shaftfit.InputError):
        shaftfit.save(shaftfit.offers(pumps, copy), copy)
    assert copy.read_bytes() == alder.read_bytes()


@pytest.mark.parametrize(
    ("listed", "offered", "verdict"),
    [
        ("P-1-1", "P-11", "not_offered"),
        ("10-P-1.2", "10p1-2", "meets"),
        ("P-11", "p11", "meets"),
    ],
)
def test_a_tags_numbers_are_not_run_together(listed, offered, verdict):
    result = shaftfit.offers([PUMP | {"tag": listed}], [ZETA | {"tag": offered}])
    assert result.rows[0].offers[0].verdict == verdict


def test_a_bore_that_rests_on_an_assumed_shaft_is_marked():
    pumps = [PUMP, PUMP | {"tag": "P-2", "driver_shaft": None}]
    result = shaftfit.offers(pumps, [ZETA, ZETA | {"tag": "P-2"}])
    governing = [wording.governing(row.offers[0]) for row in result.rows]
    assert governing == ["driver bore 93 %", "driver bore 93 % est."]
