import itertools
import math
import random

import numpy as np
import pytest

import shaftfit
from rules.book import standard_book
from rules.engine.columns import Duties
from rules.engine.rule import Verdict
from tests.support import REFLUX, built, random_duty

RANGES = {
    "power": (1, 900),
    "speed": (500, 12_000),
    "offset": (0, 2.5),
    "driver_shaft": (20, 160),
    "dbse": (60, 400),
    "axial": (0, 4),
}


def named(selection):
    return selection and (*built(selection)[:3], selection.verified)


def changed(duty, **fields):
    return shaftfit.Duty(**duty).replace(**fields)


@pytest.mark.parametrize("seed", range(12))
def test_select_agrees_on_both_sides_of_every_breakpoint_and_between(seed):
    rng, field = random.Random(seed), list(RANGES)[seed % len(RANGES)]
    duty = random_duty(rng)
    steps = shaftfit.whatif(duty, vary={field: RANGES[field]}).steps
    assert (steps[0].start, steps[-1].end) == RANGES[field]
    for below, above in itertools.pairwise(steps):
        assert (below.end, bool(below.rule)) == (above.start, True)
        nudge = max(below.end * 1e-7, 1e-9)
        for value, step in ((below.end - nudge, below), (below.end + nudge, above)):
            if step.start < value < step.end:
                assert named(shaftfit.select(changed(duty, **{field: value})).selection) == named(
                    step.selection
                )
    values = [rng.uniform(*RANGES[field]) for _ in range(400)]
    rows = shaftfit.fleet([changed(duty, **{field: value}) for value in values]).rows
    for value, row in zip(values, rows, strict=True):
        assert named(row.selection) == named(
            next(step for step in steps if value <= step.end).selection
        )


def test_breakpoints_are_exact_and_name_their_rule():
    steps = shaftfit.whatif(
        vary={"power": "100:900"}, speed=1500, driver_shaft=60, family="T"
    ).to_dict()["steps"]
    assert [(step["to"], step["rule"]) for step in steps[:3]] == [
        (112.5, "torque"),
        (202.5, "torque"),
        (450, "torque"),
    ]
    assert steps[0]["from"] == 100


def test_a_narrow_range_between_equal_neighbours_is_found():
    # TLK-0750 needs 11,299.99 rpm for this power, and is limited to 11,300.
    steps = shaftfit.whatif(
        vary={"speed": "11000:12000"}, power=8474.9925, driver="gas_turbine"
    ).steps
    assert [(s.start, s.end, s.selection.size) for s in steps if s.selection] == [
        (11_299.99, 11_300, "TLK-0750")
    ]


def test_a_count_varies_by_whole_numbers():
    duty = {"power": 150, "speed": 1000, "machine": "reciprocating_compressor", "family": "JM1J"}
    steps = shaftfit.whatif(duty, vary={"machine_cylinders": "1:8"}).steps
    assert [(s.start, s.end, s.selection.size) for s in steps] == [
        (1, 4, "JM1J11"),
        (5, 8, "JM1J10"),
    ]


def test_a_map_agrees_with_select():
    result = shaftfit.whatif(vary={"power": "10:4000:7", "speed": "700:9000:5"})
    assert (len(result.cells), len(result.cells[0])) == (5, 7)
    for (j, speed), (i, power) in itertools.product(
        enumerate(result.y.values), enumerate(result.x.values)
    ):
        chosen, cell = shaftfit.select(power=power, speed=speed).selection, result.cells[j][i]
        assert (chosen and chosen.size) == (result.regions[cell].size if cell >= 0 else None)


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ({"power": "9:9"}, "empty"),
        ({"power": "900:100"}, "reversed"),
        ({"power": "a:b"}, "not a number"),
        ({"power": "0:5"}, "above zero"),
        ({"power": "5"}, "FROM:TO"),
        ({"machine": "1:2"}, "not a number"),
        ({"max_speed": "100:5000"}, "below speed"),
        ({"power": "1:9:1001", "speed": "100:900:1000"}, "1,000,000"),
    ],
)
def test_bad_ranges(vary, words):
    with pytest.raises(shaftfit.InputError, match=words):
        shaftfit.whatif(power=75, speed=2960, vary=vary)


