"""Evaluates terms over duties × couplings × spacer lengths."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from rules.engine.columns import Column, Coupling, Couplings, Duties, Indices, Record

if TYPE_CHECKING:
    from rules.engine.terms import Term


def anywhere(truth: Column) -> bool:
    return bool(truth.any() if truth.ndim else truth)


def everywhere(truth: Column) -> bool:
    return bool(truth.all() if truth.ndim else truth)


class Frame:
    """`rows` index the duties and `cols` the couplings. They and `dbse` broadcast together."""

    def __init__(
        self,
        duties: Duties,
        couplings: Couplings,
        rows: Indices,
        cols: Indices,
        dbse: Column = None,
    ) -> None:
        self.duties, self.couplings, self.rows, self.cols = duties, couplings, rows, cols
        self.dbse = dbse
        self._fixed: dict[Term, Column] = {}
        self._by_length: dict[Term, Column] = {}
        self._varies: dict[Term, bool] = {}

    def at(self, dbse: Column) -> Frame:
        """The same pairs at other lengths. What does not depend on the length is shared."""
        other = Frame(self.duties, self.couplings, self.rows, self.cols, dbse)
        other._fixed, other._varies = self._fixed, self._varies
        return other

    def __getitem__(self, term: Term) -> Column:
        cache = self._by_length if term.uses_dbse else self._fixed
        value = cache.get(term)
        if value is None:
            value = cache[term] = term.compute(self)
        return value

    @property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(self.rows.shape, self.cols.shape, np.shape(self.dbse))

    def full(self, term: Term) -> Column:
        """A term's value for every element, even where all are alike."""
        return np.broadcast_to(self[term], self.shape)

    def varies(self, term: Term) -> bool:
        """Whether a term can change with the DBSE for these pairs."""
        if not term.uses_dbse:
            return False
        if term not in self._varies:
            self._varies[term] = not term.parts or any(map(self.varies, term.live_parts(self)))
        return self._varies[term]

    def point(self, index: int = 0) -> Point:
        return Point(self, index)


class Point:
    """One element of a flat frame: one duty with one configuration."""

    def __init__(self, frame: Frame, index: int) -> None:
        self.frame, self.index = frame, index

    def __getitem__(self, term: Term) -> Any:
        value = self.frame[term]
        return value.item(self.index if value.size > 1 else 0)

    def number(self, term: Term) -> float | None:
        value: float = self[term]
        return value if math.isfinite(value) else None

    @property
    def duty(self) -> Record:
        return self.frame.duties.records[self.frame.rows.item(self.index)]

    @property
    def coupling(self) -> Coupling:
        return self.frame.couplings.all[self.frame.cols.item(self.index)]
