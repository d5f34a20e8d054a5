"""The manual's commands, outputs, examples and lists of names."""

import doctest
import re
import shlex
import shutil
import tomllib
from typing import get_args

import pytest

import shaftfit
from catalog.choices import Machine
from catalog.models import FIGURES
from cli.main import COMMANDS
from rules.company.clauses import COUPLING_WORDS, QUANTITIES
from rules.duty import FIELDS
from shaftfit.web.app import create_app
from tests.support import EXAMPLES, ROOT, validator

PAGES = {
    path.name: path.read_text("utf-8")
    for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}
RULES = [rule.rule for rule in shaftfit.rule_reference().rules]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[page], re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")])
def test_commands_print_what_the_page_shows(page, cli, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    for command, shown in re.findall(
        r"^\$ shaftfit (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks(page, "console")), re.MULTILINE
    ):
        outcome = cli(*shlex.split(command))
        assert outcome.code != 2 or shown.startswith("error: "), outcome.err
        pattern = "".join(
            r"(?:.*\n)*?" if line == "..." else re.escape(line) + r"\n"
            for line in shown.splitlines()
        )
        assert re.fullmatch(pattern, outcome.out + outcome.err), (
            f"{command}\n{outcome.out}{outcome.err}"
        )


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")])
def test_python_examples(page, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest("".join(blocks(page, "pycon")), {}, page, None, 0)
    assert test.examples
    assert doctest.DocTestRunner().run(test).failed == 0


def test_toml_examples(write):
    overlay, rules, project = blocks("own-data.md", "toml")
    loaded = shaftfit.load_project(
        catalogs=[write("own/a.toml", overlay).parent], rules=[write("rules.toml", rules)]
    )
    assert shaftfit.rule_reference(project=loaded).rules[-1].rule == "acme.api610.2"
    validator("project").validate(tomllib.loads(project))


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("duties.md", FIELDS),
        ("rules.md", [*RULES, *get_args(Machine)]),
        ("own-data.md", [*FIGURES, *COUPLING_WORDS, *(QUANTITIES.keys() - FIELDS.keys())]),
        ("api.md", [*shaftfit.__all__, *(set(COMMANDS) - {"serve"})]),
        ("api.md", [path.removeprefix("/api/v1") for path in create_app().openapi()["paths"]]),
    ],
)
def test_nothing_is_left_out(page, names):
    assert [name for name in names if not re.search(rf"`{re.escape(name)}[`(]", PAGES[page])] == []


def test_every_path_on_the_architecture_page_exists():
    quoted = re.findall(r"`([\w./-]+(?:/|\.(?:py|pyi|toml|md|js)))`", PAGES["architecture.md"])
    assert len(quoted) > 50
    assert [path for path in quoted if not (ROOT / path).exists()] == []


def test_links():
    for page, text in PAGES.items():
        folder = ROOT if page == "README.md" else ROOT / "docs"
        for link in re.findall(r"\]\(([^)]+)\)", text):
            file, _, anchor = link.partition("#")
            target = folder / (file or page)
            assert target.exists(), f"{page}: {link}"
            if anchor:
                headings = re.findall(r"^#+ (.+)", target.read_text("utf-8").lower(), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", words).replace(" ", "-") for words in headings]
                assert anchor in anchors, f"{page}: {link}"
