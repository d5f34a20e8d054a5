"""Other spellings, languages and layouts of the faults in `samples/lists/faults`."""

import pytest

from catalog.sentences import remedies_of
from rules.machines.recognition import recognise
from shaftfit.lists.headers import meaning_of
from tests.list_support import read, values

PUMP, FAN = "centrifugal_pump", "induced_draft_fan"


def questions(row):
    return [(finding.code, finding.field) for finding in row.findings if finding.step == "answer"]


@pytest.mark.parametrize(
    ("header", "field", "unit"),
    [
        ("FrameSize", "motor_frame", ""),
        ("FRAMESIZE", "motor_frame", ""),
        ("NEMAFrameSize", "motor_frame", ""),
        ("ratedPowerKW", "power", "KW"),
        ("ratedPowerkW", "power", "kW"),
        ("RATEDPOWER", "power", ""),
        ("MOTORHP", "power", "HP"),
        ("nameplateHp", "power", "Hp"),
        ("PotenciaNominalCV", "power", "CV"),
        ("motorrpm", "speed", "rpm"),
        ("NominalSpeed", "speed", ""),
        ("pumpShaftDiameterMm", "driven_shaft", "Mm"),
        ("NumberOfPoles", "poles", ""),
        ("absorbedPowerKW", None, ""),
        ("PumpBHP", None, ""),
        ("pipeSize", None, ""),
    ],
)
def test_a_joined_up_header_is_read_as_its_words(header, field, unit):
    assert (meaning_of(header).field, meaning_of(header).unit) == (field, unit)


@pytest.mark.parametrize(
    ("header", "power"),
    [
        ("Pump HP", 74.57),
        ("PUMPHP", 74.57),
        ("fan_kw", 100),
        ("Bomba (CV)", 73.55),
    ],
)
def test_a_machines_power_stands_in_for_a_missing_rating_with_a_warning(header, power):
    listed = read(f"{header},RPM\n100,1780\n")
    assert values(listed, "power") == [(pytest.approx(power),)]
    assert [p.code for p in listed.reading.problems] == ["column.may_be_machine_demand"]
    assert values(read(f"{header},Motor kW,RPM\n100,110,1780\n"), "power") == [(110,)]


def test_an_id_is_a_better_tag_than_a_word():
    listed = read("Position,WellID,kW,RPM\nNorth,W-1,5,1450\nSouth,W-2,5,1450\n")
    assert values(listed, "tag") == [("W-1",), ("W-2",)]


@pytest.mark.parametrize(
    ("header", "machine"),
    [
        ("kVA", "generator"),
        ("Alternator model", "generator"),
        ("Fabricante do gerador", "generator"),
        ("FanManufacturer", FAN),
        ("Pump make", None),
        ("Motor make", None),
        ("Cooling fan", None),
    ],
)
def test_a_column_about_a_machine_asks_whether_the_row_is_one(header, machine):
    (row,) = read(f"Tag,kW,RPM,{header}\nG-1,40,1800,50\n").rows
    assert [f.remedy.value for f in row.findings if f.step == "answer"] == [machine] * bool(machine)


def test_kva_in_a_list_of_motors_asks_nothing():
    assert read("Description,kW,kVA,RPM\nFeed pump,40,50,1480\n").rows[0].findings == []
    assert read("Tag,kW,kVA,RPM,Poles\nM-1,40,50,1480,4\n").rows[0].findings == []


@pytest.mark.parametrize(
    ("text", "machine", "certainty"),
    [
        ("Mill motor ventilation", FAN, "most_severe"),
        ("Ventilação do motor do moinho", FAN, "most_severe"),
        ("Ventilation moteur broyeur", FAN, "most_severe"),
        ("Mühlenmotor Lüftung", FAN, "most_severe"),
        ("Soplado motor molino 2", "mill", "doubtful"),
        ("Crusher motor purge", "crusher", "doubtful"),
        ("Motor molino 2", "mill", "words"),
        ("Mill motor no. 2", "mill", "words"),
        ("Ventilation water pump", PUMP, "words"),
    ],
)
def test_what_serves_a_machines_motor_is_not_surely_that_machine(text, machine, certainty):
    assert recognise(None, text)[:2] == (machine, certainty)


@pytest.mark.parametrize(
    ("header", "notes"),
    [
        ("Work description", ["Shaft skimmed on the lathe", "Greased"]),
        ("Beschreibung der Arbeit", ["Welle auf Drehbank", "Geschmiert"]),
        ("Trabalho realizado", ["Torno", "Pintura"]),
        ("Description", ["Rotor sent by crane", "Bearings replaced"]),
    ],
)
def test_a_note_about_work_names_no_machine(header, notes):
    listed = read(f"kW,RPM,{header}\n" + "".join(f"55,1480,{note}\n" for note in notes))
    assert values(listed, "machine") == [(PUMP,), (PUMP,)]
    assert list(map(questions, listed.rows)) == [[("row.work_note", "machine")], []]


