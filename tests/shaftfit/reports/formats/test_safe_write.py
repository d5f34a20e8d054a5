import os
import stat

import pytest

import shaftfit
from shaftfit.reports.formats.safe_write import write_whole
from tests.support import REFLUX, flags

posix = pytest.mark.skipif(os.name != "posix", reason="needs Unix modes")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_a_read_only_file_is_kept(cli, write):
    signed = write("signed.json", "signed")
    signed.chmod(0o444)
    outcome = cli("select", *flags(REFLUX), "-o", signed)
    assert (outcome.code, outcome.out, signed.read_text()) == (2, "", "signed")
    assert "signed.json is read-only" in outcome.err


@posix
@pytest.mark.parametrize("before", [0o600, 0o640, 0o664])
def test_a_replaced_file_keeps_its_mode_and_is_private_meanwhile(
    write, tmp_path, before, monkeypatch
):
    old = write("plan.csv", "old")
    old.chmod(before)
    os.utime(old, (0, 0))

    while_written = []
    monkeypatch.setattr(
        os, "fsync", lambda file: while_written.append(os.fstat(file).st_mode & 0o777)
    )
    write_whole(old, b"new")
    assert while_written == [0o600]
    assert (old.read_text(), mode(old), old.stat().st_mtime > 0) == ("new", before, True)


@posix
def test_a_new_file_has_the_usual_mode(write, tmp_path):
    write_whole(tmp_path / "new.csv", b"new")
    assert mode(tmp_path / "new.csv") == mode(write("usual.csv", ""))


@posix
def test_a_named_pipe_is_not_replaced_by_a_file(tmp_path):
    os.mkfifo(tmp_path / "pipe.csv")
    with pytest.raises(shaftfit.InputError, match="a pipe"):
        write_whole(tmp_path / "pipe.csv", b"new")
