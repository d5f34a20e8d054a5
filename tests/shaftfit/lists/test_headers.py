"""What a header means."""

from dataclasses import replace

import pytest

from rules.duty import FIELDS
from shaftfit.lists.headers import _splits, meaning_of, unit_in
from shaftfit.lists.vocabulary import vocabulary
from tests.list_support import read


@pytest.mark.parametrize(
    ("header", "field", "unit"),
    [
        ("motorpower_kw", "power", "kw"),
        ("Output Power\n(kW)", "power", "kW"),
        ("Potência [cv]", "power", "cv"),
        ("POTÊNCIA (kW)", "power", "kW"),
        ("Potencia", "power", ""),
        ("Puissance en ch", "power", "ch"),
        ("功率(kW)", "power", "kW"),
        ("额定功率kW", "power", "kW"),
        ("Motor HP", "power", "HP"),
        ("kW", "power", "kW"),
        ("Drehzahl [1/min]", "speed", "1/min"),
        ("转速(r/min)", "speed", "r/min"),
        ("Speed, rpm", "speed", "rpm"),
        ("N° POLOS", "poles", ""),
        ("CARCAÇA", "motor_frame", ""),
        ("Output Shaft (mm)", "driver_shaft", "mm"),
        ("driver_shaft_mm", "driver_shaft", "mm"),
        ("Pump shaft dia. (in)", "driven_shaft", "in"),
        ("Leistung / Power [kW]", "power", "kW"),
        ("电机功率 Motor power (kW)", "power", "kW"),
        ("转速/(r·min-1)", "speed", "r·min-1"),
        ("Power (kW) (Note 1)", "power", "kW"),
        ("P2 [kW]", "power", "kW"),
        ("n [1/min]", "speed", "1/min"),
        ("Driver shaft end dia (mm)", "driver_shaft", "mm"),
        ("PN", None, ""),
        ("Max torque (%)", None, ""),
        ("Min speed %", None, ""),
        ("Design temperature (°C)", None, ""),
        ("Absorbed / Power", None, ""),
        ("Service", "description", ""),
        ("Tipo de bomba", "equipment_type", ""),
        ("Output Speed (rpm)", "speed", "rpm"),
        ("TEMP. AMB.(°C)", "temperature", "°C"),
        ("motor_j_kgm2", "driver_inertia", "kgm2"),
        ("Motor end float (in)", "rotor_float", "in"),
        ("Anlaufart", "starting", ""),
        ("Angular (mils/in)", "angular", "mils/in"),
        ("Angular misalignment [mm/100mm]", "angular", "mm/100mm"),
        ("Cantidad", "quantity", ""),
        ("FS", "motor_service_factor", ""),
        ("Motor GD2 (kg.m2)", "driver_inertia", "GD²"),
        ("Pump WK2 (lb-ft2)", "driven_inertia", "lb-ft2"),
        ("Rated dia.", None, ""),
        ("Type", None, ""),
        ("Max. T", None, ""),
        ("Shaft", None, ""),
        ("Absorbed power (kW)", None, ""),
        ("Pump kW", None, ""),
        ("Power (kVA)", None, ""),
        ("Power factor", None, ""),
    ],
)
def test_headers(header, field, unit):
    assert (meaning_of(header).field, meaning_of(header).unit) == (field, unit)


def test_a_very_long_header_keeps_its_unit_and_is_not_cut_at_every_word():
    words = ", ".join(f"P-{n}" for n in range(4000))
    for header in (f"{words} hp", f"hp {words}", f"{words} (hp) {words}", f"{words} ratedHp"):
        assert unit_in(header, "power").lower() == "hp"
        assert len(_splits(header)) < 100


def own_headers(name):
    spec = FIELDS[name]
    return [name, spec.label, *([f"{spec.label} ({spec.unit})"] if spec.unit else [])]


@pytest.mark.parametrize("name", FIELDS)
def test_a_fields_name_or_label_heads_its_column(name):
    # In a table, "Equipment type" is read as the machine, whose unknown words become the type.
    expected = "machine" if name == "equipment_type" else name
    for header in own_headers(name):
        listed = read(f"{header};Flow\n;1\n", strict=False, set={"power": 9, "speed": 990})
        assert listed.reading.columns[0].field == expected, header


@pytest.fixture
def add_field(monkeypatch):
    def forget_headers():
        vocabulary.cache_clear()
        meaning_of.cache_clear()

    def add(name, label, like):
        monkeypatch.setitem(FIELDS, name, replace(FIELDS[like], label=label))
        forget_headers()

    yield add
    forget_headers()


@pytest.mark.parametrize(
    ("name", "label", "like"),
    [
        ("ambient_temperature", "Ambient", "temperature"),  # Synonyms of another field.
        ("process_temperature", "Pumping temperature", "temperature"),  # Known as no field.
        ("offset_in", "Inward offset", "offset"),  # Another field with a unit.
    ],
)
def test_a_new_field_takes_its_column_from_any_synonym(add_field, name, label, like):
    add_field(name, label, like)
    assert {meaning_of(header).field for header in own_headers(name)} == {name}
    assert meaning_of(like).field == like
