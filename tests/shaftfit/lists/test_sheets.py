"""Several sheets as one list."""

import shaftfit
from tests.list_support import book, values


def test_every_sheet_is_read_under_its_own_header(tmp_path):
    path = book(
        tmp_path,
        Cover=[["Revision B"]],
        North=[["Tag", "kW", "RPM"], ["A-1", 75, 1480], ["B-1", 30, 990]],
        South=[["Speed", "Rating X", "Tag"], [1480, 100, "A-1"], [990, "x", "C-1"]],
    )
    listed = shaftfit.read_list(path, sheet="all", column={"power": "Rating X [hp]"})
    assert values(listed, "tag", "power") == [("A-1", 75), ("B-1", 30), ("A-1", 74.57), None]
    assert [row.row for row in listed.rows] == [1002, 1003, 2002, 2003]
    assert (
        listed.rows[3]
        .errors[0]
        .message.startswith("row 2003 (sheet 'South', row 3), column 'Rating X' (B3)")
    )
    assert "also on row 2002" in listed.rows[0].warnings[0]
    assert "'Cover' is left out" in listed.reading.problems[0].message
    shaftfit.save(shaftfit.fleet(listed), tmp_path / "plan.xlsx")
    again = shaftfit.read_list(tmp_path / "plan.xlsx", sheet="all")
    assert values(again, "tag", "power") == values(listed, "tag", "power")


def test_a_sheet_named_all_is_that_sheet(tmp_path):
    path = book(tmp_path, North=[["kW", "RPM"], [1, 990]], All=[["kW", "RPM"], [2, 990]])
    assert values(shaftfit.read_list(path, sheet="all"), "power") == [(2,)]
