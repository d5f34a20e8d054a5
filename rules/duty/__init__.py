"""The duty: what a coupling is asked to do, checked and completed with stated assumptions."""

from collections.abc import Mapping
from typing import Any, Self

from catalog.choices import slug
from catalog.errors import InputError, unknown
from catalog.models.base import marked_fields
from catalog.sentences import Message
from catalog.units import is_in_hp
from rules.duty.assumptions import assumptions, defaults_for, rated_in_hp
from rules.duty.contradictions import RIVALS, overlay, refuse_contradictions
from rules.duty.fields import DutyFields
from rules.duty.integral_gear import with_speeds_at_the_coupling
from rules.duty.spec import LONGEST_DBSE, Spec

__all__ = ["FIELDS", "LONGEST_DBSE", "RIVALS", "Duty", "overlay", "read_field", "spec_of"]

FIELDS: dict[str, Spec] = {
    name: spec.for_type(DutyFields.model_fields[name].annotation)
    for name, spec in marked_fields(DutyFields, Spec).items()
}
# Looked up once: left to pydantic, they take most of the time of reading a long list.
_FIELD_DEFAULTS = {
    name: info.default for name, info in DutyFields.model_fields.items() if not info.is_required()
}


class Duty(DutyFields):
    """One drive, validated. Numbers are in the units of `FIELDS`; text may carry a unit.

    `assumed` names the fields that were filled in, not given. They are worked out afresh whenever
    a duty is rebuilt, so a saved assumption never turns into a stated fact.
    """

    def __init__(self, /, **fields: Any) -> None:
        read = {name: read_field(name, typed) for name, typed in without_assumed(fields).items()}
        given = {name: value for name, value in read.items() if value is not None}
        if is_in_hp(fields.get("power")):
            given = rated_in_hp(given)
        super().__init__(**completed(given))

    @classmethod
    def from_read(cls, given: dict[str, Any]) -> Self:
        """A duty from values that `read_field` has already validated."""
        values = completed(given)
        return cls.model_construct(set(values), **(_FIELD_DEFAULTS | values))

    def stated(self) -> dict[str, Any]:
        """The fields that were given."""
        given = self.model_fields_set - {"assumed", *self.assumed}
        return {name: value for name, value in self.__dict__.items() if name in given}

    def replace(self, **changes: Any) -> Self:
        """This duty with some fields changed, or cleared by None, and its assumptions renewed."""
        return type(self)(**overlay(self.stated(), changes))


def spec_of(name: str) -> Spec:
    """The description of a duty field."""
    if name not in FIELDS:
        raise unknown(name[:60], "field", name, FIELDS)
    return FIELDS[name]


def read_field(name: str, value: Any) -> Any:
    """One value as a duty keeps it. None and empty text mean "not given"."""
    spec = spec_of(name)
    if value is None or (isinstance(value, str) and not value.strip()):
        return None
    try:
        return spec.read(value)
    except InputError as error:
        raise InputError(name, error.reason) from None


def without_assumed(fields: Mapping[str, Any]) -> dict[str, Any]:
    """A saved duty's fields, less those that it says were filled in."""
    stale = fields.get("assumed") or ()
    if not isinstance(stale, list | tuple):
        raise InputError("assumed", Message("assumed.not_a_list"))
    return {name: value for name, value in fields.items() if name not in ("assumed", *stale)}


def completed(given: dict[str, Any]) -> dict[str, Any]:
    """Fields that are already read, with the assumptions that fill their gaps."""
    if "power" not in given:
        hint = "type the driver's rated power, such as 75 or 100hp"
        raise InputError("power", Message("field.missing", hint=hint))
    if "features" in given:
        given = given | {"features": tuple(dict.fromkeys(map(slug, given["features"])))}
    defaults = defaults_for(given)
    given = with_speeds_at_the_coupling(given, defaults)
    assumed = assumptions(given, defaults)
    duty = given | assumed
    refuse_contradictions(duty)
    duty["assumed"] = tuple(assumed)
    return duty
