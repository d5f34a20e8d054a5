"""Project files, saved results, schemas, and the samples of each format's first version."""

import csv
import json
import tomllib

import jsonschema
import pytest

import shaftfit
from tests.support import EXAMPLES, REFLUX, SAMPLES

V1 = SAMPLES / "v1"
RESULTS = sorted((V1 / "results").glob("*.json"))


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


def test_verify_reports_what_has_changed(tmp_path):
    path = tmp_path / "saved.json"
    shaftfit.save(shaftfit.select(**REFLUX), path)
    assert shaftfit.verify(path).status == "unchanged"
    result = shaftfit.verify(
        path, project=shaftfit.load_project(catalogs=[EXAMPLES / "acme" / "catalog"])
    )
    assert "catalog_fingerprint" in [change.where for change in result.basis_changes]
    assert ("selection.size", "TSK-0033", "FFX-20") in [
        (d.where, d.saved, d.now) for d in result.differences
    ]
    path.write_text(
        path.read_text("utf-8").replace('"capacity": 33.0', '"capacity": 35.0'), "utf-8"
    )
    assert [d.where for d in shaftfit.verify(path).differences] == ["checks.torque.capacity"]


def test_a_whatif_on_a_field_that_the_duty_lacks_verifies():
    saved = shaftfit.whatif(speed=990, vary={"power": "5:50"}).to_json().encode()
    assert shaftfit.verify("saved.json", content=saved).differences == []


def test_a_large_result_written_in_parts_is_the_same_json(tmp_path):
    result = shaftfit.fleet([{"power": 1 + n / 50, "speed": 1480} for n in range(4001)])
    shaftfit.save(result, tmp_path / "plan.json")
    assert json.loads((tmp_path / "plan.json").read_bytes()) == result.to_dict()


def test_a_saved_result_can_name_no_file(write):
    saved = json.loads((V1 / "results" / "fleet.json").read_text("utf-8"))
    saved["request"]["prices"] = str(V1 / "prices.csv")
    with pytest.raises(shaftfit.InputError, match="damaged"):
        shaftfit.verify(write("saved.json", json.dumps(saved)))


def test_a_projects_defaults_give_way_to_the_duty(write):
    project = shaftfit.load_project(
        write("shaftfit.toml", '[defaults]\ndbse = "7 in"\nmotor_service_factor = 1.15')
    )
    assert shaftfit.select(power=9, speed=1480, project=project).selection.dbse_mm == 177.8
    assert shaftfit.select(**REFLUX, driver="gas_turbine", project=project).selection.dbse_mm == 168
    with pytest.raises(shaftfit.InputError, match=r"line 2: dbze: unknown field.*dbse"):
        shaftfit.load_project(write("shaftfit.toml", "[defaults]\ndbze = 140"))


def test_the_public_names():
    assert all(getattr(shaftfit, name) for name in shaftfit.__all__)
    assert sorted(" ".join(shaftfit._HOMES.values()).split()) == sorted(shaftfit.__all__)
    assert set((V1 / "public-names.txt").read_text().split()) <= set(shaftfit.__all__)
