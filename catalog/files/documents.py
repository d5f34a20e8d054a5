"""TOML and JSON files: parsing, format versions, and errors that name their place."""

import json
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from catalog.errors import InputError, nearest
from catalog.files.decoding import OnDoubt, decode, warn
from catalog.files.grid import read_bytes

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
        on_doubt: OnDoubt = warn,
        *,
        as_json: bool = False,
    ) -> Self:
        """Parses JSON if `as_json` or the name says so, else TOML. Refuses a newer version."""
        text, _, doubt = decode(content, name, encoding)
        language = "JSON" if as_json or name.lower().endswith(".json") else "TOML"
        try:
            if language == "JSON":
                data = json.loads(text, object_pairs_hook=_without_repeats)
                if re.search(r"\\u[dD]", text):  # Encoding it refuses half a surrogate pair.
                    json.dumps(data, ensure_ascii=False).encode()
            else:
                data = tomllib.loads(re.sub(r"\r\n?", "\n", text))
        except (ValueError, RecursionError) as error:
            if doubt:
                on_doubt(doubt)
            raise InputError(name, f"is not valid {language}: {error}") from None
        if doubt and not str(data).isascii():  # A garbled comment does no harm.
            on_doubt(doubt)
        version = data.get("format_version", 1) if isinstance(data, dict) else 1
        if not re.fullmatch(r"[1-9][0-9]{0,8}(\.0)?", str(version)):
            raise InputError(name, f"format_version must be a whole number, not {version!r}")
        if type(version) is not int:
            version = data["format_version"] = int(float(version))
        if version > FORMAT_VERSION:
            raise InputError(
                name,
                f"has format version {version}, and this shaftfit reads up to {FORMAT_VERSION}; "
                "upgrade shaftfit to a newer release",
            )
        return cls(name, text, data)

    def validate(self, model: type[Model]) -> Model:
        try:
            return model.model_validate(self.data)
        except ValidationError as error:
            location, reason = first_error(error, model)
            raise self.error(location, reason) from None

    def error(self, location: Location, reason: str) -> InputError:
        """An error at a key, such as `("rule", 2, "require")`."""
        keys = [str(part) for part in location if isinstance(part, str)]
        line = self.line_of(location)
        where = f"{self.name}, line {line}" if line else self.name
        return InputError(where, f"{keys[-1]}: {reason}" if keys else reason)

    def line_of(self, location: Location) -> int | None:
        """The line of a TOML key, or of the nearest table above it. `tomllib` keeps none."""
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


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        keys = [key for key, _ in pairs]
        raise ValueError(f"key {next(k for k in keys if keys.count(k) > 1)!r} is given twice")
    return table


def first_error(error: ValidationError, model: type[BaseModel]) -> tuple[Location, str]:
    """The place and a plain reason for a model's first complaint."""
    # A misspelt key also leaves a required one missing, and is the better message.
    first = min(error.errors(), key=lambda item: item["type"] != "extra_forbidden")
    # Pydantic's names for the arms of a union are not keys of the file.
    keys = {*_keys(model)}
    location = tuple(part for part in first["loc"] if isinstance(part, int) or part in keys)
    if first["type"] == "extra_forbidden":
        guess = nearest(str(first["loc"][-1]), _keys(model))
        return first["loc"], "unknown key" + (f"; did you mean {guess}?" if guess else "")
    if first["type"] == "missing":
        return location, "missing"
    message = first["msg"].removeprefix("Value error, ").removeprefix("Input ")
    choices = re.findall(r"'([^']+)'", str(first.get("ctx", {}).get("expected", "")))
    if guess := nearest(str(first["input"]), choices):
        message = f"unknown value {first['input']!r}; did you mean {guess}?"
    return location, message


def _keys(annotation: Any) -> list[str]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = annotation.model_fields
        return [*fields, *(key for info in fields.values() for key in _keys(info.annotation))]
    return [key for inner in get_args(annotation) for key in _keys(inner)]
