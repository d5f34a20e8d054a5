import gc
import json
import signal
from typing import NamedTuple
from unittest.mock import patch

import pytest

from catalog.loading import loader
from cli.main import run
from tests.support import EXAMPLES


def pytest_configure():
    """Tests make many objects and few cycles, so the usual rate of collection wastes time."""
    gc.set_threshold(50_000, 10, 10)


def pytest_collection_finish():
    """The modules and the tests last to the end, so no collection need look at them."""
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def built_in_tables_read_once():
    """Hundreds of tests load a catalogue of their own, and each load reads the built-in one too."""
    read_table, rows_of = loader.read_table, {}

    def read_once(path, sheet, faults):
        if path in rows_of:
            return rows_of[path]
        faults_before = len(faults.found)
        rows = read_table(path, sheet, faults)
        if path.is_relative_to(loader.DATA) and len(faults.found) == faults_before:
            rows_of[path] = rows
        return rows

    with patch.object(loader, "read_table", read_once):
        yield


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        code = run(list(map(str, arguments)))
        out, err = capsys.readouterr()
        return Outcome(code, out, err)

    return command


@pytest.fixture
def write(tmp_path):
    def file(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    return file


@pytest.fixture
def usual_ctrl_c():
    """Python's own handler of Ctrl-C, which a shell's background job starts without."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.fixture(scope="session")
def acme():
    import shaftfit

    return shaftfit.load_project(EXAMPLES / "acme")
