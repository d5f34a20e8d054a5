"""Two makers that are built in as data alone, against their datasheets."""

import math
import re

import pytest

import shaftfit
from catalog.loading.loader import built_in
from rules.subjects import estimates
from tests.support import ROOT, built, check_of

RF_EXAMPLE = {"power": 45, "speed": 2960, "driver_shaft": 55, "driven_shaft": 38, "dbse": 140}
# By size: Ck in N·m/rad, Ch in 10⁶, and B in mm; then each printed length's stiffness in N·m/rad.
RF_STIFFNESS = {
    70: (142464, 11.8, 7.5, {60: 56065, 100: 47143, 140: 40670}),
    88: (200260, 51.6, 8.8, {70: 90889, 80: 89316, 100: 86328, 140: 80914}),
    116: (341665, 130.4, 10.4, {100: 154769, 140: 147753, 180: 141345}),
    140: (503858, 236, 12, {100: 233021, 140: 224165, 180: 215959}),
    166: (938363, 576.1, 13, {100: 442511, 140: 429320, 180: 416892}),
    198: (1258733, 959.8, 15, {140: 587023, 180: 573004}),
    238: (2268097, 1807, 20.8, {140: 1068089, 180: 1043420}),
}

# These join the cases of test_limits.py.
LIMITS = [
    ("bore.driver_min", "RF-70", "driver_shaft", 10, -1, "fail", {}),
    ("bore.driven_min", "RF-116", "driven_shaft", 15, -1, "fail", {}),
    ("bore.driven", "RF-116", "driven_shaft", 60, 1, "fail", {"machine": "gear_pump"}),
    ("bore.driven", "RF-116", "driven_shaft", 56.55, 1, "fail", {"machine": "crane"}),  # 82 / 1.45
    ("spacer.maximum", "RF-116", "dbse", 3000, 1, "fail", {}),
    ("temperature.high", "RF-116", "temperature", 240, 1, "fail", {}),
    ("peak_torque", "RF-116", "peak_torque", 1.75 * 750, 1, "fail", {}),
    ("misalignment.angle", "RF-116", "offset", 129.6 * math.tan(math.radians(0.75)), 1, "fail", {"dbse": 140}),
    ("torque", "RSK-33", "power", 33 / 1.25, 1, "fail", {"gearbox": True}),
]  # fmt: skip


def rf(size=116, **duty):
    return shaftfit.explain(f"RF-{size}", {"power": 1, "speed": 500} | duty)


def test_rathis_example():
    duty = {"power": 75, "speed": 2960, "driver_shaft": 65, "driven_shaft": 42, "dbse": 140}
    chosen = shaftfit.select(duty, family="RSK").selection
    assert built(chosen) == ("RSK-33", "large", "standard", 140)
    bores = 7850e-9 * math.pi / 4 * 45 * (65**2 + 42**2)
    assert chosen.mass_kg == pytest.approx(3.0 + 0.05 * 5.0 + 3.1 + 1.4 - bores)
    assert check_of("RSK-33", "limit.thrust", max_thrust=300).demand == 280


def test_renolds_example():
    result = shaftfit.select(RF_EXAMPLE, family="RF")
    chosen = result.selection
    assert (chosen.size, chosen.service_factor) == ("RF-116", 1.6)
    assert chosen.order.startswith("RF 116 B 140")
    assert round(next(c.demand for c in result.checks if c.rule == "torque")) == 232
    # The hubs are weighed with their pilot bore of 15 mm.
    bores = 7850e-9 * math.pi / 4 * 55 * (55**2 + 38**2 - 2 * 15**2)
    assert chosen.mass_kg == pytest.approx(2 * 2.5 + 2 * 0.2 + 1.7 - bores)
    assert (chosen.inertia_kg_m2, chosen.estimated) == (0.00986, [])
    assert any("1.75" in line for line in result.assumptions)


def test_they_are_searched_only_when_asked_for():
    for more in ({}, {"standard": "api671"}):
        assert not {"RSK", "RF"} & {
            s.family for s in shaftfit.explain(None, RF_EXAMPLE | more).sizes
        }


