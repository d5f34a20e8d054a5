"""A plant as ranges of spares, on which a search works without listing every pump's every unit.

Along one range a pump's cost rises as `length_costs` does. So what each of thousands of units would
save the plant comes from two running sums over the ranges' ends.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from rules.engine.arrays import Floats, Indices, Integers, Truths
from solver.groups import aranges, firsts
from solver.plant.candidates import Candidates, Plant
from solver.plant.sets import Choices

_OVERHEAD = 6000  # What NumPy's calls cost in one pass over the ranges, counted in ranges.


class Undercuts(NamedTuple):
    """The parts of ranges that cost their pump less than its threshold."""

    pump_index: Indices
    first: Indices
    stop: Indices  # One past the last.
    level: Floats  # Each spare in the part saves one pump `level` less its `length_costs`.


@dataclass(frozen=True)
class Ranges:
    """A "pump" here is all the duties that have the same candidates. Costs are whole numbers."""

    # For each range, by pump:
    pump_index: Indices
    first: Indices
    last: Indices
    costs: Floats  # With the first spare.
    # For each pump:
    quantities: Floats
    fallback: Floats  # Its cost with no spare bought: from the store, or else `big_m`.
    # For each spare that can be bought:
    spare_index: Indices  # Into `Plant.spares`.
    length_costs: Floats
    spare_costs: Floats
    big_m: float  # The penalty for a pump with no spare: more than any plan costs.

    @property
    def work(self) -> int:
        """The work of one pass over the ranges."""
        return len(self.first) + len(self.spare_index) + _OVERHEAD

    @property
    def choices(self) -> int:
        """The number of pairs of a pump and a spare that it can take."""
        return int((self.last - self.first + 1).sum())

    @cached_property
    def floor(self) -> float:
        """The total if every pump has its cheapest, and spares cost nothing."""
        return float((self.cheapest * self.quantities).sum())

    def mask(self, spare_index: Indices) -> Truths:
        return np.isin(self.spare_index, spare_index)

    @cached_property
    def cheapest(self) -> Floats:
        """Each pump's cost if every spare is stocked."""
        return self.least(self.pump_index, self.costs)

    def least(self, pump_index: Indices, costs: Floats) -> Floats:
        least = self.fallback.copy()
        np.minimum.at(least, pump_index, costs)
        return least

    def with_spares(self, kept: Truths) -> Self:
        """The ranges that hold any `kept` spare, renumbered and cut to those spares."""
        before = np.append(0, kept.cumsum())
        first, stop = before[self.first], before[self.last + 1]
        holding = np.flatnonzero(first < stop)
        first, last = first[holding], stop[holding] - 1
        length_costs = self.length_costs[kept]
        longer = length_costs[first] - self.length_costs[self.first[holding]]
        return replace(
            self,
            pump_index=self.pump_index[holding],
            first=first,
            last=last,
            costs=self.costs[holding] + longer,
            spare_index=self.spare_index[kept],
            length_costs=length_costs,
            spare_costs=self.spare_costs[kept],
        )

    def below(self, thresholds: Floats) -> Self:
        """The ranges that start below their pump's threshold."""
        which = np.flatnonzero(self.costs < thresholds[self.pump_index])
        return replace(
            self,
            pump_index=self.pump_index[which],
            first=self.first[which],
            last=self.last[which],
            costs=self.costs[which],
        )

    def capped(self, limits: Floats) -> Self:
        """The ranges cut to the choices that cost their pump less than its limit."""
        fallback = np.where(self.fallback < limits, self.fallback, self.big_m)
        return replace(self.below(limits), last=self.undercuts(limits).stop - 1, fallback=fallback)

    def listed(self) -> tuple[Indices, Indices, Floats]:
        """Each pump, spare and cost, by pump and then from cheapest to dearest."""
        counts = self.last - self.first + 1
        pump_index, spare_index = np.repeat(self.pump_index, counts), aranges(self.first, counts)
        longer = self.length_costs[spare_index] - np.repeat(self.length_costs[self.first], counts)
        costs = np.repeat(self.costs, counts) + longer
        order = np.lexsort((costs, pump_index))
        return pump_index[order], spare_index[order], costs[order]

    def as_choices(self) -> Choices:
        """Every choice listed singly, for CP-SAT. An added last spare stands for the store."""
        pump_index, spare_index, costs = self.listed()
        stored, store = np.flatnonzero(self.fallback < self.big_m), len(self.spare_index)
        pump_index, costs = np.append(pump_index, stored), np.append(costs, self.fallback[stored])
        order = np.lexsort((costs, pump_index))
        return Choices(
            duty_index=pump_index[order],
            spare_index=np.append(spare_index, np.full(len(stored), store))[order],
            costs=costs[order].astype(np.int64),
            quantities=self.quantities.astype(np.int64),
            spare_costs=np.append(self.spare_costs, 0).astype(np.int64),
            in_store=np.arange(store + 1) == store,
        )

    def paid(self, stock: Truths) -> Floats:
        """Each pump's cost with this stock."""
        return self.with_spares(stock).cheapest

    def total(self, stock: Truths) -> float:
        return float((self.paid(stock) * self.quantities).sum() + self.spare_costs[stock].sum())

    def undercuts(self, thresholds: Floats) -> Undercuts:
        room = thresholds[self.pump_index] - self.costs
        cheaper = np.flatnonzero(room > 0)
        first, stop = self.first[cheaper], self.last[cheaper] + 1
        level = self.length_costs[first] + room[cheaper]
        cut = np.flatnonzero(self.length_costs[stop - 1] >= level)
        stop[cut] = np.searchsorted(self.length_costs, level[cut])
        return Undercuts(self.pump_index[cheaper], first, stop, level)

    def savings(self, undercuts: Undercuts, group: Indices | int = 0, groups: int = 1) -> Floats:
        """What each spare saves, as a row for each `group` of the undercuts."""
        width, quantities = len(self.spare_index) + 1, self.quantities[undercuts.pump_index]
        first, stop = undercuts.first + group * width, undercuts.stop + group * width

        def running(values: Floats) -> Floats:
            cells = groups * width
            steps = np.bincount(first, values, cells) - np.bincount(stop, values, cells)
            sums: Floats = steps.reshape(groups, width).cumsum(axis=1, dtype=float)[:, :-1]
            return sums

        return running(quantities * undercuts.level) - running(quantities) * self.length_costs


