"""Tables of computed distributions.

A distribution is kept as its normal score Φ⁻¹(F), piecewise polynomial in ln(x − origin), on panels
that are halved until the polynomials settle. A jump of F is spread over one panel that is too
narrow to matter.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev
from scipy import special

from ..arrays import Array
from .distributions import MARGIN, Tabulated, Window, horner

#: The scores at the values s of the cases `case`, from (s, case, allowed error, expected score).
Scores = Callable[[Array, Array, Array, Array], Array]

_LOBATTO = -np.cos(np.pi * np.arange(8) / 7)
_ALONG = (1 + _LOBATTO[:, None]) / 2
_TO_POWERS = np.linalg.inv(np.vander(_LOBATTO, increasing=True))
_TO_LAST_TWO = np.linalg.inv(chebyshev.chebvander(_LOBATTO, 7))[-2:]
_HALVINGS = 40
_MOST_PANELS = 300  # of one table
_NARROW = 3e-8  # half the width of a jump's panel, over the size of the values


@dataclass(frozen=True)
class Outline:
    """Rough guesses at a distribution, one row a case, from which its first panels are cut.

    `levels` are rising values that span it. `scores` are their normal scores, if those are known
    to within 0.6. `usual` holds the values at the scores −4, 0 and 4.
    """

    levels: Array
    scores: Array | None
    usual: Array
    jump: Array | None

    def first_cuts(self) -> tuple[Array, Array, Array]:
        """The origin, the panels' edges, and the width up to which a panel counts as a jump."""
        levels, (below, median, above) = self.levels, self.usual.T
        narrow = np.zeros(len(levels))
        if self.jump is not None:
            gaps = np.abs(levels - self.jump[:, None])
            nearest = np.where(gaps > 1e-6 * np.abs(levels), gaps, np.inf).min(1)
            least, off = 1e-3 * (above - median), np.abs(median - self.jump)
            least = np.where(off > 1e-12 * least, np.minimum(least, off + np.abs(median)), least)
            spread = np.maximum(np.nan_to_num(nearest, posinf=0.0), least)
            size = np.abs(self.jump) + np.maximum(spread, 1e-35)
            jump, half = self.jump[:, None], _NARROW * size[:, None]
            levels = np.where(np.abs(levels - jump) < half, jump + half, levels)
            within = jump + half >= levels[:, :1]
            beside = np.where(within, jump + half * [-1, 1], levels[:, :1])
            levels, narrow = np.sort(np.hstack([levels, beside]), axis=1), 2.5 * half[:, 0]
        skew = np.fmax((above - median) / (median - below) - 1, 0.1)
        # The origin makes the score nearly linear in t, as it is for a shifted lognormal.
        distance = (median - levels[:, 0]) * np.maximum(1 / skew, 0.01)
        if self.jump is not None:
            # Just above a jump at the lowest value, F may rise as a tiny power of the distance.
            distance = np.where(np.abs(levels[:, 0] - self.jump) < narrow, 0.0, distance)
        origin = levels[:, 0] - np.maximum(distance, narrow)
        return origin, np.log(levels - origin[:, None]), narrow


