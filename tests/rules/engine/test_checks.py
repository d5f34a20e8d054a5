"""What a check tells a report as data: its direction, and its figures with their units."""

import pytest

import shaftfit
from catalog.sentences import Quantity
from rules.book import RULES
from rules.engine.checks import describe, with_datasheet

DUTY = {"power": 75, "speed": 2960, "driver_shaft": 60, "dbse": 180, "axial": 1, "angular": 0.1}
# Rule, at least, multiple, share, whether the message shows the formula.
SHAPES = [
    ("torque", False, "", "", False),
    ("bore.driver", False, "", "", True),
    ("spacer.minimum", True, "", "", True),
    ("spacer.whirl", True, "2 × top speed", "", False),
    ("misalignment.reserve", False, "", "of a limit used", True),
]


def check_of(rule):
    return next(c for c in shaftfit.explain("TSK-0075", DUTY).checks if c.rule == rule)


@pytest.mark.parametrize(("rule", "at_least", "multiple", "share", "shown"), SHAPES)
def test_a_check_says_how_its_limit_reads(rule, at_least, multiple, share, shown):
    check = check_of(rule)
    assert (check.at_least, check.multiple, check.share) == (at_least, multiple, share)
    assert check.message_shows_formula == shown


def test_the_message_and_the_working_keep_their_quantities():
    def quantities(text):
        return [(q.value, q.unit) for _, q in text.walk() if isinstance(q, Quantity)]

    whirl = check_of("spacer.whirl")
    in_message = [(2, ""), (2960, "rpm"), (5920, "rpm"), (whirl.capacity, "rpm")]
    assert quantities(whirl.message) == in_message
    assert quantities(whirl.working[0])[-2:] == [(180, "mm"), (whirl.capacity, "rpm")]
    assert whirl.working[0].startswith("whirl speed = 3.42e8 × radius of gyration / DBSE² = 3.42e8")


def test_a_description_says_whether_the_rule_has_a_limit_and_always_applies():
    facts = {one.rule: (one.has_limit, one.always_applies) for one in map(describe, RULES)}
    assert facts["speed"] == (True, True)
    assert facts["spacer.whirl"] == (True, False)
    assert facts["spacer.gap"] == (False, False)


def test_a_source_can_name_the_datasheet_in_other_words():
    source = check_of("misalignment.combined").source
    assert source.startswith("a safe bound: John Crane")
    assert with_datasheet(source, "[1]") == "a safe bound: [1] gives no usable chart of the trade"
    assert with_datasheet(check_of("spacer.whirl").source, "[1]").endswith("no maker gives; [1]")


def test_every_source_that_cites_the_datasheet_can_give_its_title():
    """An f-string would leave the words, and lose the slot."""
    assert [r.name for r in RULES if "maker's datasheet" in with_datasheet(r.source, "T")] == []


def test_every_slot_in_a_rules_reasons_is_declared():
    """A reason is made a `Text` on first use, which for some is rare."""
    for rule in RULES:
        assert len(rule.detail_texts) == len(rule.details)
        assert len(rule.advice_texts) == len(rule.if_not_met)
