import copy
import pickle
import shlex

import pytest

from catalog.errors import InputError, unknown
from catalog.findings import Finding
from catalog.sentences import (
    Message,
    Quantity,
    Remedy,
    Sentence,
    Style,
    joined,
    remedies_of,
    with_article,
    worded,
)


class Marked(Style):
    def quantity(self, quantity):
        return f"<{quantity.value} {quantity.unit}>"

    def name(self, name):
        return name.upper()

    def remedy(self, choices, verb):
        return f"press {choices[0].option}"


REMEDY = Remedy("set", "dbse", "180")
SHORT = Sentence(
    "{gap} is short; give `dbse_min`, or {remedy:use}", gap=Quantity(12.345, "mm", 3), remedy=REMEDY
)


def test_a_sentence_is_plain_text_in_si_with_options_as_typed():
    assert SHORT == "12.3 mm is short; give dbse_min, or use --set dbse=180"


def test_another_style_words_it_again_from_its_values_at_any_depth():
    whole = "row 5: " + joined([SHORT, "'7 mm' {sic} `tag`"], "; ")
    assert (
        worded(whole, Marked())
        == "row 5: <12.345 mm> is short; give DBSE_MIN, or press set; '7 mm' {sic} `tag`"
    )


def test_a_finding_has_the_code_figures_and_remedy_of_its_sentence():
    finding = Finding.of("P-1: " + Message("check.not_met", check="gap", reason=SHORT), rule="gap")
    assert finding.model_dump(mode="json", exclude={"text"}) == {
        "code": "check.not_met",
        "step": "review",
        "summary": None,
        "kind": "condition",
        "values": {"gap": {"value": 12.345, "unit": "mm"}},
        "field": None,
        "rule": "gap",
        "remedy": {"option": "set", "key": "dbse", "value": "180"},
    }


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_copy_keeps_its_values(duplicate):
    finding = duplicate(Finding.of(Message("check.not_met", check="gap", reason=SHORT)))
    assert "<12.345 mm>" in worded(finding.text, Marked())


@pytest.mark.parametrize(
    "header", ["Motor kW", 'Shaft 2"', "Cost $USD", "it's `x`!", "a\\b", "(A)"]
)
@pytest.mark.parametrize("option", ["column", "set", "map"])
def test_a_shell_reads_a_remedys_flag_back_whole(option, header):
    assert shlex.split(Remedy(option, "power", header).flag) == [f"--{option}", f"power={header}"]


def test_an_error_has_the_code_of_its_reason():
    error = unknown("machine", "machine", "pmp", ["pump"])
    assert (error.code, str(error)) == (
        "name.unknown",
        "machine: unknown machine 'pmp'; did you mean pump?",
    )
    assert InputError("tag", "a caller's own words").code == "input.invalid"


@pytest.mark.parametrize(
    ("choices", "text"),
    [
        ((Remedy("set", "frequency", "50"), Remedy("set", "frequency", "60")), "give --set frequency=50 or 60"),
        ((Remedy("decimal", None, "point"), Remedy("decimal", None, "comma")), "give --decimal point or --decimal comma"),
        ((Remedy("set", "speed", placeholder="RPM"),), "give --set speed=RPM"),
    ],
)  # fmt: skip
def test_a_sentence_may_offer_a_choice_of_remedies(choices, text):
    sentence = Sentence("{remedies:give}", remedies=choices)
    assert (sentence, remedies_of(sentence)) == (text, list(choices))
    assert set(Finding.of(sentence).model_dump()["remedy"]) == {"option", "key", "value"}


@pytest.mark.parametrize(
    ("name", "noun"),
    [
        ("mass", "a mass"),
        ("inertia", "an inertia"),
        ("axial_fan", "an axial fan"),
        ("6-pole motor", "a 6-pole motor"),
        ("8-pole motor", "an 8-pole motor"),
    ],
)
def test_a_name_takes_the_article_that_it_is_spoken_with(name, noun):
    assert with_article(name) == noun
