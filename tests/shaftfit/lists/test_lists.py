"""Lists as text files."""

import csv
import io
import json
import random

import pytest

import shaftfit
from shaftfit.lists.headers import meaning_of


def read(text, name="list.csv", encoding="utf-8", /, **settings):
    return shaftfit.read_list(name, content=text.encode(encoding), **settings)


def values(listed, *fields):
    return [row.duty and tuple(getattr(row.duty, field) for field in fields) for row in listed.rows]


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
        ("Cantidad", "quantity", ""),
        ("FS", "motor_service_factor", ""),
        ("Motor GD2 (kg.m2)", "driver_inertia", "GD²"),
        ("Pump WK2 (lb-ft2)", "driven_inertia", "lb-ft2"),
        *((header, None, "") for header in ("Rated dia.", "Type", "Service", "Max. T", "Shaft")),
        *(
            (header, None, "")
            for header in ("Absorbed power (kW)", "Pump kW", "Power (kVA)", "Power factor")
        ),
    ],
)
def test_headers(header, field, unit):
    assert (meaning_of(header).field, meaning_of(header).unit) == (field, unit)


def test_a_european_list():
    listed = read(
        "Werk Süd;;;;\nPumpenliste;;;Rev. B;\n;;;;\nPos.;Leistung;Drehzahl;Motorwelle Ø;Getriebe\n"
        ";kW;1/min;mm;\nP-1 Kühler;7,5;2.920;38k6;ja\n;;;;\nAnlage Nord;;;;\nP-2;900;1.500;-;nein\n"
        "Pos.;Leistung;Drehzahl;Motorwelle Ø;Getriebe\nSumme;907,5;;;\n",
        "list.csv",
        "cp1252",
    )
    assert values(listed, "tag", "power", "speed", "driver_shaft", "gearbox") == [
        ("P-1 Kühler", 7.5, 2920, 38, True), ("P-2", 900, 1500, None, False),
    ]  # fmt: skip
    assert [row.row for row in listed.rows] == [6, 9]
    assert [row.row for row in listed.reading.left_out] == [1, 2, 8, 10, 11]


@pytest.mark.parametrize("numbers", ["1,2,3", "(1),(2),(3)"])
def test_column_numbers_under_the_header_are_no_pump(numbers):
    listed = read(f"Tag,Power (kW),Speed (rpm)\n{numbers}\nP-1,75,2960\n")
    assert values(listed, "tag", "power", "speed") == [("P-1", 75, 2960)]
    assert [(row.row, row.reason) for row in listed.reading.left_out] == [(2, "column numbers")]


def test_a_first_pump_that_starts_like_column_numbers_stays():
    listed = read("Tag,Power (kW),Speed (rpm)\n1,2,2960\n")
    assert values(listed, "tag", "power", "speed") == [("1", 2, 2960)]


@pytest.mark.parametrize("between", ["1,2,3", "North unit,,"])
@pytest.mark.parametrize(("unit", "power"), [("hp", None), ("(hp)", None), ("kW", 100)])
def test_a_unit_apart_from_the_header_is_not_passed_over(between, unit, power):
    (row,) = read(f"Tag,Power (kW),Speed\n{between}\n,{unit},\nP-1,100,1780\n").rows
    assert (row.duty and row.duty.power) == power


def test_a_unit_after_a_blank_line_joins_the_header():
    assert values(read("Tag,Power,Speed\n,,\n,hp,\nP-1,100,1780\n"), "power") == [(74.57,)]
    with pytest.raises(shaftfit.InputError, match="its unit is not understood"):
        read("Tag,Power (kW),Speed\n,,\n,hp,\nP-1,100,1780\n")


def test_an_american_list():
    listed = read(
        'Rating (HP),RPM,Frame,Pump Shaft (in),SF,Machine,Standard\n100,"1,780",405T,1-7/8,1.15,Centrifugal Pump,API 610\n'
    )
    assert values(
        listed, "power", "speed", "driver_shaft", "driven_shaft", "motor_service_factor", "standard"
    ) == [(74.57, 1780, 73.025, 47.625, 1.15, "api610")]


