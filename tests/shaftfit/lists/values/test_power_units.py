"""Bare powers among horsepowers, and cells that give a power in two units."""

import pytest

from tests.list_support import read, values


def powers(cells, header="Power", **settings):
    return read(f"{header};RPM\n" + "".join(f"{cell};1780\n" for cell in cells), **settings)


def codes(listed):
    return [[finding.code for finding in row.findings] for row in listed.rows]


@pytest.mark.parametrize(
    ("cells", "header", "last"),
    [
        (["20 HP", "50hp", "100"], "Power", 74.57),
        (["20 HP", "50 HP", "1/2"], "Motor rating", 0.37285),
        (["20 H.P.", "50 H.P.", "100"], "Power", 74.57),
        (["20 cv", "7,5 CV", "100"], "Potência", 73.55),
        (["20 PS", "50 PS", "100"], "Leistung", 73.55),
        (["20 HP", "50 HP", "100", "-do-"], "Power", 74.57),
    ],
)
def test_a_bare_power_takes_the_horsepower_of_its_column(cells, header, last):
    listed = powers(cells, header)
    assert listed.rows[-1].duty.power == pytest.approx(last)
    assert codes(listed) == [[], [], *[["power.unit_from_column"]] * (len(cells) - 2)]
    assert listed.reading.columns[0].unit_assumed


def test_a_blank_in_a_column_of_units_is_like_the_rest():
    listed = read("Power,Unit,RPM\n20,hp,1780\n50,hp,1780\n100,,1780\n")
    assert listed.rows[-1].duty.power == pytest.approx(74.57)


@pytest.mark.parametrize(
    "text",
    [
        "Power,RPM\n20 HP,1780\n30 HP,1780\n55 kW,1780\n100,1780\n",
        "Power,RPM\n20 HP,1780\n100,1780\n",
        "Power,RPM\n20 HP,1780\n30 HP,1780\n" + "100,1780\n" * 30,
        "Power,RPM\n7½,1780\n100,1780\n",
        "Power,RPM,Frame\n100,1780,405T\n",
        "Power,RPM,Pump shaft (in)\n100,1780,1.875\n",
        'Power;RPM;DBSE\n100;1780;7"\n',
        "Power,RPM,Flow (GPM)\n100,1780,900\n",
        "Power,RPM,headFt\n100,1780,90\n",
        "All motors in HP\nPower,RPM\n100,1780\n",
    ],
)
def test_a_bare_power_asks_where_the_list_suggests_hp(text):
    row = read(text).rows[-1]
    (question,) = row.findings
    assert (row.duty.power, question.step, question.field) == (100, "answer", "power")
    for unit, power in (("hp", 74.57), ("kW", 100)):
        option = question.remedy.value.replace("hp", unit)
        answered = read(text, column={"power": option}).rows[-1]
        assert (answered.duty.power, answered.findings) == (pytest.approx(power), [])


@pytest.mark.parametrize(
    "text",
    [
        "Power,RPM\n100,1780\n",
        "Power,RPM,Frame,Flow (m3/h)\n100,1480,280M,90\n",
        "Power,RPM\n750 W,1780\n1.2 MW,1780\n100,1780\n",
        "Power (kW),RPM,Frame\n20 HP,1780,\n30 HP,1780,\n100,1780,405T\n",
        "Power,HP,RPM,Frame\n100,134,1780,445T\n",
    ],
)
def test_a_bare_power_is_otherwise_in_kw_with_no_question(text):
    row = read(text).rows[-1]
    assert (row.duty.power, row.findings) == (100, [])


def test_the_key_power_of_a_record_is_always_in_kw():
    text = '[{"power": "20 hp"}, {"power": "30 hp"}, {"power": 100}]'
    assert read(text, "list.json", set={"speed": 1780}).rows[-1].duty.power == 100


@pytest.mark.parametrize(
    ("cell", "header", "power"),
    [
        ("15 HP (11 kW)", "Power", 11),
        ("75 KW (100 H.P.)", "Power", 75),
        ("11kW/15HP", "Power", 11),
        ("15 hp / 11 kW", "Power", 11),
        ("11/15 kW/HP", "Power", 11),
        ("7,5 kW [10 cv]", "Potencia", 7.5),
        ("7 1/2 HP (5.5 kW)", "Power", 5.5),
        ("1/2 hp (0.37 kW)", "Power", 0.37),
        ("15 (11 kW)", "Power", 11),
        ("11 (15)", "kW", 11),
        ("15 (11)", "HP", 11),
        ("1-1/2", "kW", 1.5),
        ("11 kW (25 HP)", "Power", None),
        ("11 kW (11 kW)", "Power", None),
        ("11 (18.5) kW", "Power", None),
        ("11/15 kW", "Power", None),  # A two-speed motor.
        ("11 kW / 15 kW", "Power", None),
    ],
)
def test_two_figures_in_a_cell_must_be_one_power(cell, header, power):
    assert values(powers([cell], header), "power") == [power and (power,)]


@pytest.mark.parametrize(
    ("header", "pair"),
    [
        ("Power (kW/HP)", "11/15"),
        ("kW/HP", "11 / 15"),
        ("HP/kW", "15/11"),
        ("Motor HP (kW)", "15 (11)"),
        ("Rated power [kW or hp]", "11/15"),
        ("Potencia CV/kW", "15/11"),
    ],
)
def test_under_two_units_a_pair_is_read_in_order_and_a_bare_power_asks(header, pair):
    listed = powers([pair, "40 hp", "30", "11/22"], header)
    assert [row.duty.power for row in listed.rows[:3]] == pytest.approx([11, 29.828, 30], abs=1e-3)
    assert codes(listed) == [[], [], ["power.unit_unclear"], ["number.two_values"]]


def test_naming_the_unit_under_two_units_settles_only_the_bare_powers():
    listed = powers(["11/15", "40"], "kW/HP", column={"power": "kW/HP [hp]"})
    assert [row.duty.power for row in listed.rows] == pytest.approx([11, 29.828], abs=1e-3)
    assert codes(listed) == [[], []]
