"""The first-order reliability method, for many cases at once.

The design point is the failing point nearest the origin in standard normal space (Hasofer and Lind,
1974). It is sought by Rackwitz and Fiessler's step, shortened until a merit function falls (Zhang
and Der Kiureghian, 1995), from several starting points. A search has converged when the point lies
within 1e-7 of the surface and within 1e-5 of the surface's normal through the origin.

Those steps take the surface for a plane. They circle where it is sharply curved, as near resonance,
or has kinks, as with a tabulated variable. Such a search goes on by a second way, sequential
quadratic programming, which learns the curvature as it goes.

Where g is the least of several branches, those steps follow the branch in the smallest units. So
further searches keep just beyond the surface, where only a branch that has failed can be the least.
"""

from dataclasses import dataclass

import numpy as np

from .arrays import ALWAYS_FAILS, CANNOT_FAIL, NOT_CONVERGED, OK, Array, chunks
from .exact import Reliability
from .limit_state import LimitState
from .margin import Margin

#: β is that of the nearest design point found, but another matters too, so FORM overstates safety.
SEVERAL = "several_design_points"

_RIVAL = 1.0  # a second design point counts when it is less than this much further away
_DELTA = 1e-5
_START = 3.0
_LONGEST_STEP = 4.0
_REACH = 20.0  # of a ray from the origin
_PLAIN_STEPS = 50  # after so many, a search goes on by the second way
_AT_A_KINK = 0.02  # from the normal, where no step leads nearer; β is then right to 1e-4
_SAME = 0.1  # design points closer than this are one


@dataclass(frozen=True)
class Form(Reliability):
    """β with its design point. The last axis of `alpha`, `x` and `u` runs over the variables.

    α is positive for a variable that adds safety; without correlation u = −αβ. `second_beta` and
    `second_u` belong to the next design point found, and are NaN if there is none.
    """

    alpha: Array
    x: Array
    u: Array
    second_beta: Array
    second_u: Array


def _gradient(state: LimitState, u: Array, case: Array) -> tuple[Array, Array]:
    """g, and its derivatives by the variables' own scores."""
    n = len(u)
    shifted = state.scores(u)[:, None, :] + np.array([0.0, _DELTA, -_DELTA])[:, None]
    around = state.values(shifted, case)
    if state.derivatives:
        x = [values[0] for values in around]
        each = zip(state.derivatives(x, case), around, strict=True)
        return state.g(x, case), np.array([d * (v[1] - v[2]) for d, v in each]) / (2 * _DELTA)
    pick = np.hstack([np.zeros((n, 1)), np.eye(n), 2 * np.eye(n)]).astype(int)
    x = [values[rows] for values, rows in zip(around, pick, strict=True)]
    g = np.broadcast_to(state.g(x, case), (2 * n + 1, len(case)))
    return g[0], (g[1 : n + 1] - g[n + 1 :]) / (2 * _DELTA)


def _by_variates(state: LimitState, own: Array) -> Array:
    """The derivatives by the independent variates."""
    return own if state.mixing is None else state.mixing.T @ own


def _share_of(
    step: Array, state: LimitState, u: Array, case: Array, gap: Array, size: Array, weight: Array
) -> Array:
    """How much of each step to take, so that |u|² / 2 + weight |g| / size falls from its `gap`."""
    descent = (u * step).sum(0) - weight * gap
    share = np.minimum(1.0, _LONGEST_STEP / np.linalg.norm(step, axis=0))
    trying = np.arange(len(case))
    for count in (1, 1, 10):  # most steps are taken whole or halved; the rest try all at once
        shares = share[trying] / 2.0 ** np.arange(count + 1)[:, None]
        move, old = shares[:-1] * step[:, None, trying], u[:, None, trying]
        new_gap = np.abs(state.at(old + move, case[trying])) / size[trying]
        change = (move * (old + move / 2)).sum(0) + weight[trying] * (new_gap - gap[trying])
        falls = change <= 0.2 * shares[:-1] * descent[trying] + 1e-14
        first = np.where(falls.any(0), falls.argmax(0), count)
        share[trying] = shares[first, np.arange(len(trying))]
        trying = trying[first == count]
        if not len(trying):
            break
    return share


