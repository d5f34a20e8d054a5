"""Descriptions and their machines. All are made up and model-labelled."""

import csv
import random
from typing import get_args

import pytest

from catalog.choices import Machine
from rules.machines.recognition import recognise
from tests.support import SAMPLES


def cases(table):
    return [(text, label) for label, texts in table.items() for text in texts.split("|")]


with (SAMPLES / "lists" / "descriptions.csv").open(encoding="utf-8") as file:
    LABELLED = [(row["description"], row["machine"] or None) for row in csv.DictReader(file)]
CLEAR = {
    "centrifugal_pump": "WATER_PUMP|SlurryPump|Pump, cooling water|PUMP COOLING WATER|Screw compressor lube oil pump|Oil pump for reciprocating compressor|Boiler feed pump lube oil pump|Gear box oil pump|Motor of the crusher spray pump|Tank 5 - transfer pump|In-line booster pump|Vacuum residue pump|Vertical turbine pump|Centrifugal dosing pump|Cooling tower make-up pumps A/B|Oil and gas separator pump|Pump (compressor house)|Non-submersible sump pump|Intertank transfer pump|RO feed water pump|Spill pump|Four stage pump"
    "|Pumpenmotor 3|Antrieb der Kondensatpumpe|Verdichter-Ölpumpe|Schraubenverdichterölpumpe|Kolbenkühlwasserpumpe|Mühle 2 Schmierölpumpe|KUEHLWASSERPUMPEN|Pumpe für Kolbenverdichter|Kreiselpumpe Tank 4"
    "|Moteur de la pompe d'eau brute|POMPE A HUILE DU COMPRESSEUR A VIS|Groupe motopompe n° 2|Bombas de agua de la torre|Motor eléctrico de la bomba del ventilador|Bomba de óleo do compressor de parafuso|BOMBA AGUA COMPRESSOR|B.B.A. de caldo|螺杆压缩机润滑油泵|2#循环水泵电机|磨煤机油泵A|柴油输送泵",
    "boiler_feed_pump": "Boiler feedwater pump|BFP-2A|Centrifugal boiler feed pump|Pump for boiler feed water|Speisewasserpumpe 1|Pompe alimentaire chaudière 2|Bomba de alimentación de la caldera|BOMBA DE ALIMENTAÇÃO DA CALDEIRA|锅炉给水泵电机",
    "reciprocating_pump": "Pump, reciprocating|Recip. pump|Methanol injection pump (plunger)|Piston pump|Triplex boiler wash pump|Diaphragm pump|Chemical dosing pump|Hochdruckkolbenpumpe|Dosierpumpe|Pompe à pistons|Pompe doseuse de soude|Bomba de pistones|Bomba de injeção tipo pistão|高压柱塞泵|往复式注水泵",
    "gear_pump": "Gear type lube oil pump|Lube oil pump - gear|Zahnradölpumpe|Pompe à engrenages fioul|Bomba de engranajes de aceite|Bomba de engrenagens|齿轮油泵",
    "lobe_pump": "Rotary lobe pump|Drehkolbenpumpe|Pompe à lobes|Bomba lobular",
    "induced_draft_fan": "I.D. Fan|I/D fan motor|Mill exhaust fan|Centrifugal fan|Fan for pump room|Exhaust fan pump house|Kessel 2 Saugzug|Kühlturmlüfter|Lüftermotor Pumpenhaus|Ventilateur de la salle des pompes|Ventilador de tiro inducido|EXAUSTOR DO MOINHO|泵房排风机|冷却塔风机",
    "forced_draft_fan": "Forced-draught fan|Frischluftgebläse|Ventilateur de soufflage|Ventilador de tiro forzado|Ventilador de tiragem forçada|2号炉送风机",
    "lobe_blower": "Aeration blower|Drehkolbengebläse|Surpresseur à lobes|Soplador de lóbulos|罗茨风机",
    "centrifugal_blower": "Turbo blower|Radialgebläse|Soprador centrífugo|离心鼓风机",
    "screw_compressor": "Rotary screw air compressor|Compressor, screw|Schraubenkompressor|Compresor de aire de tornillo|螺杆式空压机",
    "centrifugal_compressor": "Centrifugal recycle gas compressor|Turboverdichter|Compresseur centrifuge|离心式压缩机",
    "reciprocating_compressor": "Vent gas compressor|Pump station air compressor|Compressor instrument air|Kolbenverdichter|Compresores de aire|氢气压缩机组",
    "heavy_mixer": "Reactor agitator drive|Rührwerk Behälter 3|Agitateur de la cuve|Mezclador del tanque|反应釜搅拌器",
    "belt_conveyor": "Conveyor belt drive|Crusher discharge belt conveyor|Förderband zum Brecher|Gurtförderer|Convoyeur à bande du concasseur|Correia transportadora do britador|Transportador de correia|1号皮带输送机",
    "chain_conveyor": "Drag chain conveyor|Coal conveyor|Trogkettenförderer|Transportador de cadena|刮板输送机",
    "crane": "Pump house crane|EOT crane long travel|Crane for submersible pumps|Hallenkran Hubwerk|Kranfahrwerk|Pont roulant atelier|Puente grúa de la sala de bombas|Elevação da ponte rolante|泵房起重机",
    "mill": "BALL_MILL|Coal pulverizer|Kugelmühle|Kohlemuehlenantrieb|Broyeur à boulets|Molino de bolas|Acionamento principal do moinho|球磨机主电机",
    "crusher": "Cone crusher motor|Backenbrecher|Concasseur à mâchoires|Chancador primario|Britador de mandíbulas|颚式破碎机",
    None: "Crusher cooling water|Compressor lube oil|Pump discharge valve|ID fan damper|Mill separator|Pump house|Soot blower|Screw conveyor|Progressive cavity pump|Vacuum pump|Damper of the ID fan|Steam generator|Reflux|Crushed ore|Rollgang Walzwerk|Exzenterschneckenpumpe|Pumpenhaus|Vanne de la pompe|Mesa de rodillos del laminador|Refrigeração do compressor|风机润滑油站|水泵出口阀门|螺旋输送机",
}


