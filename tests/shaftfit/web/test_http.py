import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import shaftfit
from tests.support import EXAMPLES, REFLUX, SAMPLES

PLANT = {"file": ("plant.csv", (EXAMPLES / "plant.csv").read_bytes())}


def test_results_have_the_shapes_of_the_commands(api):
    vary, installed = {"power": "10:200"}, [REFLUX | {"installed": "TSK-0013"}]
    for path, body, expected in (
        ("select", REFLUX, shaftfit.select(REFLUX)),
        ("explain", {"duty": REFLUX, "size": "TSK-0013"}, shaftfit.explain("TSK-0013", REFLUX)),
        ("options", {"duty": REFLUX}, shaftfit.options(REFLUX)),
        ("headroom", {"duty": REFLUX}, shaftfit.headroom(None, REFLUX)),
        ("torsional", {"duty": REFLUX}, shaftfit.mass_elastic(None, REFLUX)),
        ("whatif", {"duty": REFLUX, "vary": vary}, shaftfit.whatif(REFLUX, vary=vary)),
        ("fleet", {"duties": [REFLUX], "time_limit": 9}, shaftfit.fleet([REFLUX], time_limit=9)),
        ("audit", {"duties": installed}, shaftfit.audit(installed)),
        (
            "compare",
            {"duties": [REFLUX], "changes": {"power": 200}},
            shaftfit.compare([REFLUX], {"power": 200}),
        ),
    ):
        assert api.post(path, json=body).json() == expected.to_dict()
    assert len(api.get("catalog").json()["sizes"]) == 249
    saved = {"file": (SAMPLES / "v1" / "results" / "select.json").read_bytes()}
    assert api.post("verify", files=saved).json()["status"] == "unchanged"
    assert "/api/v1/fleet/upload" in api.get("openapi.json").json()["paths"]


def test_an_upload_with_progress_and_as_a_file(api):
    options = {"options": json.dumps({"max_sizes": 5})}
    lines = api.post("fleet/upload?progress=true", files=PLANT, data=options).text.splitlines()
    assert len(json.loads(lines[-1])["plan"]["sizes"]) == 5
    assert api.post("fleet/upload?format=xlsx", files=PLANT, data=options).content.startswith(b"PK")


@pytest.mark.parametrize(
    ("path", "body", "field"),
    [
        ("select", '{"duty": {"power": NaN, "speed": 1}}', "power"),
        ("select", '{"duty": {"power": {"a": 1}, "speed": 1}}', "power"),
        ("select", '{"duty": {"power": 1, "speed": 1, "assumed": 3}}', "assumed"),
        ("select", '{"duty": {"tag": "\\ud800"}}', "body"),
        ("select", '{"duty": 3}', "duty"),
        ("select", "[1", "body"),
        ("select", '{"power": 1, "speed": 1, "project": "shaftfit.toml"}', "project"),
        ("select?format=xlsx", '{"power": 1, "speed": 1000}', "output"),
        ("explain", '{"power": 1, "speed": 1, "size": "X"}', "size"),
        ("whatif", '{"power": 1, "speed": 1, "vary": {"power": [1]}}', "vary"),
        ("fleet", '{"duties": [], "prices": "prices.csv"}', "prices"),
        ("fleet", '{"duties": [], "settings": "list.toml"}', "settings"),
        ("fleet", '{"duties": "plant.csv"}', "duties"),
        ("fleet", '{"duties": [{"power": 1, "speed": 900}], "max_sizes": -1}', "max_sizes"),
        ("fleet/upload", "{}", "file"),
        # NaN, wherever it stands.
        ("select", '{"power": 1, "speed": 900, "dbse": NaN}', "dbse"),
        ("select", '{"duty": {"power": 1, "speed": 900, "tag": NaN}}', "tag"),
        ("select", '{"power": 1, "speed": 900, "orders": [3, NaN]}', "orders"),
        ("select", '{"power": 1e999, "speed": 900}', "power"),
        ("select", '{"power": "NaN", "speed": 900}', "power"),
        ("select?units=NaN", '{"power": 1, "speed": 900}', "units"),
        ("select?dbse=nan", '{"power": 1, "speed": 900}', "dbse"),
        ("explain", '{"power": 1, "speed": 900, "at": ["large", "large", NaN]}', "at"),
        ("whatif", '{"power": 1, "speed": 900, "vary": {"power": [1, NaN]}}', "vary"),
        ("whatif", '{"power": 1, "speed": 900, "vary": {"power": "1:NaN"}}', "power"),
        ("fleet", '{"duties": [{"power": 1, "speed": 900, "dbse": NaN}]}', "dbse"),
        ("fleet", '{"duties": [], "prices": {"TSK-0013": NaN}}', "prices"),
        ("fleet", '{"duties": [], "mass_allowance": NaN}', "mass_allowance"),
        ("fleet", '{"duties": [], "mass_allowance": "NaN"}', "mass_allowance"),
        ("fleet", '{"duties": [], "max_penalty": "nan"}', "max_penalty"),
        ("fleet", '{"duties": [], "time_limit": "nan"}', "time_limit"),
        ("audit", '{"duties": [], "set": {"dbse": -Infinity}}', "dbse"),
        ("compare", '{"duties": [], "changes": {"power": NaN}}', "power"),
    ],
)
def test_bad_input_gets_a_4xx_naming_the_field(api, path, body, field):
    response = api.post(path, content=body, headers={"content-type": "application/json"})
    assert (response.status_code, response.json()["error"]["field"]) == (422, field)