@pytest.mark.parametrize("ditto", ['""""', '"', "〃", "ditto"])
def test_ditto_marks_repeat_the_row_above(ditto):
    assert values(
        read(f"tag,power,speed\nA,11,1480\nB,{ditto},{ditto}\nC,5,990\n"), "power", "speed"
    ) == [(11, 1480), (11, 1480), (5, 990)]


def test_a_motor_list():
    listed = read(
        "kW,HP,Poles,RPM,Hz\n45,60,2P,,50\n,100,4,1780,\n15,200,4,1460,50\n7.5x2,,2,2900,\nTBA,,4,1460,\n"
    )
    assert values(listed, "power", "speed") == [(45, 2850), (74.57, 1780), None, None, None]
    assert [row.errors[0].cell for row in listed.rows[2:]] == ["A4", "A5", "A6"]
    assert "disagrees" in listed.rows[2].errors[0].message


def test_a_header_over_two_rows():
    listed = read("Tag,Motor,,Pump,\n,Power,Shaft,Shaft,Speed\n,hp,in,mm,rpm\nA,10,1.5,30,1750\n")
    assert values(listed, "power", "driver_shaft", "driven_shaft", "speed") == [
        (7.457, 38.1, 30, 1750)
    ]


def test_a_units_row_may_repeat_the_header_but_not_contradict_it():
    assert values(read("Power (hp),Speed\nhp,-\n100,990\n"), "power") == [(74.57,)]
    with pytest.raises(shaftfit.InputError, match="unit is not understood"):
        read("Power (hp),Speed\nkW,-\n100,990\n")


@pytest.mark.parametrize(
    ("text", "power"),
    [
        ("Tag,Power (MW),,Speed\n,Absorbed,Motor,\nP-1,1.9,2.2,1480", 2200),
        ("Tag;Leistung [kW];;Drehzahl\n;Pumpe;Motor;\nP-1;45;55;1480", 55),
        (",Absorbed power,,Motor,\nTag,kW,hp,kW,Speed\nP-1,45,60,55,1480", 55),
        ("Tag,Power,Speed,Voltage\n,hp,rpm,60 Hz\nP-1,100,1780,460", 74.57),
        ("Tag,Power,Speed,Flow\nUnit,hp,rpm,gpm\nP-1,100,1780,200", 74.57),
        ("Tag,Power,Speed,Noise\n,hp,rpm,1 m dB(A)\nP-1,100,1780,85", 74.57),
        ("Tag,Motor size,Motor size (kW),rpm\nP-1,280,75,1480", 75),
        ("Tag,Power,Unit,Speed\nP-1,2.2,MW,1480", 2200),
        ("Tag,Power,Unit,Speed\nP-1,2.2,Crude,1480", 2.2),
        ("power_unit,speed,power\nhp,1480,100", 74.57),
        ("Tag;DN;PN;P2 [kW];Drehzahl [1/min]\nP-1;80;16;75;1480", 75),
        ("Tag,Motor,Rating,Power (kW),Speed\nP-1,M-101,300#,75,1480", 75),
        ("Tag,Service,kW,Poles,Hz\nP-1,Total reflux pump,75,4,50", 75),
        ("Client,Tag,kW,rpm\nTotal,P-1,75,1480", 75),
        (
            "Tag,kW,rpm,Machine,Standard\nP-1,75,1480,Pump,API 610 11th Ed.\nNotes:,1. All IE3\nPrepared by,XY",
            75,
        ),
    ],
)
def test_layouts_that_could_mislead(text, power):
    assert values(read(text), "power") == [(power,)]


@pytest.mark.parametrize(
    ("text", "option", "power"),
    [
        ("Tag,Power (kW),,Speed\n,Rated,Installed,\nP-1,45,55,1480", "Power (kW) Installed", 55),
        ("Tag,Absorbed power,,Speed\nTag,kW,hp,Speed\nP-1,45,100,1480", "C", 74.57),
        ("Tag,Power,Speed\n,Pferde,rpm\nP-1,100,1480", "B [PS]", 73.55),
    ],
)
def test_layouts_that_the_user_must_settle(text, option, power):
    with pytest.raises(shaftfit.InputError, match="--column"):
        read(text)
    assert values(read(text, column={"power": option}), "power") == [(power,)]


