"""`catalog`, `rules`, `verify` and `schema`."""

import json
from pathlib import Path
from typing import Annotated

import typer

import shaftfit
from catalog.errors import InputError
from cli.commands.catalog_import import import_table
from cli.exit_codes import ANSWERED, REFUSED
from cli.flags import Format, OutputFlags, ProjectFlags, argument, check_format, option, with_groups
from cli.session import Session, print_result, project_file
from cli.views import reference as views
from cli.views.lists import written

catalog = typer.Typer(
    help="The couplings that the product knows, and from where.", rich_markup_mode=None
)


@catalog.command("list")
@with_groups
def list_sizes(
    *,
    family: Annotated[str | None, option("Only these families or series.", metavar="A,B")] = None,
    out: OutputFlags,
    project: ProjectFlags,
) -> int:
    """Every size, by family."""
    session = Session("catalog", project, out)
    session.deliver(shaftfit.catalog_list(family, project=session.project), views.catalog_list)
    return ANSWERED


@catalog.command()
@with_groups
def show(
    size: Annotated[str, argument("A size, such as TLK-0750.", "SIZE")],
    *,
    out: OutputFlags,
    project: ProjectFlags,
) -> int:
    """Every figure of one size, with its source."""
    session = Session("size", project, out)
    session.deliver(shaftfit.catalog_show(size, project=session.project), views.catalog_entry)
    return ANSWERED


@catalog.command()
@with_groups
def check(
    folders: Annotated[
        list[Path] | None, argument("Folders of your own catalogue files.", "[DIR]...")
    ] = None,
    *,
    as_printed: Annotated[
        bool, option("Leave out the corrections, to see what they mend.", "--as-printed")
    ] = False,
    format: Format = "text",
    project: ProjectFlags,
) -> int:
    """Find every mistyped figure.

    The exit code is 1 if there are any, and 2 if part of a file cannot be read.
    """
    from shaftfit.api.project import read_project

    check_format(format)
    named = read_project(project_file(project), [*(project.catalog or ()), *(folders or ())], ())
    result = shaftfit.catalog_check(*named.catalogs, as_printed=as_printed)
    print_result(result, views.findings, format)
    if unreadable := [finding for finding in result.findings if finding.kind == "unreadable"]:
        raise InputError(None, unreadable[0].sentence)
    return REFUSED if result.errors else ANSWERED


@catalog.command()
def new(
    folder: Annotated[Path, argument("The folder to write in.", "DIR")], format: Format = "text"
) -> int:
    """Write a commented starter for a catalogue of your own."""
    written(shaftfit.catalog_new(folder), format)
    return ANSWERED


catalog.command("import")(import_table)


@with_groups
def rules(*, out: OutputFlags, project: ProjectFlags) -> int:
    """Every rule, with its formula and source."""
    session = Session("rule_reference", project, out)
    session.deliver(shaftfit.rule_reference(project=session.project), views.rules)
    return ANSWERED


@with_groups
def verify(
    file: Annotated[Path, argument("A saved JSON result.", "FILE")],
    *,
    out: OutputFlags,
    project: ProjectFlags,
) -> int:
    """Run a saved result again. The exit code is 1 if the answer has changed."""
    session = Session("verify", project, out, file)
    result = shaftfit.verify(file, project=session.project)
    session.deliver(result, views.verification)
    return REFUSED if result.differences else ANSWERED


def schema(
    name: Annotated[
        str | None, argument("A file format, or the kind of a result.", "[NAME]")
    ] = None,
    format: Annotated[str, option("It is always JSON.", metavar="FORMAT")] = "json",
) -> int:
    """The JSON Schema of a file format. With no name, the formats."""
    from shaftfit.api.schema import NAMES

    found = shaftfit.schema(name) if name else {"format_version": 1, "formats": NAMES}
    print(json.dumps(found, indent=2, ensure_ascii=False))
    return ANSWERED