def tabulate(scores_at: Scores, outline: Outline, window: Window, doubt: Array) -> Tabulated:
    """The table of the distribution with these scores; `doubt` is that of what it is made from."""
    origin, cuts, narrow = outline.first_cuts()
    cases, guessed = len(origin), outline.scores is not None and outline.jump is None
    lowest, highest = window.scores(1.0, MARGIN)[[0, -1]]
    case, column = np.nonzero(cuts[:, 1:] > cuts[:, :-1])
    left, right = cuts[case, column], cuts[case, column + 1]

    def scores(t: Array, allowed: Array, expected: Array) -> Array:
        s, rows = origin[case] + np.exp(t), len(t)
        u = scores_at(s.ravel(), np.tile(case, rows), np.tile(allowed, rows), expected.ravel())
        return (u if guessed else np.clip(u, lowest, highest)).reshape(t.shape)

    if guessed and outline.scores is not None:
        low, high = outline.scores[column] - 0.6, outline.scores[column + 1] + 0.6
    else:
        ends = np.stack([left, right])
        low, high = scores(ends, np.full(len(case), 1e-2), np.full(ends.shape, highest))
        # Guesses that fall short leave the upper tail to extrapolation.
        top = np.maximum.reduceat(high, np.flatnonzero(np.diff(case, prepend=-1)))
        doubt = doubt + np.where(top > highest - MARGIN - 1.2, 0.0, special.ndtr(-top))
    count, kept = np.zeros(cases), []
    for halvings in range(_HALVINGS + 1):
        allowed = np.minimum(window.allowance(low, high), 1e-3)
        expected = low + (high - low) * _ALONG
        u = scores(left + (right - left) * _ALONG, allowed, expected)
        sixth, seventh = np.abs(_TO_LAST_TWO @ u)
        needed = window.allowance(u[0], u[-1])
        as_expected = (np.hypot(u, 4.9) <= reach_for(expected)).all(0)
        smooth = (seventh + 0.2 * sixth <= needed) & (allowed <= 2 * needed) & as_expected
        jumps = (np.exp(right) - np.exp(left) <= narrow[case]) & np.isfinite(u[0] + u[-1])
        low, high = np.nan_to_num(u[[0, -1]], nan=0.0)
        centre = np.nan_to_num((u[3] + u[4]) / 2)
        count += np.bincount(case, minlength=cases)
        settled = smooth | jumps
        done = settled | (halvings == _HALVINGS) | (count[case] > _MOST_PANELS)
        mass = np.abs(np.diff(special.ndtr(np.where(u[0] > 0, -1, 1) * u[[0, -1]]), axis=0)[0])
        doubt = doubt + np.bincount(case, np.where(done & ~settled, mass, 0.0), cases)
        u = np.where(smooth & ~jumps, u, u[0] + (u[-1] - u[0]) * _ALONG)
        kept.append((case[done], left[done], right[done], _TO_POWERS @ u[:, done]))
        low, high = np.append(low[~done], centre[~done]), np.append(centre[~done], high[~done])
        case, left, right = case[~done], left[~done], right[~done]
        if not len(case):
            break
        middle = (left + right) / 2
        case, left, right = np.tile(case, 2), np.append(left, middle), np.append(middle, right)
    case, left, right, powers = (np.concatenate(part, axis=-1) for part in zip(*kept, strict=True))
    return Tabulated(origin, *_laid_out(cases, case, left, right, powers), doubt, outline.jump)


def reach_for(expected: Array) -> Array:
    """How far an integration must run, in normal scores, for a result near the score `expected`."""
    return np.hypot(np.abs(expected) + 0.8, 5.2)


def _laid_out(
    cases: int, case: Array, left: Array, right: Array, powers: Array
) -> tuple[Array, Array]:
    """Panels in one row a case, with a straight panel added at each end to carry the far tails."""
    order = np.lexsort((left, case))
    case, left, right, powers = case[order], left[order], right[order], powers[:, order]
    count = np.bincount(case, minlength=cases)
    last = np.cumsum(count) - 1
    first = last - count + 1
    cuts = np.empty((cases, count.max() + 3))
    table = np.zeros((8, cases, count.max() + 2))
    reach = []
    for end, sign, column in ((first, -1.0, 0), (last, 1.0, count + 1)):
        at = np.array(sign)
        slope = horner(powers[1:, end] * np.arange(1, 8)[:, None], at) * 2 / (right - left)[end]
        reach.append(np.clip(MARGIN / np.maximum(slope, 1e-9), 1e-12, 30.0))
        table[0, np.arange(cases), column] = horner(powers[:, end], at) + sign * MARGIN / 2
        table[1, np.arange(cases), column] = MARGIN / 2
    cuts[:] = (right[last] + reach[1])[:, None]
    cuts[:, 0], cuts[:, 1] = left[first] - reach[0], left[first]
    column = np.arange(len(case)) - first[case] + 1
    cuts[case, column + 1], table[:, case, column] = right, powers
    return cuts, table
