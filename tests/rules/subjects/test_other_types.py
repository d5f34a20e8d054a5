"""Types that a datasheet names without a table: known by name, and pointed to where they help."""

import re

import pytest

import shaftfit
from tests.support import BLOWER, EXAMPLES, PUMP, REFLUX, SLEEVE_MOTOR

NAMES = ("ZMH", "ZMC", "MODO", "TSR", "TLR", "H-FE")
TOWER = {"power": 75, "speed": 1480, "machine": "induced_draft_fan", "driver_shaft": 75, "driven_shaft": 60, "dbse": 3000}  # fmt: skip
CLOSE = {"power": 30, "speed": 1480, "driver_shaft": 55, "driven_shaft": 38, "dbse": 40}
# 168 kW per 1000 rpm, which TSK-0230 carries. A 150 mm bore needs MHSS-0600 at the least.
BIG_SHAFT = {"power": 500, "speed": 2980, "driver_shaft": 150, "driven_shaft": 70, "dbse": 250}
SHORT = {"MODO", "TSR", "TLR"}


def named(result):
    return set(re.findall("|".join(NAMES), " ".join(result.notes)))


@pytest.mark.parametrize(
    ("duty", "types"),
    [
        (TOWER, {"ZMH"}),
        (TOWER | {"max_mass": 50}, {"ZMH"}),
        (TOWER | {"dbse": 999}, set()),
        (CLOSE, SHORT),
        (CLOSE | {"dbse": None, "dbse_max": 40}, SHORT),
        (CLOSE | {"dbse": 35.7, "family": "MHSO"}, set()),
        (CLOSE | {"dbse": 35.7, "family": "MHSO", "offset": 0.2}, SHORT),
        (CLOSE | {"dbse": 140, "max_mass": 1}, set()),
        (CLOSE | {"power": 900_000}, set()),
        (PUMP | {"dbse": 100, "family": "T"}, SHORT),
        (BIG_SHAFT, {"H-FE"}),
        (BIG_SHAFT | {"driver_shaft": 450, "speed": 3600, "dbse": 500}, {"H-FE"}),
        (BIG_SHAFT | {"driver_shaft": 70, "driven_shaft": 150}, set()),
        (BIG_SHAFT | {"driver_shaft": 70, "driven_shaft": 150, "machine": "generator", "driver": "steam_turbine", "family": "M", "service_factor": 2}, {"H-FE"}),
        (BIG_SHAFT | {"driver": "steam_turbine"}, set()),
        (BIG_SHAFT | {"power": 2000, "speed": 1480, "driver_shaft": 140, "driven_shaft": 130}, set()),
        *((duty, set()) for duty in (PUMP, BLOWER, REFLUX, SLEEVE_MOTOR)),
    ],
)  # fmt: skip
def test_a_type_is_pointed_to_only_where_it_would_help(duty, types):
    assert named(shaftfit.select(duty)) == types


def test_in_the_rows_of_a_list_and_of_an_audit():
    duties, expected = [TOWER, CLOSE, BIG_SHAFT, PUMP], [{"ZMH"}, SHORT, {"H-FE"}, set()]
    assert list(map(named, shaftfit.fleet(duties).rows)) == expected
    sizes = ("MHSS-0900", "TSK-0033", "MHSS-0600", "TSK-0135")
    audited = shaftfit.audit([d | {"installed": s} for d, s in zip(duties, sizes, strict=True)])
    assert [named(row) for row in sorted(audited.rows, key=lambda row: row.row)] == expected
    assert not any(map(named, shaftfit.fleet(EXAMPLES / "plant.csv").rows))


def test_an_installed_coupling_that_takes_the_short_gap_needs_no_other():
    assert named(shaftfit.explain("MHSO-0030", CLOSE, dbse=35.7)) == set()


@pytest.mark.parametrize(
    ("text", "make"),
    [
        ("ZMH", "John Crane ZMH"),
        ("zmc 0075", "John Crane ZMC"),
        ("John Crane MODO-0030", "John Crane MODO"),
        ("Metastream TSR-0075", "John Crane TSR"),
        ("TLR0300", "John Crane TLR"),
        ("H Series H-FE", "John Crane H-FE"),
        ("HFE 0200", "John Crane H-FE"),
        ("Acme TSR 20", "Acme"),
    ],
)
def test_on_a_nameplate(text, make):
    (row,) = shaftfit.audit([PUMP | {"installed": text}]).rows
    assert (row.status, row.unknown_make) == ("unverified", make)
    assert ("has no table" in row.message) == (make != "Acme")


@pytest.mark.parametrize("name", NAMES)
def test_asked_for_by_name_it_is_described(name):
    for ask in (
        lambda: shaftfit.catalog_show(name),
        lambda: shaftfit.catalog_list(name),
        lambda: shaftfit.explain(f"{name}-0075", PUMP),
        lambda: shaftfit.select(PUMP, family=name.lower()),
    ):
        with pytest.raises(shaftfit.InputError, match=f": {name} is .* no table .* John Crane"):
            ask()


def test_a_composite_spacer_is_offered_but_not_as_the_size_shown():
    result = shaftfit.select(TOWER, features="composite spacer")
    assert (result.selection.family, result.status) == ("MHSS", "conditional")
    assert ["type is ZMH" in line for line in result.conditions] == [True]


def test_a_users_family_replaces_a_type_and_may_name_its_own(write):
    write("mine/sizes.csv", "size,continuous_torque [N·m],outside_diameter [mm],min_dbse [mm],mass [kg]\n75,700,130,30,9\n")  # fmt: skip
    series = write(
        "mine/series.toml",
        'source = "Made up"\nmaker = "Acme"\nmethod = "john_crane_sf"\nsearched = "on_request"\n'
        'other_types = [{ name = "LX", description = "a light tube", suits = "long_spacer" }]\n'
        '[[family]]\nname = "TSR"\n[[table]]\nfile = "sizes.csv"\n',
    )
    project = shaftfit.load_project(catalogs=[series.parent])
    assert shaftfit.catalog_show("TSR 75", project=project).size == "TSR-75"
    assert named(shaftfit.select(CLOSE, dbse=25, project=project)) == {"MODO", "TLR"}
    assert "Ask Acme about LX" in " ".join(shaftfit.select(TOWER, project=project).notes)


def test_catalog_show_names_the_other_types_and_the_fits(cli):
    assert "Type ZMH" in cli("catalog", "show", "MHSS-0030").out
    unwrapped = " ".join(cli("catalog", "show", "JM1J4").out.split())
    assert "H7/k6 over 30 mm up to 50 mm" in unwrapped
