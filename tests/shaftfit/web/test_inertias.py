"""What the page is sent for a duty whose coupling has no published stiffness."""

import pytest

from tests.support import BLOWER_WITH_INERTIAS


def test_the_blower_keeps_its_coupling_and_gets_its_bands(api):
    result = api.post("select", json=BLOWER_WITH_INERTIAS).json()
    chosen, other = result["selection"], result["alternatives"][0]
    assert (chosen["size"], other["size"], other["why"]) == (
        "TSK-0075",
        "TLK-0300",
        "meets_practice",
    )
    assert chosen["stiffness_to_avoid"][0] == {
        "low_mnm_per_rad": pytest.approx(0.04066, rel=1e-3),
        "high_mnm_per_rad": pytest.approx(0.06074, rel=1e-3),
        "orders": [1],
    }


def test_the_page_says_that_requiring_the_checks_may_select_another_coupling(api):
    result = api.post("select?worded=true", json=BLOWER_WITH_INERTIAS).json()
    assert "unless one with a published stiffness" in result["worded"]["si"]["requiring"]
