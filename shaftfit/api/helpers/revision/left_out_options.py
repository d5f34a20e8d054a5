"""Warns where a revision may differ only because an earlier option is not given again."""

from collections.abc import Iterator, Mapping, Sequence

from catalog.sentences import Message, joined
from shaftfit.reports.wording.phrases import plural
from shaftfit.results.equipment import field_name
from shaftfit.results.fleet import FleetRow
from shaftfit.results.revision import PreviousRow

_MOST_FIELDS = 8


def options_that_differ(before: Mapping[str, str], now: Mapping[str, str]) -> Iterator[Message]:
    """An option that only the revision has was typed on purpose, so it is not named."""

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
    """Those that the earlier plan was told, and that now have no value or an assumed one."""
    if row.duty is None or row.why is None:
        return []
    now, unset = row.duty, type(row.duty).model_fields
    return [
        name
        for name in (moved.field for moved in row.why.moved)
        if name in before.duty and name not in before.assumed and name != "quantity"
        if name in now.assumed or getattr(now, name) == unset[name].default
    ]
