"""The spares to hold: reads the user's figures, and works out the numbers for a plan."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from catalog import units
from catalog.errors import InputError
from catalog.sentences import Message
from rules.book import Rulebook
from rules.spares import DURATION, HOURS_IN_WEEK, HOURS_IN_YEAR, USUAL_SERVICE_LEVEL, StockPolicy
from shaftfit.api.helpers.arguments import errors_about
from solver.plant.options import PlanOptions, Spare, spare_price

_LONGEST = 10_000 * HOURS_IN_YEAR


def stock_policy(
    mtbf: str | None, lead_time: str | None, service_level: str | float | None
) -> StockPolicy | None:
    """None if the user asks for no numbers to hold."""
    if mtbf is None and lead_time is None and service_level is None:
        return None
    if mtbf is None or lead_time is None:
        raise InputError(
            "mtbf" if mtbf is None else "lead_time", Message("spares_to_hold.figure_missing")
        )
    return StockPolicy(
        _hours("mtbf", mtbf, "8 years"),
        _hours("lead_time", lead_time, "12 weeks"),
        USUAL_SERVICE_LEVEL if service_level is None else _service_level(service_level),
    )


def _hours(name: str, value: object, example: str) -> float:
    text = str(value).strip()
    with errors_about(name):
        if not units.split_quantity(text)[1]:
            raise InputError(None, Message("duration.no_unit", text=text[:40], example=example))
        hours = units.parse_quantity(text, DURATION)
    if not 1 <= hours <= _LONGEST:
        raise InputError(name, Message("duration.out_of_range", text=text[:40]))
    return hours


def _service_level(value: object) -> float:
    """`"95%"`, `95` or `0.95`. A bare 1 is taken for 100 %, and refused."""
    text = str(value).strip()
    with errors_about("service_level"):
        number = units.parse_number(text.removesuffix("%"))
    level = round(number / 100, 14) if text.endswith("%") or number > 1 else number
    if not 0 < level < 1:
        raise InputError("service_level", Message("service_level.out_of_range", text=text[:40]))
    return level


@dataclass(frozen=True)
class Holding:
    """Works out how many spares the store holds. With no `policy` it gives no numbers."""

    policy: StockPolicy | None
    book: Rulebook
    options: PlanOptions

    @property
    def basis(self) -> str:
        if not self.policy:
            return ""
        return Message(
            "spares_to_hold.after_the_plan",
            level=100 * self.policy.service_level,
            years=self.policy.mtbf / HOURS_IN_YEAR,
            weeks=self.policy.lead_time / HOURS_IN_WEEK,
        )

    def totals(self, spares: Sequence[Spare], pumps: Sequence[int]) -> dict[str, Any]:
        """The number to hold of these spares together, and their value if each has a price."""
        if not self.policy:
            return {}
        holds, one_each = list(map(self.policy.hold, pumps)), replace(self.options, spares_each=1)
        prices = [spare_price(self.book, spare, one_each) for spare in spares]
        value = sum(hold * (price or 0) for hold, price in zip(holds, prices, strict=True))
        priced = bool(prices) and None not in prices
        return {"hold": sum(holds), "store_value": round(value, 2) if priced else None}