def test_a_unit_that_only_the_title_gives_is_warned_of():
    (problem,) = read("All powers in hp\nTag,Power,Speed\nA,100,1780\n").reading.problems
    assert '--column "power=B [hp]"' in problem.message


def test_a_second_table_is_not_read_under_the_first_ones_units():
    listed = read("Tag,Power (kW),Speed\nA,75,1480\n\nTag,Power (hp),Speed\nB,100,1780\n")
    assert values(listed, "power") == [(75,), None]
    assert "another header, on row 4" in listed.rows[1].errors[0].message


def test_a_synchronous_speed_allows_for_slip():
    assert values(
        read("power,Synchronous Speed (RPM)\n9,1500\n"), "speed", "speed_is_synchronous"
    ) == [(1500, True)]
    assert values(
        read("power,Synchronous speed,Full load speed\n9,1500,1470\n"), "speed", "max_speed"
    ) == [(1470, 1500)]


@pytest.mark.parametrize(
    ("text", "cell", "words"),
    [
        ('power,speed\n75,"1,480"\n', "B2", "1480 or 1.48"),
        ("power;speed\n75;1.480\n", "B2", "--decimal"),
        ("power,speed,offset\n75,1480,#DIV/0!\n", "C2", "#DIV/0!"),
        ("power,speed,Pump shaft (in)\n75,1480,7-Aug\n", "C2", "date"),
        ("power,speed,Pump shaft (in)\n75,1480,1/7/2008\n", "C2", "date"),
        ("power,speed,family\n75,1480,TKS\n", "C2", "did you mean"),
        ("power,speed\n7,5,1480\n", None, "more cells"),
        ("tag,power,speed\nP-7,,\n", "B2", "missing"),
    ],
)
def test_a_doubtful_cell_spoils_only_its_row(text, cell, words):
    good = {";": "9;990\n", "t": "x,9,990\n"}.get(";" if ";" in text else text[0], "9,990\n")
    bad, other = read(text + good).rows
    assert (bad.duty, bad.errors[0].cell, other.duty.power) == (None, cell, 9)
    assert words in bad.errors[0].message


def test_an_option_settles_the_decimal_mark():
    assert values(read("power;speed\n75;1.480\n", decimal="comma"), "speed") == [(1480,)]


def test_a_stray_quote_swallows_no_rows():
    listed = read('tag,power,speed,dbse\n"A,1,990,140\nB,2,990,140\nC,3,990,7"\n')
    assert values(listed, "power", "dbse") == [(1, 140), (2, 140), (3, 177.8)]


def test_two_columns_for_one_field():
    text = "power,Motor speed,Pump speed\n75,2960,9000\n"
    with pytest.raises(shaftfit.InputError, match=r'B2 and C2.*--column "speed=Motor speed"'):
        read(text)
    assert values(read(text, column={"speed": "pump speed"}), "speed") == [(9000,)]
    assert values(read(text, column={"speed": "B"}), "speed") == [(2960,)]
    assert values(read(text.replace("9000", "2960")), "speed") == [(2960,)]


def test_a_unit_that_is_not_understood_is_never_replaced_by_the_usual_one():
    with pytest.raises(shaftfit.InputError, match="unit is not understood"):
        read("Power,Speed\nkVA,rpm\n75,2960\n")
    assert (
        "Offset (deg)" in read("power,speed,Offset (deg)\n75,2960,1\n").reading.problems[0].message
    )


def test_set_fills_only_empty_cells():
    listed = read("power,speed,dbse\n1,990,\n2,990,n/a\n3,990,140\n", set={"dbse_max": "7 in"})
    assert values(listed, "dbse", "dbse_max") == [(None, 177.8), (None, 177.8), (140, None)]


