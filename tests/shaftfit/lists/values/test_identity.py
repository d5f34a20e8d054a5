"""What each row is. The lists are made up, and their machines model-labelled."""

import json

import pytest

import shaftfit
from tests.list_support import read, values

PUMP = "centrifugal_pump"


def kinds(listed):
    """Each row's machine, with "?" where the list doubts it."""
    doubted = {
        row
        for described in listed.reading.descriptions
        for row in described.rows
        if described.source in ("unknown", "doubtful")
    }
    return [
        row.duty.machine + "?" * (row.row in doubted) if row.duty else "none" if row.no_coupling else "invalid"
        for row in listed.rows
    ]  # fmt: skip


LISTS = {
    "English": (
        "Quarry motor schedule\n\nAsset,Area,Equipment,Motor HP,FL RPM,Transmission\n"
        "Q1,Crusher,Dust suppression pumps,15,3520,Direct\nQ2,Crusher,Cone crusher,200,1185,V-belt\n"
        "Q3,Mill,Mill discharge belt conveyor,40,1775,Direct\nQ4,Mill,Vibrating screen,25,1170,Direct\n"
        "Q5,Pit,Submersible dewatering pump,30,1760,\nQ6,Pit,Diesel day tank,,,\nQ7,Pit,,10,1750,Direct\n",
        [PUMP, "none", "belt_conveyor", f"{PUMP}?", "none", "none", f"{PUMP}?"],
    ),
    "German": (
        "AKS;Einbauort;Aggregatbezeichnung;Nennleistung;Nenndrehzahl;Anlaufart\n;;;kW;1/min;\n"
        "10LAC11;Mühlenhaus;Kesselspeisewasserpumpe 1;250;2.980;FU\n10HNC10;Kesselhaus;Saugzugventilator;315;990;Sanftanlauf\n"
        "10HFC20;Mühlenhaus;Schmierölpumpe Kohlemühle;2,2;1.440;direkt\n10EAC10;Bekohlung;Zellenradschleuse;3;1.430;direkt\n"
        "10GMA01;Keller;Schmutzwasser-Tauchpumpe;4;2.880;direkt\n10QFA10;Keller;Kolbenkompressor Steuerluft;37;1.475;Stern-Dreieck\n",
        ["boiler_feed_pump", "induced_draft_fan", PUMP, f"{PUMP}?", "none", "reciprocating_compressor"],
    ),
    "French": (
        "Repère\tLibellé\tType de pompe\tPuissance (kW)\tVitesse (tr/min)\n"
        "PO-1\tEau de lavage\tCentrifuge\t18,5\t2 940\nPO-2\tInjection de méthanol\tÀ pistons\t7,5\t970\n"
        "PO-3\tFioul lourd\tÀ engrenages\t5,5\t1 450\nPO-4\tBoues épaissies\tÀ vis excentrée\t4\t960\n"
        "PO-5\tRelevage\tImmergée\t3\t1 420\nVE-6\tVentilateur d'extraction du broyeur\t\t22\t1 470\n",
        [PUMP, "reciprocating_pump", "gear_pump", f"{PUMP}?", "none", "induced_draft_fan"],
    ),
    "Spanish": (
        "Código|Tipo|Descripción del equipo|Potencia [cv]|R.P.M.|Acople\n"
        "B-1|Bomba|Agua de enfriamiento del compresor|30|1760|Flexible\nB-2|Bomba|Dosificadora de cal|3|1730|Flexible\n"
        "C-3|Compresor|De tornillo, aire de planta|100|3560|Flexible\nV-4|Ventilador|Tiro forzado caldera 2|60|1180|Correas\n"
        "T-5|Estanque|Agua cruda|||\nH-6|Harnero|Descarga del molino|20|1170|Flexible\n",
        [PUMP, "reciprocating_pump", "screw_compressor", "none", "none", f"{PUMP}?"],
    ),
    "Portuguese": (
        "TAG NOVO;SETOR;APLICAÇÃO;POTÊNCIA (CV);ROTAÇÃO;CARCAÇA\n"
        "M-01;MOENDA;MOTOR DA BOMBA DE EMBEBIÇÃO DA MOENDA;40;1.770;200M\nM-02;CALDEIRA;EXAUSTOR DA CALDEIRA 2;250;890;355M/L\n"
        "M-03;PÁTIO;PONTE ROLANTE - ELEVAÇÃO;30;1.175;200L\nM-04;FÁBRICA;TANQUE DE XAROPE;15;1.760;132M\n"
        "M-05;FÁBRICA;MISTURADOR DE MASSA B;20;1.170;160L\nM-06;ETA;BOMBA MONOBLOCO DO FILTRO;5;3.500;100L\n",
        [PUMP, "induced_draft_fan", "crane", f"{PUMP}?", "heavy_mixer", "none"],
    ),
    "Chinese": (
        "动力设备一览表\n序号,设备位号,设备名称,电机功率(kW),转速(r/min),传动方式,备注\n"
        "1,P-101A,磨机冷却水泵,37,1480,直联,\n2,K-201,罗茨鼓风机,55,980,皮带,\n3,P-301,高压柱塞泵,90,740,直联,\n"
        "4,M-401,2#球磨机主电机,400,740,直联,\n5,V-501,原料储罐,,,,\n6,X-601,振动给料机,5.5,960,直联,\n合计,,,587.5,,,\n",
        [PUMP, "none", "reciprocating_pump", "mill", "none", f"{PUMP}?"],
    ),
}  # fmt: skip


