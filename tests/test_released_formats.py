"""What the first release wrote still opens, and what it named is still there."""

import csv
import json
import tomllib

import jsonschema
import pytest

import shaftfit
from tests.support import SAMPLES

V1 = SAMPLES / "v1"
# A kind of result that a later release added has its sample apart, from that release.
RESULTS = sorted([*(V1 / "results").glob("*.json"), *(SAMPLES / "later").glob("*.json")])


def test_every_kind_that_verify_runs_has_a_sample():
    from shaftfit.api.verify import _OF_DUTY, _OF_LIST

    assert {path.stem for path in RESULTS} == {*_OF_DUTY, *_OF_LIST}


@pytest.mark.parametrize("path", RESULTS, ids=lambda path: path.stem)
def test_a_first_version_result_opens_fits_its_schema_and_is_unchanged(path):
    saved = json.loads(path.read_text("utf-8"))
    jsonschema.validate(saved, shaftfit.schema(saved["kind"]))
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
    jsonschema.validate(data, shaftfit.schema(name))
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(data | {"format_version": 2}, shaftfit.schema(name))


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
    jsonschema.validate(rows, shaftfit.schema("prices"))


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


def test_the_public_names():
    assert all(getattr(shaftfit, name) for name in shaftfit.__all__)
    assert set((V1 / "public-names.txt").read_text().split()) <= set(shaftfit.__all__)
