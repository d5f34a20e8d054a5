"""Long work ends with its client, with the server, or when memory runs out."""

import json
import signal
import subprocess
import sys
import threading
from contextlib import closing
from http.client import HTTPConnection

import httpx
import pytest

import shaftfit
from tests.support import REFLUX

DUTIES = {"duties": [REFLUX]}


@pytest.mark.parametrize(
    ("path", "operation"),
    [
        ("select", "select"),
        ("fleet", "fleet"),
        ("fleet", "render"),
    ],
)
def test_running_out_of_memory_is_a_clear_refusal(api, monkeypatch, path, operation):
    def greedy(*_, **__):
        raise MemoryError

    body = REFLUX if path == "select" else DUTIES
    with monkeypatch.context() as patched:
        patched.setattr(shaftfit, operation, greedy)
        refused = api.post(path, json=body)
        last_line = api.post(f"{path}?progress=true", json=body).text.splitlines()[-1]
    assert refused.status_code == 413
    assert refused.json()["error"]["code"] == "server.out_of_memory"
    assert json.loads(last_line) == refused.json()
    assert api.post(path, json=body).status_code == 200


@pytest.mark.parametrize("query", ["", "?progress=true"])
def test_a_dropped_connection_ends_the_search(api, monkeypatch, query):
    started, ended = threading.Event(), threading.Event()

    def search_until_cancelled(*_, cancel, **__):
        started.set()
        if cancel.wait(60):
            ended.set()

    monkeypatch.setattr(shaftfit, "fleet", search_until_cancelled)
    with closing(HTTPConnection(api.base_url.host, api.base_url.port)) as connection:
        headers = {"Content-Type": "application/json"}
        connection.request(
            "POST", f"/api/v1/fleet{query}", json.dumps({"duties": [REFLUX]}), headers
        )
        assert started.wait(30)
    assert ended.wait(30)


SERVE_A_PLAN_THAT_NEVER_ENDS = """
import time, shaftfit, cli.main
def fleet(*_, progress, **__):
    progress("Solving")
    time.sleep(600)
shaftfit.fleet = fleet
raise SystemExit(cli.main.run(["serve", "--port", "0"]))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
def test_ctrl_c_during_a_plan_prints_no_traceback_and_tells_the_client():
    with subprocess.Popen(
        [sys.executable, "-c", SERVE_A_PLAN_THAT_NEVER_ENDS],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            url = f"{server.stdout.readline().split()[3]}api/v1/fleet?progress=true"
            with httpx.stream("POST", url, json=DUTIES, trust_env=False, timeout=60) as response:
                lines = map(json.loads, response.iter_lines())
                next(line for line in lines if line["progress"] == "Solving")
                server.send_signal(signal.SIGINT)
                *_, last = lines
            _, errors = server.communicate(timeout=60)
        finally:
            server.kill()
    assert errors == ""
    assert last["error"]["code"] == "server.stopped"
