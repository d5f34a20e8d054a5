"""Lets the caller of long work, such as reading a list or writing a report, stop it."""

import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import chain, islice
from typing import TypeVar

Item = TypeVar("Item")
_ITEMS_BETWEEN_CHECKS = 200
_watcher: ContextVar[Callable[[], object] | None] = ContextVar("watcher", default=None)


@contextmanager
def watched_by(callback: Callable[[], object]) -> Iterator[None]:
    """Work in this block calls `callback` several times a second. It stops the work by raising."""
    token = _watcher.set(callback)
    try:
        yield
    finally:
        _watcher.reset(token)


def checkpoint() -> None:
    if callback := _watcher.get():
        callback()


def raised_at_checkpoint(error: BaseException) -> bool:
    """Whether it is the watcher's, and so no fault of the file."""
    frames = traceback.walk_tb(error.__traceback__)
    return any(frame.f_code is checkpoint.__code__ for frame, _ in frames)


def aside(call: Callable[[], Item]) -> Item:
    """The result of a long call into compiled code, with checkpoints while it runs. If the work is
    stopped, the call ends by itself and its result is dropped."""
    results: list[Item] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(call())
        except BaseException as error:  # A panic in compiled code is not an Exception.
            errors.append(error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    while thread.is_alive():
        checkpoint()
        thread.join(0.05)
    if errors:
        raise errors[0]
    return results[0]


def with_checkpoints(items: Iterable[Item]) -> Iterable[Item]:
    """The same items, with a checkpoint every so often."""
    return chain.from_iterable(_batches(iter(items))) if _watcher.get() else items


def _batches(items: Iterator[Item]) -> Iterator[Iterable[Item]]:
    for first in items:
        checkpoint()
        yield (first,)
        yield islice(items, _ITEMS_BETWEEN_CHECKS - 1)
