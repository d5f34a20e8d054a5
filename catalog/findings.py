"""A finding: one error, condition, warning, assumption or note, as data."""

import math
from typing import Annotated, Any, Self

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

from catalog.errors import InputError
from catalog.models import Frozen
from catalog.sentences import (
    FindingKind,
    Quantity,
    Remedy,
    Sentence,
    code_of,
    declared_messages,
    remedies_of,
)
from catalog.steps import DeclaredStep, Step, step_of

# The code of a sentence that came without one, as from a result that an earlier release saved.
UNCLASSIFIED = "unclassified"


def _keep_sentence(text: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    return text if isinstance(text, Sentence) else validate(text)


# The type of a text field that keeps a `Sentence`. A `str` field would turn it into plain text.
Prose = Annotated[str, WrapValidator(_keep_sentence)]


class Figure(Frozen):
    value: float | None
    unit: str


class Finding(Frozen):
    code: str  # Stable, such as shaft.assumed.
    kind: FindingKind
    text: Prose
    values: dict[str, Figure] = {}  # The figures in the text, unrounded.
    field: str | None = None  # What it is about, where that is one duty field or one rule.
    rule: str | None = None
    remedy: Remedy | None = None
    step: Step | None = None  # What it asks of the engineer, if anything.
    summary: str | None = None  # Of a problem in a list's row: the text without its row and cell.

    @classmethod
    def of(
        cls,
        text: str,
        code: str | None = None,
        kind: FindingKind | None = None,
        *,
        field: str | None = None,
        rule: str | None = None,
        step: DeclaredStep | None = None,
        summary: str | None = None,
    ) -> Self:
        """From a sentence. One that is or holds a `Message` brings its code, kind and step."""
        code = code or code_of(text) or UNCLASSIFIED
        kind = kind or declared_messages()[code].kind
        declared = declared_messages().get(code)
        if declared and declared.kind != kind:
            declared = None
        return cls(
            code=code,
            kind=kind,
            text=text,
            values=_figures(text),
            field=field or (declared.field if declared else None),
            rule=rule,
            remedy=next(iter(remedies_of(text)), None),
            step=declared.step if declared and step is None else step_of(kind, step),
            summary=summary,
        )

    @classmethod
    def of_error(cls, error: InputError) -> Self:
        return cls.of(error.sentence, error.code, "error", field=error.field)


def _figures(text: str) -> dict[str, Figure]:
    figures: dict[str, Figure] = {}

    def add(name: str, value: float, unit: str) -> None:
        name = f"{name}_{len(figures) + 1}" if name in figures else name
        figures[name] = Figure(value=value if math.isfinite(value) else None, unit=unit)

    for name, value in text.walk() if isinstance(text, Sentence) else ():
        if isinstance(value, Quantity):
            add(name, value.value, value.unit)
            if value.upper is not None:
                add(f"{name}_upper", value.upper, value.unit)
        elif isinstance(value, int | float) and not isinstance(value, bool):
            add(name, value, "")
    return figures
