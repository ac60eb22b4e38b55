"""The fast path: a lognormal resistance against one load. Mori (2002), eqs 22 and 25.

P_f is a mean over the standard normal variate of either variable. Taken over the one that
scatters less, the integrand is a smooth bell, on which the trapezoid rule converges
geometrically. The rule's error is the integrand's Fourier transform at the sampling frequency, so
a point is accepted only if the transform is already tiny at 0.4 of that frequency. Points that
fail come back as NaN, and the caller hands them to `any_loads`.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import Array, normal_density
from ..variables.variable import Variable

_RIPPLE = 1e-5  # largest accepted |transform| / P_f
_LAST_STEP = 1e-3  # a Halley step this small in β leaves an error near its cube


@dataclass(frozen=True)
class _Rule:
    """Nodes, and the weights that turn the integrand into P_f, derivatives and the ripple."""

    nodes: Array
    weights: Array
    lowest: float  # the range of β for which the nodes reach far enough
    highest: float


def _rule(step: float, first: float, last: float, lowest: float, highest: float) -> _Rule:
    u = np.arange(first, last + step / 2, step)
    phase = 0.8 * np.pi * np.arange(len(u))
    columns = [np.ones_like(u), -u, u**2 - 1, np.cos(phase), np.sin(phase)]
    return _Rule(u, np.stack(columns, 1) * (step * normal_density(u))[:, None], lowest, highest)


_RULES = (_rule(0.3, -5.7, 8.4, -0.5, 6.3), _rule(0.1, -9.0, 14.0, -6.0, 12.0))


def _sums(
    load: Variable, log_median: Array, sigma: Array, rule: _Rule, over_load: bool, slopes: bool
) -> Array:
    """Columns: P_f, its two derivatives by log_median / sigma, and the ripple's two parts."""
    if not over_load:
        return load.sf(np.exp(log_median - sigma * rule.nodes)) @ rule.weights
    a = (np.log(np.maximum(load.from_normal(rule.nodes), 1e-300)) - log_median) / sigma
    sums = special.ndtr(a) @ rule.weights
    if slopes:
        density = normal_density(np.maximum(a, -30.0))
        sums[:, 1] = -(density @ rule.weights[:, 0])
        sums[:, 2] = -((density * a) @ rule.weights[:, 0])
    return sums


def _trusted(sums: Array, beta: Array, rule: _Rule) -> Array:
    ripple = np.hypot(sums[:, 3], sums[:, 4]) / np.minimum(sums[:, 0], 1 - sums[:, 0])
    return (np.abs(ripple) < _RIPPLE) & (beta >= rule.lowest) & (beta <= rule.highest)


def _log_load(load: Variable, u: Array) -> tuple[Array, Array]:
    """ln S at the normal variate u, and its slope."""
    value = np.log(load.from_normal(u))
    return value, (np.log(load.from_normal(u + 0.1)) - value) / 0.1


def _attempts(load: Variable, narrow_load: Array) -> list[tuple[_Rule, bool, Array]]:
    """Which points to try with which rule and variate, cheapest first."""
    everywhere = np.ones_like(narrow_load)
    bounded = np.isfinite(load.quantile(1.0))  # the kink at an upper bound defeats the check
    by_load = narrow_load | bounded
    coarse, fine = _RULES
    return [
        (coarse, True, by_load),
        (coarse, False, ~by_load),
        (fine, False, ~by_load),
        (fine, True, everywhere),
        (fine, False, by_load & ~bounded),
    ]


@np.errstate(all="ignore")
def reliability(load: Variable, log_median: Array, sigma: Array) -> Array:
    """β for flat arrays of equal length; NaN where this path cannot vouch for 1e-6."""
    u = np.full(len(sigma), 2.0)
    for _ in range(2):  # a rough design point is enough to choose the variate
        value, slope = _log_load(load, u)
        u = np.clip(slope * (log_median - value + slope * u) / (slope**2 + sigma**2), 0.0, 8.0)
    beta = np.full(len(sigma), np.nan)
    for rule, over_load, wanted in _attempts(load, slope < sigma):
        at = np.flatnonzero(wanted & np.isnan(beta))
        if len(at):
            part = load.map(lambda a, at=at: a[at, None])  # type: ignore[misc]
            sums = _sums(part, log_median[at, None], sigma[at, None], rule, over_load, False)
            found = -special.ndtri(sums[:, 0])
            beta[at] = np.where(_trusted(sums, found, rule), found, np.nan)
    return beta


def _solve(
    load: Variable, start: Array, sigma: Array, beta: Array, rule: _Rule, over_load: bool
) -> Array:
    """Halley's method on β as a function of the log median."""
    solved = np.full(len(beta), np.nan)
    at, x = np.arange(len(beta)), start
    for _ in range(6):
        part = load.map(lambda a, at=at: a[at, None])  # type: ignore[misc]
        sums = _sums(part, x[:, None], sigma[at, None], rule, over_load, True)
        found = -special.ndtri(sums[:, 0])
        density = normal_density(found)
        first = -sums[:, 1] / density
        second = found * first**2 - sums[:, 2] / density
        gap = beta[at] - found
        x = x + sigma[at] * gap / first / np.clip(1 + gap * second / (2 * first**2), 0.5, 2.0)
        close = np.abs(gap) < _LAST_STEP
        good = close & _trusted(sums, found, rule)
        solved[at[good]] = x[good]
        going = ~close & np.isfinite(x)
        at, x = at[going], x[going]
        if not len(at):
            break
    return solved


@np.errstate(all="ignore")
def required_log_median(load: Variable, beta: Array, sigma: Array) -> Array:
    """ln of the median resistance that gives β; NaN where this path cannot vouch for 1e-6."""
    u = 0.7 * beta
    for _ in range(2):  # inverse FORM gives the start
        slope = _log_load(load, u)[1]
        u = beta * slope / np.hypot(slope, sigma)
    start = np.log(load.from_normal(u)) + beta * sigma**2 / np.hypot(slope, sigma)
    solved = np.full(len(beta), np.nan)
    for rule, over_load, wanted in _attempts(load, slope < sigma):
        at = np.flatnonzero(wanted & np.isnan(solved))
        if len(at):
            part = load.map(lambda a, at=at: a[at])  # type: ignore[misc]
            solved[at] = _solve(part, start[at], sigma[at], beta[at], rule, over_load)
    return solved
