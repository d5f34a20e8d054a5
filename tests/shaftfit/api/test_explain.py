import pytest

import shaftfit


def test_every_size_with_all_that_it_fails_or_what_it_loses_by():
    sizes = {
        size.size: size for size in shaftfit.explain(power=110, speed=2960, driver_shaft=75).sizes
    }
    assert len(sizes) == 100
    assert sizes["TSK-0033"].failed == ["torque", "bore.driver"]
    assert sizes["TSK-0075"].selected
    assert sizes["TSK-0135"].loses_by == pytest.approx(17.994 - 12.469, abs=0.002)
