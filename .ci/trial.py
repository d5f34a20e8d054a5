"""Uses an installed wheel as its user would, so that every dependency has some work to do."""

import json
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

SHAFTFIT = Path(sys.executable).with_name("shaftfit")
DUTY = "--power 900 --speed 1500 --dbse 180"


def command(line: str, expected: str = "", code: int = 0) -> None:
    done = subprocess.run([SHAFTFIT, *line.split()], capture_output=True, encoding="utf-8")
    output = done.stdout + done.stderr
    assert done.returncode == code and expected in output, f"shaftfit {line}\n{output}"


def serve() -> None:
    with subprocess.Popen([SHAFTFIT, "serve", "--port=0"], stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout is not None
            address = server.stdout.readline().decode().split()[3]
            fetch = build_opener(ProxyHandler({})).open
            assert b"<html" in fetch(address).read()
            assert "/api/v1/select" in json.load(fetch(f"{address}api/v1/openapi.json"))["paths"]
            form = (
                b'--x\r\nContent-Disposition: form-data; name="file"; filename="plan.xlsx"\r\n\r\n'
                + Path("plan.xlsx").read_bytes()
                + b"\r\n--x--\r\n"
            )
            headers = {"Content-Type": "multipart/form-data; boundary=x"}
            answer = json.load(fetch(Request(f"{address}api/v1/fleet/upload", form, headers)))
            assert answer["plan"]["proof"] == "optimal"
        finally:
            server.terminate()


command("--help", "select")
command("select --help", "--driver-shaft")
command("select --powr 5", "--power", code=2)
command(f"select {DUTY} -o sheet.pdf -o sheet.json", "TLKS-0750")
command("verify sheet.json", "unchanged")
command(f"options {DUTY}", "TLK-0750")
command(f"whatif {DUTY} --vary power=50:900 --plot power.png", "TLK-0750")
command("fleet plant.csv --max-sizes 5 -o plan.xlsx -o plan.pdf", "optimal (proven)")
command("fleet plan.xlsx", "P-101")
Path("long.csv").write_text("power,speed\n" + "75,2960\n" * 2001)
command("fleet long.csv --format json", '"row":2002')
command("fleet plant.csv --previous plan.xlsx --questions questions.xlsx", "20 kept")
command("catalog import acme-gx.pdf --page 1 --plot page.png", "GX")
command("catalog new mine")
command("catalog check mine", "0 errors")
serve()
