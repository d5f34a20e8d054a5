"""What a header means."""

import pytest

from shaftfit.lists.headers import _splits, meaning_of, unit_in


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
        *(
            (header, None, "")
            for header in (
                "PN",
                "Max torque (%)",
                "Min speed %",
                "Design temperature (°C)",
                "Absorbed / Power",
            )
        ),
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
        *((header, None, "") for header in ("Rated dia.", "Type", "Max. T", "Shaft")),
        *(
            (header, None, "")
            for header in ("Absorbed power (kW)", "Pump kW", "Power (kVA)", "Power factor")
        ),
    ],
)
def test_headers(header, field, unit):
    assert (meaning_of(header).field, meaning_of(header).unit) == (field, unit)


def test_a_very_long_header_keeps_its_unit_and_is_not_cut_at_every_word():
    words = ", ".join(f"P-{n}" for n in range(4000))
    for header in (f"{words} hp", f"hp {words}", f"{words} (hp) {words}", f"{words} ratedHp"):
        assert unit_in(header, "power").lower() == "hp"
        assert len(_splits(header)) < 100
