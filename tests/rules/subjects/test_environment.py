import pytest

import shaftfit
from tests.support import PUMP, check_of


@pytest.mark.parametrize(
    ("size", "temperature", "exists"),
    [
        ("TSK-0033", 150, True),
        ("TLK-0300", -55, True),
        ("TSK-0033", 151, False),
        ("TLK-0300", -56, False),
        ("MHSS-0030", 150, False),
    ],
)
def test_a_special_construction_is_named_within_its_range(size, temperature, exists):
    rule = "temperature.high" if temperature > 0 else "temperature.low"
    check = check_of(size, rule, temperature=temperature)
    assert (check.verdict, "JC-027" in check.message) == ("unverified", exists)


def test_an_order_must_state_a_temperature_above_the_makers_threshold():
    results = [shaftfit.explain("RF-116", power=9, speed=900, temperature=x) for x in (80, 81)]
    assert ["temperature on the order" in " ".join(r.notes) for r in results] == [False, True]
    assert any(line.startswith("A lowest temperature of -20") for line in results[0].assumptions)


@pytest.mark.parametrize(
    ("size", "features", "verdict"),
    [
        ("MHSS-0030", "composite spacer, removable spacer, anti-corrosion treatment", "pass"),
        ("MHSS-2003-0030", "composite spacer, cartridge, electrical insulation", "pass"),
        ("MHSO-0030", "composite spacer", "unverified"),
        ("MHSO-0030", "removable spacer", "unverified"),
        ("MHSS-0030", "zero backlash", "unverified"),
        ("TSK-0033", "zero backlash, overload collars, self-locking bolts, taper bore", "pass"),
        ("TLK-0300", "No backlash, maintenance free, non-sparking, dynamic balancing", "pass"),
        ("TSK-0033", "splined bores", "unverified"),
        ("HSRE-0074", "trim balance holes, visible discs, pre-stretch, low windage", "pass"),
        ("JM1J4", "splined bore, special keyways, no lubrication", "pass"),
        ("JMC01", "spline, zero backlash", "pass"),
        ("JM1J4", "trim balance holes", "unverified"),
    ],
)
def test_what_each_datasheet_offers(size, features, verdict):
    assert check_of(size, "features", features=features).verdict == verdict


def test_the_family_that_offers_a_feature_is_chosen_in_a_list_and_passes_an_audit():
    duty = PUMP | {"features": "splined bores", "dbse": 200}
    (row,) = shaftfit.fleet([duty]).rows
    assert (row.selection.maker, row.status) == ("Huading", "ok")
    assert "(splined in place of a keyway" in row.selection.order
    (row,) = shaftfit.audit([PUMP | {"features": "zero backlash", "installed": "TSK-0135"}]).rows
    assert row.status == "adequate"


@pytest.mark.parametrize(
    ("family", "asks"),
    [
        ("MHSS", True),
        ("MHSS-2003", True),
        ("TSK", True),
        ("HSRE", True),
        ("JM1J", False),
    ],
)
def test_the_sheet_says_who_asks_to_be_consulted_for_a_hazardous_process(family, asks):
    sheet = shaftfit.render(shaftfit.select(PUMP, family=family, dbse=250), "html").decode()
    assert ("hazardous, John Crane asks to be consulted" in sheet) == asks
    assert ("hazardous" in sheet) == asks


def test_the_assumed_range_keeps_its_sign_in_us_units(cli):
    out = cli("select", "--power=75", "--speed=1480", "--temperature=60", "--units=us").out
    assert "[-4 to 176 °F]" in " ".join(out.split())
