"""The requests. None names a file on the server."""

import json
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, WithJsonSchema, model_validator

from rules.duty import overlay
from shaftfit.api.schema import duty_schema

DutyFields = Annotated[dict[str, Any], WithJsonSchema(duty_schema())]


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _is_text(cls, data: Any) -> Any:
        try:
            json.dumps(data, ensure_ascii=False).encode()
        except (UnicodeError, RecursionError, TypeError):
            raise ValueError("must be a JSON object of plain text and numbers") from None
        return data


class DutyBody(Body):
    """The duty's fields may also stand at the top level."""

    model_config = ConfigDict(extra="allow")

    duty: DutyFields = {}
    objective: Literal["mass", "inertia"] = "mass"
    published_only: bool = False

    def keywords(self) -> dict[str, Any]:
        own = {name: getattr(self, name) for name in type(self).model_fields}
        return own | {"duty": overlay(self.duty, self.model_extra or {})}


class SizeBody(DutyBody):
    size: str | None = None


class ExplainBody(SizeBody):
    at: tuple[str, str, float] | None = Field(None, description="Driver hub, driven hub and DBSE.")


class WhatifBody(DutyBody):
    vary: dict[str, str | list[float | str]] = Field(examples=[{"power": "100:900"}])
    points: int = 100


class ListArguments(Body):
    sheet: str | None = None
    encoding: str | None = None
    decimal: Literal["point", "comma"] | None = None
    column: dict[str, str] = {}
    set: DutyFields = {}


class PlanArguments(ListArguments):
    objective: Literal["mass", "inertia", "cost"] = "mass"
    published_only: bool = False
    max_sizes: int | None = None
    mass_allowance: str | float | None = None
    trade_off: bool = False
    spare: Literal["size", "unit"] = "size"
    store: list[str] = []
    pin_installed: bool = False
    max_penalty: str | float | None = None
    prices: dict[str, float | dict[str, float | None]] | None = None
    spares_each: int = 1
    time_limit: float = Field(300, gt=0, le=3600)


class CompareArguments(ListArguments):
    changes: DutyFields
    objective: Literal["mass", "inertia", "cost"] = "mass"
    max_sizes: int | None = None


class DutyList(Body):
    duties: list[DutyFields]


class FleetBody(PlanArguments, DutyList):
    pass


class AuditBody(ListArguments, DutyList):
    pass


class CompareBody(CompareArguments, DutyList):
    pass


class Delivery(BaseModel):
    """The query that asks for a result as a file."""

    format: Literal["json", "pdf", "html", "xlsx", "csv", "svg", "png"] = "json"
    units: Literal["si", "us"] | None = None
    paper: Literal["a4", "letter"] = "a4"
    pump_sheets: bool = False
    progress: bool = Field(
        False, description="For a list: JSON lines of progress, then the result."
    )
