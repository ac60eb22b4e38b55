"""Distributions of sums and products by adaptive quadrature, one variable at a time.

P(A + B > s) is the mean over B of A's tail at s − B. The range of B is cut into panels at B's own
quantiles and wherever s − B passes one of A's, so both variables are resolved whatever their
scales: none has to dominate, and competing heavy tails need no special care. Panels are halved
until a Gauss rule settles on them. The result is kept as its normal score Φ⁻¹(F), piecewise
polynomial in ln(x − origin), on panels that are halved in the same way. It can then be added to.

Arrays hold all cases' panels in one flat row; `case` says whose each panel is.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import starmap

import numpy as np
from numpy.polynomial import chebyshev, legendre
from scipy import special

from .arrays import Array, chunks, normal_density
from .variable import Variable

_GAUSS, _WEIGHTS = legendre.leggauss(6)
#: Rows: the mean over a panel, then the two highest Legendre coefficients.
_MEASURES = (legendre.legvander(_GAUSS, 5) * (np.arange(6) + 0.5) * _WEIGHTS[:, None]).T[[0, 4, 5]]
_LOBATTO = -np.cos(np.pi * np.arange(8) / 7)
_TO_POWERS = np.linalg.inv(np.vander(_LOBATTO, increasing=True))
_TO_LAST_TWO = np.linalg.inv(chebyshev.chebvander(_LOBATTO, 7))[-2:]
_MARGIN = 2.2  # how far beyond a table's range its inputs reach, in normal scores
_PESSIMISM = 10.0  # the quadrature's error estimate overstates the error by far more than this
_BLOCK = 3000  # panels evaluated at once: their work arrays stay in the cache
_HALVINGS = 24
_MOST_PANELS = 300  # of one table


@dataclass(frozen=True)
class Window:
    """The normal scores between which a distribution must be accurate to `tolerance`."""

    low: float
    high: float
    tolerance: float

    def mirrored(self) -> Window:
        """The same window for a resistance, whose lower tail matters."""
        return Window(-self.high, -self.low, self.tolerance)

    def scores(self, width: float, margin: float = 0.0) -> Array:
        """Panel edges out to where the probability left over is 1e-6 of that at the window."""
        low, high = -np.hypot(self.low, 5.2) - margin, np.hypot(self.high, 5.2) + margin
        return np.linspace(low, high, int(np.ceil((high - low) / width)) + 1)

    def allowance(self, low: Array, high: Array) -> Array:
        """Error allowed in the score on a panel: more outside, as less probability is there."""
        nearest = np.clip(0.0, low, high)
        excess = nearest**2 - np.clip(nearest, self.low, self.high) ** 2
        return self.tolerance * np.exp(np.minimum(excess / 2, 30.0))


class Given:
    """A variable known in closed form. It is integrated over its normal score."""

    def __init__(self, variable: Variable, cases: int, window: Window) -> None:
        # A constant becomes a variable too narrow to matter.
        least = 1e-9 * np.abs(variable.loc) + 1e-30
        self.variable = variable.replace(scale=np.where(variable.scale > 0, variable.scale, least))
        u = window.scores(2.4, _MARGIN)
        self.cuts = np.broadcast_to(u, (cases, len(u)))
        self.edges = self.quantile(u)
        self.doubt = np.zeros(cases)

    def _of(self, case: Array) -> Variable:
        return self.variable.map(lambda a: a[case])

    def quantile(self, u: Array) -> Array:
        """Values at the normal scores `u`, one row a case."""
        x = self.variable.map(lambda a: a[:, None]).from_normal(u)
        return np.broadcast_to(x, (len(self.cuts), len(u)))

    def coordinate(self, x: Array, case: Array) -> Array:
        """The integration variable at x."""
        return self._of(case).to_normal(x)

    def point(self, t: Array, case: Array) -> tuple[Array, Array]:
        """The value at t, and the density of t."""
        return self._of(case).from_normal(t), normal_density(t)

    def tail(self, x: Array, case: Array, upper: Array) -> Array:
        """P(X > x) where `upper`, else P(X ≤ x)."""
        if self.variable.has_plain_score:
            return special.ndtr(self.coordinate(x, case) * np.where(upper, -1.0, 1.0))
        log_cdf = self._of(case).log_cdf(x)
        return np.where(upper, -np.expm1(log_cdf), np.exp(log_cdf))


class Tabulated:
    """A computed distribution. It is integrated over t = ln(x − origin).

    `cuts` is (cases, panels + 1), padded by repeating the last; `powers` is (8, cases, panels).
    `doubt` is the probability on which the refinement did not settle.
    """

    def __init__(self, origin: Array, cuts: Array, powers: Array, doubt: Array) -> None:
        self.origin, self.cuts, self.powers, self.doubt = origin, cuts, powers, doubt
        self.edges = origin[:, None] + np.exp(cuts)

    def _panel(self, t: Array, case: Array) -> tuple[Array, Array, Array]:
        """For columns of t that each lie in one panel: its powers, local position, half width."""
        cuts, count = self.cuts.T.take(case, axis=1), self.powers.shape[2]
        panel = (np.minimum(t[len(t) // 2], cuts[-1]) > cuts[1:-1]).sum(0) + case * count
        left = self.cuts.take(panel + case)
        half = (self.cuts.take(panel + case + 1) - left) / 2
        position = (t - (left + half)) / half
        powers = self.powers.reshape(8, -1).take(panel, axis=1)
        return powers, np.clip(position, -1.0, 1.0, out=position), half

    def quantile(self, u: Array) -> Array:
        """Rough values at the normal scores `u`: good enough to place panels."""
        starts, ends = _horner(self.powers, np.array(-1.0)), self.powers.sum(0)
        real = (np.diff(self.cuts) > 0)[:, None, :]
        panel = np.maximum(((u[:, None] > starts[:, None, :]) & real).sum(-1) - 1, 0)
        case = np.arange(len(panel))[:, None]
        left, right = self.cuts[case, panel], self.cuts[case, panel + 1]
        share = (u - starts[case, panel]) / np.maximum((ends - starts)[case, panel], 1e-9)
        return self.origin[:, None] + np.exp(left + np.clip(share, 0, 1) * (right - left))

    def coordinate(self, x: Array, case: Array) -> Array:
        """The integration variable at x."""
        return np.log(np.maximum(x - self.origin[case], 1e-300))

    def point(self, t: Array, case: Array) -> tuple[Array, Array]:
        """The value at t, and the density of t."""
        powers, position, half = self._panel(t, case)
        slope = _horner(powers[1:] * np.arange(1, 8)[:, None], position) / half
        return self.origin[case] + np.exp(t), normal_density(_horner(powers, position)) * slope

    def tail(self, x: Array, case: Array, upper: Array) -> Array:
        """P(X > x) where `upper`, else P(X ≤ x)."""
        powers, position, _ = self._panel(self.coordinate(x, case), case)
        return special.ndtr(_horner(powers, position) * np.where(upper, -1.0, 1.0))


Distribution = Given | Tabulated


def _horner(powers: Array, x: Array) -> Array:
    total = powers[-1] * x
    for power in powers[-2:0:-1]:
        total += power
        total *= x
    return total + powers[0]


@dataclass(frozen=True)
class Operation:
    """s = combine(a, b), solved for either argument."""

    combine: Callable[[Array, Array], Array]
    first: Callable[[Array, Array], Array]  # a from s and b
    second: Callable[[Array, Array], Array]  # b from s and a


SUM = Operation(np.add, np.subtract, np.subtract)
DIFFERENCE = Operation(np.subtract, np.add, lambda s, a: a - s)
PRODUCT = Operation(np.multiply, np.divide, np.divide)
#: The event A > s * B, whatever the sign of B.
EXCEEDS = Operation(np.divide, np.multiply, lambda s, a: a / s)


def score(
    a: Distribution,
    b: Distribution,
    operation: Operation,
    s: Array,
    case: Array,
    upper: Array,
    tolerance: Array,
    reach: Array | None = None,
) -> Array:
    """Φ⁻¹ P(A ∘ B ≤ s), summing the upper tail where `upper`; NaN where it does not settle.

    Scores of B beyond ±`reach` are left out, if the caller knows that they cannot matter.
    """
    own = b.cuts[case]
    if reach is not None and isinstance(b, Given):
        own = np.clip(own, -reach[:, None], reach[:, None])
    meets = operation.second(s[:, None], a.edges[case])
    if operation is PRODUCT:
        meets = np.column_stack([meets, np.zeros(len(s))])  # B changes sign
    meets = np.fmin(np.fmax(b.coordinate(meets, case[:, None]), own[:, :1]), own[:, -1:])
    cuts = np.sort(np.concatenate([own, meets], axis=1), axis=1)
    target, column = np.nonzero(cuts[:, 1:] > cuts[:, :-1])
    left = cuts[target, column]
    half = (cuts[target, column + 1] - left) / 2
    total = np.zeros(len(s))

    def measures(at: Array, start: Array, width: Array) -> Array:
        x, density = b.point(start + width * (1 + _GAUSS[:, None]), case[at])
        side = upper[at] ^ (x[3] < 0) if operation is PRODUCT else upper[at]
        return _MEASURES @ (density * a.tail(operation.first(s[at], x), case[at], side))

    for _ in range(_HALVINGS):
        blocks = zip(*(chunks(array, _BLOCK) for array in (target, left, half)), strict=True)
        part, *last = np.hstack([np.empty((3, 0)), *starmap(measures, blocks)]) * (2 * half)
        # The rule is exact to degree 11: if coefficients fall geometrically, this overstates it.
        rough = np.hypot(*last)
        error = rough * np.minimum(0.3 * rough / (np.abs(part) + 1e-300), 1.0)
        whole = total + np.bincount(target, part, len(s))
        again = error > (tolerance * whole)[target] + 1e-300
        total += np.bincount(target, np.where(again, 0.0, part), len(s))
        target, left, half = target[again], left[again], half[again]
        if not len(target) or len(target) > 200 * len(s):
            break
        target, left, half = np.tile(target, 2), np.append(left, left + half), np.tile(half, 2) / 2
    total[target] = np.nan
    return np.where(upper, -1.0, 1.0) * special.ndtri(np.clip(total, 1e-300, 1 - 1e-16))


def _first_cuts(
    a: Distribution, b: Distribution, operation: Operation, u: Array
) -> tuple[Array, Array, Array]:
    """Origin, panel edges near the normal scores `u`, and the median, all by rough guesses."""
    u = np.append(u, [0.0, -4.0, 4.0])
    shares = [(1, 0), (0, 1), (0, -1), (0.7, 0.7), (0.7, -0.7), (-0.7, -0.7), (-0.7, 0.7)]
    x, y = (
        d.quantile(np.outer(share, u).ravel()).reshape(-1, len(shares), len(u))
        for d, share in zip((a, b), np.transpose(shares), strict=True)
    )
    corners = operation.combine(x, y)
    levels = np.where(u >= 0, corners.max(1), corners.min(1))
    levels, (median, below, above) = levels[:, :-3], levels[:, -3:].T
    skew = np.maximum((above - median) / (median - below) - 1, 0.1)
    # The origin makes the score nearly linear in t, as it is for a shifted lognormal.
    origin = levels[:, 0] - (median - levels[:, 0]) * np.maximum(1 / skew, 0.01)
    return origin, np.log(levels - origin[:, None]), median


def combine(a: Distribution, b: Distribution, operation: Operation, window: Window) -> Tabulated:
    """The distribution of A + B, A − B or A * B."""
    scores = window.scores(2.8)
    origin, cuts, median = _first_cuts(a, b, operation, scores)
    cases = len(origin)
    case, column = np.nonzero(cuts[:, 1:] > cuts[:, :-1])
    left, right = cuts[case, column], cuts[case, column + 1]
    low, high = scores[column] - 0.6, scores[column + 1] + 0.6  # each panel's scores, roughly
    doubt, count = a.doubt + b.doubt, np.zeros(cases)
    kept = []
    for halvings in range(_HALVINGS + 1):
        s = origin[case] + np.exp(left + (right - left) * (1 + _LOBATTO[:, None]) / 2)
        allowed = np.minimum(window.allowance(low, high), 1e-3)
        reach = np.hypot(np.abs(low + (high - low) * (1 + _LOBATTO[:, None]) / 2) + 0.8, 5.2)
        u = score(
            a, b, operation, s.ravel(), np.tile(case, 8), (s > median[case]).ravel(),
            np.tile(_PESSIMISM * allowed, 8), reach.ravel(),
        ).reshape(s.shape)  # fmt: skip
        sixth, seventh = np.abs(_TO_LAST_TWO @ u)
        needed = window.allowance(u[0], u[-1])
        foreseen = (allowed <= 2 * needed) & (np.hypot(u, 4.9) <= reach).all(0)
        settled = (seventh + 0.2 * sixth <= needed) & foreseen
        low, high = np.nan_to_num(u[[0, -1]], nan=0.0)
        centre = np.nan_to_num((u[3] + u[4]) / 2)
        count += np.bincount(case, minlength=cases)
        done = settled | (halvings == _HALVINGS) | (count[case] > _MOST_PANELS)
        mass = np.abs(np.diff(special.ndtr(np.where(u[0] > 0, -1, 1) * u[[0, -1]]), axis=0)[0])
        doubt = doubt + np.bincount(case, np.where(done & ~settled, mass, 0.0), cases)
        u = np.where(settled, u, u[0] + (u[-1] - u[0]) * (1 + _LOBATTO[:, None]) / 2)
        kept.append((case[done], left[done], right[done], _TO_POWERS @ u[:, done]))
        low, high = np.append(low[~done], centre[~done]), np.append(centre[~done], high[~done])
        case, left, right = case[~done], left[~done], right[~done]
        if not len(case):
            break
        middle = (left + right) / 2
        case, left, right = np.tile(case, 2), np.append(left, middle), np.append(middle, right)
    case, left, right, powers = (np.concatenate(part, axis=-1) for part in zip(*kept, strict=True))
    return Tabulated(origin, *_laid_out(cases, case, left, right, powers), doubt)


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
        slope = _horner(powers[1:, end] * np.arange(1, 8)[:, None], at) * 2 / (right - left)[end]
        reach.append(np.clip(_MARGIN / np.maximum(slope, 1e-9), 1e-12, 30.0))
        table[0, np.arange(cases), column] = _horner(powers[:, end], at) + sign * _MARGIN / 2
        table[1, np.arange(cases), column] = _MARGIN / 2
    cuts[:] = (right[last] + reach[1])[:, None]
    cuts[:, 0], cuts[:, 1] = left[first] - reach[0], left[first]
    column = np.arange(len(case)) - first[case] + 1
    cuts[case, column + 1], table[:, case, column] = right, powers
    return cuts, table
