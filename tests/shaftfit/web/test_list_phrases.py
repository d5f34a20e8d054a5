import shaftfit
from shaftfit.reports.wording.phrases import Wording
from shaftfit.web.list_phrases import list_opening, reading
from shaftfit.web.question_phrases import questions


def test_a_machine_that_no_maker_lists_is_not_called_unknown(write):
    rows = "Service,Power (kW),Speed (rpm)\nPeristaltic pump,75,1480\nXyzzy,75,1480\n"
    read = shaftfit.read_list(write("list.csv", rows)).reading
    assert sorted(reading(read, Wording())["decided"]) == [
        "assumed: no maker has a factor for “Peristaltic pump”",
        "assumed: the words name no known machine",
    ]


def test_an_assumed_shaft_at_the_largest_bore_does_not_seem_out_of_range(write):
    plan = shaftfit.fleet(write("list.csv", "Tag,Power (kW),Speed (rpm)\nP-1,55,1480\n"))
    *_, rows = questions(shaftfit.questions(plan), Wording("us"))["sheets"]
    (line,) = rows["lines"]
    hint = next(box["hint"] for box in line["boxes"] if box["label"] == "Driver shaft (in)")
    assert hint.startswith("assumed 2.5591; holds down to ")  # 65 mm, the hub's largest bore too.


def test_a_column_is_offered_for_a_dimension_only_if_one_is_unused(write):
    def labels(text):
        plan = shaftfit.fleet(write("list.csv", text))
        sections = list_opening(plan, Wording())["sections"]
        section = next(one for one in sections if one["step"] == "measure")
        return [button["label"] for found in section["problems"] for button in found["remedies"]]

    assert labels("Power (kW),Speed (rpm)\n55,1480\n") == []
    assert "Choose the column for DBSE" in labels("Power (kW),Speed (rpm),Xyzzy\n55,1480,140\n")
