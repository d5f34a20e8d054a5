"""The bodies of HTTP requests. None names a file on the server."""

import json
import math
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, WithJsonSchema, model_validator

from catalog.errors import InputError
from catalog.sentences import Message
from rules.duty import overlay
from rules.objectives import DutyObjective, PlanObjective
from shaftfit.api.schema import duty_schema
from shaftfit.results.enquiry import TitleBlock
from shaftfit.results.questions import Answer

DutyFields = Annotated[dict[str, Any], WithJsonSchema(duty_schema())]
TitleText = Annotated[str | None, Field(description="For the title block.")]
_HOLDS_DUTY_FIELDS = ("duty", "duties", "join", "set", "changes")


def refuse_nan(value: object, field: str | None = None) -> None:
    """Python's JSON lets NaN and Infinity in, and a list would take NaN for a blank."""
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(field, Message("argument.not_finite", value=json.dumps(value)))
    if isinstance(value, dict):
        for key, item in value.items():
            refuse_nan(item, key[:60] if field in (None, *_HOLDS_DUTY_FIELDS) else field)
    elif isinstance(value, list):
        for item in value:
            refuse_nan(item, field)


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _is_plain_json(cls, data: Any) -> Any:
        try:
            json.dumps(data, ensure_ascii=False).encode()
            refuse_nan(data)
        except (UnicodeError, RecursionError, TypeError):
            raise InputError("body", Message("request.not_plain_json")) from None
        return data


class DutyBody(Body):
    """The duty's fields may also stand at the top level."""

    model_config = ConfigDict(extra="allow")

    duty: DutyFields = {}
    objective: DutyObjective = "mass"
    published_only: bool = False

    def keywords(self) -> dict[str, Any]:
        given = {name: getattr(self, name) for name in type(self).model_fields}
        return given | {"duty": overlay(self.duty, self.model_extra or {})}


class SizeBody(DutyBody):
    size: str | None = None


class ExplainBody(SizeBody):
    at: tuple[str, str, float] | None = Field(None, description="Driver hub, driven hub and DBSE.")


class WhatifBody(DutyBody):
    vary: dict[str, str | list[float | str]] = Field(examples=[{"power": "100:900"}])
    points: int = 100


class ListArguments(Body):
    sheet: str | None = Field(None, description="A sheet's name, or `all`.")
    encoding: str | None = None
    decimal: Literal["point", "comma"] | None = None
    column: dict[str, str] = {}
    set: DutyFields = {}
    map: dict[str, str] = Field({}, examples=[{"roller table": "chain_conveyor"}])
    where: str | list[str] = Field([], examples=[["power >= 15 kW", "Area = Unit 2"]])
    each_tag_once: bool = False
    join: list[DutyFields] = Field([], description="Rows that fill empty fields, by tag.")
    join_sheet: str | None = None
    join_encoding: str | None = None
    join_decimal: Literal["point", "comma"] | None = None
    join_column: dict[str, str] = {}
    answers: list[Answer] = []


class PlanArguments(ListArguments):
    objective: PlanObjective = "mass"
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
    one_series: bool = False
    previous: dict[str, Any] | None = Field(None, description="A saved plan, to be revised.")
    mtbf: str | None = Field(None, examples=["8 years"])
    lead_time: str | None = Field(None, examples=["12 weeks"])
    service_level: str | float | None = None
    time_limit: float | None = Field(None, gt=0, le=3600)


class CompareArguments(ListArguments):
    changes: DutyFields
    objective: PlanObjective = "mass"
    max_sizes: int | None = None


class DutyList(Body):
    duties: list[DutyFields]


class FleetBody(PlanArguments, DutyList):
    pass


class AuditBody(ListArguments, DutyList):
    pass


class OfferArguments(ListArguments):
    offer_column: dict[str, str | list[str]] | None = None
    offer_sheet: str | None = None
    offer_encoding: str | None = None


class OffersBody(OfferArguments, DutyList):
    offers: list[dict[str, str | float | None]] = Field(
        min_length=1, description="Each line of the offers, with the form's headers as its keys."
    )


class CompareBody(CompareArguments, DutyList):
    pass


class Delivery(BaseModel):
    """The query that asks for a result as a file."""

    format: Literal["json", "pdf", "html", "xlsx", "csv", "svg", "png"] = "json"
    units: Literal["si", "us"] | None = None
    paper: Literal["a4", "letter"] = "a4"
    pump_sheets: bool = False
    questions: bool = Field(
        False, description="For a plan or an audit: its open questions, in place of the result."
    )
    progress: bool = Field(
        False, description="For a list: JSON lines of progress, then the result."
    )
    project_name: TitleText = None
    client: TitleText = None
    revision: TitleText = None
    author: TitleText = None
    worded: bool = Field(
        False, description="For the page: adds its phrases as `worded`, whose shape may change."
    )

    def title_block(self) -> dict[str, Any]:
        return self.model_dump(include=set(TitleBlock.model_fields))

    @model_validator(mode="before")
    @classmethod
    def _has_no_nan(cls, query: dict[str, Any]) -> dict[str, Any]:
        """Other keys are ignored, but a NaN in one shows a fault in the caller's program."""
        for key, value in query.items():
            if key not in cls.model_fields and str(value).strip("[']").lower() == "nan":
                refuse_nan(math.nan, key[:60])
        return query
