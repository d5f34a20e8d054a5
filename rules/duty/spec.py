"""How a duty field is described, and how one typed value is read into it."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from types import UnionType
from typing import Any, Literal, Self, Union, get_args, get_origin

from catalog import units
from catalog.choices import slug
from catalog.errors import InputError, nearest, unknown
from catalog.files.values import plain
from catalog.sentences import Message, Quantity, Sentence
from rules.machines.recognition import recognise

Form = Literal["quantity", "count", "flag", "choice", "text", "words", "numbers"]
_FLAGS = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(
    ("no", "n", "false", "0"), False
)
_PUNCTUATION = re.compile(r"[\W_]+")
MOST_NUMBERS = 6
LONGEST_DBSE = 20_000.0  # mm
# The largest value of each unit, where a field sets none of its own.
_LARGEST = {"kW": 1e7, "rpm": 1e6, "mm": LONGEST_DBSE, "Hz": 2000, "°": 45, "°C": 2000}
_FORMS: dict[Any, Form] = {float: "quantity", int: "count", bool: "flag", str: "text"}
_FORMS |= {tuple[str, ...]: "words", tuple[float, ...]: "numbers"}


@dataclass(frozen=True)
class Spec:
    """One duty field: what flags, columns, forms and help texts are all built from."""

    label: str
    help: str
    kind: units.Kind = units.NUMBER
    group: str = ""
    form: Form = "quantity"
    choices: tuple[str, ...] = ()
    least: float | None = None  # The smallest value allowed. Without it: anything above zero.
    most: float = 1e9
    quoted: bool = True  # An enquiry states it in the duty that it gives the maker.

    def for_type(self, annotation: Any) -> Self:
        """This spec, with the form and the choices that follow from the field's type."""
        if get_origin(annotation) in (Union, UnionType):
            annotation = get_args(annotation)[0]
        if annotation not in _FORMS:
            return replace(self, form="choice", choices=get_args(annotation))
        most = min(self.most, _LARGEST.get(self.unit, self.most))
        return replace(self, form=_FORMS[annotation], most=most)

    @property
    def unit(self) -> str:
        return self.kind.unit

    @property
    def numeric(self) -> bool:
        return self.form in ("quantity", "count")

    def read(self, value: Any) -> Any:
        """Text or a Python value, as the field keeps it. Raises an `InputError` with no field."""
        value = plain(value)
        match self.form:
            case "quantity":
                return self._quantity(value)
            case "count":
                count = self._quantity(value)
                if not count.is_integer():
                    raise InputError(None, Message("number.not_whole", number=count))
                return int(count)
            case "flag":
                return _flag(value)
            case "choice":
                return self._choice(_text(value))
            case "text":
                return _text(value)
            case "words":
                return tuple(dict.fromkeys(_text(item) for item in _items(value))) or None
            case "numbers":
                values = tuple(sorted({self._quantity(item) for item in _items(value)}))
                if len(values) > MOST_NUMBERS:
                    raise InputError(None, Message("field.too_many_values", most=MOST_NUMBERS))
                return values or None

    def finite(self, value: Any) -> float:
        value = plain(value)
        if type(value) is float:
            number = value
        elif isinstance(value, str):
            number = units.parse_quantity(value, self.kind)
        elif isinstance(value, int | float) and not isinstance(value, bool):
            number = math.inf if isinstance(value, int) and abs(value) > 1e300 else float(value)
        else:
            raise InputError(None, Message("number.wrong_type", text=str(value)[:40]))
        if not math.isfinite(number):
            raise InputError(None, Message("number.not_finite", text=str(number)))
        return number

    def _quantity(self, value: Any) -> float:
        number = self.finite(value)
        if self.least is None and number < 1e-9:
            raise InputError(None, Message("number.not_positive", number=number))
        if self.least is not None and number < self.least:
            least = Quantity(self.least, self.unit)
            raise InputError(None, Message("number.below_least", least=least, number=number))
        if number > self.most:
            most = Quantity(self.most, self.unit)
            raise InputError(None, Message("number.above_most", most=most, number=number))
        return number

    def _choice(self, word: str) -> str | None:
        if word in self.choices:
            return word
        letters = _PUNCTUATION.sub("", unicodedata.normalize("NFKC", word).casefold())
        for choice in self.choices:
            if letters == choice.replace("_", "").casefold():
                return choice
        if letters == "none" and "api610" in self.choices:
            return None
        if "centrifugal_pump" in self.choices:
            raise _unknown_machine(word, self.choices)
        raise unknown(None, self.label.lower(), slug(word), self.choices)


def group(name: str, **defaults: Any) -> Callable[..., Spec]:
    """Describes fields under one heading of the form."""
    return partial(Spec, group=name, **defaults)


def _unknown_machine(word: str, machines: tuple[str, ...]) -> InputError:
    """The suggestion goes by meaning. By spelling alone, water_pump would suggest vane_pump."""
    meant, spelt = recognise(word, None), nearest(slug(word), machines, cutoff=0.8)
    sure = spelt == meant.machine or (not spelt and meant.certainty == "words")
    guess = meant.machine if sure else None
    hint = f"; did you mean {guess}?" if guess else f"; use one of {', '.join(machines)}"
    reason = Message("name.unknown", what="machine", word=slug(word)[:60], hint=hint, guess=guess)
    return InputError(None, reason)


def mention(field: str) -> Sentence:
    """A field's name as a value of a message, so that the page can show its label instead."""
    return Sentence(f"`{field}`")


def _flag(value: Any) -> bool:
    flag = _FLAGS.get(str(value).strip().casefold().removesuffix(".0"))
    if flag is None:
        raise InputError(None, Message("yes_or_no.unreadable", text=str(value)[:40]))
    return flag


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value.strip() if value.isascii() else value.encode(errors="replace").decode().strip()
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise InputError(None, Message("text.wrong_type", text=str(value)[:40]))
    return str(value).removesuffix(".0")


def _items(value: Any) -> list[Any]:
    if isinstance(value, str):
        return [item for item in re.split(r"[,;]", value) if item.strip()]
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)
    return list(value) if isinstance(value, list | tuple) else [value]
