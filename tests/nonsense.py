"""What the program decides, apart from its words. Run as a module, it first garbles every template.

That needs a process of its own, since sentences are made at import and kept in caches.
"""

import codecs
import contextlib
import io
import json
import re
import shlex
from pathlib import Path
from string import Formatter

from catalog import sentences

ROOT = Path(__file__).parents[1]
PLANT = ROOT / "examples" / "plant.csv"
LISTS = [
    PLANT,
    *sorted(p for p in (ROOT / "tests/samples/lists").rglob("*.*") if p.suffix != ".md"),
]
DUTIES = [
    "--power 900 --speed 1500 --driver-shaft 120 --driven-shaft 95 --dbse 180",
    "--power 75 --speed 2960 --offset 0.9 --angular 0.2 --dbse-min 100 --dbse-max 300",
    "--power 110 --speed 1485 --driver-shaft 80 --driven-shaft 38 --driver-inertia 2.3 --driven-inertia 20",
    "--power 5000 --speed 11000 --driver steam_turbine --standard api671 --axial-growth 4",
    "--power 75 --speed 1480 --dbse 40 --offset 3",
]  # fmt: skip
COMMANDS = [
    *(f"{name} {duty} --units us" for duty in DUTIES for name in ("select", "explain TSK-0033")),
    f"headroom {DUTIES[0]}",
    f"whatif --vary power=50:400 --units us {DUTIES[1]}",
    f"whatif --vary speed=500:3000 --units us {DUTIES[2]}",
    f"fleet '{PLANT}' --all-rows --units us",
    f"fleet '{PLANT}' --all-rows --max-sizes 1",
    f"audit '{PLANT}' --all-rows --set installed=TSK-0075",
    f"compare '{PLANT}' --all-rows --set power=+20%",
    "select --power 5kg --speed 3",
]
UNUSABLE = [
    {"power": 5},
    {"power": "x", "speed": 900},
    {"power": "1,480", "speed": 900},
    {"power": "5 kg", "speed": 900},
    {"power": -5, "speed": 900},
    {"power": 5, "speed": 900, "machine": "pmp"},
    {"power": 5, "speed": 900, "dbse": 3, "dbse_min": 200},
    {"power": 5, "speed": 900, "objective": "size"},
]
# Rows that are read in unusual ways: no coupling, no speed, no fit, and a doubtful machine.
ODD_ROWS = b"""Tag,Service,kW,rpm,Poles,Shaft
P-1,Submersible pump,30,1470,,
P-2,Belt driven fan,30,1470,,
P-3,Storage tank,,,,
P-4,Feed pump,30,,4,
P-5,Feed pump,900000,1470,,
P-6,Zorbulator,x,1470,,
P-7,Zorbulator,30,1470,,
P-8,Cooling tower fan,30,1470,,
"""
_PUNCTUATION = str.maketrans(":;'()≤≥", "¦·^[]~~")


def _garbled(text):
    """Other letters and punctuation, but the same figures and length."""
    return codecs.encode(text, "rot13").translate(_PUNCTUATION)


def _garbling_fill(template, values, style, fill=sentences.fill):
    """Garbles the template, and the plain phrases that go into it."""
    parts = []
    for literal, name, spec, conversion in Formatter().parse(template):
        parts.append(_garbled(literal).replace("{", "{{").replace("}", "}}"))
        if name:
            parts.append(f"{{{name}{f'!{conversion}' if conversion else ''}:{spec}}}")
    phrases = {name: _garbled(value) for name, value in values.items() if type(value) is str}
    return fill("".join(parts), values | phrases, style)


def _command(line):
    """Its exit code, and every figure that it prints: so each range, equivalent and rounding."""
    from cli.main import run

    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
        code = run([*shlex.split(line), "--no-project"])
    text = re.sub(r"(?m)^shaftfit .*", "", output.getvalue())  # The rules' fingerprint.
    return {"exit": code, "figures": sorted(re.findall(r"\d[\d,.]*\d|\d", text))}


def _codes(record):
    return [finding.code for finding in record.findings]


def _list(name, content=None):
    import shaftfit
    from shaftfit.reports.wording.grouping import shared
    from shaftfit.reports.wording.phrases import Wording
    from shaftfit.web import controls, list_phrases

    try:
        result = shaftfit.fleet(name, content=content)
    except shaftfit.InputError as error:
        return {"codes": [error.code], "remedy": repr(error.remedy)}
    page = list_phrases.fleet(result, Wording("si", controls.PageStyle))
    groups = (g for kind in ("condition", "note", "assumption") for g in shared(result.rows, kind))
    return {
        "statuses": [row.status for row in result.rows],
        "codes": [code for record in (result, *result.rows) for code in _codes(record)],
        "problems": [
            (section["step"], p["severity"], p["rows"], p["remedies"])
            for section in page["sections"]
            for p in section["problems"]
        ],
        "groups": [(g.findings[0].code, len(g.findings), g.counts_rows) for g in groups],
    }


def _duty(fields):
    import shaftfit
    from shaftfit.reports.wording.phrases import Wording
    from shaftfit.web import controls, duty_phrases

    try:
        result = shaftfit.select(**fields)
    except shaftfit.InputError as error:
        return {"codes": [error.code]}
    page = duty_phrases.selection(result, Wording("us", controls.PageStyle))
    return {
        "status": result.status,
        "codes": _codes(result),
        "breaches": [breach["check"]["rule"] for breach in page["breaches"]],
        "counts": [len(page[key]) for key in ("conditions", "notes")],
        "at_least": [check.at_least for check in result.checks],
    }


def _fields(flags):
    words = flags.split()
    return {name[2:].replace("-", "_"): value for name, value in zip(words[::2], words[1::2], strict=True)}  # fmt: skip


def decisions():
    """As JSON, by case. The case "words" shows whether the templates were garbled."""
    cases = {line: _command(line) for line in COMMANDS}
    cases |= {str(path): _list(path) for path in LISTS} | {"odd": _list("odd.csv", ODD_ROWS)}
    cases |= {str(fields): _duty(fields) for fields in (*map(_fields, DUTIES), *UNUSABLE)}
    return json.dumps(cases | {"words": {"text": sentences.Message("server.busy")}})


if __name__ == "__main__":
    sentences.fill = _garbling_fill
    print(decisions())
