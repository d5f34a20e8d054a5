import pytest

import shaftfit
from tests.support import check_of

M, T, H, JM = "MHSS-0450", "TLK-0500", "HSRE-0139", "JM1J10"
ALIGNED = {"membrane": "monel", "offset": 0, "angular": 0.79}
PISTON = {"machine": "reciprocating_compressor"}


@pytest.mark.parametrize(
    ("size", "duty", "factor"),
    [
        (M, {}, 1),
        (M, {"machine": "lobe_blower"}, 1.5),
        (T, {"machine": "induced_draft_fan"}, 2),
        (T, {"gearbox": True}, 1.25),
        (T, {"gearbox": True, "driver": "steam_turbine"}, 1),
        (T, {"service_factor": 1.75}, 1.75),
        (T, {"service_factor": 1.1, "machine": "gear_pump"}, 1.5),
        (T, {"standard": "api671"}, 1.5),
        (T, {"standard": "api671", "ke": 0.8, "speed": 5000}, 1.5),
        (T, {"standard": "api610"}, 1),
        (M, {"membrane": "monel"}, 1.3),
        (M, ALIGNED, 1),
        (M, ALIGNED | {"angular": 0.8}, 1.3),
        (M, ALIGNED | {"offset": None}, 1.3),
        (H, {}, 1.5),
        (H, {"machine": "centrifugal_blower"}, 2.25),
        (H, PISTON | {"machine_cylinders": 4}, 4),
        (H, PISTON | {"machine_cylinders": 3}, 5),
        (H, PISTON, 5),
        (H, {"ke": 0.9, "speed": 3800}, 1.5),
        (H, {"ke": 0.9, "speed": 3801, "standard": "api671"}, 1.35),
        (H, {"ke": 0.5, "speed": 9000}, 1.2),
        (H, {"ke": 0.9, "speed": 9000, "machine": "generator"}, 1.5),
        (JM, {"starts_per_hour": 119}, 1.3),
        (JM, {"starts_per_hour": 120}, 1.3 * 1.3),
        (JM, {"starts_per_hour": 240}, 1.3 * 1.3),
        (JM, {"starts_per_hour": 241}, 1.3 * 1.6),
        (JM, {"k4": 1.2, "k5": 1.1, "machine": "machine_tool"}, 1.5 * 1.32),
        (JM, PISTON | {"machine_cylinders": 5}, 2),
        (JM, PISTON | {"machine_cylinders": 4}, 3),
        (JM, {"driver": "engine", "driver_cylinders": 4, "machine": "crusher"}, 3.5),
        (JM, {"driver": "engine"}, 3),
    ],
)
def test_each_makers_factor(size, duty, factor):
    result = shaftfit.explain(size, {"power": 1, "speed": 1000} | duty)
    assert result.configuration.service_factor == pytest.approx(factor)


@pytest.mark.parametrize("duty", [{"machine": "crusher"}, {"driver": "engine"}])
def test_with_no_row_a_factor_is_asked_for_and_stands_in_at_two_or_more(duty):
    refused = check_of(M, "torque", power=100, **duty)
    assert (refused.verdict, "service_factor" in refused.message) == ("fail", True)
    for given, demand, verdict in (
        (1.2, 200, "unverified"),
        (3, 300, "unverified"),
        (5, 500, "fail"),
    ):
        check = check_of(M, "torque", power=100, service_factor=given, **duty)
        assert (check.demand, check.verdict) == (demand, verdict)


def test_misalignment_without_k3_is_unverified_and_gives_the_most_that_is_borne():
    check = check_of(JM, "torque", power=200, offset=0.3)
    assert check.verdict == "unverified"
    assert f"K3 up to {4000 / (1.3 * 1910):.4g}" in check.message
    assert check_of(JM, "torque", power=330, offset=0.3).verdict == "fail"
    assert check_of(JM, "torque", power=200, offset=0.3, k3=1.1).verdict == "pass"
