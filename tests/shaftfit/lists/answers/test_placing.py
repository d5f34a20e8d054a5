"""Which gaps an answer fills, and which it must leave."""

import pytest

import shaftfit

LIST = """\
tag,description,Power,speed,dbse,driver,poles
P-1,Feed pump,75,2960,140,,
X-1,Zorbing unit 1A,30,1470,,,
X-2,Zorbing unit 2,30,1470,,,
X-3,Zorbing unit oil pump,3,1470,,,
T-1,Feed pump,200,2960,,steam_turbine,
P-2,Feed pump,,1470,,,
P-3,Feed pump,11,,,,4
"""


def answer(about, subject, field, value, **more):
    return {"about": about, "subject": subject, "field": field, "value": value} | more


def read(*answers, **options):
    listed = shaftfit.read_list("list.csv", content=LIST.encode(), answers=answers, **options)
    problems = [p for p in listed.reading.problems if p.code.startswith("answer")]
    return {row.tag: row for row in listed.rows}, problems


def test_a_phrase_answers_for_its_own_rows_only():
    rows, problems = read(answer("phrase", "zorbing UNIT", "machine", "heavy mixer"))
    machines = [rows[tag].duty.machine for tag in ("X-1", "X-2", "X-3")]
    assert (machines, problems) == (["heavy_mixer", "heavy_mixer", "centrifugal_pump"], [])


def test_a_row_comes_before_its_phrase():
    rows, _ = read(
        answer("phrase", "Zorbing unit", "machine", "no coupling"),
        answer("row", "X-2", "machine", "mill"),
    )
    assert (bool(rows["X-1"].no_coupling), rows["X-2"].duty.machine) == (True, "mill")


def test_answers_complete_invalid_rows():
    rows, problems = read(
        answer("row", "P-2", "power", 100, unit="hp"), answer("list", "", "frequency", "50 Hz")
    )
    # 1,500 rpm less 5 % for slip.
    assert (rows["P-2"].duty.power, rows["P-3"].duty.speed, problems) == (74.57, 1425, [])


def test_a_unit_goes_to_the_bare_numbers_of_its_column():
    rows, _ = read(answer("list", "Power", "unit", "hp"), answer("row", "P-2", "power", 10))
    assert (rows["X-1"].duty.power, rows["P-2"].duty.power) == (pytest.approx(22.371), 10)


@pytest.mark.parametrize("is_joined", [False, True])
@pytest.mark.parametrize(
    ("other_header", "other_dbse"),
    [
        ("DBSE (in)", 127),
        ("Distance between shaft ends (cm)", 50),
    ],
)
def test_a_unit_leaves_another_column_of_its_field_alone(other_header, other_dbse, is_joined):
    rows = [
        {"tag": "P-1", "power": 75, "speed": 2960, "DBSE": 7},
        {"tag": "P-2", "power": 75, "speed": 2960, other_header: 5},
    ]
    source = [{"tag": "P-1"}, {"tag": "P-2"}] if is_joined else rows
    answers = [answer("list", "DBSE", "unit", "in")]
    listed = shaftfit.read_list(source, join=rows if is_joined else None, answers=answers)
    assert [row.duty.dbse for row in listed.rows] == pytest.approx([177.8, other_dbse])


def test_the_whole_lists_answer_passes_over_rows_that_it_does_not_suit():
    rows, problems = read(
        answer("list", "", "starting_factor", 2.3),
        answer("list", "", "dbse", 180),
        answer("list", "", "machine", "mill"),
    )
    pump, turbine = rows["P-1"].duty, rows["T-1"].duty
    assert (pump.starting_factor, pump.dbse, pump.machine) == (2.3, 140, "centrifugal_pump")
    assert (turbine.starting_factor, turbine.dbse, problems) == (None, 180, [])


def test_a_rows_answer_replaces_a_value_for_empty_cells():
    rows, _ = read(answer("row", "X-1", "dbse", 180), set={"dbse_min": 100})
    assert (rows["X-1"].duty.dbse, rows["X-2"].duty.dbse_min) == (180, 100)


@pytest.mark.parametrize(
    ("bad", "options", "code"),
    [
        (answer("row", "P-1", "dbse", 180), {}, "cell_stands"),
        (answer("row", "P-1", "driven_shaft", -4), {}, "unusable"),
        (answer("row", "P-1", "driven_shaft", "42 kg"), {}, "unusable"),
        (answer("row", "P-1", "driven_shaft", "2026-01-07"), {}, "unusable"),
        (answer("row", "P-1", "thrust_bearing", "the blue one"), {}, "unusable"),
        (answer("row", "P-1", "dbse_min", 100), {}, "unusable"),
        (answer("row", "T-1", "starting_factor", 2), {}, "unusable"),
        (answer("row", "P-1", "tag", "P-9"), {}, "unusable"),
        (answer("row", "P-1", "colour", "red"), {}, "unusable"),
        (answer("phrase", "Zorbing unit", "machine", "zorber"), {}, "unusable"),
        (answer("phrase", "Zorbing", "machine", "mill"), {}, "unmatched"),
        (answer("phrase", "Zorbing unit", "machine", "mill"), {"map": {"zorbing": "crane"}}, "overruled"),
        (answer("model", "Falk 1060T", "installed_torque", 600), {}, "unmatched"),
        (answer("list", "Power", "unit", "mm"), {}, "unusable"),
        (answer("list", "Rating", "unit", "hp"), {}, "unmatched"),
        (answer("list", "Power", "unit", "hp"), {"column": {"power": "C [kW]"}}, "overruled"),
        (answer("list", "", "frequency", 60), {"set": {"frequency": 50}}, "overruled"),
    ],
)  # fmt: skip
def test_a_bad_answer_is_named_and_the_rest_are_used(bad, options, code):
    good = answer("row", "X-3", "dbse", 100)
    rows, (problem,) = read(bad | {"cell": "Rows!H9"}, good, **options)
    assert (problem.code, "Rows!H9" in problem.message) == (f"answer.{code}", True)
    assert rows == read(good, **options)[0]
    assert rows["X-3"].duty.dbse == 100


@pytest.mark.parametrize(
    ("field", "value", "codes"),
    [
        ("dbse", 140, []),
        ("min_speed", 3000, ["answer.unusable"]),
    ],
)
def test_an_answer_is_not_blamed_for_an_error_that_its_row_had(field, value, codes):
    odd_poles = b"tag,power,speed,poles\nP-1,75,1480,3\n"
    answers = [answer("row", "P-1", field, value)]
    listed = shaftfit.read_list("list.csv", content=odd_poles, answers=answers)
    assert [problem.code for problem in listed.reading.problems] == codes
    assert [error.code for error in listed.rows[0].errors] == ["poles.odd"]


def test_two_different_answers_to_one_question_cancel_each_other():
    rows, (problem,) = read(answer("row", "X-1", "dbse", 100), answer("row", "x-1", "dbse", 180))
    assert (rows["X-1"].duty.dbse, problem.code) == (None, "answer.given_twice")


@pytest.mark.parametrize("typed", ["?", "TBD", "n/a"])
def test_not_knowing_is_no_answer(typed):
    rows, problems = read(answer("row", "X-1", "dbse", typed))
    assert (rows["X-1"].duty.dbse, problems) == (None, [])


def test_data_of_another_shape_is_refused():
    with pytest.raises(shaftfit.InputError, match="about, field and value"):
        read({"tag": "P-1", "dbse": 140})
