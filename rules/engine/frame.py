"""Evaluates terms over duties × couplings × spacer lengths."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from rules.engine.arrays import Floats, Indices, Truths, Values, Verdicts, anywhere
from rules.engine.columns import Coupling, Couplings, Duties, Record

NO_LENGTH = np.array(np.nan)


class Computable(Protocol):
    """The part of `Term` that a frame uses."""

    uses_dbse: bool

    def compute(self, frame: Frame) -> Values: ...

    def live_parts(self, frame: Frame) -> Sequence[Computable]: ...


class Frame:
    """Pairs of a duty and a coupling, each at a DBSE. The three arrays broadcast together."""

    def __init__(
        self,
        duties: Duties,
        couplings: Couplings,
        duty_index: Indices,
        coupling_index: Indices,
        dbse: Floats = NO_LENGTH,
    ) -> None:
        self.duties, self.couplings, self.dbse = duties, couplings, dbse
        self.duty_index, self.coupling_index = duty_index, coupling_index
        self._fixed: dict[Computable, Values] = {}
        self._by_length: dict[Computable, Values] = {}
        self._varying: dict[Computable, tuple[Computable, ...] | None] = {}

    def at(self, dbse: Floats) -> Frame:
        """The same pairs at other lengths. What does not depend on the length is shared."""
        other = Frame(self.duties, self.couplings, self.duty_index, self.coupling_index, dbse)
        other._fixed, other._varying = self._fixed, self._varying
        return other

    def take(self, index: Indices | Sequence[int]) -> Frame:
        """Some elements of a flat frame."""
        index = np.asarray(index, int)
        pairs = self.duty_index[index], self.coupling_index[index]
        return Frame(self.duties, self.couplings, *pairs, self.dbse[index])

    def __getitem__(self, term: Computable) -> Values:
        """A term's value, not yet broadcast to the frame's shape."""
        cache = self._by_length if term.uses_dbse else self._fixed
        value = cache.get(term)
        if value is None:
            value = cache[term] = term.compute(self)
        return value

    @cached_property
    def shape(self) -> tuple[int, ...]:
        pairs = self.duty_index.shape, self.coupling_index.shape
        return np.broadcast_shapes(*pairs, self.dbse.shape)

    # A term's value for every element, by the kind of term.
    def numbers(self, term: Computable) -> Floats:
        return self._full(term)

    def truths(self, term: Computable) -> Truths:
        return self._full(term)

    def verdicts(self, term: Computable) -> Verdicts:
        return self._full(term)

    def _full(self, term: Computable) -> Values:
        value = self[term]
        if self.shape == (1,):  # One configuration, for which broadcasting is most of the work.
            return np.asarray(value).reshape(1)
        return value if value.shape == self.shape != () else np.broadcast_to(value, self.shape)

    def where(self, truth: Computable) -> list[int]:
        """The elements of a flat frame for which a term is true."""
        return np.flatnonzero(self.truths(truth)).tolist() if anywhere(self[truth]) else []

    def names_that_hold(self, truths: Mapping[str, Computable]) -> list[list[str]]:
        """For each element of a flat frame, the names of those of these terms that are true."""
        names: list[list[str]] = [[] for _ in range(len(self.duty_index))]
        for name, term in truths.items():
            for index in self.where(term):
                names[index].append(name)
        return names

    def varies(self, term: Computable) -> bool:
        """Whether a term can change with the DBSE for these pairs."""
        if not term.uses_dbse:
            return False
        if term not in self._varying:
            parts = term.live_parts(self)
            varying = tuple(filter(self.varies, parts))
            self._varying[term] = varying if varying or not parts else None
        return self._varying[term] is not None

    def varying_parts(self, term: Computable) -> tuple[Any, ...]:
        """Those of a term's parts that can change with the DBSE."""
        return (self._varying[term] or ()) if self.varies(term) else ()

    def point(self, index: int = 0) -> Point:
        return Point(self, index)

    # The duty and the coupling of each element of a flat frame, without making a `Point` for each.
    def each_duty(self) -> list[Record]:
        return list(map(self.duties.records.__getitem__, self.duty_index.tolist()))

    def each_coupling(self) -> list[Coupling]:
        return list(map(self.couplings.all.__getitem__, self.coupling_index.tolist()))

    def points(self) -> list[Point]:
        return [Point(self, index) for index in range(len(self.duty_index))]


class Point:
    """One element of a flat frame: one duty with one configuration."""

    def __init__(self, frame: Frame, index: int) -> None:
        self.frame, self.index = frame, index

    def __getitem__(self, term: Computable) -> Any:
        values = self.frame[term]
        return values.item(self.index if values.size > 1 else 0)

    def number(self, term: Computable) -> float | None:
        value: float = self[term]
        return value if math.isfinite(value) else None

    @property
    def duty(self) -> Record:
        return self.frame.duties.records[self.frame.duty_index.item(self.index)]

    @property
    def coupling(self) -> Coupling:
        return self.frame.couplings.all[self.frame.coupling_index.item(self.index)]
