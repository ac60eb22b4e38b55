"""Rounding many coefficients together.

The columns of a polynomial basis are nearly parallel, so one coefficient's rounding error can be
cancelled by moving the others several steps. The printable tables form a lattice; a reduced basis
of it (Lenstra, Lenstra and Lovász, 1982) lists the moves that change the surface least.
"""

from collections.abc import Callable

import numpy as np

from ...probability.arrays import Array

_SAMPLES = 400
_STARTS = 6
_MOVES = 30
_WORK = 4_000_000  # residuals of one step of the search, over all its starts


def _reduced(matrix: Array) -> Array:
    """A unimodular U such that the columns of matrix @ U are short and nearly orthogonal."""
    r = np.linalg.qr(matrix).R
    n = r.shape[1]
    u = np.eye(n)
    k = 1
    while k < n:
        for j in range(k - 1, -1, -1):
            if times := np.rint(r[j, k] / r[j, j]):
                r[:, k] -= times * r[:, j]
                u[:, k] -= times * u[:, j]
        if 0.99 * r[k - 1, k - 1] ** 2 <= r[k, k] ** 2 + r[k - 1, k] ** 2:
            k += 1
            continue
        r[:, [k - 1, k]], u[:, [k - 1, k]] = r[:, [k, k - 1]], u[:, [k, k - 1]]
        a, b = r[k - 1 : k + 1, k - 1] / np.hypot(r[k - 1, k - 1], r[k, k - 1])
        r[k - 1 : k + 1] = np.array([[a, b], [-b, a]]) @ r[k - 1 : k + 1]
        k = max(k - 1, 1)
    return u


def _near_points(basis: Array, target: Array) -> Array:
    """Babai's (1986) nearest-plane point first, then seeded variations of it; one a column."""
    q, r = np.linalg.qr(basis)
    y = q.T @ target
    noise = np.random.default_rng(0).normal(size=(len(y), _SAMPLES)) * np.linspace(0, 0.5, _SAMPLES)
    spread = np.minimum(np.median(np.abs(np.diag(r))) / np.abs(np.diag(r)), 3.0)
    z = np.zeros_like(noise)
    for i in reversed(range(len(y))):
        z[i] = np.rint((y[i] - r[i] @ z) / r[i, i] + spread[i] * noise[i])
    return z


def candidates(
    matrix: Array, residual: Array, x: Array, decimals: int, cost: Callable[[Array], Array]
) -> list[Array]:
    """Printable vectors p near x with a low cost of `residual + matrix @ (p − x)`, best first.

    `cost` maps residuals, one vector a column, to one number each.
    """
    step = 10.0**-decimals
    plain = np.rint(x / step)
    # Extra rows of small weight keep a coefficient that hardly matters near its own value.
    guarded = np.vstack([matrix, 1e-6 * np.linalg.norm(matrix, 2) * np.eye(len(x))])
    u = _reduced(guarded)
    basis = step * matrix @ u
    offset = residual + matrix @ (plain * step - x)
    z = _near_points(guarded @ u, guarded @ (x / step - plain))
    z = np.unique(z, axis=1)
    singles = np.hstack([np.eye(len(x)), -np.eye(len(x))])
    first, second = np.triu_indices(singles.shape[1], 1)
    moves = np.hstack([singles, singles[:, first] + singles[:, second]])
    effects = basis @ moves
    found = {}
    starts = max(1, min(_STARTS, _WORK // effects.size))
    for start in np.argsort(cost(offset[:, None] + basis @ z), kind="stable")[:starts]:
        point = z[:, start]
        now = offset + basis @ point
        value = cost(now[:, None])[0]
        for _ in range(_MOVES):
            costs = cost(now[:, None] + effects[:, : singles.shape[1]])
            if costs.min() >= value - 1e-12:
                costs = cost(now[:, None] + effects)
            best = int(np.argmin(costs))
            if costs[best] >= value - 1e-12:
                break
            point, now, value = point + moves[:, best], now + effects[:, best], costs[best]
        found[tuple(np.rint(plain + u @ point))] = value
    return [
        np.round(np.array(p) * step, decimals) + 0.0 for p in sorted(found, key=found.__getitem__)
    ]


def round_together(matrix: Array, x: Array, decimals: int) -> Array:
    """The printable vector whose surface `matrix @ p` is nearest that of x, in least squares."""
    square = np.linalg.qr(matrix).R
    return candidates(square, np.zeros(len(square)), x, decimals, lambda r: (r**2).sum(0))[0]
