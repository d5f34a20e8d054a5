"""Naming the columns, the sheet and the encoding of vendors' files."""

import pytest

import shaftfit
from tests.list_support import book

PUMP = {"tag": "P-1", "power": 75, "speed": 2960}
ASH = ("Ash.csv", b"Plant no;Kupplungstyp;T nom [kNm];Torque\nP-1;A 1;0,8;5\n")
ELM = ("Elm.csv", b"tag,Mt,Bohr (cubits)\nP-1,70,1\n")


def offered(*files, **options):
    return shaftfit.offers([PUMP], *files, **options).rows[0].offers


def test_each_vendors_own_header_is_named_and_overrules_a_known_one():
    columns = {"tag": "Plant no", "model": "Kupplungstyp", "torque": ["T nom [kNm]", "Mt [daNm]"]}
    ash, elm = offered(ASH, ELM, offer_column=columns)
    assert (ash.model, ash.figures, elm.figures) == ("A 1", {"torque": 800}, {"torque": 700})


def test_a_named_header_with_an_unknown_unit_is_not_read():
    (elm,) = offered(ELM, offer_column={"max_bore": "Bohr (cubits)"})
    assert (elm.figures, elm.findings[0].code) == ({}, "offer.cell_unreadable")


def test_a_sheet_is_chosen_in_the_workbooks_that_have_it(tmp_path):
    old, new = ([["tag", "model"], ["P-1", model]] for model in ("A 1", "A 2"))
    files = book(tmp_path, Old=old, New=new), ("Elm.csv", b"tag,model\nP-1,E 1\n")
    assert [offer.model for offer in offered(*files, offer_sheet="new")] == ["A 2", "E 1"]


def test_an_encoding_is_only_for_the_files_that_are_not_in_unicode():
    text = "tag,model\nP-1,Σειρά 1\n"
    files = [(f"{name}.csv", text.encode(name)) for name in ("cp1253", "utf-8", "utf-16")]
    assert {offer.model for offer in offered(*files, offer_encoding="cp1253")} == {"Σειρά 1"}


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("offer_column", {"torque": "Md"}),
        ("offer_column", {"torque": "Mt [kg]"}),
        ("offer_column", {"torque": ""}),
        ("offer_column", {"colour": "Mt"}),
        ("offer_column", ["torque=Mt"]),
        ("offer_sheet", "Prices"),
        ("offer_encoding", "no such one"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(option, value):
    with pytest.raises(shaftfit.InputError) as refusal:
        offered(("Elm.csv", "tag,model,Mt\nP-1,É,70\n".encode("cp1252")), **{option: value})
    assert refusal.value.field == option
