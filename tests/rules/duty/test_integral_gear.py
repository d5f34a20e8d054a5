import pytest

import shaftfit
from shaftfit import Duty
from tests.special_drives import GEARED

OH6 = {"power": 110, "speed": 15341, "pump_type": "OH6"}


@pytest.mark.parametrize(
    ("changes", "speeds"),
    [
        ({}, (2850, 2850, 3000)),
        ({"frequency": 60}, (3420, 3420, 3600)),
        ({"poles": 4}, (1425, 1425, 1500)),
        ({"gearbox": False}, (2850, 2850, 3000)),
        ({"speed": 3650}, (3650, 3650, 3650)),
        ({"speed": 20_000}, (2850, 2850, 3000)),
        ({"speed": 10_000, "min_speed": 5000, "max_speed": 11_000}, (1425, 2850, 3135)),
        ({"min_speed": 1500, "max_speed": 3000}, (1500, 2850, 3000)),
        ({"pump_type": None, "description": "Wash water pump, OH6"}, (2850, 2850, 3000)),
        ({"pump_type": None, "description": "Integrally-geared pump"}, (2850, 2850, 3000)),
        ({"pump_type": None, "description": "Oil pump of integrally geared compressor"}, (15341,) * 3),
        ({"pump_type": "OH2"}, (15341, 15341, 15341)),
    ],
)  # fmt: skip
def test_the_speeds_at_the_coupling_are_the_same_when_changed_or_rebuilt(changes, speeds):
    fresh, changed = Duty(**OH6 | changes), Duty(**OH6).replace(**changes)
    for duty in (fresh, changed, Duty(**fresh.model_dump(mode="json")), fresh.replace(power=90)):
        assert (duty.min_speed, duty.speed, duty.max_speed) == speeds


def test_the_motor_shaft_and_the_gearbox_factor_apply():
    result = shaftfit.select(OH6, gearbox=False)
    assert (result.selection.size, result.selection.service_factor) == ("TSK-0075", 1.25)
    assert (result.duty.driver_shaft, result.duty.impeller_speed) == (65, 15341)
    assert any("2,850 rpm: 2 poles at 50 Hz" in line for line in result.assumptions)


def test_an_audit_finds_a_coupling_that_was_sized_at_the_impellers_speed():
    (row,) = shaftfit.audit([GEARED | {"installed": "TSK-0013", "driver_shaft": 50}]).rows
    assert (row.status, row.replacement.size) == ("overloaded", "TSK-0075")
    assert row.utilisation == pytest.approx(110_000 * 1.25 / 2850 / 13)


def test_what_ifs_work_at_the_motors_speed():
    steps = shaftfit.whatif(GEARED, vary={"power": "50:110"}).steps
    last_of_0033 = max(step.end for step in steps if step.selection.size == "TSK-0033")
    assert last_of_0033 == pytest.approx(33 * 2.85 / 1.25)
    reaches = shaftfit.headroom(None, GEARED, practice="off").reaches
    limits = [reach.limit for reach in reaches if reach.field == "speed"]
    assert limits == [pytest.approx(110_000 * 1.25 / 75), 3650]
    rows = shaftfit.compare([GEARED, GEARED | {"speed": 2960}], changes={"frequency": 60}).rows
    assert [row.duty_after.speed for row in rows] == [3420, 3552]


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx"])
def test_a_saved_plan_gives_the_same_answer(tmp_path, suffix):
    plan, path = shaftfit.fleet([OH6]), tmp_path / f"plan.{suffix}"
    shaftfit.save(plan, path)
    if suffix == "json":
        assert shaftfit.verify(path).status == "unchanged"
    else:
        (row,) = shaftfit.read_list(path).rows
        assert row.duty == plan.rows[0].duty