@pytest.mark.parametrize("seed", range(8))
def test_a_step_past_each_headroom_fails_on_the_named_rule(seed):
    rng = random.Random(seed)
    result = next(
        r for r in (shaftfit.headroom(duty=random_duty(rng)) for _ in range(20)) if r.reaches
    )
    for reach in [reach for reach in result.reaches if reach.limit is not None]:
        past = reach.limit * (1 + (1e-6 if reach.direction == "up" else -1e-6)) or 1e-6
        at, beyond = (
            shaftfit.explain(result.size, result.duty.replace(**{reach.field: x}))
            for x in (reach.limit, past)
        )
        assert at.status != "rejected"
        assert reach.rule in [check.rule for check in beyond.checks if check.verdict == "fail"]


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


@pytest.mark.parametrize("seed", range(14))
def test_each_conflict_is_minimal_and_each_repair_works(seed):
    rng, book = random.Random(seed), standard_book()
    duty = random_duty(rng) | {"family": None, "standard": rng.choice((None, "api610"))}
    rejected = [size for size in shaftfit.explain(None, duty).sizes if size.failed]
    size = rng.choice(sorted(rejected, key=lambda size: len(size.failed))[:25]).size
    result = shaftfit.explain(size, duty)
    lengths = np.append(np.arange(1.0, 6000), [88.9, 177.8])[None, :]
    frame = book.frame(
        Duties.of([result.duty]),
        np.zeros((1, 1), int),
        book.couplings.of_size(size)[:, None],
        lengths,
    )
    met = {rule.name: frame.verdicts(rule.verdict) < Verdict.FAIL for rule in book.rules}

    def can_be_met(names):
        return np.all([met[name] for name in names], axis=0).any()

    assert result.conflicts
    for conflict in result.conflicts:
        assert not can_be_met(conflict.rules)
        assert all(can_be_met(set(conflict.rules) - {name}) for name in conflict.rules)
    for repair in result.repairs:
        changes = {change.field: change.value for change in repair.changes}
        assert not changes.keys() & {"ke", "k3", "standard", "machine"}
        assert changes.get("service_factor", 2) >= 2
        assert shaftfit.explain(size, result.duty.replace(**changes)).status != "rejected"


@pytest.mark.parametrize(
    ("size", "duty", "repair"),
    [
        ("TLK-0750", {"power": 900, "speed": 1500, "dbse": 150}, "DBSE of 169 mm or more"),
        (
            "TSK-0033",
            {"power": 75, "speed": 2960, "driver_shaft": 75},
            "driver shaft of 70 mm or less",
        ),
        (
            "TSK-0033",
            {"power": 110, "speed": 2960, "driver_shaft": 75},
            "power of 97.68 kW or less and driver shaft of 70 mm or less",
        ),
        (
            "TSK-0350",
            {"power": 75, "speed": 2960, "stock_lengths": True},
            "a length that is not from stock",
        ),
    ],
)
def test_repairs_by_hand(size, duty, repair):
    assert shaftfit.explain(size, duty).repairs[0].message == repair


def test_a_missing_service_factor_is_asked_for():
    repairs = shaftfit.select(power=500, speed=5000, machine="crusher").repairs
    assert "a stated service factor of 2" in [repair.message for repair in repairs]


