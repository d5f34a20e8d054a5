"""The flags that commands share.

A group of flags is a dataclass, which may hold other groups. A command names a group as a
parameter, and `with_groups` gives it all the group's flags.
"""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, is_dataclass
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer

import shaftfit
from catalog.errors import InputError, unknown
from catalog.sentences import Message
from rules.duty import FIELDS, read_field
from rules.objectives import DUTY_OBJECTIVES, PLAN_OBJECTIVES

Returned = TypeVar("Returned")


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
            raise InputError(flag, Message("argument.wrong_form", form=form, text=item[:60]))
        if found.setdefault(name, value) != value:
            raise InputError(flag, Message("argument.given_twice", name=name))
    return found


def _machines_by_words(items: list[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for item in items or ():
        # The words are the user's, and may hold an equals sign.
        words, _, machine = (part.strip() for part in item.rpartition("="))
        if not words or not machine:
            reason = Message("argument.wrong_form", form="WORDS=MACHINE", text=item[:60])
            raise InputError("map", reason)
        if found.setdefault(words, machine) != machine:
            raise InputError("map", Message("argument.given_twice", name=repr(words)))
    return found


def check_format(format: str) -> None:
    if format not in ("text", "json"):
        raise unknown("format", "format", format, ("text", "json"))


def check_suffix(flag: str, file: Path, *suffixes: str) -> None:
    if file.suffix.lower() not in suffixes:
        reason = Message("output.wrong_suffix", file=file, suffixes=", ".join(suffixes))
        raise InputError(flag, reason)


def _one_of(names: tuple[str, ...]) -> str:
    """For a flag's help. The first name is the default."""
    return f"{', '.join([f'{names[0]} (the default)', *names[1:-1]])} or {names[-1]}."


AllRows = Annotated[
    bool, option("Show every row. Otherwise the text keeps to about 100 lines.", "--all-rows")
]
Fill = Annotated[
    list[str] | None, option("A value for a list's empty cells.", "--set", metavar="FIELD=VALUE")
]
Format = Annotated[str, option("text (the default) or json.", metavar="FORMAT")]
Paper = Annotated[str, option("a4 (the default) or letter.", metavar="SIZE")]
PlanObjective = Annotated[str, option(_one_of(PLAN_OBJECTIVES), metavar="WHAT")]
Plot = Annotated[Path | None, option("Draw the chart, as .svg or .png.", metavar="FILE")]
PublishedOnly = Annotated[
    bool, option("Leave out couplings whose objective is estimated.", "--published-only")
]
Size = Annotated[str | None, argument("A size, such as TSK-0075 or 'TLKS 750'.", "[SIZE]")]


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
class TitleBlockFlags:
    project_name: Annotated[str | None, option("For the title block.", metavar="TEXT")] = None
    client: Annotated[str | None, option("For the title block.", metavar="TEXT")] = None
    revision: Annotated[str | None, option("For the title block.", metavar="TEXT")] = None
    author: Annotated[str | None, option("For the title block.", metavar="TEXT")] = None


@dataclass(frozen=True)
class RankingFlags:
    objective: Annotated[
        str, option(f"What to minimise: {_one_of(DUTY_OBJECTIVES)}", metavar="WHAT")
    ] = "mass"
    published_only: PublishedOnly = False


@dataclass(frozen=True)
class ListFlags:
    column: Annotated[
        list[str] | None,
        option(
            "The column for a field, by header or letter; [unit] may follow.",
            metavar="FIELD=HEADER",
        ),
    ] = None
    map: Annotated[
        list[str] | None,
        option(
            "The machine for every row that has these words in its description, or no_coupling.",
            metavar="WORDS=MACHINE",
        ),
    ] = None
    sheet: Annotated[str | None, option("The workbook's sheet, or all.", metavar="NAME")] = None
    encoding: Annotated[
        str | None, option("A text file's encoding, if it is misjudged.", metavar="NAME")
    ] = None
    decimal: Annotated[
        str | None, option("The file's decimal mark: point or comma.", metavar="MARK")
    ] = None
    where: Annotated[
        list[str] | None,
        option(
            'Only the rows that meet this, such as "power >= 15 kW" or "Area = Unit 2".',
            metavar="CLAUSE",
        ),
    ] = None
    each_tag_once: Annotated[bool, option("Count a repeated tag once.", "--each-tag-once")] = False
    join: Annotated[
        list[Path] | None, option("A second list, which fills empty cells by tag.", metavar="FILE")
    ] = None
    join_column: Annotated[
        list[str] | None, option("--column, for the joined list.", metavar="FIELD=HEADER")
    ] = None
    join_sheet: Annotated[str | None, option("--sheet, for it.", metavar="NAME")] = None
    join_encoding: Annotated[str | None, option("--encoding, for it.", metavar="NAME")] = None
    join_decimal: Annotated[str | None, option("--decimal, for it.", metavar="MARK")] = None
    answers: Annotated[
        Path | None, option("A workbook from --questions, filled in.", metavar="FILE.xlsx")
    ] = None
    settings: Annotated[
        Path | None, option("A TOML file of these list options.", metavar="FILE")
    ] = None

    def files(self) -> list[Path]:
        """The files that these flags read, so that nothing is written over them."""
        if self.settings:
            merged = shaftfit.list_settings(self.settings, join=self.join, answers=self.answers)
            return [Path(file) for file in (self.settings, *merged.join, merged.answers) if file]
        return [file for file in (*(self.join or ()), self.answers) if file]

    def keywords(self, fill: list[str] | None, practice: str | None = None) -> dict[str, Any]:
        """These flags as the keywords of `shaftfit.read_list`."""
        if practice is not None:
            fill = [*(fill or ()), f"practice={read_field('practice', practice) or 'advise'}"]
        return vars(self) | {
            "column": pairs("column", self.column, "FIELD=HEADER"),
            "join_column": pairs("join_column", self.join_column, "FIELD=HEADER"),
            "map": _machines_by_words(self.map),
            "set": pairs("set", fill),
        }


@dataclass(frozen=True)
class DutyFlags:
    """A flag for every duty field, and the row to take from a file."""

    given: dict[str, str]
    row: Annotated[
        int | None, option("The row of the list to take, where a tag repeats.", metavar="N")
    ] = None


@dataclass(frozen=True, kw_only=True)
class OneDutyFlags:
    """What every command about one duty takes."""

    file: Annotated[
        Path | None,
        argument("A duty file, or a list to take --tag from. Flags override it.", "[FILE]"),
    ] = None
    duty: DutyFlags
    ranking: RankingFlags
    lists: ListFlags
    fill: Fill = None
    out: OutputFlags
    project: ProjectFlags


@dataclass(frozen=True, kw_only=True)
class WholeListFlags:
    """What `fleet`, `audit` and `offers` take."""

    file: Annotated[
        Path, argument("An equipment list: CSV, TSV, xlsx, xls, ods, JSON or TOML.", "LIST")
    ]
    practice: Annotated[
        str | None,
        option(
            "The checks beyond the datasheets, for rows that do not say: advise (the default), "
            "require or off.",
            metavar="WORD",
        ),
    ] = None
    lists: ListFlags
    fill: Fill = None
    out: OutputFlags
    all_rows: AllRows = False
    decimal_comma: Annotated[
        bool, option("Write CSV with semicolons and decimal commas.", "--decimal-comma")
    ] = False
    title: TitleBlockFlags
    project: ProjectFlags

    def delivery(self) -> dict[str, Any]:
        """The keywords of `Session.deliver`."""
        return {
            "all_rows": self.all_rows,
            "decimal_comma": self.decimal_comma,
            **asdict(self.title),
        }


def _duty_flags() -> Iterator[Parameter]:
    for name, spec in FIELDS.items():
        unit = {"flag": "[yes|no]", "choice": "WORD", "text": "TEXT", "count": "N"}.get(spec.form)
        unit = unit or spec.unit.replace("°", "deg") or ("NUMBER" if spec.numeric else "A,B")
        choices = f" One of: {', '.join(spec.choices)}." if spec.choices else ""
        kind: Any = list[str] | None if spec.form in ("words", "numbers") else str | None
        flag = Annotated[kind, option(spec.help + choices, metavar=unit)]
        yield Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=flag)


def _given_fields(typed: dict[str, Any]) -> dict[str, str]:
    if empty := next((name for name in FIELDS if typed[name] == ""), None):
        raise InputError(empty, Message("argument.empty"))
    given = {name: typed[name] for name in FIELDS if typed[name]}
    return {name: ",".join(v) if isinstance(v, list) else v for name, v in given.items()}


def _flags_of(target: Callable[..., object]) -> Iterator[Parameter]:
    """The flags of a command or a group, with those of its groups in their places."""
    for parameter in signature(target).parameters.values():
        if target is DutyFlags and parameter.name == "given":
            yield from _duty_flags()
        elif isinstance(parameter.annotation, type) and is_dataclass(parameter.annotation):
            yield from _flags_of(parameter.annotation)
        else:
            yield parameter.replace(kind=Parameter.KEYWORD_ONLY)


def _call(target: Callable[..., Returned], typed: dict[str, Any]) -> Returned:
    """Calls a command, or makes a group, with the values that were typed for its flags."""

    def value(parameter: Parameter) -> object:
        if target is DutyFlags and parameter.name == "given":
            return _given_fields(typed)
        if isinstance(parameter.annotation, type) and is_dataclass(parameter.annotation):
            return _call(parameter.annotation, typed)
        return typed[parameter.name]

    return target(**{name: value(part) for name, part in signature(target).parameters.items()})


def with_groups(command: Callable[..., int]) -> Callable[..., int]:
    """Shows Typer each group's flags in place of the group. The project's flags come last."""

    @wraps(command)
    def called(**typed: Any) -> int:
        return _call(command, typed)

    last = signature(ProjectFlags).parameters
    flags = sorted(_flags_of(command), key=lambda flag: flag.name in last)
    called.__signature__ = Signature(flags)  # type: ignore[attr-defined]
    called.__annotations__ = {flag.name: flag.annotation for flag in flags}
    return called