def _search(
    state: LimitState, start: Array, case: Array, iterations: int
) -> tuple[Array, Array, Array]:
    """β, u and α from each start; NaN where the search did not converge."""
    beta, points, alpha = np.full(len(case), np.nan), start * np.nan, start * np.nan
    at, u = np.arange(len(case)), start
    for _ in range(min(iterations, _PLAIN_STEPS)):
        g, own = _gradient(state, u, case[at])
        slope = _by_variates(state, own)
        size = np.linalg.norm(slope, axis=0)
        normal, gap = slope / size, g / size
        along = (normal * u).sum(0)
        done = (np.abs(gap) < 1e-7) & (np.linalg.norm(u - along * normal, axis=0) < 1e-5)
        beta[at[done]], points[:, at[done]] = (gap - along)[done], u[:, done]
        alpha[:, at[done]] = (own / np.linalg.norm(own, axis=0))[:, done]
        going = ~done & np.isfinite(gap) & (np.abs(u).max(0) < 37)
        step = ((along - gap) * normal - u)[:, going]
        at, u, gap, size = at[going], u[:, going], np.abs(gap[going]), size[going]
        if not len(at):
            break
        length = np.linalg.norm(step, axis=0)
        weight = 2 * np.maximum(np.linalg.norm(u, axis=0), np.minimum(length, 10.0)) + 0.1
        u = u + step * _share_of(step, state, u, case[at], gap, size, weight)
    if len(at) and iterations > _PLAIN_STEPS:
        found = _with_curvature(
            state, u, case[at], min(iterations - _PLAIN_STEPS, 2 * _PLAIN_STEPS)
        )
        beta[at], points[:, at], alpha[:, at] = found
    return beta, points, alpha


def _learnt(curvature: Array, move: Array, change: Array) -> Array:
    """The BFGS update for a move and the gradient's change, damped to stay positive definite."""
    expected = np.einsum("cij,jc->ic", curvature, move)
    known, seen = (move * expected).sum(0), (move * change).sum(0)
    trust = np.where(seen < 0.2 * known, 0.8 * known / (known - seen), 1.0)
    change = trust * change + (1 - trust) * expected
    update = np.einsum("ic,jc->cij", change, change / (move * change).sum(0))
    update -= np.einsum("ic,jc->cij", expected, expected / known)
    updated = curvature + np.nan_to_num(update, posinf=0.0, neginf=0.0)
    sound = np.linalg.eigvalsh(updated)[:, [0, -1]]
    is_sound = (sound[:, 0] > 1e-6) & (sound[:, 1] < 1e8)
    return np.where(is_sound[:, None, None], updated, np.eye(len(move)))


def _with_curvature(
    state: LimitState, u: Array, case: Array, iterations: int
) -> tuple[Array, Array, Array]:
    """β, u and α by sequential quadratic programming: the least |u|² / 2 on g = 0."""
    beta, points, alpha = np.full(len(case), np.nan), u * np.nan, u * np.nan
    at, curvature = np.arange(len(case)), np.tile(np.eye(len(u)), (len(case), 1, 1))
    g, own = _gradient(state, u, case)
    stuck = np.zeros(len(case), dtype=bool)
    for _ in range(iterations):
        slope = _by_variates(state, own)
        size = np.linalg.norm(slope, axis=0)
        normal, gap = slope / size, g / size
        along = (normal * u).sum(0)
        aside = np.linalg.norm(u - along * normal, axis=0)
        done = (np.abs(gap) < 1e-7) & (aside < 1e-5)
        done |= stuck & (np.abs(gap) < 1e-5) & (aside < _AT_A_KINK)
        beta[at[done]], points[:, at[done]] = (gap - along)[done], u[:, done]
        alpha[:, at[done]] = (own / np.linalg.norm(own, axis=0))[:, done]
        going = ~done & ~stuck & np.isfinite(gap) & (np.abs(u).max(0) < 37)
        at, curvature, gap, size = at[going], curvature[going], gap[going], size[going]
        u, normal = u[:, going], normal[:, going]
        if not len(at):
            break
        inward, across = np.linalg.solve(curvature, np.stack([u, normal]).T).T
        multiplier = (gap - (normal * inward).sum(0)) / (normal * across).sum(0)
        step = -inward - multiplier * across
        weight = 2 * np.abs(multiplier) + 0.1
        move = step * _share_of(step, state, u, case[at], np.abs(gap), size, weight)
        u, stuck = u + move, np.linalg.norm(move, axis=0) < 1e-7
        g, own = _gradient(state, u, case[at])
        change = move + multiplier * (_by_variates(state, own) / size - normal)
        curvature = _learnt(curvature, move, change)
    return beta, points, alpha