@pytest.mark.parametrize("language", LISTS)
def test_a_list_in_each_language(language):
    text, expected = LISTS[language]
    listed = read(text)
    assert kinds(listed) == expected
    assert all(row.tag != str(row.row) for row in listed.rows)


MIXED = (
    "Tag,Description,kW,RPM,Machine\nA,Roller table 1,9,990,\nB,ROLLER TABLES no. 2,9,990,\n"
    "C,Roller table oil pump,9,990,\nD,Roller table 3,9,990,crane\nE,Sump pump,9,990,\n"
)


def test_the_map_corrects_every_guess_about_those_words():
    listed = read(
        MIXED, map={"roller table": "chain conveyor", "sump": "no_coupling", "kiln": "mill"}
    )
    assert kinds(listed) == ["chain_conveyor", "chain_conveyor", PUMP, "crane", "none"]
    assert [problem.message for problem in listed.reading.problems] == [
        "--map 'kiln' matches no row's description"
    ]


def test_the_advice_gives_a_map_that_works():
    (advice,) = read(MIXED).reading.advice
    assert (advice.rows, advice.option) == ((2, 3), '--map "Roller table=MACHINE"')
    assert not read(MIXED, map={"Roller table": "mill"}).reading.advice


def test_the_map_gives_a_coupling_back():
    text = "Tag,Description,kW,RPM\nA,Submersible pump,9,990\n"
    assert kinds(read(text, map={"submersible": PUMP})) == [PUMP]


def test_a_map_is_checked_and_saved(write):
    with pytest.raises(shaftfit.InputError, match="did you mean chain_conveyor"):
        read(MIXED, map={"roller table": "chain_conveyer"})
    settings = shaftfit.list_settings(map={'Rollgang "Süd"': "mill", "roller table": "crane"})
    assert shaftfit.list_settings(write("s.toml", settings.to_toml())) == settings


def test_a_stated_machine_beats_the_words():
    assert kinds(read(MIXED, set={"machine": "gear_pump"})) == [
        *["gear_pump"] * 3,
        "crane",
        "gear_pump",
    ]


