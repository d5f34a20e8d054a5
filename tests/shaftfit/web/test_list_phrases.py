import shaftfit
from shaftfit.reports.wording.phrases import Wording
from shaftfit.web.list_phrases import reading


def test_a_machine_that_no_maker_lists_is_not_called_unknown(write):
    rows = "Service,Power (kW),Speed (rpm)\nPeristaltic pump,75,1480\nXyzzy,75,1480\n"
    read = shaftfit.read_list(write("list.csv", rows)).reading
    assert sorted(reading(read, Wording())["decided"]) == [
        "assumed: no maker has a factor for “Peristaltic pump”",
        "assumed: the words name no known machine",
    ]