def test_json_and_toml():
    duties = [
        {"power": "10 hp", "speed": 990},
        {"power": True, "speed": 990},
        7,
        {"Drehzahl": 1480, "power": 3},
    ]
    assert values(read(json.dumps(duties), "list.json"), "power") == [(7.457,), None, None, (3,)]
    assert values(
        read("[[duty]]\npower = 1\nspeed = 990\n[[duty]]\npower = 2\nspeed = 990", "list.toml"),
        "power",
    ) == [(1,), (2,)]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.csv", b"", "empty"),
        ("a.csv", b"power,speed\n", "no rows"),
        ("a.csv", b"a,b\n1,2\n", "--column"),
        ("a.csv", b"%PDF-1.7", "a PDF"),
        ("a.csv", bytes(range(256)), "text"),
        ("a.xlsx", b"power,speed\n1,2\n", "not a workbook"),
        ("a.xlsx", b"PK\x03\x04cut", "cut short"),
        ("a.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        ("a.json", b'[{"power": 1', "not valid JSON"),
        ("a.json", b'{"power": 1, "power": 2}', "twice"),
        pytest.param("a.csv", b"power,speed\n" + b"1,2\n" * 200_001, "200,000 rows", id="rows"),
    ],
)
def test_an_unusable_file_gets_one_line(name, content, words):
    with pytest.raises(shaftfit.InputError, match=words):
        shaftfit.read_list(name, content=content)


def test_the_size_limit(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(shaftfit.InputError, match="50 MB"):
        shaftfit.read_list(tmp_path / "big.csv")


LANGUAGES = [
    ("Tag", "Motor rating", "Speed", "Pump shaft", "Qty", "Total"),
    ("Kennzeichen", "Nennleistung", "Drehzahl", "Pumpenwelle Ø", "Stückzahl", "Summe"),
    ("Repère", "Puissance", "Vitesse", "Arbre pompe", "Quantité", "Total"),
    ("Etiqueta", "Potência", "Rotação", "Eixo da bomba", "Quantidade", "Total geral"),
    ("Tag", "Potencia", "Velocidad", "Eje de la bomba", "Cantidad", "Suma"),
    ("位号", "功率", "转速", "泵轴径", "数量", "合计"),
]


@pytest.mark.parametrize("seed", range(60))
def test_one_plant_in_any_dialect_reads_back_the_same(seed):
    rng = random.Random(seed)
    plant = [("P-1", 7.5, 2920, 24, 2), ("P-2", 1250, 1480, 95.25, 1), ("P-3", 0.37, 985, None, 3)]
    *names, total = rng.choice(LANGUAGES)
    comma, grouped, inches = (rng.random() < 0.5 for _ in range(3))
    units, style = (
        ["", "kW", "rpm", "in" if inches else "mm", ""],
        rng.choice(("brackets", "suffix", "row", "cells")),
    )

    def cell(value, unit):
        if value is None or isinstance(value, str):
            return value or rng.choice(("", "-", "n/a", "TBA"))
        text = f"{value / 25.4:.10g}" if unit == "in" else f"{value:{',' * grouped}.10g}"
        text = text.translate(str.maketrans(",.", ".,")) if comma else text
        return f"{text} {unit}".strip() if style == "cells" else text

    form = {"brackets": rng.choice(("{} ({})", "{} [{}]")), "suffix": "{}_{}"}.get(style, "{}")
    case = rng.choice((str, str.upper, str.lower))
    table = [
        [
            form.format(case(name), unit) if unit else case(name)
            for name, unit in zip(names, units, strict=True)
        ]
    ]
    table += [units] * (style == "row")
    table += [list(map(cell, row, units)) for row in plant] + [
        [total, cell(1257.87, "kW"), "", "", "6"]
    ] * rng.randint(0, 1)
    order = rng.sample(range(5), 5)
    rows = [["Revision C"], []] * rng.randint(0, 1) + [[row[n] for n in order] for row in table]
    buffer = io.StringIO()
    csv.writer(
        buffer, delimiter=rng.choice(",;\t|"), lineterminator=rng.choice(("\n", "\r\n"))
    ).writerows(rows)
    encoding = rng.choice(
        ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "gb18030" if total == "合计" else "cp1252")
    )
    found = values(
        read(buffer.getvalue(), "list.csv", encoding),
        "tag",
        "power",
        "speed",
        "driven_shaft",
        "quantity",
    )
    assert found == [pytest.approx(row) for row in plant]
