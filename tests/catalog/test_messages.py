"""Every `Message` in the source against its declaration in `catalog/messages/`."""

import ast
import re
import tomllib
from collections import Counter
from string import Formatter
from typing import get_args

import shaftfit
from catalog.findings import UNCLASSIFIED
from catalog.importing.doubts import Reason
from catalog.sentences import declared_messages
from rules import by_figures
from rules.book import REMARKS
from rules.subjects.catalogue_notes import WRONG_UNIT
from tests.support import ROOT

DECLARED = declared_messages()
# These two are the codes of a sentence that has none, so no `Message` need name them.
FALLBACKS = {UNCLASSIFIED, shaftfit.InputError(None, "plain text").code}
# The one file that does not write its code out, with the codes that it can make.
COMPUTED = {"catalog/importing/doubts.py": [f"imported_cell.{name}" for name in get_args(Reason)]}


def messages_in(path):
    """The place, the code and the names of the values of each `Message(...)` in a file."""
    file, source = path.relative_to(ROOT).as_posix(), path.read_text("utf-8")
    for node in ast.walk(ast.parse(source)) if "Message(" in source else ():
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message":
            first = node.args[0]
            literal = isinstance(first, ast.Constant)
            for code in [first.value] if literal else COMPUTED.get(file, [ast.unparse(first)]):
                yield f"{file}:{node.lineno}", code, {keyword.arg for keyword in node.keywords}


MESSAGES = [
    message
    for package in ("catalog", "rules", "solver", "shaftfit", "cli")
    for path in sorted((ROOT / package).rglob("*.py"))
    for message in messages_in(path)
]


def test_every_message_names_a_declared_code():
    assert [(place, code) for place, code, _ in MESSAGES if code not in DECLARED] == []


def test_every_message_passes_the_values_that_its_template_names():
    missing = [
        (place, name)
        for place, code, passed in MESSAGES
        if code in DECLARED
        for _, name, _, _ in Formatter().parse(DECLARED[code].template)
        if name and name not in passed
    ]
    assert missing == []


def test_every_declared_code_is_used():
    assert sorted(DECLARED.keys() - {code for _, code, _ in MESSAGES} - FALLBACKS) == []


def test_no_code_is_declared_twice():
    counts = Counter(
        code
        for path in (ROOT / "catalog" / "messages").glob("*.toml")
        for templates in tomllib.loads(path.read_text("utf-8")).values()
        for code in templates
    )
    assert [code for code, count in counts.items() if count > 1] == []


def test_a_code_has_one_kind_among_remarks_and_messages():
    pairs = {(remark.code, remark.kind) for remark in (*REMARKS, WRONG_UNIT, *by_figures.REMARKS)}
    pairs |= {(code, declared.kind) for code, declared in DECLARED.items()}
    assert [code for code, count in Counter(code for code, _ in pairs).items() if count > 1] == []


def test_the_reference_lists_every_code(cli):
    codes = {*DECLARED, *(remark.code for remark in (*REMARKS, WRONG_UNIT, *by_figures.REMARKS))}
    assert [found["code"] for found in cli("rules", "--format=json").json["codes"]] == sorted(codes)
    assert codes <= set(re.findall(r"[\w.]+", cli("rules").out))
    assert [code for code in codes - FALLBACKS if not re.fullmatch(r"\w+(\.\w+)+", code)] == []
