"""Data sheets: labels with their values beside them."""

import pytest

import shaftfit
from tests.list_support import book, read, values

FIELDS = ("tag", "power", "speed", "driven_shaft")


@pytest.mark.parametrize(
    "text",
    [
        "Tag,P-1\nPower (hp),100\nSpeed,1480\nPump shaft,42",
        "Pump data sheet\nItem No:,P-1\nMotor rating:,100,hp\nSpeed:,1480 rpm\nPump shaft:,4.2,cm",
        "Tag: P-1\nPower: 100 hp\nSpeed: 1,480 rpm\nPump shaft = 42 mm",
        "1;Kennzeichen;;P-1;;Hersteller;Acme\n2;Nennleistung;hp;100;;Drehzahl;1.480\n3;Pumpenwelle Ø;mm;42;;;",
        "Tag,P-1,Rev,2\n,Unit,Minimum,Normal,Rated\nFlow,m3/h,40,150,180\nPower,hp,30,80,100\nSpeed,rpm,900,1400,1480\nPump shaft,mm,,,42",
        "Tag,P-1\nPUMP\nPower,61,kW\nShaft diameter,42\nMOTOR\nPower,100,hp\nSpeed,1480",
        "位号：,P-1\n电机功率,100,hp\n转速,1480,r/min\n泵轴径,42,mm",
    ],
)
def test_forms_of_one_pump(text):
    assert values(read(text), *FIELDS) == [("P-1", 74.57, 1480, 42)]


@pytest.mark.parametrize(
    "text",
    [
        "Tag,Unit,P-1,P-2\nService,,Dust fan,Oil pump\nPower,kW,75,30\nSpeed,rpm,1480,2950",
        "Tag,P-1\nService,Dust fan\nPower,75\nSpeed,1480\n\nTag,P-2\nService,Oil pump\nSpeed,2950\nPower,30",
    ],
)
def test_forms_of_several_pumps(text):
    assert values(read(text), "tag", "power", "speed", "machine") == [
        ("P-1", 75, 1480, "induced_draft_fan"), ("P-2", 30, 2950, "centrifugal_pump"),
    ]  # fmt: skip


def test_a_form_is_never_guessed_at():
    with pytest.raises(shaftfit.InputError, match="could be power"):
        read("Tag,P-1\nPower,45,55\nSpeed,1480")
    (row,) = read("Tag,P-1\nSpeed,1480\nPower,100,Pferde").rows
    assert (row.errors[0].cell, "unknown unit" in row.errors[0].message) == ("B3", True)


def test_an_option_names_a_label():
    text = "Tag,P-1\nAntrieb A,100\nSpeed,1480"
    assert values(read(text, column={"power": "Antrieb A [hp]"}), "power") == [(74.57,)]


def test_a_workbook_with_a_form_on_each_sheet(tmp_path):
    sheets = {
        tag: [["Tag", tag], ["Power", power], ["Speed", 990]]
        for tag, power in (("A1", 9), ("B1", 11))
    }
    path = book(tmp_path, **sheets)
    assert values(shaftfit.read_list(path, sheet="all"), "tag", "power") == [("A1", 9), ("B1", 11)]
    assert shaftfit.read_duty(path, sheet="B1").rows[0].duty.power == 11
