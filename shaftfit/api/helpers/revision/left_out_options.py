"""Warnings that a revision lacks an option or a duty field that the earlier plan had."""

from collections.abc import Iterator, Mapping, Sequence

from catalog.sentences import Message, joined
from shaftfit.api.helpers.revision.previous_plan import DEFAULTS
from shaftfit.reports.wording.phrases import plural
from shaftfit.results.equipment import field_name
from shaftfit.results.fleet import FleetRow
from shaftfit.results.revision import PreviousRow

_MOST_FIELDS = 8


def options_that_differ(before: Mapping[str, str], now: Mapping[str, str]) -> Iterator[Message]:
    """Names each earlier option that is changed or left out. A new one is taken as intended."""

    def plain(value: str) -> str:
        return "".join(value.casefold().split())

    differing = [
        f"{flag} {value}".strip() + (f" (now {now[flag]})" if flag in now else " (now left out)")
        for flag, value in before.items()
        if flag not in now or plain(now[flag]) != plain(value)
    ]
    if differing:
        yield Message("revision.options_differ", options=", ".join(differing))


def facts_no_longer_given(
    rows: Sequence[FleetRow], earlier: Sequence[PreviousRow | None]
) -> Iterator[Message]:
    """A plan does not keep its list options, but their absence shows in its rows' duties."""
    lost = [
        names
        for row, before in zip(rows, earlier, strict=True)
        if before and (names := _lost_fields(row, before))
    ]
    if lost:
        names = list(dict.fromkeys(name for names in lost for name in names))
        fields = joined(map(field_name, names[:_MOST_FIELDS]), ", ")
        yield Message(
            "revision.facts_left_out",
            fields=fields + " and others" * (len(names) > _MOST_FIELDS),
            rows=plural(len(lost), "row"),
        )


def _lost_fields(row: FleetRow, before: PreviousRow) -> list[str]:
    """The fields that were stated for the earlier plan, and are now empty or assumed."""
    if row.duty is None or row.why is None:
        return []
    stated = before.duty.keys() - {*before.assumed, "quantity"}
    return [
        name
        for name in (moved.field for moved in row.why.moved)
        if name in stated
        if name in row.duty.assumed or getattr(row.duty, name) == DEFAULTS[name]
    ]
