"""No code reads one of our own sentences, so nonsense in their place changes no decision."""

import json
import subprocess
import sys

import pytest

from catalog.findings import UNCLASSIFIED
from tests import nonsense


@pytest.fixture(scope="module")
def runs():
    """The decisions with the usual templates and with nonsense, worked out side by side."""
    command = [sys.executable, "-m", "tests.nonsense"]
    with subprocess.Popen(command, cwd=nonsense.ROOT, stdout=subprocess.PIPE) as other:
        return json.loads(nonsense.decisions()), json.loads(other.communicate()[0])


@pytest.fixture
def usual(runs):
    return runs[0]


def test_nonsense_changes_no_status_group_button_figure_or_exit_code(runs):
    usual, garbled = runs
    assert garbled["words"] != usual["words"]
    for case in usual.keys() - {"words"}:
        assert garbled[case] == usual[case], case


def test_the_cases_reach_each_kind_of_decision(usual):
    def every(key):
        return [item for case in usual.values() for item in case.get(key, ())]

    assert {case["exit"] for case in usual.values() if "exit" in case} == {0, 1, 2}
    assert set(every("statuses")) == {"ok", "conditional", "no_fit", "invalid", "no_coupling"}
    options = {button["option"] for *_, buttons in every("problems") for button in buttons}
    assert options >= {"set", "column", "map", "practice"}
    assert every("breaches")
    assert any(counts_rows for *_, counts_rows in every("groups"))


def test_every_finding_and_error_has_a_code_of_its_own(usual):
    uncoded = {UNCLASSIFIED, "input.invalid"}
    assert [name for name, case in usual.items() if uncoded & set(case.get("codes", ()))] == []
