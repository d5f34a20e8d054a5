import re

import pytest

from catalog.sentences import Quantity, Sentence, joined
from shaftfit import Duty, select
from shaftfit.reports.wording.phrases import Wording, gap_percent
from tests.support import BLOWER_WITH_INERTIAS, check_of


# By hand: 75 kW at 2,960 rpm is 242 N·m or 2,142 lbf·in; 33 kW/1000 rpm is 315 N·m or 2,789 lbf·in.
@pytest.mark.parametrize(
    ("system", "shown"),
    [
        ("si", "25.3 of 33 kW/1000 rpm (242 of 315 N·m)"),
        ("us", "3.4 of 4.42 hp/100 rpm (2,142 of 2,789 lbf·in)"),
    ],
)
def test_torque_stands_beside_the_makers_rating(system, shown):
    check, words = check_of("TSK-0033", "torque", power=75, speed=2960), Wording(system)
    assert words.against(check) == shown
    assert shown[shown.index("(") :] in words.calculation(check)


@pytest.mark.parametrize(
    ("gap", "shown"),
    [
        (0.0341, "3.5 %"),
        (0.02, "2 %"),
        (1e-12, "0.01 %"),
    ],
)
def test_a_gap_is_never_understated(gap, shown):
    assert gap_percent(gap) == shown


def test_a_duty_is_shown_in_words():
    duty = Duty(power=500, speed=1480, standard="api610", features="spark-resistant")
    shown = dict(Wording("us").duty(duty))
    assert [shown[name] for name in ("Power", "Standard", "Features")] == ["670.5 hp", "API 610", "spark resistant"]  # fmt: skip


@pytest.mark.parametrize(
    ("quantities", "shown"),
    [
        ([Quantity(180, "mm"), Quantity(1.4, "mm")], "180 mm [7.0866 in] > 1.4 mm [0.0551 in]"),
        ([Quantity(73.025, "mm")], "73.03 mm [2.875 in]"),
        ([Quantity(-20, "°C", upper=80)], "-20 to 80 °C [-4 to 176 °F]"),
        ([Quantity(1480, "rpm"), "the user's 5 mm"], "1,480 rpm > the user's 5 mm"),
        ([Quantity(96.21, "%")], "96.2 %"),
        ([Quantity(94.38, "%", upper=99.93)], "94.4 to 99.9 %"),
        ([Quantity(90.04, "%")], "90.04 %"),
        ([Quantity(12.54, "%"), Quantity(12.5, "%")], "12.54 % > 12.5 %"),
    ],
)
def test_a_sentence_has_its_equivalents_and_no_idle_figures(quantities, shown):
    sentence = joined((Sentence("{it}", it=quantity) for quantity in quantities), " > ")
    assert Wording("us").text(sentence) == shown


TRAIN = {"power": 200, "speed": 1500, "dbse": 180, "angular": 0.5, "driver_inertia": 2, "driven_inertia": 0.5}  # fmt: skip


@pytest.mark.parametrize(
    ("rule", "changes", "shown"),
    [
        ("torsional.separation", {}, r"\d+ %, at least 10 %"),
        ("spacer.whirl", {}, r"\d+,000 rpm, at least 3,000 rpm \(2 × top speed\)"),
        # Each pack bends 0.25° of its 0.5°, and a quarter of the 120 mm bore is 30 mm.
        ("misalignment.reserve", {}, "50 % of a limit used, 90 % allowed"),
        ("least_bore.driven", {"driven_shaft": 25}, "25 mm, at least 30 mm"),
    ],
)
def test_a_check_reads_the_way_of_its_formula(rule, changes, shown):
    assert re.fullmatch(shown, Wording().against(check_of("MHSS-0200", rule, **TRAIN | changes)))


def test_the_working_has_the_whirl_speed_of_the_summary():
    check, words = check_of("MHSS-0200", "spacer.whirl", **TRAIN), Wording()
    speed = words.against(check).partition(", at least")[0]
    assert words.calculation(check).endswith(speed)
    assert words.working(check)[0].endswith(speed)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("nema", "NEMA"),
        ("iec", "IEC"),
    ],
)
def test_a_motor_standard_is_in_capitals(typed, shown):
    duty = Duty(power=75, speed=1780, motor_standard=typed)
    assert dict(Wording().duty(duty))["Motor standard"] == shown


def test_an_alternative_with_no_published_stiffness_says_what_to_avoid():
    result = select(**BLOWER_WITH_INERTIAS)
    sentence = Wording("us").meets_practice(result.selection, result.alternatives)
    assert "every practice check that needs no stiffness" in sentence
    # 1 MN·m/rad is 8.851 million lbf·in/rad.
    metric, inch = re.search(
        r"must avoid ([\d.]+) to [\d.]+ MN·m/rad \[([\d.]+)", sentence
    ).groups()
    assert float(inch) == pytest.approx(8.851 * float(metric), rel=1e-3)
