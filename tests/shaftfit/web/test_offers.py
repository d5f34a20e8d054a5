import io

import openpyxl

import shaftfit
from tests.support import EXAMPLES, PUMP

FILES = [EXAMPLES / "offers" / f"{name}.csv" for name in ("pumps", "Alder", "Birchwood")]
PARTS = [
    (part, (path.name, path.read_bytes()))
    for part, path in zip(("file", "offers", "offers"), FILES, strict=True)
]


def test_uploaded_offers(api):
    assert api.post("offers/upload", files=PARTS).json() == shaftfit.offers(*FILES).to_dict()
    assert api.post("offers/upload", files=PARTS[:1]).json()["error"]["field"] == "offers"


def test_offers_as_json_name_no_file(api):
    duties = [PUMP | {"tag": "P-1"}]
    body = {"duties": duties, "offers": [{"tag": "P-1", "vendor": "Ash", "model": "TSK-0135"}]}
    (offer,) = api.post("offers", json=body).json()["rows"][0]["offers"]
    assert (offer["vendor"], offer["verdict"]) == ("Ash", "meets")
    assert api.post("offers", json=body | {"offers": [str(FILES[1])]}).status_code == 422


def test_the_form(api):
    book = openpyxl.load_workbook(io.BytesIO(api.post("offers/form", files=PARTS[:1]).content))
    assert [row[0] for row in book["Offer form"].values][:2] == ["tag", "P-11"]


def test_a_vendors_header_is_named(api):
    parts = [PARTS[0], ("offers", ("Ash.csv", b"tag,Mt\nP-11,800\n"))]
    options = {"options": '{"offer_column": {"torque": "Mt"}}'}
    row = api.post("offers/upload", files=parts, data=options).json()["rows"][0]
    assert row["offers"][0]["figures"] == {"torque": 800}
