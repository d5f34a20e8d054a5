"""The flags that commands share. A command names a group as a parameter, and gets all its flags."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from catalog.errors import InputError
from rules.duty import FIELDS


def option(help: str, *names: str, metavar: str | None = None) -> Any:
    return typer.Option(*names, help=help, metavar=metavar, show_default=False)


def argument(help: str, metavar: str) -> Any:
    return typer.Argument(help=help, metavar=metavar, show_default=False)


def pairs(flag: str, items: list[str] | None, form: str = "FIELD=VALUE") -> dict[str, str]:
    found: dict[str, str] = {}
    for item in items or ():
        name, sign, value = item.partition("=")
        name = name.strip().replace("-", "_")
        if not sign or not name:
            raise InputError(flag, f"give it as {form}, not {item[:60]!r}")
        if found.setdefault(name, value) != value:
            raise InputError(flag, f"{name} is given twice")
    return found


@dataclass(frozen=True)
class ProjectFlags:
    project: Annotated[
        Path | None, option("A project file. Default: the nearest shaftfit.toml.", metavar="FILE")
    ] = None
    no_project: Annotated[bool, option("Use no project file.", "--no-project")] = False
    catalog: Annotated[
        list[Path] | None, option("A folder of your own catalogue files.", metavar="DIR")
    ] = None
    rules: Annotated[list[Path] | None, option("A file of company rules.", metavar="FILE")] = None


@dataclass(frozen=True)
class OutputFlags:
    format: Annotated[
        str, option("text (the default) or json; for a list, also csv.", metavar="FORMAT")
    ] = "text"
    units: Annotated[str | None, option("si or us. JSON is always in SI.", metavar="SYSTEM")] = None
    output: Annotated[
        list[Path] | None,
        option("Also write a file, in the format of its name.", "--output", "-o", metavar="FILE"),
    ] = None


@dataclass(frozen=True)
class Ranking:
    objective: Annotated[
        str, option("What to minimise: mass (the default) or inertia.", metavar="WHAT")
    ] = "mass"
    published_only: Annotated[
        bool, option("Leave out couplings whose objective is estimated.", "--published-only")
    ] = False


@dataclass(frozen=True)
class ListFlags:
    column: Annotated[
        list[str] | None,
        option(
            "The column for a field, by header or letter; [unit] may follow.",
            metavar="FIELD=HEADER",
        ),
    ] = None
    sheet: Annotated[str | None, option("The workbook's sheet.", metavar="NAME")] = None
    encoding: Annotated[
        str | None, option("A text file's encoding, if it is misjudged.", metavar="NAME")
    ] = None
    decimal: Annotated[
        str | None, option("The file's decimal mark: point or comma.", metavar="MARK")
    ] = None
    settings: Annotated[
        Path | None, option("A TOML file of these list options.", metavar="FILE")
    ] = None

    def keywords(self, fill: list[str] | None) -> dict[str, Any]:
        return vars(self) | {
            "column": pairs("column", self.column, "FIELD=HEADER"),
            "set": pairs("set", fill),
        }


Fill = Annotated[
    list[str] | None, option("A value for a list's empty cells.", "--set", metavar="FIELD=VALUE")
]
Paper = Annotated[str, option("a4 (the default) or letter.", metavar="SIZE")]
Plot = Annotated[Path | None, option("Draw the chart, as .svg or .png.", metavar="FILE")]
DutyFile = Annotated[
    Path | None, argument("A duty file, or a list to take --tag from. Flags override it.", "[FILE]")
]


@dataclass(frozen=True)
class DutyFlags:
    """A flag for every duty field, and the row to take from a file."""

    row: Annotated[
        int | None, option("The row of the list to take, where a tag repeats.", metavar="N")
    ] = None
    given: dict[str, str] = field(default_factory=dict)


def _duty_parameters() -> dict[str, tuple[Any, Any]]:
    found = {}
    for name, spec in FIELDS.items():
        unit = {"flag": "[yes|no]", "choice": "WORD", "text": "TEXT", "count": "N"}.get(spec.form)
        unit = unit or spec.unit.replace("°", "deg") or ("NUMBER" if spec.numeric else "A,B")
        choices = f" One of: {', '.join(spec.choices)}." if spec.choices else ""
        kind = list[str] | None if spec.form in ("words", "numbers") else str | None
        found[name] = Annotated[kind, option(spec.help + choices, metavar=unit)], None
    return found


def _parameters(group: type) -> dict[str, tuple[Any, Any]]:
    own = {part.name: (part.type, part.default) for part in fields(group) if part.name != "given"}
    return _duty_parameters() | own if group is DutyFlags else own


def _gathered(group: type, values: dict[str, Any]) -> Any:
    if group is not DutyFlags:
        return group(**values)
    row = values.pop("row")
    for name, value in values.items():
        if value == "":
            raise InputError(name, "is empty")
    given = {name: ",".join(v) if isinstance(v, list) else v for name, v in values.items() if v}
    return DutyFlags(row, given)


_GROUPS = (DutyFlags, Ranking, ListFlags, OutputFlags, ProjectFlags)


def with_groups(command: Callable[..., int]) -> Callable[..., int]:
    """Shows Typer each group's flags in place of the group."""
    groups, parameters = {}, []
    for parameter in inspect.signature(command).parameters.values():
        if parameter.annotation in _GROUPS:
            flags = _parameters(parameter.annotation)
            groups[parameter.name] = parameter.annotation, list(flags)
            parameters += [
                inspect.Parameter(name, parameter.KEYWORD_ONLY, default=default, annotation=kind)
                for name, (kind, default) in flags.items()
            ]
        else:
            parameters.append(parameter.replace(kind=parameter.KEYWORD_ONLY))

    @wraps(command)
    def called(**values: Any) -> int:
        gathered = {
            name: _gathered(group, {flag: values.pop(flag) for flag in flags})
            for name, (group, flags) in groups.items()
        }
        return command(**values, **gathered)

    called.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    called.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return called
