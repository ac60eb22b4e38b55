"""Distributions of sums and products by adaptive quadrature, one variable at a time.

P(A + B > s) is the mean over B of A's tail at s − B. The range of B is cut into panels at B's own
quantiles and wherever s − B passes one of A's, so both variables are resolved whatever their
scales: none has to dominate, and competing heavy tails need no special care. Panels are halved
until a Gauss rule settles on them. The result is tabulated, and can then be added to.

Arrays hold all cases' panels in one flat row; `case` says whose each panel is.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import starmap

import numpy as np
from numpy.polynomial import legendre
from scipy import special

from ..arrays import Array, chunks
from .distributions import Distribution, Tabulated, Window
from .distributions import Given as Given
from .tabulation import Outline, reach_for, tabulate

_GAUSS, _WEIGHTS = legendre.leggauss(6)
#: Rows: the mean over a panel, then the two highest Legendre coefficients.
_MEASURES = (legendre.legvander(_GAUSS, 5) * (np.arange(6) + 0.5) * _WEIGHTS[:, None]).T[[0, 4, 5]]
_PESSIMISM = 10.0  # the quadrature's error estimate overstates the error by far more than this
_BLOCK = 3000  # panels evaluated at once: their work arrays stay in the cache
_MOST_VALUES = 5000  # of s at once: each has many panels
_HALVINGS = 24
_AGAINST = 5.0  # a normal score beyond which 3e-7 of the probability lies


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
    if len(s) > _MOST_VALUES:
        given = [s, case, upper, np.broadcast_to(tolerance, len(s)), *[reach] * (reach is not None)]
        parts = zip(*(chunks(np.asarray(array), _MOST_VALUES) for array in given), strict=True)
        return np.concatenate([score(a, b, operation, *part) for part in parts])
    own, edges = b.cuts[case], a.edges[case]
    if reach is not None:
        below, above = reach, reach
        if operation is SUM:
            # Where B works against the event, the integrand falls faster than B's density does.
            below, above = np.where(upper, _AGAINST, reach), np.where(upper, reach, _AGAINST)
        own = b.cuts_between(-below, above, case)
        if operation is SUM:
            edges = a.edges_between(-below, above, case)
    meets = operation.second(s[:, None], edges)
    if operation is PRODUCT:
        meets = np.column_stack([meets, np.zeros(len(s))])  # B changes sign
    meets = np.fmin(
        np.fmax(b.coordinate(meets, case[:, None]), own.min(1)[:, None]), own.max(1)[:, None]
    )
    cuts = np.sort(np.concatenate([own, meets], axis=1), axis=1)
    target, column = np.nonzero(cuts[:, 1:] > cuts[:, :-1])
    left = cuts[target, column]
    half = (cuts[target, column + 1] - left) / 2
    total = np.zeros(len(s))
    negligible = 1e-300 if reach is None else 0.01 * special.ndtr(-reach)

    def measures(at: Array, start: Array, width: Array) -> Array:
        x, density = b.point(start + width * (1 + _GAUSS[:, None]), case[at])
        side = upper[at] ^ (x[3] < 0) if operation is PRODUCT else upper[at]
        return _MEASURES @ (density * a.tail(operation.first(s[at], x), case[at], side))

    for _ in range(_HALVINGS):
        blocks = zip(*(chunks(array, _BLOCK) for array in (target, left, half)), strict=True)
        part, *last = np.hstack([np.empty((3, 0)), *starmap(measures, blocks)]) * (2 * half)
        # The rule is exact to degree 11: if coefficients fall geometrically, this overstates it.
        size = np.abs(part) + 1e-300
        rough = np.sqrt(np.square(last[0] / size) + np.square(last[1] / size))
        error = size * rough * np.minimum(0.3 * rough, 1.0)
        whole = total + np.bincount(target, part, len(s))
        again = error > (tolerance * whole + negligible)[target]
        total += np.bincount(target, np.where(again, 0.0, part), len(s))
        target, left, half = target[again], left[again], half[again]
        if not len(target) or len(target) > 200 * len(s):
            break
        target, left, half = np.tile(target, 2), np.append(left, left + half), np.tile(half, 2) / 2
    total[target] = np.nan
    return np.where(upper, -1.0, 1.0) * special.ndtri(np.clip(total, 1e-300, 1 - 1e-16))


def score_of_largest(u: Array, draws: float) -> Array:
    """The normal score for the largest of `draws` draws, of a value whose score for one is u."""
    return u if draws == 1 else special.ndtri_exp(special.log_ndtr(u) * draws)


def _outline(
    a: Distribution, b: Distribution, operation: Operation, scores: Array, draws: float
) -> Outline:
    """The result's values near `scores`, guessed from some ways to share a score out."""
    u = score_of_largest(np.append(scores, [-4.0, 0.0, 4.0]), 1 / draws)
    shares = [(1, 0), (0, 1), (0, -1), (0.7, 0.7), (0.7, -0.7), (-0.7, -0.7), (-0.7, 0.7)]
    shares += [(0.92, 0.39), (0.39, 0.92)]
    x, y = (
        d.quantile(np.outer(share, u).ravel()).reshape(-1, len(shares), len(u))
        for d, share in zip((a, b), np.transpose(shares), strict=True)
    )
    corners = operation.combine(x, y)
    levels = np.where(u >= 0, corners.max(1), corners.min(1))
    if draws != 1:
        # The lower tail of a maximum is steep: start where one term alone keeps the sum above.
        x, y = (d.quantile(np.array([u[0] - 0.5, scores[0]])) for d in (a, b))
        levels[:, 0] = np.minimum(levels[:, 0], (x + y[:, ::-1]).max(1))
    jump = None
    if a.jump is not None or b.jump is not None:
        # A constant jumps at its median. For a variable that scatters, a cut there does no harm.
        x, y = (d.quantile(np.zeros(1))[:, 0] if d.jump is None else d.jump for d in (a, b))
        jump = operation.combine(x, y)
    return Outline(levels[:, :-3], scores if draws == 1 else None, levels[:, -3:], jump)


def combine(
    a: Distribution, b: Distribution, operation: Operation, window: Window, draws: float = 1.0
) -> Tabulated:
    """The distribution of A ∘ B; for a sum, of the largest of `draws` draws of it."""
    if operation is SUM and b.has_cheap_tail and not a.has_cheap_tail:
        a, b = b, a
    outline = _outline(a, b, operation, window.scores(2.8), draws)
    median = outline.usual[:, 1]
    if draws != 1:
        median = (a.quantile(np.zeros(1)) + b.quantile(np.zeros(1)))[:, 0]

    # The error estimate is less pessimistic beside a jump, and a maximum magnifies the error.
    pessimism = _PESSIMISM if draws == 1 and outline.jump is None else 1.0

    def scores_at(s: Array, case: Array, allowed: Array, expected: Array) -> Array:
        reach = np.hypot(reach_for(expected), np.sqrt(2 * np.log(draws)))
        u = score(a, b, operation, s, case, s > median[case], pessimism * allowed, reach)
        return score_of_largest(u, draws)

    return tabulate(scores_at, outline, window, draws * (a.doubt + b.doubt))
