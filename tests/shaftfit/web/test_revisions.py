import shaftfit
from tests.support import EXAMPLES, PUMP


def test_an_uploaded_plan_is_revised(api):
    first = shaftfit.render(shaftfit.fleet(EXAMPLES / "plant.csv"), "xlsx")
    revised = (EXAMPLES / "plant-rev-b.csv").read_bytes()
    files = {"file": ("b.csv", revised), "previous": ("a.xlsx", first)}
    answer = api.post("fleet/upload", files=files).json()
    assert (answer["revision"]["previous"], answer["removed"]) == ("a.xlsx", ["P-301"])


def test_a_plan_may_be_inline_but_never_a_files_name(api, write):
    duties = [PUMP | {"tag": "A"}]
    first = shaftfit.fleet(duties)
    answer = api.post("fleet", json={"duties": duties, "previous": first.to_dict()}).json()
    assert answer["rows"][0]["change"] == "kept"
    path = str(write("a.json", first.to_json()))
    assert api.post("fleet", json={"duties": duties, "previous": path}).status_code == 422
