import math

import pytest

import shaftfit
from tests.support import check_of


def installation(size, **duty):
    return shaftfit.explain(size, {"power": 0.001, "speed": 100} | duty).installation


# A tenth of TSK's 0.5° is 0.873 mrad.
@pytest.mark.parametrize(
    ("top_speed", "mrad"),
    [
        (500, 0.8727),
        (1800, 0.8727),
        (1801, 0.7),
        (3000, 0.7),
        (3001, 0.5),
        (3601, 0.3),
        (9000, 0.3),
    ],
)
def test_the_allowance_follows_the_top_speed(top_speed, mrad):
    found = installation("TSK-0033", max_speed=top_speed)
    assert found.pack_allowance_mrad == pytest.approx(mrad, abs=1e-4)
    assert math.radians(found.angular_target_deg) == pytest.approx(mrad / 1000, rel=1e-4)


@pytest.mark.parametrize(
    ("size", "dbse"),
    [
        ("TSK-0033", 140),
        ("MHSS-0450", 300),
        ("JM1J10", 200),
    ],
)
def test_both_targets_together_use_exactly_the_allowance(size, dbse):
    found = installation(size, max_speed=3570, dbse=dbse)
    both = {"angular": found.angular_target_deg, "offset": found.offset_target_mm}
    pack_angle = check_of(size, "misalignment.angle", dbse=dbse, **both).demand
    assert 1000 * math.radians(pack_angle) == pytest.approx(0.5)
    assert found.gap_mm == dbse


def test_a_single_pack_has_the_whole_allowance_for_its_angle():
    found = installation("MHSO-0450", max_speed=3570)
    assert (found.angular_target_mrad, found.offset_target_mm) == (0.5, 0)
