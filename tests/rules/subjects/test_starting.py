"""The motor's start. Every figure is worked by hand from the module's equation."""

import math

import pytest

import shaftfit
from rules.subjects.drive import poles_at
from tests.support import BLOWER, PUMP, built, check_of

RATING = 790  # N·m, the peak of TSK-0033
PER_KW = 30 / math.pi  # N·m at 1,000 rpm
FAN = {"machine": "centrifugal_blower", "practice": "require", "driver_shaft": 40}
LIMITS = [
    ("starting_torque", "TSK-0033", "power", RATING / 6.4 / PER_KW, 1, "fail", FAN),
    ("starting_torque", "TSK-0033", "power", RATING / 3.7 / PER_KW, 1, "fail", FAN | {"starting": "soft"}),
    ("starting_torque", "TSK-0033", "power", RATING / 3.7 / PER_KW, 1, "fail", FAN | {"min_speed": 0}),
    ("starting_torque", "TSK-0033", "power", RATING / 6.4 / PER_KW, 1, "fail", FAN | {"min_speed": 900}),
    ("starting_torque", "TSK-0033", "starting_factor", (RATING / 20 / PER_KW - 1) / 1.8, 1, "fail", FAN | {"power": 20}),
    ("starting_torque", "TSK-0033", "power", RATING / 6.4 / PER_KW, 1, "unverified", FAN | {"practice": "advise"}),
    # MHSS-0600's peak is confirmed only to 2.5 times its rating, and MHSS-0075 has none.
    ("starting_torque", "MHSS-0600", "power", 2.5 * 600 / 6.4, 1, "fail", FAN),
    ("starting_torque", "MHSS-0075", "power", 75 / 6.4, 1, "fail", FAN),
]  # fmt: skip


def test_ktrs_example(write):
    # A made-up size whose halves are the example's 0.0673 kg·m² each.
    write("ktr/sizes.csv", (
        "size,continuous_torque (N·m),peak_torque (N·m),outside_diameter (mm),min_dbse (mm),"
        "mass (kg),inertia (kg·m²),max_bore (mm),max_speed (rpm)\n"
        "90,2400,4800,200,100,30,0.1346,100,4000\n"
    ))  # fmt: skip
    series = write("ktr/series.toml", (
        'format_version = 1\nmaker = "Example"\nsource = "A made-up sheet"\n'
        'method = "john_crane_sf"\n[[family]]\nname = "EX"\n[[table]]\nfile = "sizes.csv"\ntitle = "Sizes"\n'
    ))  # fmt: skip
    check = check_of(
        "EX-90", "starting_torque", project=shaftfit.load_project(catalogs=[series.parent]),
        power=160, speed=1485, starting_factor=2, driver_inertia=2.9, driven_inertia=6.8,
        dbse=100, driver_shaft=80,
    )  # fmt: skip
    assert check.demand - 160_000 / (1485 * math.pi / 30) == pytest.approx(2586, abs=0.6)
    assert any(line.startswith("MA = ") and line.endswith("= 0.6983") for line in check.working)
    assert check.message.endswith("starting factor given; inertias given")


def test_an_ordinary_pump_stays_ok():
    result = shaftfit.select(**PUMP)
    (check,) = [check for check in result.checks if check.rule == "starting_torque"]
    assert (result.selection.size, result.status, check.met) == ("TSK-0135", "ok", True)
    assert (round(check.demand), round(100 * check.utilisation)) == (2901, 91)
    assert check.message.endswith("starting factor 3 assumed; inertias estimated")
    assert not any("under the 3" in note for note in result.notes)
    assert any("under the 3" in note for note in shaftfit.select(**PUMP, practice="off").notes)


def test_a_blower_is_conditional_and_is_shown_the_coupling_that_would_do():
    result = shaftfit.select(**BLOWER)
    (check,) = [check for check in result.checks if check.met is False]
    assert (result.selection.size, result.status) == ("TSK-0075", "conditional")
    assert (check.rule, check.verdict, check.advisory) == ("starting_torque", "unverified", True)
    assert (round(check.demand), round(100 * check.utilisation)) == (4527, 252)
    (condition,) = result.conditions
    assert all(words in condition for words in ("252 %", "driver_inertia", "driven_inertia"))
    required = shaftfit.select(**BLOWER, practice="require")
    assert (required.selection.size, required.status) == ("TLK-0300", "ok")
    first = result.alternatives[0]
    assert (first.why, built(first)) == ("meets_practice", built(required.selection))
    assert [other.size for other in result.alternatives].count("TLK-0300") == 1


@pytest.mark.parametrize(
    ("size", "duty"),
    [
        ("TSK-0033", {"peak_factor": 2}),
        ("TSK-0033", {"peak_torque": 100}),
        ("TSK-0033", {"driver": "steam_turbine"}),
        ("TSK-0033", {"practice": "off"}),
        ("JM1J10", {}),
    ],
)
def test_where_it_does_not_apply(size, duty):
    assert check_of(size, "starting_torque", **duty) is None


def test_the_estimated_inertias_feed_no_torsional_check():
    assert shaftfit.mass_elastic("MHSS-0200", PUMP).natural_frequency_hz is None


@pytest.mark.parametrize(
    ("speed", "hertz", "poles"),
    [
        (2960, None, 2),
        (3570, None, 2),
        (1500, None, 4),
        (1780, None, 4),
        (1190, None, 6),
        (985, None, 6),
        (890, None, 8),
        (740, None, 8),
        (890, 50, 6),
        (9000, None, 2),
    ],
)
def test_poles_from_the_speed(speed, hertz, poles):
    assert poles_at(speed, hertz) == poles


def test_one_inertia_is_not_used_but_a_heavy_one_is_not_ignored():
    light, heavy = (shaftfit.select(PUMP, driven_inertia=inertia) for inertia in (1, 50))
    assert (light.status, heavy.status, heavy.selection.practice_not_met) == (
        "ok",
        "conditional",
        [],
    )
    # 1,273.2 × (1 + 5.4 × 50 / 56.003)
    assert "7,412 N·m" in heavy.conditions[0]


def test_no_motor_starts_under_its_rated_torque():
    with pytest.raises(shaftfit.InputError, match="starting_factor: must be at least 1"):
        shaftfit.select(PUMP, starting_factor=0.3)


def test_a_soft_start_is_not_told_to_start_softly():
    direct, soft = (
        shaftfit.select(BLOWER, starting=how).conditions[0] for how in ("direct", "soft")
    )
    assert ("start softly" in direct, "start softly" in soft) == (True, False)