@pytest.mark.parametrize(
    ("header", "cell", "expected", "warned"),
    [
        ("Drive type", "Diesel engine driven", ("engine", False), False),
        ("Drive type", "VFD", ("electric_motor", False), False),
        ("Drive type", "Gearmotor", ("electric_motor", True), True),
        ("Drive type", "V-belt", None, False),
        ("Kraftstoff", "Erdgas", ("engine", False), True),
        ("Fuel", "Electric", ("electric_motor", False), False),
        ("Fuel", "Bagasse", ("electric_motor", False), True),
        ("Gear ratio", "24:1", ("electric_motor", True), True),
        ("Submersible", "yes", None, False),
        ("Submersible", "no", ("electric_motor", False), False),
        ("Ø polia motora", "180", ("electric_motor", False), True),
        ("Remarks", "was belt driven until 2019", ("electric_motor", False), True),
        ("Engine model", "C9", ("engine", False), True),
        ("Engineer", "XY", ("electric_motor", False), False),
        ("Gearbox", "R87", ("electric_motor", True), True),
        ("Gear ratio", "1:1", ("electric_motor", False), False),
        ("Remarks", "Plunger pump", ("electric_motor", False), True),
        ("Starter", "Liquid resistance", ("electric_motor", False), False),
        ("Liquid", "Diesel", ("electric_motor", False), False),
        ("Coupling type", "Close coupled", None, False),
    ],
)
def test_other_columns_tell_how_it_is_driven(header, cell, expected, warned):
    listed = read(f"Tag,kW,RPM,{header}\nA,9,1480,{cell}\n")
    assert values(listed, "driver", "gearbox") == [expected]
    assert (bool(listed.rows[0].no_coupling), bool(listed.rows[0].warnings)) == (
        not expected,
        warned,
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Tag,Xyz,kW,RPM\nA,Jaw crusher,9,990\nB,Dust fan,9,990", ["crusher", "induced_draft_fan"]),
        ("Tag,Type,kW,RPM\nA,Screen,9,990", [f"{PUMP}?"]),
        ("Tag,Machine,kW,RPM\nA,Fan,9,990\nB,,9,990", ["induced_draft_fan", f"{PUMP}?"]),
        ("Tag,Description,Machine,kW,RPM\nA,ditto,,9,990\nB,Fan,#REF!,9,990", ["invalid", "invalid"]),
        ("Tag,Description,kW,RPM\nA,Cooling tower,7.5x2,990\nB,Boiler,0,0", ["invalid", "none"]),
        ("Tag,Description,kW,RPM\nA,Transfer pump tank 3,TBA,990\nB,Pump suction tank,,", ["invalid", "none"]),
        ("Tag,Location,kW,RPM\nA,Jaw crusher,9,990", [PUMP]),
        ("Equipment,kW,RPM\nJaw crusher,9,990\nScreen,9,990", ["crusher", f"{PUMP}?"]),
        ("Tag,Name,Service,kW,RPM\nA,Pump 1,Boiler feed,9,990", ["boiler_feed_pump"]),
        ("Tag,Service,kW,RPM\nA,Continuous,9,990", [PUMP]),
        ("Tag,Service,kW,RPM\nA,Slop tank,9,990\nB,Flare boiler,,990", [f"{PUMP}?", "invalid"]),
        ("Tag,Description,kW,RPM\nA,Slop tank,9,990\nB,Gate valve,,", ["none", "none"]),
        ("Tag,Machine,kW,RPM\nA,Pump,9,990\nB,gaer_pump,9,990\nC,Kiln,9,990", [PUMP, f"{PUMP}?", f"{PUMP}?"]),
        ("Tag,Type,kW,RPM\nA,BB2,9,990\nB,OH5,9,990", [PUMP, "none"]),
    ],
)  # fmt: skip
def test_which_column_describes_the_rows(text, expected):
    assert kinds(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "standard"),
    [
        ("HP,RPM\n100,1780", "nema"),
        ("Power,RPM\n100 hp,1780", "nema"),
        ("kW,HP,RPM\n,100,1780", "nema"),
        ("kW,HP,RPM\n75,100,1780", None),
        ("cv,RPM\n100,1780", None),
        ("HP,RPM\n75 kW,1780", None),
        ("HP,RPM\n100,1480", None),
    ],
)
def test_a_motor_in_hp_at_60_hz(text, standard):
    assert values(read(text), "motor_standard") == [(standard,)]


SURVIVING = (
    "Tag,Type,Description,Power,RPM,Fuel\nA,Fan,Boiler 2,100 hp,1780,\nB,,Roller table,9,1780,\n"
    "C,,Submersible pump,9,990,\nD,,Submersible mixer,9,990,\nE,Gear pump,,9,990,Diesel\nF,,,9,990,\n"
)


