"""A list planned against an earlier plan: the rows' changes, the enquiry, and the files."""

import csv
import io
import json

import openpyxl
import pytest

import shaftfit
from catalog.errors import InputError
from tests.support import EXAMPLES, PUMP, REFLUX, SAMPLES, built

PLANT, REVISION_B = EXAMPLES / "plant.csv", EXAMPLES / "plant-rev-b.csv"
A = PUMP | {"tag": "A", "quantity": 2}  # TSK-0135 with standard hubs, which bore to 95 mm.
B = REFLUX | {"tag": "B"}


@pytest.fixture(scope="module")
def first():
    return shaftfit.fleet(PLANT, max_sizes=5)


@pytest.fixture(scope="module")
def second(first):
    return shaftfit.fleet(REVISION_B, max_sizes=5, previous=first)


@pytest.fixture(scope="module")
def two_pumps():
    return shaftfit.fleet([A, B])


def changes(result):
    return [row.change for row in result.rows]


def cancelled(result):
    return [(one.tag, one.size, one.quantity, one.cause) for one in result.revision.cancel]


def as_file(result, format, units="si"):
    return f"plan.{format}", shaftfit.render(result, format, units=units)


@pytest.mark.parametrize(
    ("format", "units"),
    [
        ("json", "si"),
        ("xlsx", "si"),
        ("xlsx", "us"),
    ],
)
def test_an_unchanged_list_keeps_every_row(format, units):
    duties = [
        A | {"dbse": 177.8, "temperature": 0, "features": "spark_resistant", "driven_keys": 2},
        B | {"description": "Induced draft fan", "orders": "3,5", "stock_lengths": True},
        {"tag": "007", "power": "100 hp", "speed": 1780},
        {"tag": "C", "power": 40, "speed": 980, "family": "JM1J", "driven_bore_code": "Z1"},
        {"tag": "Too large", "power": 9e5, "speed": 100},
        {"tag": "Invalid", "power": "some"},
    ]
    plan = shaftfit.fleet(duties)
    again = shaftfit.fleet(duties, previous=as_file(plan, format, units))
    assert changes(again) == ["kept"] * 4 + [None] * 2
    assert [built(row.selection) for row in again.rows] == [built(r.selection) for r in plan.rows]
    assert [row.why.moved for row in again.rows[:4]] == [[]] * 4
    assert (again.removed, again.revision.cancel, again.revision.warnings) == ([], [], [])


@pytest.mark.parametrize(
    "saved", ["v1/results/fleet.json", "v1/plan.xlsx", "v0.2/plans/si.xlsx", "v0.2/plans/us.xlsx"]
)
def test_plans_of_earlier_releases(saved):
    result = shaftfit.fleet(SAMPLES / "v1/list.toml", previous=SAMPLES / saved)
    assert [(row.change, row.why.moved) for row in result.rows] == [("kept", [])] * 2
    assert [built(row.selection) for row in result.rows] == [
        ("TSK-0033", "large", "standard", 125)
    ] * 2


@pytest.mark.parametrize(
    ("edit", "change", "failed", "now"),
    [
        ({"power": 100}, "kept", [], ("TSK-0135", "standard", "standard", 140)),
        ({"driven_keys": 1}, "kept", [], ("TSK-0135", "standard", "standard", 140)),
        ({"driven_shaft": 70}, "modified", [], ("TSK-0135", "standard", "standard", 140)),
        ({"driven_keys": 2}, "modified", [], ("TSK-0135", "standard", "standard", 140)),
        ({"features": "spark_resistant"}, "modified", [], ("TSK-0135", "standard", "standard", 140)),
        ({"dbse": 180}, "modified", ["spacer.range"], ("TSK-0135", "standard", "standard", 180)),
        ({"power": 250}, "changed", ["torque"], ("TSK-0230", "standard", "standard", 140)),
    ],
)  # fmt: skip
def test_a_rows_change_and_why(two_pumps, edit, change, failed, now):
    row = shaftfit.fleet([A | edit | {"family": "TSK"}, B], previous=two_pumps).rows[0]
    assert (row.change, built(row.selection)) == (change, now)
    assert {moved.field for moved in row.why.moved} == {*edit, "family"}
    assert [check.rule for check in row.why.failed] == failed


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        ({"family": "TLK"}, "outside the families"),
        ({"installed": "TSK-0230", "pinned": True}, "pinned to a size other"),
        ({"power": 9e5}, "now fails"),
        ({"pump_type": "OH5"}, "needs no coupling"),
    ],
)
def test_a_size_that_is_given_up_is_cancelled(two_pumps, edit, words):
    result = shaftfit.fleet([A | edit, B], previous=two_pumps)
    assert changes(result) == ["changed", "kept"]
    assert words in result.rows[0].why.message
    assert cancelled(result) == [("A", "TSK-0135", 2, "changed"), ("", "TSK-0135", 1, "spare")]


