"""The list options, over HTTP."""

import json

import pytest

from tests.support import EXAMPLES

PUMPS, MOTORS = (EXAMPLES / "joined" / name for name in ("pumps.csv", "motors.csv"))
FILES = {"file": (PUMPS.name, PUMPS.read_bytes()), "join": (MOTORS.name, MOTORS.read_bytes())}


@pytest.mark.parametrize(
    ("path", "more"),
    [
        ("fleet", {}),
        ("audit", {}),
        ("compare", {"changes": {"dbse": 180}}),
    ],
)
def test_a_joined_upload_with_a_clause(api, path, more):
    options = {"options": json.dumps({"where": ["speed < 2950", "Area = Unit 5"]} | more)}
    rows = api.post(f"{path}/upload", files=FILES, data=options).json()["rows"]
    assert {row["tag"]: row["duty"]["speed"] for row in rows} == {"P-502": 2940, "P-503": 2930}


def test_joined_rows_and_the_spares_to_hold(api):
    body = {
        "duties": [{"tag": "A", "power": 30, "quantity": 17}] * 2,
        "join": [{"tag": "A", "speed": 1480}],
        "each_tag_once": True,
        "mtbf": "8 years",
        "lead_time": "12 weeks",
    }
    assert api.post("fleet", json=body).json()["plan"]["hold"] == 3


@pytest.mark.parametrize("join", [str(MOTORS), [str(MOTORS)]])
def test_a_request_cannot_name_a_file_to_join(api, join):
    answer = api.post("fleet", json={"duties": [{"tag": "P-501", "power": 1}], "join": join})
    assert (answer.status_code, answer.json()["error"]["field"][:4]) == (422, "join")


def test_a_previous_plan_is_data_or_an_upload_and_never_a_path(api):
    duties = [{"tag": "A", "power": 30, "speed": 1480}]
    plan = api.post("fleet", json={"duties": duties, "one_series": True})
    inline = api.post("fleet", json={"duties": duties, "previous": plan.json()})
    files = {"file": ("list.json", json.dumps(duties)), "previous": ("plan.json", plan.content)}
    for revised in (inline, api.post("fleet/upload", files=files)):
        assert revised.json()["rows"][0]["change"] == "kept"
    assert api.post("fleet", json={"duties": duties, "previous": "plan.json"}).status_code == 422