def ranges_of(plant: Plant) -> Ranges:
    """The same ranges in the same order, whatever the order of the duties."""
    candidates = plant.candidates
    table = np.column_stack([candidates.spare_index, candidates.last_spare_index, candidates.costs])
    starts = firsts(candidates.duty_index)
    quantities = plant.quantities[candidates.duty_index[starts]]
    # By the bytes of a duty's candidates: where they start, how many they are, and all their pumps.
    alike: dict[bytes, list[int]] = {}
    spans = pairwise([*starts.tolist(), len(table)])
    for (start, stop), quantity in zip(spans, quantities.tolist(), strict=True):
        alike.setdefault(table[start:stop].tobytes(), [start, stop - start, 0])[2] += quantity
    starts, counts, quantities = np.array([alike[key] for key in sorted(alike)]).T
    candidates = candidates.take(aranges(starts, counts))
    candidates = candidates._replace(duty_index=np.repeat(np.arange(len(counts)), counts))
    every = _ranges(plant, candidates, quantities, plant.highest_total() + 1)
    stored = every.paid(plant.in_store)
    return replace(every, fallback=stored).with_spares(~plant.in_store).below(stored)


def savings_of(plant: Plant, assigned: Candidates) -> Floats:
    """For each spare, what stocking it too would save a plant with these assignments."""
    paid = np.zeros(len(plant.quantities))
    paid[assigned.duty_index] = assigned.costs
    undercutting = np.flatnonzero(plant.candidates.costs < paid[plant.candidates.duty_index])
    cheaper = _ranges(plant, plant.candidates.take(undercutting), plant.quantities, np.inf)
    savings: Floats = cheaper.savings(cheaper.undercuts(paid))[0]
    return savings


def _ranges(plant: Plant, candidates: Candidates, quantities: Integers, big_m: float) -> Ranges:
    return Ranges(
        pump_index=candidates.duty_index,
        first=candidates.spare_index,
        last=candidates.last_spare_index,
        costs=candidates.costs.astype(float),
        quantities=quantities.astype(float),
        fallback=np.full(len(quantities), big_m),
        spare_index=np.arange(len(plant.spares)),
        length_costs=plant.length_costs.astype(float),
        spare_costs=plant.spare_costs.astype(float),
        big_m=big_m,
    )