def test_an_upload_obeys_the_size_limit_declared_or_not(api):
    def chunks():
        yield b'--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'
        yield from [bytes(1_000_000)] * 52

    assert api.post("fleet/upload", files={"file": bytes(52_000_000)}).status_code == 413
    assert (
        api.post(
            "fleet/upload",
            content=chunks(),
            headers={"content-type": "multipart/form-data; boundary=b"},
        ).status_code
        == 413
    )


def test_foreign_hosts_and_origins_are_refused(api):
    origin = str(api.base_url.copy_with(path="/")).rstrip("/")
    headers = [
        {"Host": "example.invalid"},
        {"Origin": "http://example.invalid"},
        {"Origin": "null"},
        {"Origin": origin},
    ]
    assert [api.get("rules", headers=h).status_code for h in headers] == [403, 403, 403, 200]
    codes = [api.get("rules", headers=h).json()["error"]["code"] for h in headers[:2]]
    assert codes == ["request.foreign_host", "request.foreign_origin"]


@pytest.mark.parametrize(
    ("path", "body", "status", "code"),
    [
        ("nowhere", {}, 404, "request.not_found"),
        ("rules", {}, 405, "request.wrong_method"),
        ("fleet", {"duties": 3}, 422, "request.invalid"),
        ("select", REFLUX | {"family": "TKS"}, 422, "name.unknown"),
        ("options", REFLUX | {"family": "TKS"}, 422, "name.unknown"),
    ],
)
def test_a_refusal_has_a_code(api, path, body, status, code):
    response = api.post(path, json=body)
    error = response.json()["error"]
    assert (response.status_code, error["code"]) == (status, code)
    assert error["message"] == ": ".join(filter(None, (error["field"], error["reason"])))


def test_long_plans_are_bounded_block_nothing_and_stop_with_their_client(api, monkeypatch):
    started, release, cancels, real = threading.Semaphore(0), threading.Event(), [], shaftfit.fleet

    def slow(*arguments, cancel, **options):
        cancels.append(cancel)
        started.release()
        release.wait(30)
        return real(*arguments, **options)

    monkeypatch.setattr(shaftfit, "fleet", slow)
    body = {"duties": [REFLUX]}
    with ThreadPoolExecutor(1) as pool:
        with api.stream("POST", "fleet?progress=true", json=body):
            assert started.acquire(timeout=30)
            other = pool.submit(api.post, "fleet", json=body)
            assert started.acquire(timeout=30)
            busy = api.post("fleet", json=body)
            assert (busy.status_code, busy.json()["error"]["code"]) == (429, "server.busy")
            assert api.post("select", json=REFLUX).status_code == 200
        assert cancels[0].wait(30)
        assert not cancels[1].is_set()
        release.set()
        assert other.result().status_code == 200


@pytest.mark.parametrize("path", ["fleet/upload", "audit/upload", "columns"])
def test_nan_is_refused_in_the_options_of_an_upload(api, path):
    response = api.post(path, files=PLANT, data={"options": '{"set": {"offset": NaN}}'})
    assert (response.status_code, response.json()["error"]["field"]) == (422, "offset")


@pytest.mark.parametrize(
    ("path", "part"),
    [
        ("fleet/upload", "file"),
        ("fleet/upload", "prices"),
        ("verify", "file"),
    ],
)
def test_an_upload_one_byte_over_the_limit_gets_413(api, path, part):
    response = api.post(path, files=PLANT | {part: ("a.csv", bytes(50_000_001))})
    assert response.status_code == 413
    assert response.json()["error"]["code"] == "request.too_large"
    assert "50 MB" in response.json()["error"]["message"]


def test_an_upload_at_the_limit_is_read(api):
    assert api.post("verify", files={"file": ("a.json", bytes(50_000_000))}).status_code == 422


def test_a_map_and_a_title_block_over_http(api):
    works = {"file": ("works.csv", b"Tag,Service,kW,rpm\nR-1,Zorbulator,30,1470\n")}
    options = {"options": json.dumps({"map": {"zorbulator": "chain_conveyor"}})}
    result = api.post("fleet/upload?client=Nan&revision=B", files=works, data=options).json()
    assert result["rows"][0]["duty"]["machine"] == "chain_conveyor"
    assert result["enquiry"]["title_block"].items() >= {("client", "Nan"), ("revision", "B")}


def test_the_pages_phrases_leave_the_result_as_it_is(api):
    worded = api.post("select?worded=true", json=REFLUX).json()
    assert set(worded.pop("worded")) == {"si", "us"}
    assert worded == api.post("select", json=REFLUX).json()
