import csv
import io
import json

import pytest

import shaftfit
from shaftfit.lists import result_table
from shaftfit.reports.tables import pump_tables
from shaftfit.reports.tables.tabulate import column
from shaftfit.reports.wording.phrases import Wording
from tests.shaftfit.reports.column_places import CASES, PUMP, SAMPLES, headers


@pytest.mark.parametrize("case", CASES)
def test_every_released_column_is_in_its_place(case):
    written = headers(case)
    for release in sorted((SAMPLES / "columns").glob("*.json")):
        recorded = json.loads(release.read_text("utf-8"))
        sheets = {k.split(": ")[1]: v for k, v in recorded.items() if k.startswith(f"{case}: ")}
        assert {name: written[name][: len(row)] for name, row in sheets.items()} == sheets
        assert list(written)[: len(sheets)] == list(sheets)
    assert sheets  # The newest release has every case.


@pytest.fixture
def axial_is_new(monkeypatch):
    original = tuple(name for name in result_table.ORIGINAL_FIELDS if name != "axial")
    for module in (result_table, pump_tables):
        monkeypatch.setattr(module, "ORIGINAL_FIELDS", original)
        monkeypatch.setattr(module, "ADDED_FIELDS", (*result_table.ADDED_FIELDS, "axial"))


def header_of(result):
    return next(csv.reader(io.StringIO(shaftfit.render(result, "csv").decode("utf-8-sig"))))


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_a_new_field_goes_at_the_right_end_and_reads_back(axial_is_new, tmp_path, kind):
    first = shaftfit.fleet([PUMP | {"axial (in)": 0.02, "Area": "North"}])
    header = header_of(first)
    assert header[-1] == "axial (mm)"
    assert header.index("notes and problems") < header.index("axial (in) (list)")
    shaftfit.save(first, tmp_path / f"plan.{kind}")
    again = shaftfit.fleet(tmp_path / f"plan.{kind}")
    assert again.rows[0].duty.axial == pytest.approx(0.508)
    assert header_of(again) == header


def test_added_columns_keep_their_order_and_their_names(axial_is_new):
    result = shaftfit.fleet([PUMP | {"axial": 0.5, "Verdict": "mine"}])
    added = ["axial", column("verdict", "status")]
    table = pump_tables._pump_table("Selections", result, Wording(), [], added)
    assert table.distinct_headers()[-3:] == ["Verdict (list)", "axial (mm)", "verdict"]