def test_a_size_that_the_catalogue_lacks(two_pumps):
    saved = two_pumps.to_dict()
    saved["rows"][0]["selection"]["size"] = "GONE-1"
    assert (
        shaftfit.fleet([A], previous=saved).rows[0].why.message == "GONE-1 is not in the catalogue."
    )


def test_an_invalid_row_cancels_nothing(two_pumps):
    result = shaftfit.fleet([A | {"power": "some"}, B], previous=two_pumps)
    assert (changes(result), cancelled(result)) == ([None, "kept"], [])
    assert "revision.unchecked" in [finding.code for finding in result.findings]


def test_rows_that_where_leaves_out_are_not_cancelled(first):
    result = shaftfit.fleet(REVISION_B, previous=first, where=["power >= 600 kW"])
    assert (changes(result), result.removed) == (["kept"] * 3, ["P-301"])
    assert cancelled(result) == [("P-301", "TSK-0033", 1, "removed")]
    assert shaftfit.verify("b.json", content=result.to_json().encode()).status == "unchanged"


def test_repeated_tags_are_matched_in_their_order():
    before = shaftfit.fleet([A, B | {"tag": "A"}, A | {"power": 250, "family": "TSK"}])
    result = shaftfit.fleet([A, B | {"tag": "a"}], previous=before)
    assert (changes(result), result.removed) == (["kept", "kept"], ["A"])
    assert cancelled(result)[0] == ("A", "TSK-0230", 2, "removed")
    assert "revision.repeated_tags" in [finding.code for finding in result.findings]


def test_held_sizes_count_against_the_limit(two_pumps):
    assert shaftfit.fleet([A, B], max_sizes=1).plan
    result = shaftfit.fleet([A, B], max_sizes=1, previous=two_pumps)
    assert result.shortfall.least_sizes == 2
    assert "hold TSK-0033, TSK-0135" in result.shortfall.message
    assert shaftfit.fleet([A, B], max_sizes=1, store="TSK-0033", previous=two_pumps).plan


def test_a_held_size_needs_no_price(two_pumps):
    result = shaftfit.fleet([A, B], objective="cost", prices={"TSK-0135": 900}, previous=two_pumps)
    assert changes(result) == ["kept", "kept"]
    assert (result.plan.value, result.plan.total_cost, result.revision.fresh) == (2700, None, None)
    assert "TSK-0033" in result.revision.warnings[0]


def test_a_shaft_that_is_edited_in_the_plans_own_workbook(two_pumps, tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(shaftfit.render(two_pumps, "xlsx")))
    headers = [cell.value for cell in book["Selections"][1]]
    book["Selections"].cell(2, headers.index("driven_shaft (mm)") + 1, 70)
    book.save(path := tmp_path / "plan.xlsx")
    assert changes(shaftfit.fleet(path, previous=path)) == ["modified", "kept"]


def test_the_enquiry_shows_first_what_differs(second):
    (maker,) = second.enquiry.makers
    marks = {
        line.tags: (line.change, line.previous_quantity, line.quantity) for line in maker.lines[:5]
    }
    assert marks == {
        ("P-103",): ("changed", 2, 2),
        ("P-104",): ("modified", 2, 2),
        ("P-204",): ("modified", 2, 2),
        ("P-302",): ("kept", 3, 2),
        ("P-304",): ("new", None, 2),
    }
    assert {item.change for item in (*maker.lines[5:], *maker.spares)} == {"kept"}
    assert maker.cancel == second.revision.cancel
    assert cancelled(second) == [
        ("P-301", "TSK-0033", 1, "removed"),
        ("P-103", "TSK-0033", 2, "changed"),
        ("P-302", "TSK-0135", 1, "quantity"),
    ]


def test_a_maker_that_loses_its_order_is_told():
    result = shaftfit.fleet([B], previous=shaftfit.fleet([B, A | {"family": "JMB"}]))
    maker = result.enquiry.makers[-1]
    assert (maker.maker, maker.lines, len(maker.cancel)) == ("Huading", [], 2)
    assert "need no coupling from you" in shaftfit.render(result, "html").decode()
    sheet = openpyxl.load_workbook(io.BytesIO(shaftfit.render(result, "xlsx")))["Enquiry"]
    assert "removed from the list" in {cell for row in sheet.values for cell in row}


