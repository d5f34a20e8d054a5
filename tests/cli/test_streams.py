import codecs
import errno
import io
import json
import os
import subprocess
import sys

import pytest

from cli.main import run
from tests.support import EXAMPLES, ROOT

PLANT = str(EXAMPLES / "plant.csv")


def command(arguments, folder, **streams):
    return subprocess.run(
        [sys.executable, "-c", "from cli.main import main; main()", *arguments],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        **streams,
    )


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["--help"], 0),
        (["rules"], 0),
        (["fleet", PLANT, "--format=json"], 0),
        (["fleet", PLANT, "--max-sizes=1"], 1),
    ],
)
def test_a_closed_pipe_leaves_the_answers_own_exit_code(tmp_path, arguments, code):
    reader, writer = os.pipe()
    os.close(reader)
    outcome = command(arguments, tmp_path, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (outcome.returncode, b"Error" in outcome.stderr) == (code, False)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX process")
@pytest.mark.parametrize(
    ("closed", "arguments", "code"),
    [
        ([1], ["fleet", PLANT, "--format=json", "-o", "plan.json"], 0),
        ([0, 1, 2], ["fleet", PLANT, "-o", "plan.json"], 0),
        ([2], ["selct"], 2),
    ],
)
def test_a_stream_that_is_closed_from_the_start(tmp_path, closed, arguments, code):
    outcome = command(
        arguments, tmp_path, capture_output=True, preexec_fn=lambda: list(map(os.close, closed))
    )
    assert (outcome.returncode, outcome.stdout, b"Error" in outcome.stderr) == (code, b"", False)
    assert code or json.loads((tmp_path / "plan.json").read_bytes())["kind"] == "fleet"


class WindowsPipe(io.BytesIO):
    """It says that it is seekable, and once closed it fails with an invalid argument."""

    reader_left = False

    def write(self, content):
        if self.reader_left:
            raise OSError(errno.EINVAL, "Invalid argument")
        return super().write(content)


@pytest.mark.parametrize("format", ["text", "csv"])
def test_a_closed_pipe_on_windows_stops_no_file_from_being_written(monkeypatch, tmp_path, format):
    for name in ("stdout", "stderr"):
        pipe = WindowsPipe()
        pipe.reader_left = True
        monkeypatch.setattr(sys, name, io.TextIOWrapper(pipe, "utf-8", write_through=True))
    kept = tmp_path / "kept.toml"
    assert run(["fleet", PLANT, "--format", format, "--save-settings", str(kept)]) == 0
    assert kept.exists()


def test_csv_has_a_byte_order_mark_in_a_file_and_not_in_a_pipe(monkeypatch, tmp_path):
    pipe = WindowsPipe()
    with (tmp_path / "out.csv").open("w") as file:
        for stream in (piped := io.TextIOWrapper(pipe, "utf-8"), file):
            monkeypatch.setattr(sys, "stdout", stream)
            run(["fleet", PLANT, "--format=csv"])
    assert (piped.seekable(), pipe.getvalue()[:4]) == (True, b"row,")
    assert (tmp_path / "out.csv").read_bytes() == codecs.BOM_UTF8 + pipe.getvalue()


def test_any_other_failure_to_write_is_not_passed_over(monkeypatch):
    class FullDisk(io.StringIO):
        def write(self, content):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(sys, "stdout", FullDisk())
    with pytest.raises(OSError, match="No space"):
        run(["rules"])
