"""Each duty's next step, and the trials that decide whether a question is asked."""

import csv
import io

import pytest

import shaftfit
from shaftfit.reports.wording import opening
from shaftfit.reports.wording.phrases import Wording

MEASURED = {"driver_shaft": 30, "driven_shaft": 30, "dbse": 140}
PUMP = {"power": 11, "speed": 1480, "machine": "centrifugal_pump"}
# So little torque that the smallest coupling takes it many times over.
TINY = {"power": 0.25, "speed": 1480, "driver_shaft": 19, "driven_shaft": 19, "dbse": 140}
UNPRACTISED = {"speed": 1480, "practice": "off", "dbse": 140, "driver_shaft": 40}
TURBINE = {"driver": "steam_turbine", "machine": "centrifugal_pump", "power": 100}


def asked(record):
    return {finding.field for finding in record.findings if finding.step == "answer"}


@pytest.mark.parametrize(
    ("duty", "step"),
    [
        (PUMP | MEASURED, "order"),
        ({"power": 11, "speed": 1480} | MEASURED, "order"),
        (PUMP, "measure"),
        (PUMP | {"temperature": 400}, "ask_maker"),
        (PUMP | {"pump_type": "VS1"}, "answer"),
        (PUMP | {"pump_type": "VS1", "thrust_bearing": "pump"}, "measure"),
        (PUMP | {"pump_type": "VS1", "thrust_bearing": "driver"}, "fix"),
        (TINY | {"description": "Widget"}, "answer"),
        (PUMP | {"speed": 17800}, "review"),
        (PUMP | {"speed": 17800, "starting": "variable_speed"}, "measure"),
        (TINY | {"speed": 90, "machine": "medium_mixer", "practice": "off"}, "review"),
        (TINY | {"speed": 110, "machine": "medium_mixer", "practice": "off"}, "order"),
        (PUMP | {"machine": "reciprocating_pump"}, "review"),
        (PUMP | {"driver": "engine", "practice": "off", "max_speed": 1600, "family": "RF"}, "answer"),
        (PUMP | {"power": 1e5, "speed": 20000}, "fix"),
    ],
)  # fmt: skip
def test_a_duty_takes_the_first_step_that_applies(duty, step):
    result = shaftfit.select(duty)
    assert result.to_dict()["next_step"] == step
    if result.selection:
        assert shaftfit.explain(result.selection.size, duty).next_step == step


@pytest.mark.parametrize(
    ("duty", "field", "other"),
    [
        (UNPRACTISED | {"power": 22, "description": "Fan"}, "machine", "forced_draft_fan"),
        (UNPRACTISED | {"power": 28, "description": "Fan"}, "machine", "forced_draft_fan"),
        *(
            ({"power": power, "speed": 9000, "pump_type": "OH6"}, "frequency", 60)
            for power in (15, 22, 30, 37, 55, 90)
        ),
    ],
)
def test_a_question_is_asked_where_selecting_again_gives_another_coupling(duty, field, other):
    def coupling(result):
        chosen = result.selection
        return chosen.size, chosen.driver_hub, chosen.driven_hub, chosen.practice_not_met

    assumed, answered = shaftfit.select(duty), shaftfit.select(duty | {field: other})
    assert (field in asked(assumed)) == (coupling(assumed) != coupling(answered))
    assert field not in asked(answered)


@pytest.mark.parametrize(
    ("duty", "field", "is_asked"),
    [
        # MHSS-0015 takes 15 kW/1000 rpm: 12 kW at 1,480 rpm is 12.2 at 1.5, and 16.2 at 2.
        (UNPRACTISED | {"power": 12, "description": "Fan", "family": "MHSS"}, "machine", True),
        (TINY | {"description": "Fan"}, "machine", False),
        (TINY | {"description": "Pump for fan"}, "machine", False),
        (PUMP | {"machine": "generator", "family": "HSRE"}, "peak_torque", False),
        (PUMP | {"machine": "generator", "power": 500}, "peak_torque", True),
        # TSK-0013 runs up to 25,500 rpm.
        (TURBINE | {"speed": 21000, "family": "TSK"}, "max_speed", True),
        (TURBINE | {"speed": 10000, "family": "TSK"}, "max_speed", False),
    ],
)
def test_only_what_matters_is_asked(duty, field, is_asked):
    assert (field in asked(shaftfit.select(duty))) == is_asked


