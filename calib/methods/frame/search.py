"""The plastic moments of least weight that meet the limit of every situation."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import optimize, special
from scipy.optimize import elementwise

from ...probability.arrays import INFEASIBLE, NOT_CONVERGED, OK, Array
from .situation import FULL_POWER, Situation, index_of

_FAR = 1e4  # times the moments that just carry the mean loads; beyond it β no longer grows
_MANY_MECHANISMS = 60  # from here on the search starts from two directions instead of six
_SAME_WEIGHT = 1e-3  # relative
_CORRECTIONS = 4  # at most; the second changes the design by a few parts in a million

#: Called after each step of a search, with the weight that it has reached.
Progress = Callable[[float], None]


def on_boundary(situations: list[Situation], moments: Array, power: int | None = None) -> Array:
    """The least multiple of these moments that meets every limit; NaN if none does.

    Args:
        situations: Each with its limit.
        moments: The mean plastic moments of one design, or of one design a row.
        power: Probabilities average 2**power points; by default as many as in a search.
    """
    designs = np.atleast_2d(moments)

    @np.vectorize(otypes=[float])
    def slack(log_scale: float, row: float) -> float:
        scaled = designs[int(row)] * np.exp(log_scale)
        least = min(s.slack(scaled, power, rough=True) for s in situations)
        return least or 1e-300  # a slack of exactly 0 counts as met

    rows, far = np.arange(len(designs)), np.log(_FAR)
    around = elementwise.bracket_root(
        slack, -0.05, 0.05, xmin=-far, xmax=far, args=(rows,), maxiter=12
    )
    root = elementwise.find_root(slack, around.bracket, args=(rows,), tolerances={"xatol": 1e-9})
    # Without a root, the limits are met either at every size or at none.
    otherwise = np.where(around.f_bracket[0] > 0, 0.0, np.nan)
    scale = np.where(around.success, np.exp(root.x + 2e-6), otherwise)  # just on the safe side
    return np.reshape(designs * scale[:, None], np.shape(moments))


def boundary_curve(situation: Situation, moments: Array) -> Array:
    """Points on the edge of the feasible region of two moments, looked for near this design."""
    angles = np.linspace(0.01, np.pi / 2 - 0.01, 400 if situation.limit is None else 70)
    rays = np.linalg.norm(moments) * np.column_stack([np.cos(angles), np.sin(angles)])
    return on_boundary([situation], rays, power=min(8, situation.power))


def _linear_optimum(situations: list[Situation], lengths: Array) -> Array | None:
    """The lightest frame that carries the factored mean loads. Cho and Koyama, eqs 3 and 5."""
    hinges = np.vstack([s.hinges for s in situations])
    demand = np.concatenate([s.demand for s in situations])
    # The solver's tolerances are absolute, so it gets numbers near 1 whatever the units.
    rotation = np.where(hinges.any(1), hinges.sum(1), 1.0)
    unit = np.abs(demand / rotation).max() or 1.0
    found = optimize.linprog(
        lengths / lengths.sum(), -hinges / rotation[:, None], -demand / rotation / unit
    )
    return unit * found.x if found.success else None


def _typical_moment(situations: list[Situation], plain: Array) -> float:
    """The largest moment for the mean loads, or for their scatter if they are zero on average."""
    scatter = [
        s.factor * np.abs(s.work) @ s.load_std / np.where(s.hinges.any(1), s.hinges.sum(1), np.inf)
        for s in situations
    ]
    return float(max(plain.max(), *(each.max() for each in scatter))) or 1.0


def _starts(situations: list[Situation], plain: Array) -> list[Array]:
    """Feasible designs in several directions, because the feasible region need not be convex."""
    unit, count = _typical_moment(situations, plain), len(plain)
    directions = [plain + 0.1 * unit, np.full(count, unit)]
    if max(len(s.hinges) for s in situations) < _MANY_MECHANISMS:
        directions += list(unit * np.exp(np.random.default_rng(0).normal(0, 0.7, (4, count))))
    starts = on_boundary(situations, np.array(directions))
    if np.isnan(starts).all():
        starts = on_boundary(situations, unit * _safest_proportions(situations, unit)[None])
    return [start for start in starts if np.isfinite(start).all()]


def _safest_proportions(situations: list[Situation], unit: float) -> Array:
    """Of the members, for a frame so strong that only the moments' own scatter can fail it."""
    count = situations[0].hinges.shape[1]

    def shortfall(logs: Array) -> float:
        moments = unit * _FAR * np.exp(logs - logs.mean())
        return -min(s.slack(moments, rough=True) for s in situations)

    simplex = np.vstack([np.zeros(count), 0.5 * np.eye(count)])
    options = {"initial_simplex": simplex, "maxfev": 100 * count}
    logs = optimize.minimize(shortfall, np.zeros(count), method="Nelder-Mead", options=options).x
    return np.exp(logs - logs.mean())


