"""Reading a vendor's table."""

import pytest

import shaftfit
from shaftfit.api.helpers.offers.files import read_files
from shaftfit.lists.offers.options import OfferOptions
from tests.list_support import book


def read(text, name="Zeta.csv"):
    return read_files([(name, text.encode())], OfferOptions())


def codes(offered):
    return [finding.code for file in offered.files for finding in file.findings]


@pytest.mark.parametrize(
    ("header", "cell", "figure", "value"),
    [
        ("torque", "800", "torque", 800),
        ("Rated torque [kN·m]", "0.8", "torque", 800),
        ("Nenndrehmoment in Nm", "800", "torque", 800),
        ("Rating (Nm)", "800", "torque", 800),
        ("torque (N·m)", "1 kNm", "torque", 1000),
        ("rating (hp/100 rpm)", "10", "rating", 74.57),
        ("Max. bore (in)", "2 1/2", "max_bore", 63.5),
        ("max_bore_mm", "70", "max_bore", 70),
        ("Max speed", "9.500", "max_speed", 9500),
        ("Coupling weight lb", "10", "mass", 4.5359237),
        ("GD2 (kg m2)", "0.04", "inertia", 0.01),
    ],
)
def test_a_figure_with_its_unit(header, cell, figure, value):
    (line,) = read(f"tag,model,{header}\nP-1,Z 1,{cell}\n").lines
    assert line.figures == {figure: pytest.approx(value)}


@pytest.mark.parametrize(
    ("header", "cell", "price", "currency"),
    [
        ("price", "1200", 1200, None),
        ("Unit price (EUR)", "1200", 1200, "EUR"),
        ("price", "€ 1.200,50", 1200.5, "EUR"),
        ("Price USD", "1,200.50", 1200.5, "USD"),
        ("price (EUR)", "1200GBP", 1200, "GBP"),
        ("price", "$900", 900, "$"),
        ("price", "on request", None, None),
    ],
)
def test_a_price_with_its_currency(header, cell, price, currency):
    (line,) = read(f"tag;model;{header}\nP-1;Z 1;{cell}\n").lines
    assert (line.price, line.currency) == (price, currency)


@pytest.mark.parametrize(
    ("header", "cell", "name"),
    [
        ("torque", "ample", "torque"),
        ("torque", "-5", "torque"),
        ("torque", "1.200", "torque"),
        ("dbse (cubits)", "3", "dbse"),
        ("price", "0", "price"),
        ("Delivery (days)", "30", "weeks"),
        ("weeks", "3 months", "weeks"),
    ],
)
def test_a_cell_that_cannot_be_read_is_named(header, cell, name):
    (line,) = read(f"tag;model;{header}\nP-1;Z 1;{cell}\n").lines
    assert line.unreadable[name].startswith(f"Zeta.csv, row 2, column {header!r}: ")
    assert (line.figures, line.price, line.weeks) == ({}, None, None)


def test_a_title_a_row_of_units_a_total_and_a_split_model():
    offered = read(
        "Quotation 7;;;;;\nItem;Type;Size;Torque;Price;Colour\n;;;kNm;EUR;\n"
        "P-1;Zeta;20;0,8;1200;red\n;Zeta;30;1;;\nTotal;;;1,8;1200;\n"
    )
    (line,) = offered.lines
    assert (line.model, line.figures, line.currency) == ("Zeta 20", {"torque": 800}, "EUR")
    assert codes(offered) == ["offer.rows_without_tag", "offer.columns_left_out"]


def test_what_is_required_is_not_taken_for_what_is_offered():
    (line,) = read(
        ",Required,,Offered,\nTag,Max speed,Torque,Model,Torque\nP-1,3000,240,Z,800"
    ).lines
    assert line.figures == {"torque": 800}
    assert "offer.may_be_duty" in codes(read("tag,power,torque,model\nP-1,75,240,Z 1\n"))


def test_a_row_whose_cells_are_shifted_is_not_trusted():
    (line,) = read("tag,model,torque,max_bore\nP-1,Z 1,1,200,70\n").lines
    assert (line.figures, list(line.unreadable)) == ({}, ["model"])


@pytest.mark.parametrize(
    ("price", "currency", "read_as"),
    [
        ("$900", "CAD", "CAD"),
        ("€900", "Euro.", "EUR"),
        ("$900", "EUR", None),
    ],
)
def test_a_price_in_two_currencies_is_not_read(price, currency, read_as):
    (line,) = read(f"tag,model,price,currency\nP-1,Z,{price},{currency}\n").lines
    assert (line.price and line.currency) == read_as


def test_vendors(tmp_path):
    several = read("vendor,tag,model\nAsh,P-1,A\n,P-2,A\nElm,P-1,E\nASH,P-3,A\n")
    assert [line.vendor for line in several.lines] == ["Ash", "Ash", "Elm", "Ash"]
    assert read("tag,model,vendor\nP-1,A,\nP-2,A,Ash\n").vendors == ["Ash"]
    one, two = ([["tag", "model"], [tag, "A"]] for tag in ("P-1", "P-2"))
    assert read_files([book(tmp_path, Ash=one, Elm=one)], OfferOptions()).vendors == ["Ash", "Elm"]
    assert read_files([book(tmp_path, Unit1=one, Unit2=two)], OfferOptions()).vendors == ["list"]
    alike = [(f"{folder}/form.csv", b"tag,model\nP-1,A") for folder in ("ash", "elm", "elm")]
    assert len(set(read_files(alike, OfferOptions()).vendors)) == 3


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("model,torque\nZ,800\n", "offer.no_header"),
        ("tag,power,speed\nP-1,75,2960\n", "offer.no_header"),
        ("tag,torque,Rated torque\nP-1,1,2\n", "offer.two_columns"),
    ],
)
def test_a_file_that_cannot_be_used(text, code):
    with pytest.raises(shaftfit.InputError) as refusal:
        read(text)
    assert (refusal.value.field, refusal.value.code) == ("Zeta.csv", code)


@pytest.mark.parametrize(
    ("header", "torque", "bores", "read_as"),
    [
        ("max_bore (in)", "2000", ("3", "3"), None),
        ("max_bore", "2000", ("3 in", '2 5/8"'), None),
        ("max_bore", "2000", ("3 in", "70"), 2000),
        ("max_bore (in)", "2000 Nm", ("3", "3"), 2000),
        ("max_bore (mm)", "2000", ("70", "70"), 2000),
    ],
)
def test_a_bare_torque_beside_us_units_is_not_read(header, torque, bores, read_as):
    rows = "".join(f"P-{n};{torque};{bore}\n" for n, bore in enumerate(bores))
    line = read(f"tag;torque;{header}\n{rows}").lines[0]
    assert (line.figures.get("torque"), "torque" in line.unreadable) == (read_as, not read_as)
