"""β curves that can be shown to a reader: in pieces, each of them checked.

A search may use a rough curve, as its result is computed afresh. Here a stretch of
x = ln(size + relief) gets a polynomial only if that passes every check. A stretch that fails is
computed again by the checked solver, then halved, and at last left without a piece.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ...probability.arrays import Array
from ..model.member import LIFETIME
from .search import OFFSETS, REACH
from .situations import Group

TERMS = len(OFFSETS)
#: Where a piece is computed, from −1 at its low end to 1 at its high end.
_NODES = OFFSETS / REACH
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, TERMS - 1)).T
#: A sketch's tolerance of 2.5e-5 holds for β from −1 to 6.3, and has grown to 0.003 at these.
_SKETCHED = (-3.0, 7.0)
_LAST_TERMS = 1e-3  # the most that the last two terms of a series may add up to
_MISFIT = 2e-3  # the most that a piece may differ from a β that was computed afresh
_NEVER_LOWEST = 0.2  # a curve that is this far above the lowest at every node is left out
_HALVINGS = 3
_LEAST_WIDTH = 0.1  # of an added stretch, in x
_AROUND_POINT = 5e-5  # in x: enough for a reader of the piece to round the loads


class Stretch(NamedTuple):
    """A range of x of one situation, which is numbered from 0 within its group."""

    situation: int
    low: float
    high: float

    def halves(self) -> list[Stretch]:
        """The lower and the upper one."""
        middle = (self.low + self.high) / 2
        return [self._replace(high=middle), self._replace(low=middle)]


class Piece(NamedTuple):
    """Over the stretch, β is the lowest of these Chebyshev series, given as (curves, terms)."""

    stretch: Stretch
    series: Array

    def holds(self, x: Array) -> Array:
        """Which values lie in the stretch."""
        return (x >= self.stretch.low - 1e-9) & (x <= self.stretch.high + 1e-9)

    def beta(self, x: Array) -> Array:
        """β at values that do."""
        _, low, high = self.stretch
        return chebyshev.chebval((2 * x - low - high) / (high - low), self.series.T).min(0)


def _that_count(beta: Array) -> Array:
    """Of (curves, nodes), those that may be the lowest somewhere, each once."""
    if len(beta) == 1:
        return beta
    return np.unique(beta[~(beta > beta.min(0) + _NEVER_LOWEST).all(1)], axis=0)


@dataclass(frozen=True)
class PieceMaker:
    """Makes the pieces of one group's situations, over one period.

    Attributes:
        group: The situations.
        method: exact or form.
        years: The period.
        relief: The nominal load that counteracts, in each situation.
        known_x: Where β was computed afresh, as (situations, points).
        known_beta: What it was there.
    """

    group: Group
    method: str
    years: float
    favourable: Array
    known_x: Array
    known_beta: Array

    def pieces(self, centre: Array, sketches: Array, wanted: Array) -> list[Piece]:
        """Pieces that cover each situation's `wanted` (low, high), where that can be done.

        `sketches` are the search's curves around `centre`, as (situations, curves, offsets).
        """
        found: list[Piece] = []
        missing: list[Stretch] = []
        for situation, (middle, beta) in enumerate(zip(centre, sketches, strict=True)):
            first = Stretch(situation, middle - REACH, middle + REACH)
            piece = self._fitted(first, beta) if self._is_accurate(beta) else None
            if piece:
                found.append(piece)
            else:
                missing.append(first)
            missing += self._beyond(first, *wanted[situation])
        for _ in range(1 + _HALVINGS):
            computed, missing = list(self._computed(missing)), []
            for stretch, beta in computed:
                if piece := self._fitted(stretch, beta):
                    found.append(piece)
                elif np.isfinite(beta.min(0)).any():
                    missing += stretch.halves()
        return sorted([*found, *self._points(found)], key=lambda piece: piece.stretch)

    def _is_accurate(self, sketches: Array) -> bool:
        if self.method == "form" or self.group.rule == LIFETIME:
            return True  # these curves are no sketches
        beta = _that_count(sketches)
        return bool(_SKETCHED[0] <= beta.min() and beta.max() <= _SKETCHED[1])

    def _beyond(self, first: Stretch, low: float, high: float) -> Iterator[Stretch]:
        """What must be added to each side of the first stretch, in parts no wider than that."""
        favourable = self.favourable[first.situation]
        at_size_zero = math.log(favourable) if favourable else -math.inf
        sides = []
        if max(low, at_size_zero) < first.low - 1e-9:
            start = max(min(low, first.low - REACH), at_size_zero)
            sides.append((start, max(first.low, start + _LEAST_WIDTH)))
        if high > first.high:
            sides.append((first.high, max(high, first.high + REACH)))
        for start, end in sides:
            ends = np.linspace(start, end, 1 + math.ceil((end - start) / (2 * REACH)))
            yield from (Stretch(first.situation, *pair) for pair in pairwise(ends))

    def _computed(self, stretches: list[Stretch]) -> Iterator[tuple[Stretch, Array]]:
        """Each with its checked β, as (curves, nodes)."""
        if not stretches:
            return
        at, low, high = map(np.array, zip(*stretches, strict=True))
        x = low[:, None] + (high - low)[:, None] * (1 + _NODES) / 2
        sizes = np.exp(x) - self.favourable[at, None]
        curves = self.group.checked_curves(self.method, sizes, self.years, at)
        yield from zip(stretches, np.stack(curves, axis=1), strict=True)

    def _fitted(self, stretch: Stretch, beta: Array) -> Piece | None:
        """The piece through these (curves, nodes), if it passes the checks."""
        beta = _that_count(beta)
        if not np.isfinite(beta).all():
            return None
        piece = Piece(stretch, beta @ _TO_SERIES)
        has_settled = np.abs(piece.series[:, -2:]).sum(1).max() <= _LAST_TERMS
        x, known = self.known_x[stretch.situation], self.known_beta[stretch.situation]
        inside = piece.holds(x)
        agrees = np.all(np.abs(piece.beta(x[inside]) - known[inside]) <= _MISFIT)
        return piece if has_settled and agrees else None

    def _points(self, pieces: list[Piece]) -> Iterator[Piece]:
        """A known β that no piece holds becomes a piece with next to no width."""
        wanted = np.isfinite(self.known_x) & np.isfinite(self.known_beta)
        for piece in pieces:
            at = piece.stretch.situation
            wanted[at] &= ~piece.holds(self.known_x[at])
        for at, point in np.argwhere(wanted):
            x, series = self.known_x[at, point], np.zeros((1, TERMS))
            series[0, 0] = self.known_beta[at, point]
            if x not in self.known_x[at, :point]:
                yield Piece(Stretch(int(at), x - _AROUND_POINT, x + _AROUND_POINT), series)
