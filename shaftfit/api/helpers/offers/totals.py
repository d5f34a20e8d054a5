"""The vendors' totals, over the tags that all of them meet. Each currency has its own total."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple, get_args

from catalog.sentences import Message
from shaftfit.results.offers import Amount, Offer, OfferRow, OfferTotals, OfferVerdict, VendorTotal


class _Item(NamedTuple):
    tag: str
    quantity: int
    offer: Offer


def totals(rows: Sequence[OfferRow], vendors: Sequence[str]) -> OfferTotals:
    coupled = [row for row in rows if row.status != "no_coupling"]
    common, left_out = [], []
    for row in coupled:
        if row.duty and all(offer.verdict == "meets" for offer in row.offers):
            common.append((row, row.duty.quantity))
        else:
            left_out.append(row.tag)
    if common:
        message = Message("offer.totals_basis", count=len(common), of=len(coupled))
    else:
        message = Message("offer.no_totals")
    own = [(row.own_best, quantity) for row, quantity in common]
    return OfferTotals(
        tags=[row.tag for row, _ in common],
        left_out=left_out,
        couplings=sum(quantity for _, quantity in common),
        message=message,
        own_best_mass_kg=_total([(best.mass_kg if best else None, count) for best, count in own]),
        own_best_mass_estimated=any(best and "mass_kg" in best.estimated for best, _ in own),
        vendors=[
            _vendor_total(
                vendor,
                Counter(row.offers[index].verdict for row in coupled),
                [_Item(row.tag, quantity, row.offers[index]) for row, quantity in common],
            )
            for index, vendor in enumerate(vendors)
        ],
    )


def _total(values: Sequence[tuple[float | None, int]]) -> float | None:
    """The sum of each value times its quantity. None if a value is missing."""
    known = [value * quantity for value, quantity in values if value is not None]
    return round(sum(known), 6) if values and len(known) == len(values) else None


def _vendor_total(vendor: str, verdicts: Counter[OfferVerdict], items: list[_Item]) -> VendorTotal:
    unpriced = [item.tag for item in items if item.offer.price is None]
    by_currency: dict[str | None, float] = defaultdict(float)
    for item in () if unpriced else items:
        by_currency[item.offer.currency] += item.quantity * (item.offer.price or 0)
    weeks = [item.offer.weeks for item in items if item.offer.weeks is not None]
    return VendorTotal(
        vendor=vendor,
        verdicts={verdict: verdicts[verdict] for verdict in get_args(OfferVerdict)},
        prices=[Amount(amount=round(sum_, 6), currency=name) for name, sum_ in by_currency.items()],
        unpriced=unpriced,
        mass_kg=_total([(item.offer.mass_kg, item.quantity) for item in items]),
        mass_estimated=any(item.offer.mass_estimated for item in items),
        weeks=max(weeks) if items and len(weeks) == len(items) else None,
    )
