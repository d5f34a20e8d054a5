from tests.support import EXAMPLES

PLANT = EXAMPLES / "plant.csv"


def test_a_comparison_whose_limit_cannot_be_met(cli):
    outcome = cli("compare", PLANT, "--set", "frequency=60", "--max-sizes", "1")
    assert (outcome.code, "too few" in outcome.out) == (1, True)