@pytest.mark.parametrize(
    ("header", "cell", "driver"),
    [
        ("Turbine inspected", "2024-03-01", "electric_motor"),
        ("Is the engine clean?", "yes", "electric_motor"),
        ("Turbina limpa", "sim", "electric_motor"),
        ("Turbine driven (Y/N)", "Y", "steam_turbine"),
        ("Diesel engine", "x", "engine"),
        ("Engine make", "Alfa", "engine"),
    ],
)
def test_a_checklist_names_no_driver(header, cell, driver):
    assert values(read(f"kW,RPM,{header}\n55,1480,{cell}\n"), "driver") == [(driver,)]


def test_a_row_takes_its_sections_machine_unless_it_names_one():
    listed = read(
        "Tag,Descripción,kW,RPM\nMolinos,,,\nM-1,Línea 1,200,985\nM-2,Bomba de aceite,4,1450\n"
        "M-3,Elevador,11,1450\nM-4,Tanque,,\nSala de compresores,,,\nM-5,Línea 1,30,1450\n"
    )
    assert values(listed, "machine") == [("mill",), (PUMP,), (PUMP,), None, (PUMP,)]
    assert listed.rows[3].no_coupling


def test_a_heading_may_be_lettered_but_a_note_heads_nothing():
    listed = read(
        "No,Equipment,kW,RPM\nA,Crushers,,\n1,Motor 1,90,985\nII.,Mills,,\n2,Motor 1,90,985\n"
        ",All motors near the fans are IP55,,\n3,Motor 2,30,1470\n"
    )
    assert values(listed, "machine") == [("crusher",), ("mill",), (PUMP,)]


def test_the_first_heading_may_stand_above_a_header_that_repeats():
    listed = read("Crushers\nTag,kW,RPM\nC-1,90,985\nBelt conveyors\nTag,kW,RPM\nB-1,30,1470\n")
    assert values(listed, "machine") == [("crusher",), ("belt_conveyor",)]


@pytest.mark.parametrize(
    "text",
    [
        "Tag:,P-1,,Service:,Feed pump,\nMotor rating:,90,kW,Speed:,2975,rpm\nDBSE:,140,mm,,,\n",
        "Motor rating:,90,kW,Speed:,2975,rpm\nTag:,P-1,,Flow:,80,m3/h\n",
        "Pos.:,P-1,,,,\nLeistung,90,kW,Drehzahl,2975,1/min\nMedium,Wasser,,Druck,8,bar\n",
        "Power:,,90,kW,Speed:,,2975,rpm\nTag:,,P-1,,Rev:,,2,\n",
    ],
)
def test_a_line_of_two_labels_with_their_values_is_no_header(text):
    listed = read(text)
    assert (listed.reading.shape, values(listed, "power", "speed")) == ("form", [(90, 2975)])


@pytest.mark.parametrize(
    "text",
    [
        "Leistung,90,kW\nDrehzahl,2975,1/min\nMesswerte,,\nLeistung,82,kW\nDrehzahl,2981,1/min\n",
        "Test results,,\nPower,82,kW\nSpeed,2981,rpm\nNameplate,,\nRated power,90,kW\nSpeed,2975,\n",
        "Power,kW,90,\nSpeed,rpm,2975,\nCurve,,Minimum,Rated\nPower,kW,48,82\n",
    ],
)
def test_a_forms_test_readings_are_left_out_with_a_warning(text):
    listed = read(text)
    assert values(listed, "power", "speed") == [(90, 2975)]
    assert [p.code for p in listed.reading.problems] == ["form.readings_left_out"]


def test_a_long_table_may_have_its_categories_after_its_labels():
    listed = read(
        "Tag,Merkmal,Gruppe,Wert,Einheit\nA1,Nennleistung,Leistung,11,kW\n"
        "A1,Wirkungsgrad,Leistung,91,%\nA1,Drehzahl,Leistung,2930,1/min\n"
    )
    assert values(listed, "tag", "power", "speed") == [("A1", 11, 2930)]


@pytest.mark.parametrize(
    "text",
    [
        "Item,kW,Poles,Hz\nA1,11,4,50\nA2,22,#N/A,50\nA3,22,4,#REF!\n",
        "Item,Size,Running\nA1,11 kW,1450 rpm\n",
        "Item,Power,Power,RPM\n,kW,hp,rpm\nA1,11,50,1450\nA2,11,15,1450\n",
        "Item,Power,Speed,Shaft load\n,kW,rpm,kN\nA1,11,1450,3\n",
        "Item,kW,RPM,Shaft seal,Shaft seal\nA1,11,1450,30,40\n",
        "Item,kW,RPM,Shaft sleeve (note 1)\nA1,11,1450,30\n",
        "Item,kW,RPM,Remarks,Remarks\nA1,11,1450,Crusher,\n",
    ],
)
def test_no_remedy_refuses_the_list(text):
    listed = read(text)
    problems = [*listed.reading.problems, *(p for r in listed.rows for p in r.errors + r.doubts)]
    for remedy in (remedy for problem in problems for remedy in remedies_of(problem.message)):
        if remedy.value is not None:
            followed = read(text, **{remedy.option: {remedy.key: remedy.value}})
            assert any(row.duty for row in followed.rows), remedy.flag
