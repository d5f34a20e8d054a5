import errno
import os
import subprocess
import sys
from unittest.mock import Mock

import pytest

import shaftfit
from rules.duty import FIELDS
from tests.support import EXAMPLES, REFLUX, ROOT, flags

PLANT, DUTY = EXAMPLES / "plant.csv", flags(REFLUX)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["select", "--power", "-5", "--speed", "900"], "power"),
        (["select", "--power", "inf", "--speed", "900"], "power"),
        (["select", "--speed", "900"], "power: missing"),
        (["select", *DUTY, "--powr", "5"], "--power"),
        (["select", *DUTY, "--format", "xml"], "format"),
        (["select", *DUTY, "-o", "a.docx"], ".pdf"),
        (["select", *DUTY, "-o", "nowhere/a.pdf"], "does not exist"),
        (["explain", "TSK-0034", *DUTY], "did you mean TSK-0033"),
        (["fleet", "missing.csv"], "missing.csv"),
        (["fleet", PLANT, "-o", PLANT], "is an input"),
        (["fleet", PLANT, "--set", "dbze=140"], "did you mean dbse"),
        (["fleet", PLANT, "--column", "power"], "FIELD=HEADER"),
        (["fleet", PLANT, "--max-sizes", "many"], "--max-sizes"),
        (["select", PLANT], "--tag"),
        (["select", PLANT, "--tag", "P-1011"], "did you mean P-101"),
        (["verify", PLANT], "not valid JSON"),
        (["selct"], "did you mean select"),
    ],
)
def test_bad_input_gets_one_line_and_exit_code_2(cli, arguments, words):
    outcome = cli(*arguments)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert words in outcome.err


@pytest.mark.parametrize(
    ("words", "factor"),
    [
        (["--gearbox"], 1.25),
        (["--gearbox", "yes"], 1.25),
        (["--gearbox", "no"], 1),
        (["--no-gearbox"], 1),
    ],
)
def test_yes_or_no_flags(cli, words, factor):
    assert (
        cli("select", *words, *DUTY, "--format=json").json["selection"]["service_factor"] == factor
    )


FOR_LISTS = ["shaftfit.results.fleet", "shaftfit.api.render", "catalog.files.scan_xlsx"]


@pytest.mark.parametrize(
    ("arguments", "unused"),
    [
        (["--help"], ["ortools"]),
        (["catalog", "list"], ["ortools"]),
        (["fleet", str(PLANT)], ["ortools", "catalog.files.markup"]),
        (["select", *DUTY], FOR_LISTS),
    ],
)
def test_a_command_does_not_import_what_it_does_not_use(arguments, unused, tmp_path):
    imported = f"any(name in sys.modules for name in {unused})"
    code = f"import sys; from cli.main import run; sys.exit(run({arguments}) + {imported})"
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    assert (
        subprocess.run(
            [sys.executable, "-c", code], capture_output=True, cwd=tmp_path, env=environment
        ).returncode
        == 0
    )


@pytest.mark.parametrize("name", [name for name, spec in FIELDS.items() if spec.form == "flag"])
def test_every_yes_or_no_field_stands_alone_as_a_flag(cli, name):
    flag, duty = name.replace("_", "-"), [*DUTY, "--installed=TSK-0033", "--format=json"]
    assert cli("select", f"--{flag}", *duty).json["duty"][name] is True
    assert cli("select", f"--no-{flag}", *duty).json["duty"][name] is False


@pytest.mark.parametrize(
    "error",
    [
        MemoryError(),
        OSError(errno.ENOMEM, "Cannot allocate memory"),
        RuntimeError("can't start new thread"),
        ImportError("libortools.so.9: failed to map segment from shared object"),
    ],
)
def test_running_out_of_memory_is_one_line_and_exit_code_2(cli, monkeypatch, error):
    monkeypatch.setattr(shaftfit, "fleet", Mock(side_effect=error))
    outcome = cli("fleet", PLANT)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert outcome.err.startswith("error: out of memory")


def test_a_fault_of_the_program_is_not_called_a_lack_of_memory(cli, monkeypatch):
    monkeypatch.setattr(shaftfit, "fleet", Mock(side_effect=RuntimeError("a fault")))
    with pytest.raises(RuntimeError, match="a fault"):
        cli("fleet", PLANT)


def process(code, folder, *arguments):
    return subprocess.run(
        [sys.executable, "-c", f"{code}; from cli.main import main; main()", *arguments],
        capture_output=True,
        text=True,
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        timeout=120,
    )


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces these limits")
@pytest.mark.parametrize(
    ("kind", "megabytes", "code"),
    [
        ("AS", 100, 2),
        ("AS", 240, 2),
        ("AS", 340, 2),
        ("DATA", 100, 2),
        ("AS", 500, 0),
    ],
)
def test_the_stated_memory_is_enough_and_less_is_refused(tmp_path, kind, megabytes, code):
    limit = f"import resource as r; r.setrlimit(r.RLIMIT_{kind}, ({megabytes} * 10**6,) * 2)"
    outcome = process(limit, tmp_path, "fleet", PLANT, "--max-sizes=5", "-o", "plan.pdf")
    assert (outcome.returncode, outcome.stderr.count("\n")) == (code, 1)
    assert ("needs 500 MB" if code else "Wrote plan.pdf") in outcome.stderr


def test_a_fault_of_the_program_does_not_exit_as_if_nothing_fits(tmp_path):
    outcome = process("import shaftfit; shaftfit.fleet = None", tmp_path, "fleet", PLANT)
    assert outcome.returncode == 2
    assert "TypeError" in outcome.stderr
    assert outcome.stderr.splitlines()[-1].startswith("error: shaftfit failed")
