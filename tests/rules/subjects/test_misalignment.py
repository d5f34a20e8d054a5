import shaftfit
from tests.support import REFLUX, built

STRICT = {"practice": "require"}
LIMITS = [
    ("misalignment.reserve", "MHSS-0450", "angular", 0.9, 1, "fail", STRICT),
    ("misalignment.reserve", "MHSS-0450", "angular", 0.9, 1, "unverified", {}),
    ("misalignment.reserve", "TLK-0750", "axial", 0.9 * 1.9, 1, "fail", STRICT),
    ("misalignment.reserve", "TLK-0750", "axial_growth", 2 * 0.9 * 1.9, 1, "fail", STRICT),
]


def test_the_spacer_that_uses_all_of_its_angle():
    advised, required = shaftfit.select(**REFLUX), shaftfit.select(**REFLUX, **STRICT)
    assert (built(advised.selection), advised.status) == (
        ("TSK-0033", "large", "standard", 168),
        "conditional",
    )
    assert (built(required.selection), required.status) == (
        ("TSK-0033", "large", "standard", 187),
        "ok",
    )
    assert (advised.alternatives[0].why, advised.alternatives[0].dbse_mm) == ("meets_practice", 187)
    assert shaftfit.select(**REFLUX, practice="off").status == "ok"