def test_every_result_says_what_it_assumes_and_infers():
    duty = {"power": 5000, "speed": 11_000, "driver": "steam_turbine", "standard": "api671"}
    for result in (
        shaftfit.options(duty),
        shaftfit.explain(None, duty),
        shaftfit.headroom(None, duty),
        shaftfit.whatif(duty, vary={"power": "4000:6000"}),
        shaftfit.whatif(duty, vary={"power": "4000:6000:3", "speed": "9000:11000:3"}),
    ):
        assert any("trip speed" in line for line in result.conditions)
        assert any("457 mm" in line for line in result.assumptions)
        assert any("inferred to be the minimum DBSE" in line for line in result.notes)
    assert any("457 mm" in line for line in shaftfit.select(duty, stock_lengths=True).assumptions)


def test_a_duty_that_nothing_fits_is_repaired():
    result = shaftfit.select(power=9000, speed=15_000)
    assert [conflict.rules for conflict in result.conflicts] == [["torque", "speed"]]
    assert {r.message for r in result.repairs} == {
        "power of 4,500 kW or less",
        "speed of 10,100 rpm or less",
    }


def test_options_and_those_that_nothing_beats():
    options = shaftfit.options(**REFLUX).options
    assert (built(options[0]), options[0].dbse_ranges_mm) == (
        ("TSK-0033", "large", "standard", 168),
        [(168, 300)],
    )
    assert options[0].stock_lengths_mm == [177.8, 180]
    assert [option.size for option in options if option.unbeaten] == ["TSK-0033"]
    stock = shaftfit.options(**REFLUX, stock_lengths=True).options
    assert [option.dbse_mm for option in stock[:2]] == [177.8, 180]


DRIVE = {
    "power": 80,
    "speed": 2960,
    "family": "MHSS",
    "driver_inertia": 1,
    "driven_inertia": 0.25,
    "dbse_min": 110,
    "dbse_max": 500,
}


def test_the_solver_lengthens_the_spacer_to_leave_a_resonance():
    def natural(dbse):
        # MHSS-0030, with the 65 mm driver bore.
        half = (0.028 + 0.0028 * (dbse - 110) / 1000) / 2
        stiffness = 1e6 / (1 / 0.12 + (dbse - 110) / 1000 / 0.028)
        return 30 / math.pi * math.sqrt(stiffness * (1 / (1 + half - 0.00055) + 1 / (0.3 + half)))

    duty = DRIVE | {"driven_inertia": 0.3, "speed": 3200}
    expected = next(dbse for dbse in range(110, 501) if not 0.9 * 6400 < natural(dbse) < 1.1 * 6400)
    chosen = shaftfit.select(duty).selection
    assert expected > 110
    assert (chosen.size, chosen.dbse_mm) == ("MHSS-0030", expected)
    assert shaftfit.select(duty | {"dbse_max": 120}).selection.size == "MHSS-0060"


def test_no_published_stiffness_is_unverified():
    (check,) = shaftfit.mass_elastic("TSK-0075", DRIVE).checks
    assert (check.rule, check.verdict) == ("torsional.separation", "unverified")


@pytest.mark.parametrize("shaft", [None, 0.4])
def test_opentorsion_gets_our_frequency_from_the_export(shaft):
    import opentorsion as ot

    result = shaftfit.mass_elastic("MHSS-0100", DRIVE, driven_stiffness=shaft)
    element = result.to_dict()["coupling_element"]
    assert set(element) == {"m_l", "m_r", "Ip_l", "Ip_r", "kr_z"}
    assert element["m_l"] + element["m_r"] == pytest.approx(result.selection.mass_kg)
    stiffness = 1 / (1 / element["kr_z"] + (1 / (shaft * 1e6) if shaft else 0))
    disks = [ot.Disk(0, I=1 + element["Ip_l"]), ot.Disk(1, I=0.25 + element["Ip_r"])]
    undamped, _, _ = ot.Assembly(
        [ot.Shaft(0, 1, k=stiffness, I=0)], disk_elements=disks
    ).modal_analysis()
    assert max(undamped) / (2 * math.pi) == pytest.approx(result.natural_frequency_hz, rel=0.005)
