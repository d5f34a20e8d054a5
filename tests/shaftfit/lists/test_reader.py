"""Whole lists."""

import csv
import io
import random

import pytest

import shaftfit
from tests.list_support import book, read, values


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


def test_an_american_list():
    listed = read(
        'Rating (HP),RPM,Frame,Pump Shaft (in),SF,Machine,Standard\n100,"1,780",405T,1-7/8,1.15,Centrifugal Pump,API 610\n'
    )
    assert values(
        listed, "power", "speed", "driver_shaft", "driven_shaft", "motor_service_factor", "standard"
    ) == [(74.57, 1780, 73.025, 47.625, 1.15, "api610")]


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


def test_several_sheets_that_hold_a_list(tmp_path):
    path = book(
        tmp_path, North=[["power", "speed"], [1, 990]], South=[["power", "speed"], [2, 990]]
    )
    assert "--sheet" in shaftfit.read_list(path).reading.assumptions[0]
    assert shaftfit.read_list(path, sheet="south").rows[0].duty.power == 2
    with pytest.raises(shaftfit.InputError, match="did you mean South"):
        shaftfit.read_list(path, sheet="Sooth")


def test_many_rows_of_unknown_quantity_are_cut_between_numbers():
    listed = read("Qty,kW,rpm\n" + "?,5,1450\n2,5,1450\n" * 100)
    line = "An unknown quantity is assumed to be 1: row 2, 4, 6, 8, 10, 12, 14, 16 and others."
    assert line in listed.reading.assumptions