@pytest.mark.parametrize(("text", "machine"), LABELLED + cases(CLEAR))
def test_the_head_noun_decides(text, machine):
    found = recognise(None, text)
    assert (found.machine, found.uncoupled, found.static) == (machine, "", "")
    assert found.certainty != "doubtful"


@pytest.mark.parametrize("machine", get_args(Machine))
def test_a_machines_own_name_is_understood(machine):
    assert recognise(machine, None)[:2] == (machine, "words")


DOUBTFUL = {
    "centrifugal_pump": "Gear oil pump|Pump for gear oil|Lube oil pump mill 3|Crusher - lube oil pump|Pump and fan|Tank to tank transfer pump",
    "reciprocating_pump": "Reciprocatng pump",
    "induced_draft_fan": "ID fan boiler 2|Torre de resfriamento ventilador 1",
    "heavy_mixer": "Agitator slurry tank",
    "belt_conveyor": "Crusher to screen belt conveyor",
    "reciprocating_compressor": "Cooling water, compressor 2",
}


@pytest.mark.parametrize(("text", "machine"), cases(DOUBTFUL))
def test_words_that_read_two_ways_are_doubtful(text, machine):
    assert recognise(None, text)[:2] == (machine, "doubtful")


@pytest.mark.parametrize(
    ("kind", "text", "found"),
    [
        ("Pump", "Triplex injection", ("reciprocating_pump", "words", "Triplex Pump")),
        ("Pump", "Screw compressor cooling", ("centrifugal_pump", "words", "Pump")),
        ("Screw", "Air compressor", ("screw_compressor", "words", "Screw compressor")),
        ("Motor", "Boiler ID fan", ("induced_draft_fan", "words", "ID fan")),
        ("Fan", "Boiler 2", ("induced_draft_fan", "most_severe", "Fan")),
        ("Reciprocating", "Glycol", ("reciprocating_pump", "doubtful", "Reciprocating")),
        ("Pump", "Ball mill", ("centrifugal_pump", "doubtful", "Pump")),
        ("Centrifugal pump", "Gear pump", ("centrifugal_pump", "doubtful", "Centrifugal pump")),
        ("gaer pump", "", ("centrifugal_pump", "doubtful", "pump")),
        ("Screen", "Mill feed", (None, "unknown", "")),
    ],
)
def test_the_type_decides_and_the_description_adds_to_it(kind, text, found):
    assert recognise(kind, text)[:3] == found