def test_the_reports(second):
    book = openpyxl.load_workbook(io.BytesIO(shaftfit.render(second, "xlsx")))
    assert [row[1:3] for row in book["Revision"].values][1:7] == [
        ("P-103", "changed"), ("P-104", "modified"), ("P-204", "modified"),
        ("P-304", "new"), ("P-302", "kept"), ("P-301", "removed"),
    ]  # fmt: skip
    assert dict(book["Summary"].values)["Removed"] == "P-301"
    assert "kept, quantity was 3" in {cell for row in book["Enquiry"].values for cell in row}
    rows = csv.DictReader(io.StringIO(shaftfit.render(second, "csv").decode("utf-8-sig")))
    assert [row["change"] for row in rows] == changes(second)
    page = shaftfit.render(second, "html").decode()
    assert all(words in page for words in ("What has changed", "To cancel", "went from 75 kW"))


def test_a_revision_can_be_revised(second):
    again = shaftfit.fleet(REVISION_B, previous=as_file(second, "xlsx"))
    assert (set(changes(again)), again.revision.cancel) == ({"kept"}, [])


def test_verify_needs_no_earlier_file_and_reads_none(second, first, write):
    assert shaftfit.verify("b.json", content=second.to_json().encode()).status == "unchanged"
    saved = second.to_dict()
    saved["rows"][0]["change"] = "new"
    assert shaftfit.verify("b.json", content=json.dumps(saved).encode()).status == "changed"
    saved["request"]["previous"] = str(write("a.json", first.to_json()))
    with pytest.raises(InputError) as refusal:
        shaftfit.verify("b.json", content=json.dumps(saved).encode())
    assert refusal.value.code == "saved.damaged"


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("cut.json", lambda plan: plan.to_json()[:900], "JSON"),
        ("cut.xlsx", lambda plan: shaftfit.render(plan, "xlsx")[:900], "damaged"),
        ("keys.json", lambda plan: plan.to_json().replace('"dbse_mm"', '"gap"'), "damaged plan"),
        ("hub.json", lambda plan: plan.to_json().replace('"large"', '"huge"'), "damaged plan"),
        ("code.json", lambda plan: plan.to_json().replace('_code": null', '_code": 7'), "damaged plan"),
        ("select.json", lambda _: shaftfit.select(PUMP).to_json(), "saved select result"),
        ("list.csv", lambda _: PLANT.read_bytes(), "not a saved plan"),
        ("list.xlsx", lambda _: (SAMPLES / "lists/pumps.xlsx").read_bytes(), "not a saved plan"),
        ("list.json", lambda _: json.dumps([A]), "not a saved plan"),
        ("empty.xlsx", lambda _: "", "not a saved plan"),
        ("other.json", lambda plan: plan.to_json(), "shares no tag"),
    ],
)  # fmt: skip
def test_an_unusable_plan_gets_one_line(cli, write, two_pumps, name, content, words):
    outcome = cli("fleet", PLANT, "--previous", write(name, content(two_pumps)))
    (line,) = outcome.err.splitlines()
    assert (outcome.code, outcome.out) == (2, "")
    assert name in line
    assert words in line


def test_the_earlier_plan_is_never_written_over(cli, write, first):
    path = write("a.json", first.to_json())
    assert cli("fleet", REVISION_B, "--previous", path, "-o", path).code == 2
    with pytest.raises(InputError):
        shaftfit.save(shaftfit.fleet(PLANT, previous=path), path)
    assert path.read_text("utf-8") == first.to_json()


def test_one_series_of_the_example_plant():
    result = shaftfit.fleet(PLANT, one_series=True)
    assert (result.one_series.series, result.one_series.unserved_tags) == ("T", [])
    assert result.plan.total_mass_kg == pytest.approx(790.3, abs=0.05)
    assert shaftfit.verify("a.json", content=result.to_json().encode()).status == "unchanged"


def test_one_series_counts_pumps_and_names_the_rows_that_it_cannot_serve():
    duties = [
        A | {"family": "JMB", "quantity": 3},
        *(B | {"tag": tag, "family": "T"} for tag in "BC"),
    ]
    result = shaftfit.fleet([duty | {"k3": 1.2} for duty in duties], one_series=True)
    assert (result.one_series.series, result.one_series.unserved_tags) == ("JM", ["B", "C"])
    assert result.rows[1].selection.size == "TSK-0033"
    assert "series.not_served" in [finding.code for finding in result.findings]
