from tests.support import EXAMPLES

PLANT = EXAMPLES / "plant.csv"


def test_a_comparison_whose_limit_cannot_be_met(cli):
    outcome = cli("compare", PLANT, "--set", "frequency=60", "--max-sizes", "1")
    assert (outcome.code, "too few" in outcome.out) == (1, True)


def test_a_change_that_makes_a_single_duty_impossible_names_no_row(cli):
    outcome = cli("compare", "--power", "10", "--speed", "1500", "--set", "min_speed=3000")
    assert outcome.code == 2
    assert outcome.err.startswith("error: min_speed: after the change, ")


def test_a_check_that_several_compared_rows_miss_says_what_would_meet_it(cli):
    outcome = cli("compare", PLANT, "--set", "power=+30%", "--set", "starting=")
    text = " ".join(outcome.out.split())
    assert "2 rows (18, 21): The starting torque check is not met. On row 18," in text
    assert "It is met if the starting factor is a median motor's" in text
