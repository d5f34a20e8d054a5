import pytest

import shaftfit
from shaftfit.reports.formats.fonts import REGULAR, Lettering
from shaftfit.reports.formats.right_to_left import as_drawn
from tests.shaftfit.reports.read_back import pdf
from tests.support import REFLUX

PUMP = "\u0645\u0636\u062e\u0629"  # meem, dad, khah, teh marbuta
# From the left: final teh marbuta, medial khah, medial dad, initial meem.
PUMP_DRAWN = "\ufe94\ufea8\ufec0\ufee3"


def test_arabic_is_joined_and_both_scripts_are_reversed():
    assert as_drawn(f"Tag: {PUMP}.", lambda line: [line]) == f"Tag: {PUMP_DRAWN}."
    assert as_drawn("\u05d0\u05d1 120", lambda line: [line]) == "120 \u05d1\u05d0"


def test_the_first_word_stays_on_the_first_line():
    assert as_drawn(f"{PUMP} \u05d0\u05d1", str.split) == f"{PUMP_DRAWN}\n\u05d1\u05d0"


@pytest.mark.parametrize(
    ("typed", "drawn"),
    [
        ("אב (גד)", "(דג) בא"),
        ("P-1: אב [גד], 5 kW", "P-1: 5 ,[דג] בא kW"),
        ("אב (API 610)", "בא (API 610)"),
        ("pump (אב) (spare)", "pump (בא) (spare)"),
        ("אב (גד [הו])", "([וה] דג) בא"),
        ("אב < גד", "דג > בא"),
        ("אב (גד|הו)", "דג) בא\n(וה"),
        ("אב|(גד)", "בא\n(דג)"),
    ],
)
def test_brackets_face_what_they_enclose_even_across_lines(typed, drawn):
    assert as_drawn(typed, lambda line: line.split("|")) == drawn


@pytest.mark.parametrize("recent", ["\u20c1", "\U0001fae9", "\u0897", "\U000e0fff"])
def test_a_character_newer_than_python_is_shown_by_its_code(recent):
    result = shaftfit.select(**REFLUX, tag=f"{PUMP} 500 {recent}")
    with pytest.warns(UserWarning):
        assert f"[U+{ord(recent):04X}]" in pdf(result)[1]


def test_a_line_is_broken_with_room_for_the_codes_of_missing_letters():
    # At 10 points two Hebrew letters are about 12 wide, and "[U+20C1]" is about 50.
    wrap = Lettering().wrap
    assert wrap("אב גד הו", REGULAR, 10, 60) == ["אב גד הו"]
    assert wrap("אב גד \u20c1", REGULAR, 10, 60) == ["אב גד", "\u20c1"]


def test_a_pdf_draws_it_so_and_says_so():
    result = shaftfit.select(**REFLUX, tag=PUMP)
    with pytest.warns(UserWarning, match="right-to-left"):
        text = pdf(result)[1]
    assert set(PUMP_DRAWN) <= set(text)
    assert not set(PUMP) & set(text)
    assert PUMP in shaftfit.render(result, "html").decode()
