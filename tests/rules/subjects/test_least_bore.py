import shaftfit
from tests.support import SLEEVE_MOTOR

STANDARD = {"hubs": ("standard", "standard"), "practice": "require"}
LIMITS = [
    ("least_bore.driver", "TSK-0135", "driver_shaft", 80 / 4, -1, "fail", STANDARD),
    ("least_bore.driven", "TSK-0033", "driven_shaft", 70 / 4, -1, "fail", STANDARD | {"hubs": ("standard", "large")}),
    ("least_bore.driven", "TSK-0135", "driven_shaft", 80 / 4, -1, "unverified", STANDARD | {"practice": "advise"}),
]  # fmt: skip


def test_722_kg_on_a_63_mm_shaft_is_never_ok():
    duty = SLEEVE_MOTOR | {"axial": "0.25 in", "dbse": 323}
    result = shaftfit.select(duty)
    assert (result.selection.size, round(result.selection.mass_kg)) == ("MHSS-6800", 722)
    assert result.status == "conditional"
    assert "least_bore.driven" in result.selection.practice_not_met
    assert shaftfit.select(duty, practice="require").status == "no_fit"
