"""What each release wrote still opens, and what it named is still there."""

import csv
import json
import tomllib

import jsonschema
import openpyxl
import pytest

import shaftfit
from tests.support import SAMPLES, validator

V1, V0_2 = SAMPLES / "v1", SAMPLES / "v0.2"  # As releases 0.1.0 and 0.2.0 saved them.
V0_3 = SAMPLES / "v0.3"  # The kinds of file that 0.3.0 added.
RESULTS = sorted(SAMPLES.glob("v*/results/*.json"))


def test_every_kind_that_verify_runs_has_a_sample():
    from shaftfit.api.verify import _OF_DUTY, _OF_LIST

    assert {path.stem for path in RESULTS} == {*_OF_DUTY, *_OF_LIST}


@pytest.mark.parametrize("path", RESULTS, ids=lambda path: str(path.relative_to(SAMPLES)))
def test_a_saved_result_opens_fits_its_schema_and_is_unchanged(path):
    saved = json.loads(path.read_text("utf-8"))
    validator(saved["kind"]).validate(saved)
    assert shaftfit.verify(path).differences == []


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("duty", "duty.toml"),
        ("list", "list.toml"),
        ("list-settings", "settings.toml"),
        ("project", "shaftfit.toml"),
        ("rules", "rules.toml"),
        ("series", "catalog/series.toml"),
        ("series", "catalog/overlay.toml"),
    ],
)
def test_a_first_version_file_fits_its_schema(name, file):
    data = tomllib.loads((V1 / file).read_text("utf-8"))
    validator(name).validate(data)
    with pytest.raises(jsonschema.ValidationError):
        validator(name).validate(data | {"format_version": 2})


def test_first_version_files_open_whole():
    project = shaftfit.load_project(V1)
    (row,) = shaftfit.read_duty(V1 / "duty.toml", project=project).rows
    assert (row.duty.power, row.duty.starts_per_hour, project.units) == (75, 6, "us")
    assert shaftfit.catalog_show("TSK-0033", project=project).dimensions_mm["A"] == 105
    assert "acme.peak" in [
        check.rule for check in shaftfit.select(row.duty, project=project).checks
    ]
    plan = shaftfit.fleet(V1 / "list.toml", objective="cost", project=project).plan
    assert (plan.sizes, plan.total_cost) == (["FFX-20"], 3 * 400 + 150)
    (row,) = shaftfit.read_list(V1 / "odd-headers.csv", settings=V1 / "settings.toml").rows
    assert (row.duty.power, row.duty.speed, row.duty.standard) == (74.57, 1780, "api610")
    for table in ("plan.xlsx", "plan.csv"):
        assert [row.duty.power for row in shaftfit.read_list(V1 / table).rows] == [75, 30]
    with (V1 / "prices.csv").open() as file:
        rows = [
            {key: value if key == "size" else float(value) for key, value in row.items()}
            for row in csv.DictReader(file)
        ]
    validator("prices").validate(rows)


def test_the_files_of_0_2_open_whole():
    (row,) = shaftfit.read_duty(V0_2 / "duty.toml").rows
    duty = row.duty
    assert (duty.power, duty.starting, duty.axial_growth, duty.practice) == (
        110,
        "soft",
        0.6,
        "require",
    )
    listed = shaftfit.read_list(V0_2 / "list.csv", settings=V0_2 / "settings.toml")
    assert (listed.rows[1].duty.machine, listed.rows[1].duty.standard) == (
        "forced_draft_fan",
        "api610",
    )
    project = shaftfit.load_project(V0_2 / "project")
    assert shaftfit.catalog_show("FFX-20", project=project).family == "FFX"
    assert "acme.peak" in [rule.rule for rule in shaftfit.rule_reference(project=project).rules]


@pytest.mark.parametrize("table", ["plan.xlsx", "plan.csv", "audit.xlsx"])
def test_a_table_of_0_2_reads_back_as_its_list(table):
    rows = shaftfit.read_list(V0_2 / table).rows
    powers = {row.tag: row.duty and round(row.duty.power, 3) for row in rows}
    assert powers == {"P-1": 74.57, "F-2": 29.828, "P-3": 14.914, "T-4": None}  # 100, 40 and 20 hp.


def test_the_template_of_0_2_reads_once_filled_in(tmp_path):
    book = openpyxl.load_workbook(V0_2 / "template.xlsx")
    sheet = book.worksheets[0]
    for header in sheet[1]:
        value = {"tag": "P-1", "power": 75, "speed": 2960}.get(header.value.split(" (")[0])
        sheet.cell(2, header.column, value)
    book.save(tmp_path / "filled.xlsx")
    (row,) = shaftfit.read_list(tmp_path / "filled.xlsx").rows
    assert (row.tag, row.duty.power, row.duty.speed) == ("P-1", 75, 2960)


def test_the_answers_and_settings_of_0_3_open_whole():
    rows = shaftfit.read_list(V0_3 / "list.csv", settings=V0_3 / "settings.toml").rows
    duties = {row.tag: row.duty for row in rows}
    assert (duties["P-105"].driven_shaft, duties["P-105"].dbse) == (48, 140)  # Answered.
    assert "P-109" not in duties  # Its 3 kW are under the settings' 15.


def test_a_result_saved_without_findings_keeps_its_sentences_in_a_report():
    saved = json.loads((V0_2 / "results" / "fleet.json").read_text("utf-8"))
    result = shaftfit.FleetResult.model_validate(saved)
    assert [row.assumptions for row in result.rows] == [row["assumptions"] for row in saved["rows"]]
    assert b"stainless steel" in shaftfit.render(result, "csv")


@pytest.mark.parametrize(
    ("name", "opens"),
    [
        ("duty.toml", shaftfit.read_duty),
        ("list.json", shaftfit.fleet),
        ("saved.json", shaftfit.verify),
        ("shaftfit.toml", shaftfit.load_project),
        ("rules.toml", lambda path: shaftfit.load_project(rules=[path])),
        ("settings.toml", shaftfit.list_settings),
    ],
)
def test_a_newer_version_is_refused(write, name, opens):
    path = write(name, '{"format_version": 2}' if name.endswith("json") else "format_version = 2")
    with pytest.raises(shaftfit.InputError, match="format version 2"):
        opens(path)


def test_a_large_result_is_saved_whole(tmp_path):
    result = shaftfit.fleet([{"power": 1 + n / 50, "speed": 1480} for n in range(4001)])
    shaftfit.save(result, tmp_path / "plan.json")
    assert json.loads((tmp_path / "plan.json").read_bytes()) == result.to_dict()


@pytest.mark.parametrize("release", [V1, V0_2, V0_3], ids=lambda path: path.name)
def test_the_public_names(release):
    assert all(getattr(shaftfit, name) for name in shaftfit.__all__)
    assert set((release / "public-names.txt").read_text().split()) <= set(shaftfit.__all__)
