import pytest

from catalog import units as u
from catalog.errors import InputError


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("100hp", u.POWER, 74.57),
        ("7,5 kW", u.POWER, 7.5),
        ("100 PS", u.POWER, 73.55),
        ("10 cv", u.POWER, 7.355),
        ("1.2 MW", u.POWER, 1200),
        ("1/2 hp", u.POWER, 0.37285),
        ("1/3 hp", u.POWER, 0.248567),
        ("7-1/2 hp", u.POWER, 5.59275),
        ("1/3", u.ANGLE, 0.333333),
        ("2/3°", u.ANGLE, 0.666667),
        ("1/6", u.NUMBER, 0.166667),
        ("2 mrad", u.ANGLE, 0.114592),
        ("2 mils/in", u.ANGLE, 0.114592),
        ("0.2 mm/100mm", u.ANGLE, 0.114592),
        ("0,2 mm/100 mm", u.ANGLE, 0.114592),
        ("50 ksi", u.STRESS, 344.738),
        ("340 N/mm2", u.STRESS, 340),
        ("1480/min", u.SPEED, 1480),
        ("1480 1/min", u.SPEED, 1480),
        ("1 480 min⁻¹", u.SPEED, 1480),
        ("1,250,000", u.TORQUE, 1_250_000),
        ("1.250,5", u.TORQUE, 1250.5),
        ("1200 lbf-ft", u.TORQUE, 1626.98),
        ("11 kNm", u.TORQUE, 11_000),
        ('2-3/8"', u.LENGTH, 60.325),
        ("1⅞ in", u.LENGTH, 47.625),
        ("7 in", u.LENGTH, 177.8),
        ("Ø48k6", u.LENGTH, 48),
        ("65 m6", u.LENGTH, 65),
        ("0.18 m", u.LENGTH, 180),
        ("±1.5", u.LENGTH, 1.5),
        ("45'", u.ANGLE, 0.75),
        ("212 °F", u.TEMPERATURE, 100),
        ("−40 F", u.TEMPERATURE, -40),
        ("100 lb·ft²", u.INERTIA, 4.21401),
        ("8 GD2", u.INERTIA, 2),
    ],
)
def test_quantities_as_engineers_type_them(text, kind, value):
    assert u.parse_quantity(text, kind) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "kind", "code"),
    [
        ("1,480", u.SPEED, "number.ambiguous"),
        ("75 mm", u.POWER, "unit.wrong_kind"),
        ("75 kWh", u.POWER, "unit.unknown"),
        ("11/37", u.POWER, "number.two_values"),
        ("6/8", u.POWER, "number.two_values"),
        ("1/3 kW", u.POWER, "number.two_values"),
        ("4/6", u.NUMBER, "number.two_values"),
        ("1/0", u.ANGLE, "number.two_values"),
        ("11/16 hp", u.POWER, "number.two_values"),
        ("75¹", u.POWER, "number.footnote_mark"),
        ("7.5x2", u.POWER, "number.two_values"),
        ("100-200", u.LENGTH, "number.two_values"),
        ("1-7/8", u.LENGTH, "number.looks_like_inches"),
        ("1,2,3", u.POWER, "number.unreadable"),
        ("1e999", u.POWER, "number.not_finite"),
        ("2 kW", u.NUMBER, "unit.not_allowed"),
        ("nan", u.POWER, "number.unreadable"),
    ],
)
def test_doubtful_text_is_refused(text, kind, code):
    with pytest.raises(
        InputError,
    ) as raised:
        u.parse_quantity(text, kind)
    assert raised.value.code == code


def test_a_misspelt_unit_gets_a_hint():
    with pytest.raises(InputError, match="did you mean kW"):
        u.parse_quantity("75 kWh", u.POWER)


def test_a_known_decimal_mark_settles_a_number():
    assert [u.parse_number("1,480", mark) for mark in ".,"] == [1480, 1.48]
    assert [u.parse_number("2.960", mark) for mark in ".,"] == [2.96, 2960]


def test_us_display():
    assert u.show(177.8, "mm", "us") == "7 in"
    assert u.show(100, "°C", "us") == "212 °F"
    # The H sheet prints 795 kW/1000 rpm as 107 hp/100 rpm.
    assert u.show(795, "kW/1000 rpm", "us", 3) == "107 hp/100 rpm"
