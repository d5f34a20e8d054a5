"""Writes a file whole or not at all, and never over an input."""

import os
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from catalog.errors import InputError


def check_target(path: Path, inputs: Iterable[Path] = ()) -> None:
    if path.is_dir():
        raise InputError("output", f"{path} is a folder")
    if not path.parent.is_dir():
        raise InputError("output", f"the folder {path.parent} does not exist")
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(
            "output", f"{path} is an input, and would be overwritten; choose another name"
        )


def write_whole(path: Path, pieces: Iterable[bytes], inputs: Iterable[Path] = ()) -> None:
    check_target(path, inputs)
    target = path.resolve()
    draft = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        with draft.open("xb") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        hint = "; close it if it is open" if isinstance(error, PermissionError) else ""
        raise InputError("output", f"{path} cannot be written: {error.strerror}{hint}") from None
    finally:
        with suppress(OSError):
            draft.unlink()