@pytest.mark.parametrize("name", ["plan.xlsx", "plan.csv", "plan.json"])
def test_what_was_inferred_survives_being_saved(write, tmp_path, name):
    first = shaftfit.fleet(write("list.csv", SURVIVING), map={"submersible mixer": "medium_mixer"})
    shaftfit.save(first, tmp_path / name, units="us")

    def facts(result):
        return [
            (
                row.status,
                row.description,
                row.selection,
                row.conditions,
                row.duty and row.duty.machine,
            )
            for row in result.rows
        ]

    assert [row.status for row in first.rows].count("no_coupling") == 1
    assert facts(shaftfit.fleet(tmp_path / name)) == facts(first)
    if name == "plan.json":
        assert shaftfit.verify(tmp_path / name).status == "unchanged"
        assert (
            json.loads((tmp_path / name).read_text())["rows"][0]["duty"]["motor_standard"] == "nema"
        )


def test_what_was_inferred_survives_a_change(write):
    rows = shaftfit.compare(write("list.csv", SURVIVING), {"offset": 0.1}).rows
    after = rows[0].duty_after
    assert (after.machine, after.driver_shaft) == ("induced_draft_fan", 73.025)
    assert rows[2].status_after == "no_coupling"


def test_a_kind_with_no_makers_factor_says_so_and_what_to_give():
    listed = read(
        "Tag,Description,kW,rpm,Service factor\nA,Sludge screw pump,15,1470,\nB,Vacuum pump,15,1470,2\n"
    )
    (advice,) = listed.reading.advice
    assert "no maker has a factor" in advice.message
    assert advice.message.endswith("'screw pump', 'Vacuum pump'")
    first, second = (" ".join(row.conditions) for row in shaftfit.fleet(listed).rows)
    assert "No maker has a factor for 'screw pump'" in first
    assert "give service_factor" in first
    assert "confirm that service_factor covers it" in second
    assert "confirm that it is a centrifugal pump" not in first + second


def test_a_pump_type_that_is_not_known_is_doubted():
    listed = read(
        "Tag,Pump type,kW,rpm\nA,OH2,15,1470\nB,Wobble plate,15,1470\nC,API 674,15,1470\n"
    )
    assert kinds(listed) == [PUMP, f"{PUMP}?", "reciprocating_pump"]


@pytest.mark.parametrize(
    "text",
    [
        "SCRAPER TANK 2",
        "HOPPER SCREW",
        "TANK 12 TRANSFER",
        "TANK BOTTOMS",
        "SILO AERATION",
        "AUSTRAG SILO 2",
        "TRASIEGO TANQUE 4",
        "VIDANGE CUVE 3",
        "EXTRACAO DO SILO",
        "料仓卸料",
        "FILTER BELT DRIVE",
        "VS6 CANNED PUMP",
        "VERTICAL CANNED PUMP",
        "PUMP (REPLACES SUBMERSIBLE)",
        "BOMBA NO SUMERGIBLE",
        "BOMBA DO ARCO SUBMERSO",
        "TRANSPORTE POR CORREA",
    ],
)
def test_a_drive_that_may_have_a_coupling_stays_in_the_plan(text):
    (row,) = read(f"Tag,Description,kW,rpm\nA,{text},15,1470\n").rows
    assert (row.no_coupling, row.duty.power) == (None, 15)


def test_a_stated_machine_that_is_left_out_warns_and_its_option_brings_it_back():
    text = "Tag,Description,Machine,kW,rpm\nA,Submersible pump,gear_pump,15,1470\n"
    listed = read(text)
    assert kinds(listed) == ["none"]
    assert [advice.option for advice in listed.reading.advice] == ['--map "Submersible=gear_pump"']
    assert kinds(read(text, map={"Submersible": "gear_pump"})) == ["gear_pump"]
    assert kinds(read(text, map={"Submersible": "lobe_pump"})) == ["gear_pump"]
