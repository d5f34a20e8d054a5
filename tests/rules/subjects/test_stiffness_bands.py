import pytest

import shaftfit
from tests.support import BLOWER_WITH_INERTIAS as BLOWER

# By hand. TSK-0075 adds 0.016 kg·m² to each side, so J1 J2 / (J1 + J2) = 2.316 × 20.016 / 22.332 =
# 2.076 kg·m². 1,485 rpm is 155.51 rad/s, which 2.076 × 155.51² = 50,200 N·m/rad would resonate at.
# A band runs from 0.81 to 1.21 times that, times the order squared. Four poles add order 4.
IN_WORDS = "0.0406 to 0.0608 MN·m/rad, 0.162 to 0.243 MN·m/rad and 0.65 to 0.972 MN·m/rad"
FIRST, SECOND, FOURTH = (0.04066, 0.06074, [1]), (0.1627, 0.2430, [2]), (0.6506, 0.9719, [4])
BANDS = [
    ({}, [FIRST, SECOND, FOURTH]),
    ({"practice": "off"}, [FIRST, SECOND]),
    ({"gearbox": True}, [FIRST, SECOND]),
    ({"orders": [2.2]}, [FIRST, (0.1627, 0.2940, [2, 2.2]), FOURTH]),
    ({"min_speed": 0}, [(0, 0.9719, [1, 2, 4])]),
    # In series with a shaft: 1 / (1 / 0.04066 − 1 / 0.2) and so on. The drive stays under 0.2.
    ({"driven_stiffness": 0.2}, [(0.05104, 0.08724, [1]), (0.8709, None, [2])]),
    ({"driven_stiffness": 0.4, "driver_stiffness": 0.4}, [(0.05104, 0.08724, [1]), (0.8709, None, [2])]),
    ({"driven_stiffness": 0.03}, []),
    ({"driven_inertia": None}, []),
]  # fmt: skip
ANSWER = """source = "Letter 9"
[[correction]]
sizes = ["TSK-0075"]
field = "stiffness"
value = {stiffness}
dbse = 140
reason = "Quoted for our length."
"""


@pytest.mark.parametrize(("change", "expected"), BANDS)
def test_the_bands_against_a_hand_calculation(change, expected):
    bands = shaftfit.explain("TSK-0075", BLOWER | change).configuration.stiffness_to_avoid
    assert [(band.low_mnm_per_rad, band.high_mnm_per_rad, band.orders) for band in bands] == [
        (pytest.approx(low, rel=2e-3), high and pytest.approx(high, rel=2e-3), orders)
        for low, high, orders in expected
    ]


def test_a_published_stiffness_needs_no_bands():
    assert shaftfit.explain("MHSS-0075", BLOWER).configuration.stiffness_to_avoid == []


def test_the_result_and_the_enquiry_give_them_in_words():
    selected, listed = shaftfit.select(BLOWER), shaftfit.fleet([BLOWER])
    (audited,) = shaftfit.audit([BLOWER | {"installed": "TSK-0075"}]).rows
    for result in (selected, listed.rows[0], audited):
        assert sum(line.endswith(f"must avoid {IN_WORDS}.") for line in result.conditions) == 1
    for result in (selected, listed):
        (asked,) = [q for q in result.enquiry.makers[0].questions if IN_WORDS in q.text]
        assert asked.about == ["torsional.separation", "torsional.electrical"]
        assert asked.overlay_fields == ("stiffness", "tube_stiffness")


def test_a_band_with_no_upper_end_in_words():
    conditions = shaftfit.explain("TSK-0075", BLOWER, driven_stiffness=0.2).conditions
    assert any(line.endswith("MN·m/rad or more.") for line in conditions)


@pytest.mark.parametrize(
    ("edge", "inwards"),
    [
        ("low_mnm_per_rad", 1),
        ("high_mnm_per_rad", -1),
    ],
)
def test_the_makers_answer_meets_the_check_just_outside_a_band(write, edge, inwards):
    band = shaftfit.select(BLOWER).selection.stiffness_to_avoid[1]
    for way, verdict in ((inwards, "fail"), (-inwards, "pass")):
        answer = ANSWER.format(stiffness=getattr(band, edge) * (1 + way / 1000))
        project = shaftfit.load_project(catalogs=[write(f"{verdict}/letter.toml", answer).parent])
        checks = shaftfit.explain("TSK-0075", BLOWER, project=project).checks
        assert next(c.verdict for c in checks if c.rule == "torsional.separation") == verdict