DRIVES = {
    "uncoupled": "Submersible drainage pump|Pump, close-coupled|Belt-driven fan|Compressor (V-belt)|Canned motor pump|Tauchpumpe|Tauchmotorrührwerk|Lüfter mit Riemenantrieb|Pompe immergée|Ventilateur entraîné par courroie|Bomba sumergible de achique|Bomba de água monobloco|Exaustor acionado por correia|潜水排污泵|屏蔽泵",
    "static": "Diesel storage tank|SILO|Compressor air receiver|Vorlagebehälter|Cuve de la pompe|Tanque de agua|Reservatório de óleo do compressor|原料储罐",
    "geared": "Conveyor gearmotor|G/MOTOR MIXER|Agitator g/mtr|Agitator with gearbox|Rührwerk Getriebemotor|Motoréducteur du convoyeur|Redutor do agitador|搅拌器减速电机",
    "pulley": "Pump with pulley|Main belt drive",
    "maybe_engine": "Diesel air compressor|D/E PUMP|Engine pump|Diesel pump",
    "engine": "Diesel engine driven pump|D/E FIRE PUMP|Diesel fire water pump|Fire pump (diesel)|Pump driven by gas engine|Emergency diesel generator|Dieselfeuerlöschpumpe|Feuerlöschpumpe mit Dieselmotor|Motopompe incendie diesel|Bomba con motor diésel|Bomba de incêndio diesel|柴油机消防泵",
    "steam_turbine": "Turbine driven boiler feed pump|Turbopompe alimentaire|汽动给水泵",
    "": "Diesel transfer pump|FIRE PUMP C/D/E|FIRE PUMP P-101 D/E|Ex d/e IIB T3|Ex d/e fire pump|Diesel engine cooling water pump|Cooling water pump for diesel engine|Turbine lube oil pump|Gearbox oil pump|Bomba de óleo do redutor|Getriebeölpumpe|Conveyor head pulley|Tank agitator|Motor do tanque 3|Mixing tank|Dieselpumpe",
}


@pytest.mark.parametrize(("text", "drive"), cases(DRIVES))
def test_how_it_is_driven(text, drive):
    found = recognise(None, text)
    names = ("uncoupled", "static", "geared", "pulley", "maybe_engine")
    assert ([name for name in names if getattr(found, name)] or [found.driver or ""]) == [drive]


def test_a_repeated_word_is_read_at_its_own_place():
    assert recognise(None, "PUMP HOUSE DIESEL PUMP").maybe_engine == "DIESEL"
    assert recognise(None, "TANK 3, PUMP SUCTION TANK").maybe_static == "TANK"


KINDS_OF_PUMP = {
    "reciprocating_pump": "3-THROW PUMP|PROPORTIONING PUMP|API 674 PUMP|PUMP API-675|DIAPH PUMP|PISTON DIAPHRAGM SLURRY PUMP|DOS.-PUMPE|BOMBA DOSIF. DE CLORO|BOMBA HIDRAULICA DE PISTOES|三缸泵",
    "gear_pump": "HYDRAULIC GEAR PUMP|MOLASSES GEAR PUMP|BOMBA ENGREN.",
    "unlisted": "SCREW PUMP|PC PUMP|MOYNO PUMP|VAC. PUMP|NASH PUMP|LRVP|MOHNOPUMPE|POMPE A VIDE|BOMBA DE DOBLE TORNILLO|BOMBA DE CAVIDADES PROGRESSIVAS|BOMBA DE TORNILLO SINFIN|软管泵|SCREW CONVEYOR",
    "open": "HYD PUMP 2|POWER PUMP|HYDRAULIC OIL PUMP|JACKING OIL PUMP|HYDRAULIKOELPUMPE|POMPE CENTRALE HYDRAULIQUE|BOMBA UNIDAD HIDRAULICA|液压站油泵|PUMP SUCTION MOV",
    "doubtful": "MASSECUITE PUMP|BOMBA DE MASSA COZIDA|SCREW SLUDGE PUMP|ROTARY OIL PUMP|WOBBLE TYPE PUMP|BOMBA TIPO BALANCIN",
    "centrifugal_pump": "SCREW PRESS FILTRATE PUMP|ROTARY KILN COOLING PUMP|VACUUM PUMP SEAL WATER PUMP|CENTRIFUGAL MOLASSES PUMP|END SUCTION TYPE PUMP",
}


@pytest.mark.parametrize(("text", "kind"), cases(KINDS_OF_PUMP))
def test_a_pump_that_may_be_of_another_kind_is_not_centrifugal_in_silence(text, kind):
    found = recognise(None, text)
    doubt = "doubtful" if found.certainty == "doubtful" else None
    assert (doubt or found.machine or ("unlisted" if found.unlisted else "open")) == kind


@pytest.mark.parametrize(
    "text", ["MAIN HOISTING", "MINE WINDER", "KATZFAHRWERK", "Levage pont 3", "主钩起升电机"]
)
def test_a_cranes_motion_names_the_crane(text):
    assert recognise(None, text).machine == "crane"


def test_no_row_of_words_raises():
    rng = random.Random(0)
    texts = [text for text, _ in cases(CLEAR) + cases(DRIVES)]
    pieces = [piece for text in texts for piece in text.split()] + list("-(),/.泵ª²")
    for _ in range(3000):
        kind, text = (" ".join(rng.choices(pieces, k=rng.randint(0, 6))) for _ in range(2))
        assert recognise(kind, text).machine in (None, *get_args(Machine))
