"""Keys. The limits are 0.9 × yield × d × (h − t1) × l × n / 2, in N·m."""

import math

import pytest

import shaftfit
from rules.subjects.keys import key_for
from tests.support import PUMP, check_of


def torque(d, height, length, keys=1.0, strength=300):
    return 0.9 * strength * d * height * length * keys / 2000


STRICT = {"practice": "require"}
END = STRICT | {"driven_shaft": 38}
# TSK-0135 has hubs 62 mm long.
LIMITS = [
    ("key.driven", "TSK-0135", "peak_torque", torque(38, 3, 49.4), 1, "fail", END),
    ("key.driven", "TSK-0135", "peak_torque", torque(38, 3, 49.4), 1, "unverified", {"driven_shaft": 38}),
    ("key.driver", "TSK-0135", "peak_torque", torque(75, 4.5, 62), 1, "fail", STRICT | {"driver_shaft": 75}),
    ("key.driven", "TSK-0135", "peak_torque", torque(38, 3, 40), 1, "fail", END | {"driven_shaft_length": 40}),
    ("key.driven", "TSK-0135", "peak_torque", torque(38, 3, 49.4, 1.5), 1, "fail", END | {"driven_keys": 2}),
    ("key.driven", "JM1J10", "peak_torque", torque(38, 3, 49.4, 1.5), 1, "fail", END | {"driven_bore_code": "YB1"}),
    ("key.driven", "TSK-0135", "peak_torque", torque(38, 3, 49.4, 1, 500), 1, "fail", END | {"key_yield": "500 MPa"}),
    ("key.driven", "TSK-0135", "peak_torque", torque(38.1, 4.7625, 49.53), 1, "fail", END | {"driven_shaft": "1.5 in"}),
    ("key.driven", "TSK-0135", "power", torque(38, 3, 49.4) / 1.5 * math.pi / 30, 1, "fail", END | {"machine": "gear_pump"}),
    ("key.driven", "TSK-0135", "power", torque(38, 3, 49.4) / 1.15 * math.pi / 30, 1, "fail", END | {"motor_service_factor": 1.15}),
]  # fmt: skip


@pytest.mark.parametrize(
    ("shaft", "size"),
    [
        (6, None),
        (6.1, "2 × 2"),
        (22, "6 × 6"),
        (22.1, "8 × 7"),
        (75, "20 × 12"),
        (127, "32 × 18"),  # Five inches, but whole millimetres too.
        (230, "50 × 28"),
        (231, None),
        (47.625, "1/2 × 1/2 in"),
        (47.63, "1/2 × 1/2 in"),
        (63.5, "5/8 × 5/8 in"),
        (101.6, "1 × 1 in"),
        (133.35, "1-1/4 × 1-1/4 in"),
        (171.45, None),
    ],
)
def test_the_key_for_a_shaft(shaft, size):
    assert getattr(key_for(shaft), "size", None) == size


def test_a_thin_pump_shaft():
    result = shaftfit.select(**PUMP | {"driven_shaft": 38})
    (check,) = [check for check in result.checks if check.met is False]
    assert (result.selection.size, result.status) == ("TSK-0135", "conditional")
    assert (check.rule, round(check.demand), check.capacity) == ("key.driven", 452, 270)
    assert "10 × 8 assumed; shaft given; yield strength 300 MPa assumed" in check.message
    # No hub helps, since the key bears over 1.3 diameters at most.
    assert "meets_practice" not in [other.why for other in result.alternatives]
    assert any("No coupling searched" in note for note in result.notes)


def test_under_require_a_second_key_is_offered_and_no_key_is_not():
    result = shaftfit.select(**PUMP | {"driven_shaft": 42}, practice="require")
    assert result.status == "no_fit"
    keys = [c.value for r in result.repairs for c in r.changes if c.field == "driven_keys"]
    assert keys == [2]


@pytest.mark.parametrize(
    "duty", [{"driven_shaft": 38, "driven_keys": 0}, {"driven_shaft": 240}, {}]
)
def test_where_it_is_skipped(duty):
    check = check_of("MHSS-6800", "key.driven", **duty)
    assert (check.verdict, check.met) == ("skipped", None)


@pytest.mark.parametrize(
    ("shaft", "words"),
    [
        (42, "Use two keys"),
        (38, "Two keys would not do"),
    ],
)
def test_a_second_key_is_advised_only_where_it_is_enough(shaft, words):
    # One key bears 370 MPa and 452 MPa; two may bear 405.
    assert words in shaftfit.select(PUMP, driven_shaft=shaft).conditions[0]
