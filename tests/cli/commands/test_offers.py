from tests.support import EXAMPLES


def test_offers_does_not_write_over_its_questions_workbook(cli, tmp_path):
    pumps, offer = EXAMPLES / "offers" / "pumps.csv", EXAMPLES / "offers" / "Alder.csv"
    cli("fleet", pumps, "--questions", "questions.xlsx")
    before = (tmp_path / "questions.xlsx").read_bytes()
    outcome = cli("offers", pumps, offer, "--answers", "questions.xlsx", "-o", "questions.xlsx")
    assert (outcome.code, "is an input" in outcome.err) == (2, True)
    assert (tmp_path / "questions.xlsx").read_bytes() == before
