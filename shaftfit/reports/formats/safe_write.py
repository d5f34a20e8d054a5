"""Writes a file whole or not at all, never over an input, and keeps its permissions."""

import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from catalog.errors import InputError
from catalog.sentences import Message


def check_target(path: Path, inputs: Iterable[Path] = ()) -> None:
    if path.is_dir():
        raise InputError("output", Message("output.is_folder", path=path))
    if not path.parent.is_dir():
        raise InputError("output", Message("output.folder_missing", folder=path.parent))
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError("output", Message("output.is_input", path=path))
    if path.exists() and not path.is_file():
        raise InputError("output", Message("output.is_device", path=path))
    # A rename would replace even a read-only file. Root passes `os.access`, so test the mode too.
    if path.exists() and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError("output", Message("output.read_only", path=path))


def _copy_access(old: Path, draft: Path) -> None:
    """Gives the draft the owner, group, mode and access lists of the file that it replaces."""
    if hasattr(os, "chown"):
        for owner, group in ((-1, old.stat().st_gid), (old.stat().st_uid, -1)):
            with suppress(OSError):  # Only root may give a file away.
                os.chown(draft, owner, group)
    with suppress(OSError):  # Some network drives and memory sticks have no modes.
        shutil.copystat(old, draft)
        os.utime(draft)


def write_whole(path: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    check_target(path, inputs)
    target = path.resolve()
    draft = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        # Until it has the old file's mode, the draft is private.
        draft.touch(0o600 if target.exists() else 0o666, exist_ok=False)
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            _copy_access(target, draft)
        draft.replace(target)
    except OSError as error:
        reason = Message("output.unwritable", path=path, why=error.strerror)
        if isinstance(error, PermissionError):
            reason = Message("output.locked", path=path, why=error.strerror)
        raise InputError("output", reason) from None
    finally:
        with suppress(OSError):
            draft.unlink()
