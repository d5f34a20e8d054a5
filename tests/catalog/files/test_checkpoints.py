"""Stopping a long read."""

import threading

import pytest

import shaftfit
from catalog.files.checkpoints import aside, watched_by
from tests.list_support import book, read


class StopError(Exception):
    pass


def stop():
    raise StopError


def test_a_read_is_watched_all_along_and_only_inside_the_block():
    calls = []
    text = "power,speed\n" + "9,990\n" * 6000
    with watched_by(lambda: calls.append(1)):
        read(text)
    watched = len(calls)
    read(text)
    assert len(calls) == watched >= 12


def test_the_watchers_error_is_not_taken_for_a_damaged_workbook(tmp_path):
    path = book(tmp_path, A=[["power", "speed"], [9, 990]])
    with pytest.raises(StopError), watched_by(stop):
        shaftfit.read_list(path)


def test_a_long_call_is_left_behind_when_the_read_is_stopped():
    release = threading.Event()
    with pytest.raises(StopError), watched_by(stop):
        aside(release.wait)
    release.set()


def test_a_call_aside_gives_its_result_or_its_error():
    assert aside(lambda: 7) == 7
    with pytest.raises(StopError):
        aside(stop)
