"""Sentences that keep their template and values, so that a report can word them again.

A `Sentence` is an ordinary string, in SI units and with options as they are typed. A report with
US units, or the page with its controls, words it again from the values in its own `Style`. So no
code has to read a sentence to learn what is in it.

A template is a format string. A name in backticks is a duty field or an option, as in
"give `driver_shaft`". A `Remedy`, or a tuple of them to choose from, takes its verb as its format,
as in "{remedy:give}". The format "clause" drops a sentence's full stop, so that more can follow.
"""

import re
import shlex
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter
from typing import Any, Literal, NamedTuple, Self

from catalog.figures import figure, with_unit
from catalog.steps import Step, step_of

FindingKind = Literal["error", "condition", "warning", "assumption", "note"]
_NAME = re.compile(r"`((?:--)?[a-z][\w-]*)`")
_PLACEHOLDERS = {"column": "HEADER", "map": "MACHINE", "encoding": "NAME"}


@dataclass(frozen=True, slots=True)
class Quantity:
    """A figure in the unit that it is kept in. With `upper`, the range from it up to that."""

    value: float
    unit: str = ""
    digits: int = 4
    upper: float | None = None
    grouped: bool = True  # False leaves out the thousands commas, as an order does.

    @property
    def ends(self) -> tuple[float, ...]:
        return (self.value,) if self.upper is None else (self.value, self.upper)


@dataclass(frozen=True, slots=True)
class Remedy:
    """The option that would settle a finding, such as `--set frequency=50`."""

    option: str  # Its keyword in Python, such as set or max_sizes.
    key: str | None = None  # The field or the words, for set, column and map.
    value: str | None = None  # None where only the user knows it.
    # What the flag shows for an unknown value, such as RPM. It is left out of JSON.
    placeholder: str = field(default="", compare=False, metadata={"exclude": True})
    # True if the option only confirms what is assumed already. It is left out of JSON too.
    confirms: bool = field(default=False, compare=False, metadata={"exclude": True})

    @property
    def flag_name(self) -> str:
        """The field `practice` has a flag of its own, so it needs no --set."""
        has_own_flag = (self.option, self.key) == ("set", "practice")
        return "practice" if has_own_flag else self.option.replace("_", "-")

    @property
    def flag(self) -> str:
        """The option as typed on the command line. An unknown value is a word in capitals."""
        unknown = self.placeholder or _PLACEHOLDERS.get(self.option, "VALUE")
        value = unknown if self.value is None else self.value
        has_key = self.key is not None and self.flag_name != "practice"
        argument = f"{self.key}={value}" if has_key else value
        holds_users_words = self.option == "map" or (self.option == "column" and self.value)
        if re.search(r'["$`\\!]', argument):  # A shell reads these even in double quotes.
            argument = shlex.quote(argument)
        elif holds_users_words or re.search(r"[^\w=.,:/%+@-]", argument):
            argument = f'"{argument}"'
        return f"--{self.flag_name} {argument}".rstrip()


class Style:
    """How values are put into words. Results use this base style: SI, and names as typed."""

    def quantity(self, quantity: Quantity) -> str:
        numbers = (figure(end, quantity.digits, grouped=quantity.grouped) for end in quantity.ends)
        return with_unit(" to ".join(numbers), quantity.unit)

    def name(self, name: str) -> str:
        return name

    def remedy(self, choices: Sequence[Remedy], verb: str) -> str:
        """One remedy, or a choice of several: `give --set frequency=50 or 60`."""
        first, *others = choices
        rest = (
            str(other.value) if (other.option, other.key) == ("set", first.key) else other.flag
            for other in others
        )
        return f"{verb} {' or '.join([first.flag, *rest])}".lstrip()


PLAIN = Style()


class Sentence(str):
    """A sentence, or a part of one. A value may itself be a `Sentence`."""

    __slots__ = ("template", "values")
    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Self:
        sentence = super().__new__(cls, fill(template, values, PLAIN))
        sentence.template, sentence.values = template, values
        return sentence

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values

    def __add__(self, other: str) -> "Sentence":
        return joined((self, other))

    def __radd__(self, other: str) -> "Sentence":
        return joined((other, self))

    def slots(self) -> dict[str, bool]:
        """The name of each value that the template shows, and whether it stands in quotes."""
        return {name: bool(quoted) for _, name, _, quoted in _parsed(self.template) if name}

    def walk(self) -> Iterator[tuple[str, Any]]:
        """Every value by its name, with those of the sentences within it."""
        for name, value in self.values.items():
            yield name, value
            if isinstance(value, Sentence):
                yield from value.walk()


