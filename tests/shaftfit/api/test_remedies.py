"""Every remedy that a sample list is offered, followed."""

import pytest

import shaftfit
from catalog.sentences import Remedy, remedies_of
from tests.support import EXAMPLES, ROOT

SAMPLES = ROOT / "tests" / "samples" / "lists"
LISTS = [EXAMPLES / "plant.csv", *sorted(p for p in SAMPLES.rglob("*.*") if p.suffix != ".md")]
# What a user might know, for a remedy that leaves its value open.
KNOWN = {"map": "forced_draft_fan", "speed": "1480", "frequency": "50", "sheet": "all"}
KNOWN["starting_factor"] = "2.3"
# A list that is offered each of the remedies that the rules have.
ASKING = """Tag,Description,Pump type,kW,RPM,A,B,C
P-1,Sump pump,VS1,30,1480,55,40,140
P-2,Booster pump,OH6,15,9000,42,30,140
P-3,Drain pump,,18.5,1450,48,30,140
P-4,Drain pump,,18.5,1000,48,30,140
P-5,Drain pump,,110,1485,80,60,140
K-1,Plant air compressor,,1400,2985,110,110,250
K-2,Widget,,11,1480,42,30,140
"""


def offers(path, **settings):
    """Each remedy with its finding's code and row. A list that is refused has only its error's."""
    try:
        result = shaftfit.fleet(path, **settings)
    except shaftfit.InputError as error:
        return True, {(remedy, error.code, None) for remedy in remedies_of(error.sentence)}
    found = [(finding, None) for finding in result.findings]
    found += [(finding, row.row) for row in result.rows for finding in row.findings]
    return False, {(one, f.code, row) for f, row in found for one in remedies_of(f.text)}


def following(remedy):
    """The keywords of `fleet`, or None where it takes a column that the list may not have."""
    value = remedy.value
    if value is None or (remedy.option, value) == ("sheet", ""):
        if remedy.option == "column":
            return None
        value = KNOWN[remedy.key if remedy.option == "set" else remedy.option]
    return {remedy.option: {remedy.key: value} if remedy.key else value}


def faults_of(path):
    _, offered = offers(path)
    for remedy in {remedy for remedy, _, _ in offered}:
        if settings := following(remedy):
            refused, still_offered = offers(path, **settings)
            if refused:
                yield f"{remedy.flag} refuses the list"
            for _, code, row in {offer for offer in offered & still_offered if offer[0] == remedy}:
                yield f"{remedy.flag} leaves {code} on row {row}"


@pytest.mark.parametrize("path", LISTS, ids=lambda path: path.name)
def test_a_remedy_clears_its_finding_and_keeps_the_list(path):
    assert sorted(faults_of(path)) == []


def test_the_rules_remedies_work(write):
    path = write("list.csv", ASKING)
    assert {code for _, code, _ in offers(path)[1]} >= {
        "thrust_bearing.missing",
        "frequency.assumed",
        "check.not_met",
        "check.not_met_as_assumed",
        "machine.kind_decides_fit",
        "description.unknown",
    }
    assert sorted(faults_of(path)) == []


@pytest.mark.parametrize(
    ("field", "letter"),
    [
        ("driver_shaft", "F"),
        ("driven_shaft", "G"),
        ("dbse", "H"),
    ],
)
def test_naming_a_column_clears_a_missing_dimension(write, field, letter):
    path, remedy = write("list.csv", ASKING), Remedy("column", field)
    assert remedy in {one for one, _, _ in offers(path)[1]}
    refused, offered = offers(path, column={field: letter})
    assert not refused
    assert remedy not in {one for one, _, _ in offered}


MIXED_DRIVES = """Tag,Service,kW,RPM
P-1,Diesel engine driven fire pump,200,1780
P-2,Diesel pump,55,1480
P-3,Vertical turbine pump,55,1480
P-4,Cooling water pump,55,1480
P-5,Drain pump,,
"""


def test_no_remedy_is_offered_that_would_change_the_rows_not_asked_about(cli, write):
    mixed = cli("fleet", write("mixed.csv", MIXED_DRIVES)).out
    assert (
        "all rows: --set thrust_bearing=pump\n" in mixed
    )  # "driver" would take P-4's coupling away.
    assert "driver=electric_motor" not in mixed  # It would make a motor of P-1's engine.
    header, _, diesel, vertical, *_ = MIXED_DRIVES.splitlines()
    assert (
        "--set driver=electric_motor" in cli("fleet", write("a.csv", f"{header}\n{diesel}\n")).out
    )
    assert (
        "thrust_bearing=pump or driver"
        in cli("fleet", write("b.csv", f"{header}\n{vertical}\n")).out
    )


def test_the_whole_lists_thrust_bearing_goes_only_to_suspended_pumps(write):
    answers = [{"about": "list", "field": "thrust_bearing", "value": "driver"}]
    rows = shaftfit.fleet(write("mixed.csv", MIXED_DRIVES), answers=answers).rows
    assert [row.tag for row in rows if row.status == "no_coupling"] == ["P-3"]


def test_a_row_with_neither_power_nor_speed_is_asked_for_both_at_once(write):
    asked = shaftfit.questions(shaftfit.fleet(write("mixed.csv", MIXED_DRIVES))).questions
    assert {"power", "speed"} <= {one.field for one in asked if one.subject == "P-5"}
