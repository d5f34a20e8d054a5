"""Questions and answers over HTTP."""

import json

from tests.filling import Workbook

LIST = {"file": ("pumps.csv", b"tag,power (kW),speed\nP-1,75,2960\n")}
DUTIES = [{"tag": "P-1", "power": 75, "speed": 2960}]


def dbse(response):
    return response.json()["rows"][0]["duty"]["dbse"]


def test_the_workbook_goes_out_and_comes_back(api, write):
    sent = api.post("/fleet/upload?questions=true&format=xlsx&units=us", files=LIST)
    book = Workbook(write("q.xlsx", sent.content)).fill("Rows", "Tag", "P-1", {"DBSE (in)": 7})
    filled = ("q.xlsx", book.save().read_bytes())
    assert dbse(api.post("/fleet/upload", files=LIST | {"answers": filled})) == 177.8
    answers = api.post("/answers", files={"file": filled}).json()["answers"]
    options = {"options": json.dumps({"answers": answers})}
    assert dbse(api.post("/fleet/upload", files=LIST, data=options)) == 177.8


def test_questions_and_answers_as_data(api):
    asked = api.post("/fleet?questions=true", json={"duties": DUTIES}).json()["questions"]
    (question,) = (one for one in asked if one["field"] == "dbse")
    answer = {name: question[name] for name in ("about", "subject", "key", "field")}
    body = {"duties": DUTIES, "answers": [answer | {"value": "14 cm"}]}
    assert dbse(api.post("/fleet", json=body)) == 140


def test_a_request_cannot_name_a_file_of_answers(api):
    refused = api.post("/fleet", json={"duties": DUTIES, "answers": "q.xlsx"})
    assert refused.status_code == 422
    assert "cannot be read" not in refused.text
