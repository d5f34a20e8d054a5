"""The built-in figures, against values read off the datasheets."""

from collections import Counter

import pytest

import shaftfit
from catalog.loading.loader import built_in


def test_every_size_is_there():
    assert Counter(size.family for size in built_in().sizes.values()) == {
        "MHSS": 18, "MHSO": 18, "MHSS-2003": 17, "MHSO-2003": 17, "TSK": 10, "TLK": 16, "HSRE": 16,
        "HLRE": 14, "HTRE": 11, "JM": 30, "JM1J": 30, "JMB": 26, "JMC": 3, "JMD": 3, "JMK": 3,
        "RSK": 10, "RF": 7,
    }  # fmt: skip


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("MHSS-0450", {"max_bore": 140, "peak_torque": 11_000, "max_speed": 8800, "thrust": 2500}),
        ("MHSS-0075", {"peak_torque": None, "stock_lengths": (), "stiffness": 0.28}),
        ("MHSS-9010", {"rating": 10_000, "parallel": 2.42, "moment": 780}),
        ("MHSO-0030", {"min_dbse": 35.7, "axial": 1, "unit_mass": 3.1, "parallel": None}),
        ("MHSS-2003-0006", {"max_bore": 38, "hub_mass": 0.9, "unbalanced_speed": 5000}),
        ("MHSO-2003-0200", {"axial": 1.1, "outside_diameter": 218, "hub_length": 80}),
        ("TSK-0075", {"stock_lengths": (100, 127, 140, 177.8, 180, 250), "large_max_bore": 90}),
        ("TLK-0300", {"unit_mass": 8.6, "mass_per_length": 16.2, "large_hub_mass": 21.9}),
        ("TLK-1050", {"stock_lengths": (250,), "large_max_speed": 9000}),
        ("TLK-3350", {"stock_lengths": ()}),
        ("TLK-9013", {"rating": 13_000, "peak_torque": 248_000}),
        ("HSRE-0139", {"mass": 16.54, "large_mass": 17.51}),
        ("HSRE-0139", {"min_dbse": 154, "pack_stiffness": 1.48}),
        ("HTRE-0485", {"rating": 60_715, "large_max_bore": 315, "moment_per_degree": 12_500}),
        ("JM1J10", {"continuous_torque": 4000, "pack_angle": 0.5, "axial": 3.5, "min_dbse": 162}),
        ("JM8", {"pack_angle": 0.75, "axial": 1.5, "min_dbse": 14}),
        ("JMB16", {"max_speed": 1300, "mass": 299, "mass_bound": 386}),
        ("JMC01", {"inertia": 4e-5, "axial": 0.2, "pack_angle": 0.5, "min_dbse": 6}),
        ("JMD03", {"max_bore": 20, "large_max_bore": 26, "min_dbse": 31}),
        ("JMK02", {"min_dbse": 50}),
    ],
)
def test_figures(name, figures):
    size = built_in().sizes[name]
    assert {figure: getattr(size, figure) for figure in figures} == figures


def test_the_jm_spacer_estimates_follow_their_formula():
    sizes = built_in().sizes
    for spacer in [size for size in sizes.values() if size.family in ("JM1J", "JMB")]:
        long, short = sizes[f"JM1J{spacer.code}"], sizes[f"JM{spacer.code}"]
        metres = (long.dimensions["C"] - long.dimensions["E"]) / 1000
        for what in ("mass", "inertia"):
            expected = (getattr(long, what) - getattr(short, what)) / metres
            assert getattr(spacer, f"{what}_per_length") == pytest.approx(expected, rel=1e-5)


def test_whatever_is_not_simply_published_says_why():
    origins = [origin for size in built_in().sizes.values() for origin in size.origins.values()]
    assert all(origin.source for origin in origins)
    assert all(origin.reason for origin in origins if origin.basis != "published" or origin.printed)


def test_the_figure_that_is_not_used_is_shown():
    (peak,) = [f for f in shaftfit.catalog_show("MHSS-0450").figures if f.name == "peak_torque"]
    assert (peak.value, peak.printed) == (11_000, "13000 N·m")


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("TSKS 0075", "TSK-0075"),
        ("tlks-750", "TLK-0750"),
        ("TLKS – 0750", "TLK-0750"),
        ("TSKS-0075-0055-1400", "TSK-0075"),
        ("JMB 5", "JMB5"),
        ("jm1j10", "JM1J10"),
        ("JM10", "JM10"),
        ("mhss 450", "MHSS-0450"),
        ("MHSS-2003-450", "MHSS-2003-0450"),
        ("JMC1", "JMC01"),
    ],
)
def test_size_spellings(typed, name):
    assert built_in().size(typed).name == name


def test_what_the_makers_offer_for_axial_movement():
    families = built_in().families.values()
    assert {family.series for family in families if family.nema_end_float} == {"M", "T", "RSK"}
    assert {family.series for family in families if family.pre_stretch} == {"H"}


def test_order_terms_are_empty_where_the_sheet_states_none():
    terms = {name: family.order_terms for name, family in built_in().families.items()}
    assert [terms[name].bore_tolerance[:3] for name in ("MHSS-2003", "TLK", "JMB", "MHSS", "HSRE")] == [
        "IT7", "IT7", "H7", "", "",
    ]  # fmt: skip
    assert [terms[name].balance for name in ("MHSO", "TSK", "JM")] == ["AGMA class 9"] * 2 + [""]
