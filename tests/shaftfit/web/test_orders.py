"""Order lines and the makers' other types, through the routes and on the page."""

from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.rules.subjects.test_ordering import SMALL
from tests.rules.subjects.test_other_types import BIG_SHAFT, CLOSE, TOWER
from tests.support import PUMP


def test_the_routes(api):
    def select(duty):
        return api.post("select", json=duty).json()

    assert "/YB38×62" in select(SMALL | {"driven_keys": 2})["selection"]["order"]
    assert "(taper bore)" in select(PUMP | {"driven_bore_code": "Z1C"})["selection"]["order"]
    assert "special order" in " ".join(select(SMALL | {"driven_shaft_length": 400})["conditions"])
    assert select(PUMP | {"features": "zero backlash"})["status"] == "ok"
    for duty, name in ((TOWER, "ZMH"), (CLOSE, "MODO"), (BIG_SHAFT, "H-FE")):
        assert name in " ".join(select(duty)["notes"])
    for changes, words in (
        ({"driven_keys": 2, "driven_bore_code": "YA"}, "YA has one key"),
        ({"family": "TSR"}, "TSR is a close-coupled"),
    ):
        refused = api.post("select", json=SMALL | changes)
        assert (refused.is_client_error, words in refused.text) == (True, True)


def test_the_page(visit):
    page = visit(f"?{urlencode(SMALL | {'driven_keys': 2})}")
    expect(page.get_by_text("YB38×62×140 (driven hub: two keys at 120°)").first).to_be_visible()
    for duty, name in ((TOWER, "ZMH"), (CLOSE, "MODO")):
        page.goto(f"{page.url.split('?')[0]}?{urlencode(duty)}")
        expect(page.get_by_text(f"about {name}").first).to_be_visible()
