"""Every way in takes the declared objectives, and no other."""

import httpx
import pytest

import shaftfit
from rules.objectives import OBJECTIVES
from shaftfit.web.app import create_app
from tests.shaftfit.web.conftest import running
from tests.support import EXAMPLES

DUTY = {"power": 75, "speed": 2960}
FLAGS = ["--power", "75", "--speed", "2960"]
# The function, its command, its further keywords, and the command's arguments.
FOR_ONE_DUTY = [
    ("select", "select", {"duty": DUTY}, FLAGS),
    ("explain", "explain", {"duty": DUTY}, FLAGS),
    ("options", "options", {"duty": DUTY}, FLAGS),
    ("headroom", "headroom", {"duty": DUTY}, FLAGS),
    ("mass_elastic", "torsional", {"duty": DUTY}, FLAGS),
    ("whatif", "whatif", {"duty": DUTY, "vary": {"power": "5:9"}}, [*FLAGS, "--vary=power=5:9"]),
]
FOR_A_LIST = [
    ("fleet", "fleet", {}, [EXAMPLES / "plant.csv"]),
    ("compare", "compare", {"changes": {"power": 9}}, [EXAMPLES / "plant.csv", "--set=power=9"]),
]
REFUSED = [
    *((*case, "size") for case in FOR_ONE_DUTY + FOR_A_LIST),
    *((*case, "cost") for case in FOR_ONE_DUTY),
]


@pytest.fixture(scope="module")
def api():
    with (
        running(create_app()) as url,
        httpx.Client(base_url=f"{url}/api/v1", trust_env=False) as client,
    ):
        yield client


@pytest.mark.parametrize(("function", "command", "keywords", "arguments", "objective"), REFUSED)
def test_an_unknown_objective_is_refused(
    cli, api, function, command, keywords, arguments, objective
):
    keywords = keywords | {"objective": objective}
    source, duties = ({}, {}) if "duty" in keywords else ({"source": [DUTY]}, {"duties": [DUTY]})
    with pytest.raises(shaftfit.InputError) as refused:
        getattr(shaftfit, function)(**source, **keywords)
    assert (refused.value.field, refused.value.code) == ("objective", "name.unknown")
    outcome = cli(command, *arguments, "--objective", objective)
    assert (outcome.code, f"unknown objective '{objective}'" in outcome.err) == (2, True)
    reply = api.post(f"/{command}", json=duties | keywords)
    assert (reply.status_code, reply.json()["error"]["field"]) == (422, "objective")


def test_a_result_with_an_unknown_objective_is_not_taken_for_one_of_mass():
    plan = shaftfit.fleet([DUTY])
    plan = plan.model_copy(update={"request": plan.request | {"objective": "size"}})
    with pytest.raises(shaftfit.InputError, match="unknown objective 'size'"):
        shaftfit.rejections(plan)
    with pytest.raises(shaftfit.InputError, match="unknown objective 'size'"):
        shaftfit.verify("plan.json", content=plan.to_json().encode())


def test_the_schema_and_the_selection_agree_with_the_declaration():
    plan = shaftfit.schema("fleet")["$defs"]["Plan"]
    assert plan["properties"]["objective"]["enum"] == ["mass", "inertia", "cost"]
    assert {spec.key for spec in OBJECTIVES.values()} <= shaftfit.Selection.model_fields.keys()
