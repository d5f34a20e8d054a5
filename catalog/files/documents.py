"""TOML and JSON files: parsing, format versions, and errors that name their place."""

import json
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from catalog.errors import InputError, nearest
from catalog.files.decoding import OnGuess, decode, warn
from catalog.files.grid import read_bytes
from catalog.sentences import Message, code_of

FORMAT_VERSION = 1
Model = TypeVar("Model", bound=BaseModel)
Location = tuple[str | int, ...]


@dataclass(frozen=True)
class Document:
    name: str
    text: str
    data: Any

    @classmethod
    def read(cls, path: Path) -> Self:
        return cls.parse(read_bytes(path), str(path))

    @classmethod
    def parse(
        cls,
        content: bytes,
        name: str,
        encoding: str | None = None,
        on_guess: OnGuess = warn,
        *,
        as_json: bool = False,
    ) -> Self:
        """Parses JSON if `as_json` or the name says so, else TOML. Refuses a newer version."""
        text, _, guess = decode(content, name, encoding)
        language = "JSON" if as_json or name.lower().endswith(".json") else "TOML"
        try:
            if language == "JSON":
                data = json.loads(text, object_pairs_hook=_without_repeats)
                if re.search(r"\\u[dD]", text):  # encode() raises on a lone surrogate.
                    json.dumps(data, ensure_ascii=False).encode()
            else:
                data = tomllib.loads(re.sub(r"\r\n?", "\n", text))
        except (ValueError, RecursionError) as error:
            if guess:
                on_guess(guess)
            reason = Message("file.bad_syntax", language=language, reason=str(error))
            raise InputError(name, reason) from None
        if guess and not str(data).isascii():  # A garbled comment does no harm.
            on_guess(guess)
        version = data.get("format_version", 1) if isinstance(data, dict) else 1
        if not re.fullmatch(r"[1-9][0-9]{0,8}(\.0)?", str(version)):
            raise InputError(name, Message("format_version.unreadable", version=version))
        if type(version) is not int:
            version = data["format_version"] = int(float(version))
        if version > FORMAT_VERSION:
            reason = Message("format_version.too_new", version=version, newest=FORMAT_VERSION)
            raise InputError(name, reason)
        return cls(name, text, data)

    def validate(self, model: type[Model]) -> Model:
        try:
            return model.model_validate(self.data)
        except ValidationError as error:
            raise self.error(*first_error(error, model)) from None

    def error(self, location: Location, reason: str) -> InputError:
        """An error at a key, such as `("rule", 2, "require")`."""
        return error_at_key(self.name, self.line_of(location), last_key(location), reason)

    def line_of(self, location: Location) -> int | None:
        """The line of a TOML key, or of the nearest table above it. `tomllib` gives no lines."""
        lines, found = self.text.splitlines(), None
        for depth, key in enumerate(location):
            if isinstance(key, int):
                continue
            name = re.escape(key)
            pattern = re.compile(
                rf"""\s*(?:(\[\[?)\s*(?:\w+\.)*{name}\s*\]|["']?{name}["']?\s*=)"""
            )
            hits = [
                (n, hit) for n in range(found or 0, len(lines)) if (hit := pattern.match(lines[n]))
            ]
            index = location[depth + 1] if depth + 1 < len(location) else None
            tables = [n for n, hit in hits if hit[1] == "[["]
            if isinstance(index, int) and index < len(tables):
                found = tables[index]
                after = (n for n in tables if n > tables[index])
                lines = lines[: next(after, len(lines))]
            elif hits:
                found = hits[0][0]
        return None if found is None else found + 1


def last_key(location: Location) -> str:
    return next((part for part in reversed(location) if isinstance(part, str)), "")


def error_at_key(file: str, line: int | None, key: str, reason: str) -> InputError:
    place = f"{file}, line {line}" if line else file
    return InputError(place, f"{key}: " + reason if key else reason)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        keys = [key for key, _ in pairs]
        raise ValueError(f"key {next(k for k in keys if keys.count(k) > 1)!r} is given twice")
    return table


def first_error(error: ValidationError, model: type[BaseModel]) -> tuple[Location, str]:
    """The place and a plain reason for the first of pydantic's validation errors."""
    # A misspelt key also leaves a required one missing, and is the better message.
    first = min(error.errors(), key=lambda item: item["type"] != "extra_forbidden")
    # Pydantic's names for the arms of a union are not keys of the file.
    keys = {*_keys(model)}
    location = tuple(part for part in first["loc"] if isinstance(part, int) or part in keys)
    if first["type"] == "extra_forbidden":
        guess = nearest(str(first["loc"][-1]), _keys(model))
        hint = f"; did you mean {guess}?" if guess else ""
        return first["loc"], Message("file_key.unknown", hint=hint)
    if first["type"] == "missing":
        return location, Message("file_key.missing")
    context = first.get("ctx", {})
    choices = re.findall(r"'([^']+)'", str(context.get("expected", "")))
    if guess := nearest(str(first["input"]), choices):
        return location, Message("file_key.misspelt_value", value=first["input"], guess=guess)
    reason = first["msg"].removeprefix("Input ")
    if first["type"] == "value_error":  # One of our validators raised it, perhaps with a code.
        raised = context["error"]
        reason = raised.sentence if isinstance(raised, InputError) else raised.args[0]
    return location, reason if code_of(reason) else Message("file_key.bad_value", reason=reason)


def _keys(annotation: Any) -> list[str]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = annotation.model_fields
        return [*fields, *(key for info in fields.values() for key in _keys(info.annotation))]
    return [key for inner in get_args(annotation) for key in _keys(inner)]