def _crossing(state: LimitState, direction: Array, case: Array, side: Array) -> Array:
    """How far along each ray g has just lost the sign `side`, to 0.005; NaN if it keeps it."""
    near, width = np.zeros(len(case)), _REACH
    for _ in range(3):
        width /= 16
        distances = near + width * np.arange(1, 17)[:, None]
        crossed = side * state.at(direction[:, None, :] * distances, case) < 0
        near = np.where(crossed.any(0), near + width * crossed.argmax(0), np.nan)
    return near + width + 10 * _DELTA


def _along_surface(
    state: LimitState, direction: Array, case: Array, known: Array, iterations: int
) -> tuple[Array, Array, Array]:
    """β, u and α, by turning each ray towards the normal where it crosses the surface.

    A ray is given up when it heads for one of its `known` design points (variables × rays × any).
    """
    beta, points, alpha = np.full(len(case), np.nan), direction * np.nan, direction * np.nan
    at, sides = np.arange(len(case)), np.sign(state.at(0 * direction, case))
    known = known / np.linalg.norm(known, axis=0)
    for _ in range(min(iterations, 25)):
        u = direction * _crossing(state, direction, case[at], sides[at])
        g, own = _gradient(state, u, case[at])
        slope = _by_variates(state, own)
        size = np.linalg.norm(slope, axis=0)
        normal, gap = slope / size, g / size
        outward = -sides[at] * normal
        is_known = ((known[:, at] * outward[..., None]).sum(0) > 0.99).any(1)
        useful = (np.abs(gap) < 0.02) & ~is_known  # the gap is wide at a jump
        done = useful & (np.linalg.norm(outward - direction, axis=0) < 1e-3)
        beta[at[done]] = (gap - (normal * u).sum(0))[done]
        points[:, at[done]] = (u - gap * normal)[:, done]
        alpha[:, at[done]] = (own / np.linalg.norm(own, axis=0))[:, done]
        at, direction = at[useful & ~done], (0.4 * direction + 0.6 * outward)[:, useful & ~done]
        if not len(at):
            break
        direction = direction / np.linalg.norm(direction, axis=0)
    if np.isnan(beta).all():
        return beta, points, alpha
    # The ordinary search gives more digits, unless it slips onto another branch.
    finer_beta, finer_points, finer_alpha = _search(state, points, case, iterations)
    stays = np.linalg.norm(finer_points - points, axis=0) < _SAME
    return (
        np.where(stays, finer_beta, beta),
        np.where(stays, finer_points, points),
        np.where(stays, finer_alpha, alpha),
    )


def _candidates(
    state: LimitState, cases: Array, starts: Array, rays: Array | None, iterations: int
) -> list[Array]:
    """β, u and α from every start and ray; the last two axes are the cases and the searches."""

    def by_case(found: tuple[Array, ...]) -> list[Array]:
        return [a.reshape(*a.shape[:-1], len(cases), -1) for a in found]

    each = np.repeat(cases, starts.shape[1])
    found = by_case(_search(state, np.tile(starts, len(cases)), each, iterations))
    if rays is None:
        return found
    each, known = np.repeat(cases, rays.shape[1]), np.repeat(found[1], rays.shape[1], axis=1)
    more = by_case(_along_surface(state, np.tile(rays, len(cases)), each, known, iterations))
    return [np.concatenate(pair, axis=-1) for pair in zip(found, more, strict=True)]


