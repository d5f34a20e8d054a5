"""The JSON Schema of every file format."""

from collections.abc import Callable
from typing import Any

from pydantic import BaseModel

import shaftfit
from catalog.errors import unknown
from catalog.loading.series import SeriesFile
from rules.company.compile import RulesFile
from rules.duty import FIELDS
from shaftfit.api.project import ProjectFile
from shaftfit.lists.settings import ListSettings
from solver.plant.options import Price

_VERSION = {"format_version": {"const": 1}}
_TYPES = {
    "quantity": ["number", "string"],
    "count": ["integer", "string"],
    "flag": ["boolean", "string"],
    "choice": ["string"],
    "text": ["string", "number"],
    "words": ["array", "string"],
    "numbers": ["array", "string", "number"],
}
_FILES: dict[str, type[BaseModel]] = {
    "series": SeriesFile,
    "rules": RulesFile,
    "project": ProjectFile,
    "list-settings": ListSettings,
}
_RESULT_TYPES = (
    "SelectResult", "Explanation", "Survey", "FleetResult", "AuditResult", "Options", "Breakpoints",
    "SelectionMap", "Headroom", "MassElastic", "Comparison", "Verification", "CatalogList",
    "CatalogEntry", "CatalogCheck", "CatalogTables", "CatalogImport", "RuleReference",
    "OffersResult",
    "Questions",
)  # fmt: skip
_RESULTS: dict[str, type[BaseModel]] = {
    model.model_fields["kind"].default: model
    for model in (getattr(shaftfit, name) for name in _RESULT_TYPES)
}


def duty_schema() -> dict[str, Any]:
    """A duty as it may be typed: a number in the field's unit, or text with a unit."""
    properties = {
        name: {
            "title": spec.label + (f" ({spec.unit})" if spec.unit else ""),
            "description": spec.help
            + (f" One of: {', '.join(spec.choices)}." if spec.choices else ""),
            "type": [*_TYPES[spec.form], "null"],
        }
        for name, spec in FIELDS.items()
    }
    assumed = {"assumed": {"type": "array", "items": {"type": "string"}}}
    return {"type": "object", "properties": properties | assumed, "additionalProperties": False}


def _duty_file() -> dict[str, Any]:
    one = duty_schema()
    return one | {"properties": _VERSION | one["properties"]}


def _list_file() -> dict[str, Any]:
    duties = {"type": "array", "items": duty_schema()}
    keyed = [
        {"type": "object", "properties": _VERSION | {key: duties}, "required": [key]}
        for key in ("duty", "duties")
    ]
    return {"anyOf": [duties, *keyed]}


def _price_rows() -> dict[str, Any]:
    columns = (
        _VERSION
        | {"size": {"type": "string"}}
        | {n: {"type": "number", "minimum": 0} for n in Price._fields}
    )
    return {
        "type": "array",
        "items": {"type": "object", "properties": columns, "required": ["size", "price"]},
    }


_WRITTEN: dict[str, Callable[[], dict[str, Any]]] = {
    "duty": _duty_file,
    "list": _list_file,
    "prices": _price_rows,
}
NAMES = (*_WRITTEN, *_FILES, *_RESULTS)


def schema(name: str) -> dict[str, Any]:
    """The schema of a file format, or of the result of that `kind`."""
    if name in _WRITTEN:
        found = _WRITTEN[name]()
    elif name in _FILES:
        found = _FILES[name].model_json_schema()
    elif name in _RESULTS:
        found = _RESULTS[name].model_json_schema(mode="serialization")
    else:
        raise unknown("format", "format", name, NAMES)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": name} | found