def _descend(
    situations: list[Situation], lengths: Array, start: Array, progress: Progress
) -> tuple[Array, bool]:
    """The nearest lightest design from a feasible one, and whether the search converged."""
    size, shares = float(start.max()), lengths / lengths.sum()
    if size == 0:
        return start, True
    smooth = all(s.power == FULL_POWER for s in situations)
    limits = {
        "type": "ineq",
        "fun": lambda x: [s.slack(size * x) for s in situations],
        "jac": lambda x: [size * s.slack_gradient(size * x, 1e-6 * size) for s in situations],
    }
    guards = {
        "type": "ineq",
        "fun": lambda x: np.concatenate([s.spare_moments(size * x) / size for s in situations]),
    }
    found = optimize.minimize(
        lambda x: shares @ x,
        start / size,
        jac=lambda _: shares,
        method="SLSQP",
        bounds=[(0, None)] * len(lengths),
        constraints=[limits, guards],
        callback=lambda x: progress(float(size * lengths @ x)),
        options={"ftol": 1e-8 if smooth else 1e-5, "maxiter": 60 + 5 * len(lengths)},
    )
    return on_boundary(situations, size * np.maximum(found.x, 0.0)), bool(found.success)


def _corrected(situation: Situation, moments: Array) -> Situation:
    """With its limit moved by as much as the search's quick probability is off at this design."""
    assert situation.limit is not None
    quick = situation.slack(moments)
    if quick > 1.5:  # so far from the limit that it cannot govern
        return situation
    accurate = index_of(situation.probability(moments)[0]) - index_of(situation.limit)
    limit = special.ndtr(-(index_of(situation.limit) + quick - accurate))
    return replace(situation, limit=float(limit))


def _scaled_accurately(situations: list[Situation], moments: Array) -> Array:
    """`on_boundary` by the accurate probabilities alone. It is slow, and looks only nearby."""

    def slack(scale: float) -> float:
        return min(
            index_of(s.probability(scale * moments)[0]) - index_of(s.limit)
            for s in situations
            if s.limit is not None
        )

    low, high = 0.95, 1.05
    if not (np.isfinite(moments).all() and slack(low) < 0 < slack(high)):
        return moments * np.nan
    return moments * optimize.brentq(slack, low, high, xtol=1e-5)


def _refined(
    situations: list[Situation], lengths: Array, moments: Array, progress: Progress
) -> Array:
    """The design moved until the accurate probabilities meet the limits; NaN if they never do."""
    for attempt in range(_CORRECTIONS):
        corrected, before = [_corrected(s, moments) for s in situations], lengths @ moments
        if attempt == 0 and any(s.not_normal for s in situations):
            moments = _descend(corrected, lengths, moments, progress)[0]
            continue
        moments = on_boundary(corrected, moments)
        progress(float(lengths @ moments))
        change = abs(lengths @ moments - before)
        if np.isnan(change) or change <= 3e-4 * before:
            return moments
    # The quick probability jumps where two mechanisms change rank, so corrections can circle.
    return _scaled_accurately(situations, moments)


def lightest(
    situations: list[Situation], lengths: Array, progress: Progress = lambda weight: None
) -> tuple[Array, str]:
    """The plastic moments of least Σ length × moment (Cho and Koyama, eq. 5), and a status.

    Args:
        situations: Either all with a limit on the probability, or all without.
        lengths: The total length of the members that share each plastic moment.
        progress: Told how the search goes.
    """
    unsolved = lengths * np.nan
    plain = _linear_optimum(situations, lengths)
    if plain is None:
        return unsolved, INFEASIBLE
    if situations[0].limit is None:
        return plain, OK
    starts = _starts(situations, plain)
    if not starts:
        return unsolved, INFEASIBLE
    ends = [_descend(situations, lengths, start, progress) for start in starts]
    weights = np.array([np.nan_to_num(lengths @ end, nan=np.inf) for end, _ in ends])
    converged = np.array([success for _, success in ends])
    # Where two mechanisms merge, the limit has a kink at which no search reports convergence.
    # Two searches that reach the same weight from different directions then confirm each other.
    as_light = np.isfinite(weights) & (weights <= weights.min() * (1 + _SAME_WEIGHT))
    confirmed = (converged & as_light).any() or as_light.sum() >= 2
    if not confirmed:
        return unsolved, NOT_CONVERGED
    best = _refined(situations, lengths, ends[weights.argmin()][0], progress)
    return (best, OK) if np.isfinite(best).all() else (unsolved, NOT_CONVERGED)
