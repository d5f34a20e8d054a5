"""Applies a correction: to a figure of some sizes, or to a trait of whole families."""

from pydantic import ValidationError

from catalog import units
from catalog.choices import slug
from catalog.errors import InputError
from catalog.faults import CellAddress
from catalog.files.documents import first_error
from catalog.models import BY_LENGTH, Family, OrderTerms, Origin, Traits
from catalog.series import Correction
from catalog.size_builder import SizeDraft
from catalog.tables import read_value

_TEMPERATURES = ("min_temperature", "max_temperature", "state_temperature_above")
# What a maker's answer can settle. The other traits say what a family is.
TRAITS = (
    *_TEMPERATURES, "features", "standards", "other_standards", "monel", "nema_end_float",
    "pre_stretch", "peak_cycles", "alignment_fraction",
    *(name for name in OrderTerms.model_fields if name != "suggested_fits"),
)  # fmt: skip


def correct_figure(
    draft: SizeDraft, entry: Correction, origin: Origin, address: CellAddress
) -> None:
    figure, before = entry.field, draft.values.get(entry.field)
    by_dbse = draft.by_length.get(figure)
    if entry.dbse is not None:
        if figure not in BY_LENGTH or entry.value is None:
            raise InputError(None, f"dbse goes with a value for {', '.join(BY_LENGTH)}")
        dbse, value = read_value(entry.dbse, "min_dbse"), read_value(entry.value, figure)
        assert isinstance(dbse, float)
        assert isinstance(value, float)
        draft.correct_at_length(figure, dbse, value, origin, address)
    elif entry.value is not None:
        draft.set_figure(figure, read_value(entry.value, figure), origin, address)
    elif figure not in draft.origins or (entry.scale and isinstance(before, tuple)):
        raise InputError(None, f"give a value for {figure} of {draft.name}")
    elif entry.scale and by_dbse:
        for length, printed in list(by_dbse.items()):
            draft.correct_at_length(figure, length, _scaled(printed, entry.scale), origin, address)
    elif entry.scale and isinstance(before, float):
        draft.set_figure(figure, _scaled(before, entry.scale), origin, address)
    else:
        # A remark changes no figure, so it cannot make one more certain either.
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
    return float(f"{value * scale:.12g}")


def with_trait(family: Family, entry: Correction, origin: Origin) -> Family:
    """The family with one trait set. Lists and standards are added to what it has."""
    name, value = entry.field, entry.value
    if value is None:
        raise InputError(None, f"give a value for {name}")
    if name in _TEMPERATURES and isinstance(value, str):
        value = units.parse_quantity(value, units.TEMPERATURE)
    if name in ("features", "other_standards", "included", "heavier_fits") and isinstance(
        value, str
    ):
        value = (value,)
    holder = family.order_terms if name in OrderTerms.model_fields else family
    model = OrderTerms if holder is not family else Traits
    try:
        new = getattr(model.model_validate({name: value}), name)
    except ValidationError as error:
        raise InputError(None, first_error(error, model)[1]) from None
    old = getattr(holder, name)
    if isinstance(old, tuple):
        new = tuple(dict.fromkeys((*old, *(map(slug, new) if name == "features" else new))))
    elif isinstance(old, dict):
        new = old | new
    update = {name: new}
    if holder is not family:
        update = {"order_terms": holder.model_copy(update=update)}
    family = family.model_copy(update=update | {"corrected": family.corrected | {name: origin}})
    coldest, hottest = family.min_temperature, family.max_temperature
    if name in _TEMPERATURES and coldest is not None and hottest is not None and coldest > hottest:
        raise InputError(None, f"{family.name} would go from {coldest:g} down to {hottest:g} °C")
    return family