class Message(Sentence):
    """The sentence of a finding, from the template that `messages/` declares for its code."""

    __slots__ = ("code",)
    code: str

    def __new__(cls, code: str, /, **values: Any) -> Self:
        message = super().__new__(cls, declared_messages()[code].template, **values)
        message.code = code
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.code,), self.values


class Declaration(NamedTuple):
    kind: FindingKind
    template: str
    step: Step | None = None
    field: str | None = None  # The duty field that would settle it, where that is always the same.


@cache
def declared_messages() -> dict[str, Declaration]:
    """Declarations by code. A file has a table of `"code" = "template"` for each kind of finding.

    To declare a step or a field: `"code" = { template = "…", step = "answer", field = "power" }`.
    """
    return {
        code: _declaration(kind, entry)  # type: ignore[arg-type]
        for path in sorted(Path(__file__).with_name("messages").glob("*.toml"))
        for kind, templates in tomllib.loads(path.read_text("utf-8")).items()
        for code, entry in templates.items()
    }


def _declaration(kind: FindingKind, entry: str | dict[str, Any]) -> Declaration:
    keys: dict[str, Any] = {"template": entry} if isinstance(entry, str) else dict(entry)
    step = step_of(kind, keys.pop("step", None))
    return Declaration(kind, step=step, **keys)


def joined(parts: Iterable[str], separator: str = "") -> Sentence:
    """As `separator.join(parts)`, but each part keeps its values."""
    values = {f"part{number}": part for number, part in enumerate(parts, 1)}
    return Sentence(separator.join(f"{{{name}}}" for name in values), **values)


def and_list(parts: Sequence[str]) -> Sentence:
    """Such as `a, b and c`. Each part keeps its values."""
    *others, last = parts
    return joined((joined(others, ", "), last) if others else (last,), " and ")


def with_article(name: str) -> str:
    """A name as a noun: `an axial fan` for axial_fan, or `a mass`."""
    return f"{'an' if name[0] in 'aeiou8' else 'a'} {name.replace('_', ' ')}"


def first_few(names: Iterable[str], most: int | None, separator: str = ", ") -> str:
    """Such as `a, b and 3 more`. With None for `most`, it names them all."""
    listed = list(names)
    more = len(listed) - len(listed[:most])
    return separator.join(listed[:most]) + (f" and {more:,} more" if more else "")


def worded(text: str, style: Style) -> str:
    """A sentence in another style. Plain text, such as the user's own, stays as it is."""
    if isinstance(text, Sentence) and style is not PLAIN:
        return fill(text.template, text.values, style)
    return text


def code_of(text: str) -> str | None:
    """The code of a message, or of the first message within a sentence."""
    within = (value for _, value in text.walk()) if isinstance(text, Sentence) else ()
    return next((part.code for part in (text, *within) if isinstance(part, Message)), None)


def remedies_of(text: str) -> list[Remedy]:
    """Every remedy among a sentence's values, whether its template shows it or not."""
    values = (value for _, value in text.walk()) if isinstance(text, Sentence) else ()
    return list(dict.fromkeys(remedy for value in values for remedy in _choices(value)))


def shows_remedy(text: object) -> bool:
    """Whether a sentence names a remedy in its words."""
    shown = [text.values[name] for name in text.slots()] if isinstance(text, Sentence) else []
    return any(_choices(value) or shows_remedy(value) for value in shown)


def _choices(value: object) -> tuple[Remedy, ...]:
    """The remedies that a value offers, if it is one or a tuple of them."""
    items = value if isinstance(value, tuple) else (value,)
    return items if items and isinstance(items[0], Remedy) else ()


def fill(template: str, values: dict[str, Any], style: Style) -> str:
    """The one place where a template becomes words."""
    words = []
    for literal, name, spec, conversion in _parsed(template):
        words.append(_NAME.sub(lambda m: style.name(m[1]), literal) if "`" in literal else literal)
        if name is None:
            continue
        value = values[name]
        if isinstance(value, Quantity):
            words.append(style.quantity(value))
        elif choices := _choices(value):
            words.append(style.remedy(choices, spec or ""))
        elif spec == "clause":
            words.append(worded(value, style).removesuffix("."))
        elif conversion:
            words.append(repr(value))
        else:
            words.append(format(worded(value, style), spec or ""))
    return "".join(words)


@lru_cache(maxsize=4096)
def _parsed(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(template))