@pytest.mark.parametrize(
    ("power", "stated", "step"),
    [
        # With equal inertias the start is TN × (1 + 0.9 × factor), and TSK-0013 takes 310 N·m.
        # Its stiffness is not published, which leaves a question for the maker.
        (12, {}, "ask_maker"),  # 77.4 N·m × 3.7 = 286
        (14.5, {}, "answer"),  # 93.6 N·m × 3.7 = 346, and × 3.07 = 287
        (14.5, {"starting_factor": 3}, "review"),
        (17, {}, "review"),  # 109.7 N·m × 3.07 = 337
    ],
)
def test_a_start_that_a_median_motor_passes_is_a_question(power, stated, step):
    train = {"power": power, "driver_inertia": 1, "driven_inertia": 1, "driver_shaft": 35}
    result = shaftfit.explain("TSK-0013", PUMP | MEASURED | train | {"driven_shaft": 35} | stated)
    assert result.next_step == step
    assert asked(result) == ({"starting_factor"} if step == "answer" else set())
    assert bool(result.configuration.practice_not_met) == (step != "ask_maker")


def test_a_compressor_that_fits_nothing_asks_its_kind():
    duty = {"power": 1400, "speed": 2985, "description": "Plant air compressor"}
    size = shaftfit.select(duty, machine="centrifugal_compressor").selection.size
    for record in (shaftfit.select(duty), shaftfit.fleet([duty]).rows[0]):
        assert (record.status, record.next_step) == ("no_fit", "answer")
        assert f"centrifugal compressor, {size} would fit" in record.findings[0].text
    assert shaftfit.select(duty, machine="reciprocating_compressor").next_step == "fix"


def test_a_lists_rows_have_their_steps_in_the_data_and_the_table():
    rows = [
        PUMP | MEASURED | {"tag": "A"},
        PUMP | MEASURED | {"tag": "A"},
        {"tag": "no machine", "power": 11, "speed": 1480},
        {"tag": "no machine, but tiny"} | TINY,
        {"tag": "no power", "speed": 1480},
        {"tag": "uncoupled", "power": 5, "speed": 1480, "pump_type": "OH5"},
    ]
    result = shaftfit.fleet(rows)
    steps = ["order", "order", "answer", "order", "fix", None]
    assert [row["next_step"] for row in result.to_dict()["rows"]] == steps
    table = list(csv.reader(io.StringIO(shaftfit.render(result, "csv").decode("utf-8-sig"))))
    assert [line[-1] for line in table] == ["next step", *(step or "" for step in steps)]
    assert opening.headline(result) == "1 to fix, 1 to answer, 3 ready to order, 1 with no coupling"


def test_an_audit_asks_only_what_changes_a_verdict():
    # TSK-0013 takes 13 kW/1000 rpm, and a fan's factor is 2.
    fitted = MEASURED | {"speed": 1480, "installed": "TSK-0013", "practice": "off"}
    result = shaftfit.audit([fitted | {"power": power} for power in (5, 15, 30)])
    assert {row.duty.power: row.next_step for row in result.rows} == {
        5: "order",
        15: "answer",
        30: "fix",
    }
    first = opening.sections(result, Wording())[0]
    assert (first.step, [problem.code for problem in first.problems]) == (
        "fix",
        ["installed.fails"],
    )


def test_findings_rank_by_step_and_then_by_power():
    small = [PUMP | {"power": 2, "speed": 14800}] * 3
    result = shaftfit.fleet([*small, PUMP | {"power": 75, "speed": 1}, PUMP | {"pump_type": "VS1"}])
    sections = {s.step: [p.code for p in s.problems] for s in opening.sections(result, Wording())}
    assert [step for step in sections if step != "ask_maker"] == ["review", "answer", "measure"]
    review = sections["review"]
    assert review.index("value.likely_wrong_unit") < review.index("speed.too_fast_for_motor")


def test_the_price_of_practice_is_what_requiring_it_adds():
    rows = [PUMP | {"power": power, "quantity": 2} for power in (5.5, 11, 15, 18.5, 45, 110)]
    advised, required = shaftfit.fleet(rows), shaftfit.fleet(rows, set={"practice": "require"})
    (price,) = [finding for finding in advised.findings if finding.code == "practice.price"]
    added = required.plan.total_mass_kg - advised.plan.total_mass_kg
    assert added > 0
    assert {name: figure.value for name, figure in price.values.items()} == pytest.approx(
        {
            "rows_cleared": sum(bool(row.selection.practice_not_met) for row in advised.rows),
            "mass_added": added,
            "percent_added": 100 * added / advised.plan.total_mass_kg,
            "sizes_added": len(required.plan.sizes) - len(advised.plan.sizes),
            "rows_without_fit": 0,
        }
    )
    assert "practice.price" not in [finding.code for finding in required.findings]
    problems = [p for section in opening.sections(advised, Wording()) for p in section.problems]
    assert [problem.price for problem in problems if problem.price] == [price.text]


def test_the_reference_gives_each_codes_step(cli):
    steps = {found.code: found.step for found in shaftfit.rule_reference().codes}
    codes = ("field.missing", "check.not_met", "check.unverified", "dbse.missing", "tag.repeated")
    assert [steps[code] for code in codes] == ["fix", "review", "ask_maker", "measure", None]
    assert "dbse.missing (measure)" in " ".join(cli("rules").out.split())
