import re

from tests.support import REFLUX, flags

# By hand: TSK-0033 takes 33 kW/1000 rpm, so 75 kW needs 2,272.7 rpm, and 2,960 rpm allows 97.68 kW.
DUTY = [*flags(REFLUX), "--practice=off"]


def test_headroom_rounds_each_limit_to_its_safe_side(cli):
    text = cli("headroom", *DUTY).out
    assert ("≥ 2,273 rpm" in text, "≤ 97.68 kW" in text) == (True, True)
    assert re.findall(r"\d\.\d{4,}", text) == []


def test_breakpoints_claim_no_speed_that_a_size_cannot_take(cli):
    text = cli("whatif", *DUTY, "--vary=speed=1500:3000").out
    assert re.search(r"1,500 to 2,272 +TSK-0075.*\n +below 2,273 rpm.*\n +2,273 to 3,000 +TSK-0033", text)  # fmt: skip


def test_the_maps_axis_is_marked_in_round_figures(cli):
    text = cli("whatif", "--dbse=180", "--vary=power=10:900:5", "--vary=speed=700:3600").out
    marks = [int(mark.replace(",", "")) for mark in re.findall(r"([\d,]+) rpm \|", text)]
    assert marks == [*range(3600, 700, -200), 700]