def _crosses_nearer(state: LimitState, case: Array, beta: Array) -> Array:
    """Whether g has changed its sign on an axis, clearly nearer than the design point.

    There is then a nearer design point that no search could reach, as at a jump or a corner.
    """
    n = len(state.variables)
    reach = np.maximum(np.abs(beta) - _SAME, 0.0)
    on_axes = np.hstack([np.eye(n), -np.eye(n)])[..., None] * reach
    return np.count_nonzero(np.sign(beta) * state.at(on_axes, case) < 0, axis=0) > 0


@np.errstate(all="ignore")
def form(state: LimitState, *, starts: Array | None = None, iterations: int = 300) -> Form:
    """FORM for each case (Hasofer and Lind 1974).

    The result has `beta`, `status`, `alpha` (positive for what adds safety), and the design point
    as values `x` and as standard normal variates `u`. The variables are on the last axis.

    Args:
        state: The limit state.
        starts: Points in standard normal space, one column each. Default: the origin, and both
            ways near each axis.
        iterations: The most steps from one start. A search that needs more has not converged.
    """
    n, every, rays = len(state.variables), np.arange(state.cases), None
    if starts is None:
        # Slightly off the axes, where a symmetric problem has no gradient or only a saddle.
        axes = _START * np.hstack([np.eye(n), -np.eye(n)]) + 0.1 * np.cos(np.arange(n))[:, None]
        starts, rays = np.hstack([np.zeros((n, 1)), axes]), axes / np.linalg.norm(axes, axis=0)
    found = [
        _candidates(state, at, starts, rays, iterations)
        for at in chunks(every, 4096 // starts.shape[1])
    ]
    beta, u, alpha = (np.concatenate(part, axis=-2) for part in zip(*found, strict=True))
    # The far edge of a failure region is stationary too, but has the wrong sign.
    origin = state.at(np.zeros((n, state.cases)), every)[:, None]
    beta[beta * np.sign(origin) < -1e-6] = np.nan
    distance = np.nan_to_num(np.abs(beta), nan=np.inf)
    best = distance.round(6).argmin(1)
    good = np.isfinite(beta[every, best])
    point = np.where(good, u[:, every, best], np.nan)
    elsewhere = np.where(np.linalg.norm(u - point[..., None], axis=0) > _SAME, distance, np.inf)
    second = elsewhere.argmin(1)
    exists = np.isfinite(elsewhere[every, second])
    rival = elsewhere[every, second] < distance[every, best] + _RIVAL
    if len(doubtful := every[good & np.isnan(beta).any(1)]):
        rival[doubtful] |= _crosses_nearer(state, doubtful, beta[doubtful, best[doubtful]])
    return Form(
        beta[every, best],
        np.select([~good, rival], [NOT_CONVERGED, SEVERAL], OK).astype(object),
        np.where(good, alpha[:, every, best], np.nan).T,
        np.stack(state.values(state.scores(point), every), axis=1),
        point.T,
        np.where(exists, beta[every, second], np.nan),
        np.where(exists, u[:, every, second], np.nan).T,
    )


def margin_form(margin: Margin, scale: Array | float = 1.0) -> Form:
    """FORM for the `margin` with its resistance multiplied by `scale`; each load gets a start."""
    shape = np.broadcast_shapes(margin.batch_shape, np.shape(scale))
    margin, z = margin.flat(shape), np.broadcast_to(scale, shape).ravel()
    leading = len(margin.resistance) + np.cumsum([0, *map(len, margin.loads[:-1])])
    axes = np.eye(len(margin.variables))
    starts = np.hstack([0 * axes[:, :1], 2 * _START * axes[:, leading]])
    result = form(LimitState.of(margin, z), starts=starts)
    weakest, strongest, least, greatest = margin.bounds()
    for certain, beta, status in (
        (z * weakest >= greatest, np.inf, CANNOT_FAIL),
        (z * strongest < least, -np.inf, ALWAYS_FAILS),
    ):
        result.beta[certain], result.status[certain] = beta, status
    return Form(*(a.reshape(shape + a.shape[1:])[()] for a in vars(result).values()))
