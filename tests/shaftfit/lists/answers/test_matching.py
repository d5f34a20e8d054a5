"""Which row an answer goes to, when the list has been revised since it was given."""

import pytest

import shaftfit

HEADER = "tag,area,power (kW),speed\n"


def listed(lines, **options):
    content = (HEADER + lines.replace(" ", "\n")).encode()
    return shaftfit.read_list("list.csv", content=content, **options)


def dbse_answers(lines):
    """A DBSE of 101 for the first row, 102 for the second, and so on."""
    asked = shaftfit.questions(shaftfit.fleet(listed(lines))).questions
    return [
        {"about": "row", "subject": q.subject, "key": q.key, "field": "dbse", "value": 99 + row}
        for q in asked
        if q.field == "dbse"
        for row in q.rows
    ]


def codes(read):
    return {p.code.removeprefix("answer.") for p in read.reading.problems if "answer" in p.code}


@pytest.mark.parametrize(
    ("before", "after", "dbses", "warnings"),
    [
        ("A,x,11,1470 B,x,15,1470", "C,x,4,1470 b,y,15,1470 A,x,11.0,1470", [None, 102, 101], ""),
        ("A,x,11,1470 B,x,15,1470", "B,x,15,1470", [102], "unmatched"),
        ("A,x,11,1470", "A,x,22,1470", [101], "row_changed"),
        ("A,x,11,1470", "A,x,22,1470 A,x,11,1470", [None, 101], ""),
        ("A,x,11,1470", "A,x,11,1470 A,x,11,1470", [None, None], "ambiguous"),
        ("A,x,11,1470 A,x,15,1470", "A,y,15,1470 A,y,11,1470", [102, 101], ""),
        ("A,x,11,1470 A,x,15,1470", "A,x,15,1470", [102], "unmatched"),
        ("A,x,11,1470 A,y,11,1470", "A,y,11,1470 A,x,11,1470", [102, 101], ""),
        (",x,11,1470 ,x,15,1470", ",x,4,1470 ,x,15,1470 ,x,11,1470", [None, 102, 101], ""),
        (",x,11,1470 ,y,11,1470", ",y,11,1470", [102], "ambiguous"),
        (",x,11,1470 ,x,11,1470", ",x,4,1470 ,x,11,1470 ,x,11,1470", [None, 101, 102], ""),
        (",x,11,1470 ,x,11,1470", ",x,11,1470", [None], "ambiguous"),
        (",x,11,1470", ",z,11,1470", [101], "row_alike"),
        (",x,11,1470", ",x,15,1470", [None], "unmatched"),
        ("1,x,11,1470 2,y,11,1470", "1,w,11,1470 2,x,11,1470 3,y,11,1470", [None, 101, 102], ""),
    ],
)
def test_a_revised_list(before, after, dbses, warnings):
    read = listed(after, answers=dbse_answers(before))
    assert [row.duty.dbse for row in read.rows] == dbses
    assert codes(read) == set(warnings.split())


def test_a_tag_alone_will_do_unless_it_repeats():
    answers = [{"about": "row", "subject": tag, "field": "dbse", "value": 140} for tag in "AB7"]
    read = listed("A,x,11,1470 B,x,11,1470 B,x,15,1470 7,x,4,1470", answers=answers)
    assert [row.duty.dbse for row in read.rows] == [140, None, None, 140]
    assert codes(read) == {"ambiguous"}


def test_rows_that_are_left_out_keep_their_answers_without_a_warning():
    lines = ",x,11,1470 ,y,11,1470"
    read = listed(lines, answers=dbse_answers(lines), where="area = y")
    assert ([row.duty.dbse for row in read.rows], codes(read)) == ([102], set())
    kept = [q.answer for q in shaftfit.questions(shaftfit.fleet(read)).questions if q.answer]
    assert [row.duty.dbse for row in listed(lines, answers=kept).rows] == [101, 102]


def test_a_tag_that_counts_once_takes_its_answer_on_all_its_rows():
    once = {"about": "list", "field": "each_tag_once", "value": "yes"}
    lines = "A,x,11,1470 A,y,11,1470"
    read = listed(lines, answers=[once, dbse_answers(lines)[1]])
    assert [row.duty.dbse for row in read.rows] == [102]
