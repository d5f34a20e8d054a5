import pytest

import shaftfit
from tests.support import REFLUX


def test_headroom_by_hand():
    limits = {
        (r.field, r.direction): r.limit for r in shaftfit.headroom("TSK-0033", REFLUX).reaches
    }
    assert (limits["power", "up"], limits["driver_shaft", "up"], limits["peak_torque", "up"]) == (
        97.68,
        70,
        790,
    )
    assert limits["speed", "down"] == pytest.approx(75_000 / 33)


@pytest.mark.parametrize(
    ("size", "practice", "bore"),
    [
        ("RF-116", "advise", 60),
        ("TSK-0033", "require", 70),
    ],
)
def test_a_shaft_that_is_not_given_reaches_its_largest_bore_though_a_thin_one_fails(
    size, practice, bore
):
    result = shaftfit.headroom(size, power=22, speed=2960, dbse=140, practice=practice)
    (reach,) = [reach for reach in result.reaches if reach.field == "driven_shaft"]
    assert (reach.limit, reach.rule, reach.practice_limit) == (bore, "bore.driven", None)
