"""β curves that can be shown to a reader: in pieces, each of them checked.

A search may use a rough curve, as its result is computed afresh. Here a stretch of
x = ln(size + favourable load) gets a polynomial only if that passes every check. One that fails is
computed again by the checked solver, then halved, and at last left without a piece.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ...probability.arrays import Array
from .groups import Group
from .search import OFFSETS, REACH
from .situations import Situations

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
#: Up to this many situations, curves are added so as to cover the factors' spans from end to end.
_FEW_SITUATIONS = 200
#: How far in x beyond the known points the curves are to reach: at least, and at most.
_MARGINS = (0.15, 1.5)
_CORNERS = 256  # of the spans' box, drawn at random; that finds all of them for a few factors


def reach_of(situations: Situations, spans: Mapping[str, tuple[float, float]]) -> Array:
    """Each situation's least and greatest x within the factors' spans; NaN if there are many."""
    if len(situations.weights) > _FEW_SITUATIONS:
        return np.full((len(situations.weights), 2), np.nan)
    random = np.random.default_rng(0)
    x = situations.log_size({n: random.choice(span, (_CORNERS, 1)) for n, span in spans.items()})
    return np.column_stack([np.fmin.reduce(x), np.fmax.reduce(x)])


def _range_to_cover(known_x: Array, reach: Array) -> Array:
    """Each situation's (low, high): around its known points, and towards `reach_of` it."""
    finite = np.where(np.isfinite(known_x), known_x, np.nan)
    low, high, (least, most) = np.nanmin(finite, 1), np.nanmax(finite, 1), _MARGINS
    low = np.fmin(low - least, np.maximum(reach[:, 0], low - most))
    high = np.fmax(high + least, np.minimum(reach[:, 1], high + most))
    return np.column_stack([low, high])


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


def _counts(beta: Array) -> Array:
    """Of (stretches, curves, nodes), the curves that may be the lowest somewhere."""
    return ~(beta > beta.min(1, keepdims=True) + _NEVER_LOWEST).all(2)


def _holds(stretches: list[Stretch], x: Array) -> Array:
    """Which values of x, one row a stretch, lie in it."""
    _, low, high = np.reshape(stretches, (-1, 3)).T[..., None]
    return (x >= low - 1e-9) & (x <= high + 1e-9)


@dataclass(frozen=True)
class PieceMaker:
    """Makes the pieces of one group's situations, over one period.

    Attributes:
        group: The situations.
        method: exact or form.
        years: The period.
        favourable: The nominal favourable load of each situation.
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
        firsts = [Stretch(n, x - REACH, x + REACH) for n, x in enumerate(centre.tolist())]
        usable = np.where(self._is_accurate(sketches)[:, None, None], sketches, np.nan)
        found, missing = self._fitted(firsts, usable)
        for first, (low, high) in zip(firsts, wanted.tolist(), strict=True):
            missing += self._beyond(first, low, high)
        for _ in range(1 + _HALVINGS):
            if not missing:
                break
            beta = self._computed(missing)
            has_values = dict(zip(missing, np.isfinite(beta.min(1)).any(1), strict=True))
            pieces, failed = self._fitted(missing, beta)
            found += pieces
            missing = [half for each in failed if has_values[each] for half in each.halves()]
        return sorted([*found, *self._points(found)], key=lambda piece: piece.stretch)

    def _is_accurate(self, sketches: Array) -> Array:
        is_rough = self.method == "exact" and self.group.time.sketches_roughly
        outside = ((sketches < _SKETCHED[0]) | (sketches > _SKETCHED[1])).any(2)
        return np.logical_not((is_rough & outside & _counts(sketches)).any(1))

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

    def _computed(self, stretches: list[Stretch]) -> Array:
        """The checked β, as (stretches, curves, nodes)."""
        at, low, high = map(np.array, zip(*stretches, strict=True))
        x = low[:, None] + (high - low)[:, None] * (1 + _NODES) / 2
        sizes = np.exp(x) - self.favourable[at, None]
        return np.stack(self.group.take(at).curves(self.method, sizes, self.years), axis=1)

    @np.errstate(invalid="ignore")
    def _fitted(self, stretches: list[Stretch], beta: Array) -> tuple[list[Piece], list[Stretch]]:
        """The pieces through such β that pass the checks, and the stretches that do not."""
        at, low, high = map(np.array, zip(*stretches, strict=True))
        counts, series = _counts(beta), beta @ _TO_SERIES
        has_settled = (np.abs(series[..., -2:]).sum(2) <= _LAST_TERMS).all(1, where=counts)
        x = self.known_x[at]
        terms = chebyshev.chebvander((2 * x.T - low - high) / (high - low), TERMS - 1)
        read = np.einsum("pst,sct->csp", terms, series)  # by point, stretch, term and curve
        misfit = read.min(0, where=counts.T[..., None], initial=np.inf) - self.known_beta[at]
        agrees = (np.abs(misfit) <= _MISFIT).all(1, where=_holds(stretches, x))
        pieces, failed = [], []
        for stretch, own, counted, passes in zip(
            stretches, beta, counts, has_settled & agrees, strict=True
        ):
            if passes:
                distinct = own if len(own) == 1 else np.unique(own[counted], axis=0)
                pieces.append(Piece(stretch, distinct @ _TO_SERIES))
            else:
                failed.append(stretch)
        return pieces, failed

    def _points(self, pieces: list[Piece]) -> Iterator[Piece]:
        """A known β that no piece holds becomes a piece with next to no width."""
        wanted = np.isfinite(self.known_x) & np.isfinite(self.known_beta)
        of = np.array([piece.stretch.situation for piece in pieces], dtype=int)
        np.logical_and.at(wanted, of, ~_holds([p.stretch for p in pieces], self.known_x[of]))
        for at, point in np.argwhere(wanted):
            x, series = self.known_x[at, point], np.zeros((1, TERMS))
            series[0, 0] = self.known_beta[at, point]
            if x not in self.known_x[at, :point]:
                yield Piece(Stretch(int(at), x - _AROUND_POINT, x + _AROUND_POINT), series)


def pieces_of(
    situations: Situations,
    method: str,
    years: float,
    sketches: tuple[Array, Array],
    known: tuple[Array, Array],
    reach: Array,
) -> Iterator[tuple[int, Piece]]:
    """The pieces of all situations over one period, each with its situation's position.

    Args:
        situations: The members.
        method: exact or form.
        years: The period.
        sketches: The centres of the search's curves, and their β as (situations, curves, offsets).
        known: The sizes at which β was computed afresh, and that β, as (situations, points).
        reach: From `reach_of`.
    """
    (centre, beta), (sizes, known_beta), favourable = sketches, known, situations.favourable
    with np.errstate(divide="ignore"):
        x = np.log(sizes + favourable[:, None])
    wanted = _range_to_cover(x, reach)
    for group, at in situations.stacks:
        maker = PieceMaker(group, method, years, favourable[at], x[at], known_beta[at])
        for piece in maker.pieces(centre[at], beta[at], wanted[at]):
            yield at[piece.stretch.situation], piece
