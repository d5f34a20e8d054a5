"""Applies a correction: to a figure of some sizes, or to a trait of whole families."""

from pydantic import ValidationError

from catalog import units
from catalog.choices import slug
from catalog.errors import InputError
from catalog.faults import CellAddress
from catalog.figures import significant
from catalog.files.documents import first_error
from catalog.loading.series import Correction
from catalog.loading.size_builder import SizeDraft
from catalog.loading.tables import KINDS, read_positive, read_value
from catalog.models import BY_LENGTH, TRAITS, Family, OrderTerms, Origin, Traits
from catalog.sentences import Message, Quantity

# What an overlay can set for a whole family. Its value cannot be a list of tables, as the fits are.
FAMILY_FIELDS = (*TRAITS, *(name for name in OrderTerms.model_fields if name != "suggested_fits"))


def correct_figure(
    draft: SizeDraft, entry: Correction, origin: Origin, address: CellAddress
) -> None:
    figure, before = entry.field, draft.values.get(entry.field)
    by_dbse = draft.by_length.get(figure)
    if entry.dbse is not None:
        if figure not in BY_LENGTH or entry.value is None:
            reason = Message("correction.dbse_misplaced", figures=", ".join(BY_LENGTH))
            raise InputError(None, reason)
        dbse = read_positive(entry.dbse, units.LENGTH)
        value = read_positive(entry.value, KINDS[figure])
        draft.correct_at_length(figure, dbse, value, origin, address)
    elif entry.value is not None:
        draft.set_figure(figure, read_value(entry.value, figure), origin, address)
    elif figure not in draft.origins or (entry.scale and isinstance(before, tuple)):
        raise InputError(None, Message("correction.no_value", what=f"{figure} of {draft.name}"))
    elif entry.scale and by_dbse:
        for length, printed in list(by_dbse.items()):
            draft.correct_at_length(figure, length, _scaled(printed, entry.scale), origin, address)
    elif entry.scale and isinstance(before, float):
        draft.set_figure(figure, _scaled(before, entry.scale), origin, address)
    else:
        # A correction with no value only comments on the figure, so an estimate stays an estimate.
        was = draft.origins[figure]
        draft.origins[figure] = Origin(
            basis=was.basis if entry.basis == "published" else entry.basis,
            source=was.source,
            reason=f"{was.reason} {entry.reason}".strip(),
            printed=entry.printed or was.printed,
            flagged=was.flagged or entry.flagged,
        )
    if entry.acknowledged:
        draft.acknowledged.add(figure)


def _scaled(value: float, scale: float) -> float:
    return significant(value * scale, 12)


def with_trait(family: Family, entry: Correction, origin: Origin) -> Family:
    """The family with one trait set. A list or a table of standards extends the family's own."""
    name, value = entry.field, entry.value
    if value is None:
        raise InputError(None, Message("correction.no_value", what=name))
    holder, model = (family, Traits) if name in TRAITS else (family.order_terms, OrderTerms)
    old = getattr(holder, name)
    if isinstance(value, str) and isinstance(old, tuple):
        value = (value,)
    elif isinstance(value, str) and name in TRAITS and TRAITS[name].kind.unit:
        value = units.parse_quantity(value, TRAITS[name].kind)
    try:
        new = getattr(model.model_validate({name: value}), name)
    except ValidationError as error:
        raise InputError(None, first_error(error, model)[1]) from None
    if isinstance(old, tuple):
        new = tuple(dict.fromkeys((*old, *(map(slug, new) if name == "features" else new))))
    elif isinstance(old, dict):
        new = old | new
    update = {name: new}
    if holder is not family:
        update = {"order_terms": holder.model_copy(update=update)}
    family = family.model_copy(update=update | {"corrected": family.corrected | {name: origin}})
    coldest, hottest = family.min_temperature, family.max_temperature
    sets_range = name in ("min_temperature", "max_temperature")
    if sets_range and coldest is not None and hottest is not None and coldest > hottest:
        raise InputError(
            None,
            Message(
                "correction.range_reversed",
                family=family.name,
                coldest=coldest,
                hottest=Quantity(hottest, "°C", 6),
            ),
        )
    return family