def test_no_code_names_either_maker():
    sources = [
        p
        for top in ("catalog", "rules", "solver", "cli", "shaftfit")
        for p in (ROOT / top).rglob("*.py")
    ]
    named = re.compile(r"(?i:rathi|renold)|\b(RSK|RF)\b")
    assert len(sources) > 100
    assert [path.name for path in sources if named.search(path.read_text("utf-8"))] == []


@pytest.mark.parametrize("size", RF_STIFFNESS)
def test_renolds_stiffness_at_between_and_beyond_its_lengths(size):
    pack, tube, width, printed = RF_STIFFNESS[size]
    by_formula = {h: 1 / (2 / pack + (h - 2 * width) / (tube * 1e6)) for h in (*printed, 155, 900)}
    for dbse, expected in (*printed.items(), *by_formula.items()):
        found = rf(size, dbse=dbse).configuration
        assert 1e6 * found.stiffness_mnm_per_rad == pytest.approx(expected, rel=0.002)
        assert ("stiffness_mnm_per_rad" in found.estimated) == (dbse > max(printed))


@pytest.mark.parametrize(
    ("duty", "factor", "verdict"),
    [
        ({"starting": "soft"}, 1.1, "pass"),
        ({"starting_factor": 2}, 1.1, "pass"),
        ({"starting_factor": 2.01}, 1.6, "pass"),
        ({"driver": "steam_turbine", "machine": "mill"}, 2.5, "pass"),
        ({"machine": "centrifugal_blower"}, 2.5, "pass"),
        ({"driver": "engine", "driver_cylinders": 5}, 2.1, "pass"),
        ({"driver": "engine", "driver_cylinders": 6}, 1.6, "pass"),
        ({"driver": "engine"}, 2.1, "unverified"),
        ({"driver": "engine", "driver_cylinders": 3}, 2, "fail"),
        ({"temperature": 160}, 1.6, "pass"),
        ({"temperature": 235}, 1.6, "unverified"),
        ({"offset": 0.2}, 1.6, "unverified"),
        ({"axial": 0.2}, 1.6, "unverified"),
        ({"offset": 0.2, "k3": 1.5}, 2.4, "pass"),
    ],
)
def test_renolds_service_factor(duty, factor, verdict):
    result = rf(**duty)
    assert result.configuration.service_factor == pytest.approx(factor)
    assert next(c.verdict for c in result.checks if c.rule == "torque") == verdict


@pytest.mark.parametrize("duty", [{}, {"offset": 0.3}, {"axial": 1, "temperature": 200}])
def test_renold_is_spoken_of_in_its_own_terms(duty):
    text = rf(**duty).to_json()
    assert "f1" in text
    assert not re.search(r"\bK[1-5]\b", text)


def test_a_printed_offset_under_what_the_angle_allows_is_kept():
    # The geometry would allow 1.73 mm.
    verdicts = [check_of("RF-70", "misalignment.angle", dbse=140, offset=x) for x in (1.4, 1.41)]
    assert [check.verdict for check in verdicts] == ["pass", "fail"]


def test_the_inertia_estimate_on_couplings_that_it_was_not_fitted_to():
    errors = []
    for size in built_in().sizes_of("RF"):
        pilot = 7850e-9 * math.pi / 4 * size.min_bore**2 * size.hub_length
        unbored = size.model_copy(update={"hub_mass": size.hub_mass + pilot})
        tube = estimates.inertia_per_length(size)
        assert tube.bound >= size.inertia_per_length
        for dbse, printed in size.by_length["inertia"]:
            parts = [
                (estimates.unit_inertia(size), 1),
                (estimates.hub_inertia(unbored, "standard"), 2),
                (tube, (dbse - size.min_dbse) / 1000),
            ]
            assert sum(part.bound * n for part, n in parts) >= printed
            errors.append(sum(part.value * n for part, n in parts) / printed - 1)
    # The figures that the manual gives.
    assert (len(errors), round(100 * min(errors)), round(100 * max(errors))) == (20, -15, 6)
