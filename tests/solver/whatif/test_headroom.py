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
