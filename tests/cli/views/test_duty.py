from tests.support import REFLUX, flags

DUTY = flags(REFLUX)


def test_the_first_screen_holds_the_answer(cli):
    screen = "\n".join(cli("select", *DUTY).out.splitlines()[:24])
    assert all(
        words in screen for words in ("TSKS-0033", "6.21 kg", "Governed by", "misalignment.angle")
    )
