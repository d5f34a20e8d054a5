"""A fast way to build the records that a large plant has many thousands of."""

from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar, cast

from pydantic import BaseModel

Fields = ParamSpec("Fields")
Model = TypeVar("Model", bound=BaseModel)


def without_validation(model: Callable[Fields, Model]) -> Callable[Fields, Model]:
    """The model's constructor, for values of ours that already have the right types.

    Pydantic's own `model_construct` is slower than validating. A list or a dict must be passed,
    since a default would be shared.
    """
    kind = cast(type[Model], model)
    blank = {name: field.default for name, field in kind.model_fields.items()}
    # One for all: pydantic would give each record a set that is larger than the record.
    names, set_slot = set(blank), object.__setattr__

    def build(**fields: Any) -> Model:
        record = object.__new__(kind)
        set_slot(record, "__dict__", blank | fields)
        set_slot(record, "__pydantic_fields_set__", names)
        set_slot(record, "__pydantic_extra__", None)
        set_slot(record, "__pydantic_private__", None)
        return record

    return cast(Callable[Fields, Model], build)
