import re
from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.special_drives import VERTICAL, assert_is, drive, each_worked_result


@each_worked_result
def test_a_worked_result_on_the_pages_route(api, worked):
    answer = api.post("/select?worded=true", json={"duty": worked.duty}).json()
    assert_is(worked, answer["status"], answer["selection"]["size"], answer["conditions"])


def test_the_page_asks_for_the_thrust_bearing_and_takes_the_answer(visit):
    page = visit(f"?{urlencode(VERTICAL)}")
    expect(page.locator("#answer")).to_contain_text("conditional")
    expect(page.locator("#view-duty")).to_contain_text("the coupling must be rigid")
    page.select_option("#field-thrust_bearing", "pump", force=True)
    expect(page.locator("#answer")).to_have_text(re.compile(r"✓\sok"))


def test_the_audits_route_offers_no_size_that_would_run_at_its_limit(api):
    duty = drive(400, 2970, 75, 65, 180, installed="TSK-0230")
    (row,) = api.post("/audit", json={"duties": [duty]}).json()["rows"]
    assert (row["status"], row["replacement"]) == ("adequate", None)


def test_a_question_that_is_only_an_assumption_stands_beside_the_next_step(api):
    duty = {"power": 200, "speed": 9000, "pump_type": "OH6"}
    phrases = api.post("/select?worded=true", json={"duty": duty}).json()["worded"]["si"]
    assert "frequency" in phrases["next_step"]
    assert any("50 Hz" in reason for reason in phrases["next_step_reasons"])
