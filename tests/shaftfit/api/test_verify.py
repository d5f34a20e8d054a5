import json

import pytest

import shaftfit
from tests.support import EXAMPLES, REFLUX, SAMPLES

V1 = SAMPLES / "v1"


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


def test_a_saved_result_can_name_no_file(write):
    saved = json.loads((V1 / "results" / "fleet.json").read_text("utf-8"))
    saved["request"]["prices"] = str(V1 / "prices.csv")
    with pytest.raises(shaftfit.InputError, match="damaged"):
        shaftfit.verify(write("saved.json", json.dumps(saved)))
