"""The lowest and highest β − β_T that a printed row gives anywhere in its range.

A grid only shows the error at its own points, and a fit is at its best on them. So the range is
surveyed on points that owe nothing to the study's grid, and each of the deepest dips and highest
peaks is then followed to its end.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from ...probability.arrays import OK, Array
from .equivalence import Points
from .row import RowScope, TableRow

_STARTS = 16  # the most dips that are followed, and as many peaks
_NEARLY = 0.1  # a dip is followed if it is within this share of the error's range of the deepest
_HALVINGS = 4  # of the step; the error left is of the order of the last step's square
_JUST_ABOVE = 1e-6


@dataclass(frozen=True)
class Extreme:
    """A value of β − β_T and where it occurs."""

    error: float
    cov: float
    beta: float
    resistance_cov: float


@dataclass(frozen=True)
class WorstCase:
    """Both ends of the error, and the number of surveyed points without a usable β."""

    lowest: Extreme
    highest: Extreme
    unusable: int


def crowded_at_ends(first: float, last: float, count: int) -> Array:
    """Chebyshev's points, which are spaced like the ripples of a polynomial's error."""
    return first + (last - first) * (1 - np.cos(np.linspace(0, np.pi, count))) / 2


def survey_axes(table: TableRow, within: RowScope) -> list[Array]:
    """Values of V, β_T and V_R across `within`, with those at which the row has an edge."""
    degree_cov, degree_beta = table.degrees
    covs = crowded_at_ends(*within.cov, 3 * max(degree_cov, 3) + 6)
    inverses = crowded_at_ends(1 / within.beta[0], 1 / within.beta[1], 3 * max(degree_beta, 2) + 4)
    low, high = within.resistance_cov
    resistance_covs = np.geomspace(low, high, 2 + int(np.log(high / low) / 0.3))
    restrictions, band_ends = table.scope.restrictions, [end for end, _ in table.bands[:-1]]
    edges: tuple[list[float], ...] = (
        [cov_up_to for _, cov_up_to in restrictions],
        [beta for beta, _ in restrictions] + band_ends + [end + _JUST_ABOVE for end in band_ends],
        [],
    )
    ranges = (within.cov, within.beta, within.resistance_cov)
    axes = zip((covs, 1 / inverses, resistance_covs), edges, ranges, strict=True)
    return [np.unique(np.append(axis, more).clip(*ends).round(12)) for axis, more, ends in axes]


def _errors(table: TableRow, method: str, places: Array, check_root: bool) -> tuple[Array, int]:
    """β − β_T at each line (V, β_T, V_R), NaN where the row does not apply; how many failed."""
    points = Points(*places.T)
    applies = table.scope.holds(points.cov, points.beta, points.resistance_cov)
    if check_root:
        applies &= table.has_root(points)
    beta, status = table.achieved(method, points.where(applies))
    errors = np.full(len(places), np.nan)
    errors[applies] = beta - points.beta[applies]
    return errors, int((status != OK).sum())


def _lacks_roots(table: TableRow, axes: list[Array]) -> bool:
    """Whether Ṽ fails to exist somewhere in range. If it does, it does so at an end of β_T."""
    edges = [beta for beta, _ in table.scope.restrictions if beta in axes[1]]
    rim = Points.grid(axes[0], [axes[1][0], *edges, axes[1][-1]], axes[2][:1])
    return len(table.usable(rim).cov) < table.scope.holds(*vars(rim).values()).sum()


def _deepest_dips(values: Array) -> Array:
    """Flat indices of the lowest values that have no lower neighbour along any axis."""
    finite = values[np.isfinite(values)]
    nearly = np.nanmin(values) + _NEARLY * (np.ptp(finite) if finite.size else 0.0)
    is_dip = values <= nearly
    values = np.where(np.isnan(values), np.inf, values)
    padded, inner = np.pad(values, 1, constant_values=np.inf), (slice(1, -1),) * 3
    for axis, shift in product(range(3), (1, -1)):
        is_dip &= values <= np.roll(padded, shift, axis)[inner]
    dips = np.flatnonzero(is_dip)
    return dips[np.argsort(values.ravel()[dips], kind="stable")[:_STARTS]]


def _spacing(axis: Array, values: Array) -> Array:
    """The longer of the two steps of the axis beside each value."""
    steps = np.concatenate([[0.0], np.diff(axis), [0.0]])
    at = np.searchsorted(axis, values).clip(0, len(axis) - 1)
    return np.maximum(steps[at], steps[at + 1])


def search(
    table: TableRow, method: str, within: RowScope, known: Points | None = None
) -> WorstCase | None:
    """The worst case of one method, or None if the row applies nowhere in `within`.

    Args:
        table: The row as printed.
        method: One of `table.methods`.
        within: The ranges of V, β_T and V_R to search; they must lie in the row's own.
        known: Points where the error is already known to be large. The result is no milder.
    """
    axes = survey_axes(table, within)
    survey = Points.grid(*axes)
    places = np.column_stack([survey.cov, survey.beta, survey.resistance_cov])
    check_root = method != "guideline" and _lacks_roots(table, axes)
    errors, unusable = _errors(table, method, places, check_root)
    if np.isnan(errors).all():
        return None

    # A peak of the error is a dip of its negative, so both are followed downhill together.
    starts, signs = [], []
    for sign in (1.0, -1.0):
        own = places[_deepest_dips(sign * errors.reshape([len(axis) for axis in axes]))]
        if known is not None:
            own = np.vstack([own, np.column_stack([known.cov, known.beta, known.resistance_cov])])
        starts.append(own)
        signs.append(np.full(len(own), sign))
    at, sign_of = np.vstack(starts), np.concatenate(signs)
    step = np.column_stack([_spacing(axis, at[:, n]) for n, axis in enumerate(axes)])
    moves = np.array(list(product(*((0, -1, 1) if len(axis) > 1 else (0,) for axis in axes))))
    first, last = ([axis[end] for axis in axes] for end in (0, -1))
    for _ in range(_HALVINGS):
        step = step / 2
        trials = (at[:, None] + step[:, None] * moves).clip(first, last)
        distinct, back = np.unique(trials.reshape(-1, 3), axis=0, return_inverse=True)
        found = _errors(table, method, distinct, check_root)[0][back].reshape(len(at), -1)
        depths = np.where(np.isnan(found), np.inf, sign_of[:, None] * found)
        best = np.arange(len(at)), depths.argmin(1)
        at, depth = trials[best], depths[best]

    def extreme(sign: float) -> Extreme:
        own = np.flatnonzero(sign_of == sign)
        deepest = own[depth[own].argmin()]
        return Extreme(float(sign * depth[deepest]), *map(float, at[deepest]))

    return WorstCase(extreme(1.0), extreme(-1.0), unusable)
