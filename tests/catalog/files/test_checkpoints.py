"""Stopping long work."""

import json
import threading
import traceback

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


def watched_in(work):
    """The names of the functions that were at work during some checkpoint."""
    names = set()
    with watched_by(lambda: names.update(f.f_code.co_name for f, _ in traceback.walk_stack(None))):
        work()
    return names


@pytest.fixture(scope="module")
def plan():
    return shaftfit.fleet([{"power": 75, "speed": 2960}, {"power": 9000, "speed": 15_000}])


@pytest.mark.parametrize(
    ("format", "stages"),
    [("xlsx", {"rejections", "tabulate", "to_xlsx"}), ("html", {"_block", "_table"})],
)
def test_each_stage_of_a_report_is_watched(plan, format, stages):
    assert stages <= watched_in(lambda: shaftfit.render(plan, format))


def test_each_stage_of_verifying_a_plan_is_watched(plan):
    saved = plan.to_dict()
    saved["rows"][0]["selection"]["mass_kg"] += 1
    names = watched_in(lambda: shaftfit.verify("a.json", content=json.dumps(saved).encode()))
    assert {"parse", "_run", "selections", "_unplaced", "_as_saved", "differences"} <= names


def test_the_search_for_a_header_or_a_label_is_watched(tmp_path):
    path = book(tmp_path, A=[["power", "speed"], [9, 990]], B=[["Notes that no other test has"]])
    assert {"meaning_of", "field_of"} <= watched_in(lambda: shaftfit.read_list(path))
