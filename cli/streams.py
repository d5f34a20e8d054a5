"""The standard streams, which may be closed from the start, or part way, as `head` does."""

import errno
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import IO, Any, TextIO, cast


def open_standard_streams() -> None:
    """Makes output UTF-8, and puts the null device in place of any stream that is closed.

    Otherwise a report could take the closed stream's descriptor, and receive a library's messages.
    """
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: PTH123, SIM115
        if mode == "w":
            getattr(sys, name).reconfigure(encoding="utf-8", errors="replace")


def is_file(stream: IO[Any]) -> bool:
    """Whether a stream goes to a file. On Windows a pipe also says that it is seekable."""
    try:
        return stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def discard(stream: IO[Any]) -> None:
    """Sends the rest of a stream nowhere, so that Python's last flush does not fail on it too."""
    with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), stream.fileno())


class _Pipe:
    """A stream that drops what is written once its reader has gone."""

    def __init__(self, stream: IO[Any]) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> object:
        found = getattr(self._stream, name)
        return _Pipe(found) if name == "buffer" else found

    def write(self, content: str | bytes) -> int:
        with self._unless_closed():
            self._stream.write(content)
        return len(content)

    def flush(self) -> None:
        with self._unless_closed():
            self._stream.flush()

    @contextmanager
    def _unless_closed(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            # Windows reports a closed pipe as an invalid argument.
            on_windows = error.errno == errno.EINVAL and not is_file(self._stream)
            if not (isinstance(error, BrokenPipeError) or on_windows):
                raise
            discard(self._stream)


@contextmanager
def surviving_closed_pipes() -> Iterator[None]:
    """Lets a command write its files and give its own exit code after its reader has gone.

    The error has to be caught where it arises: Typer would turn it into exit code 1.
    """
    out, err = (cast(TextIO, _Pipe(stream)) for stream in (sys.stdout, sys.stderr))
    with redirect_stdout(out), redirect_stderr(err):
        yield
        out.flush()
