"""A formula of several independent variables as one variable, for the exact solver.

The formula's CDF is integrated at a ladder of levels by four rules that share no point. Levels are
added until the table between them is right, and the rules are refined until they agree.
"""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from scipy import special
from scipy.interpolate import CubicHermiteSpline

from ..arrays import INACCURATE, OK, Array, normal_density
from ..sampling import UNDEFINED
from ..variables.families import Family
from ..variables.variable import Variable
from .line_integration import FARTHEST, Function, Layout, Lines

#: The range of β over which the accuracy is checked, for a formula that is a resistance.
CHECKED_BETAS = (-2.5, 6.2)

_TOLERANCE = 1e-3  # in the normal score, of each rule from their mean; a third for interpolation
_STEPS = (0.5, 0.45, 0.4, 0.35)  # along the lines, one for each rule
_MOST_POWER = 15  # a rule has at most 2**15 lines
_SHORTER = 2  # times, the steps are where the formula drops against its trend
_PROBE_STEP, _RARE = 0.05, 1e-7  # to look for such drops, and the chance at which they count
_LADDER = np.arange(-9.0, 7.5)  # normal scores of the first levels
_MOST_LEVELS = 400
_FINEST = 1e-6  # spacing of levels, over the formula's scatter
_NO_VALUE = -1e200  # where the formula is undefined it counts as the lowest
_SUBDIVISIONS = 128
_DIGITS = 2.0**42  # of a value that are kept


def distribution_of(
    function: Callable[[list[Array]], Array], variables: Sequence[Variable]
) -> tuple[Variable | None, str]:
    """The distribution of a formula, and a status.

    Args:
        function: The formula. It takes one array for each variable, and may have kinks and jumps.
        variables: Single, independent variables, of which up to about eight scatter.

    The variable is None unless the status is `ok`. The status is `inaccurate` if the rules do not
    agree to 0.001 in β, and `undefined` if the formula lacks a value with a probability over 1e-9.
    """
    if any(variable.batch_shape for variable in variables):
        raise ValueError("a formula takes single variables, not arrays of them")
    with np.errstate(all="ignore"):
        return _distribution(*_in_normal_space(function, variables))


def _from_normal(variable: Variable) -> Callable[[Array], Array]:
    """The variable's value at a normal score: from a fine table, unless the formula is cheap."""
    if variable.has_plain_score:
        return variable.from_normal
    step = 1 / 512
    values = variable.from_normal(np.arange(-FARTHEST, FARTHEST + 2 * step, step))
    rises = np.diff(values)

    def value(u: Array) -> Array:
        place = (u.clip(-FARTHEST, FARTHEST) + FARTHEST) / step
        cell = place.astype(int)
        return values[cell] + (place - cell) * rises[cell]

    return value


def _in_normal_space(
    function: Callable[[list[Array]], Array], variables: Sequence[Variable]
) -> tuple[Function, int]:
    """The formula as a function of the normal scores of the variables that scatter; their count."""
    medians = [variable.from_normal(0.0) for variable in variables]
    scattering = {i: _from_normal(v) for i, v in enumerate(variables) if v.std != 0}

    def at(points: Array) -> Array:
        x = list(medians)
        for (i, value), u in zip(scattering.items(), points, strict=True):
            x[i] = value(u)
        result = np.fmax(function(x), _NO_VALUE).clip(max=-_NO_VALUE)
        # Without the last digits, so that a plateau is level whatever arithmetic leads to it.
        fraction, exponent = np.frexp(result)
        level = np.ldexp(np.rint(fraction * _DIGITS) / _DIGITS, exponent)
        result = np.where(np.abs(result) < -_NO_VALUE, level, result)
        return np.broadcast_to(result, points.shape[1:])

    return at, len(scattering)


def _distribution(function: Function, variables: int) -> tuple[Variable | None, str]:
    trial = function(3 * np.random.default_rng(0).standard_normal((variables, 4096)))
    if trial.min() == trial.max():
        if abs(trial[0]) == -_NO_VALUE:
            return None, UNDEFINED
        return Variable("normal", trial[0], std=0.0), OK
    first_power = min(5 + variables, 11)
    layout = Layout.suiting(function, variables, min(first_power + 1, 13))
    drops = Lines(function, layout, power=8, seed=0, step=_PROBE_STEP).chance_of_drops() > _RARE
    for power in sorted({*range(first_power, _MOST_POWER, 2), _MOST_POWER}):
        # Beside a drop a line crosses a level again, and a long step would pass over that.
        shorter = _SHORTER if drops else 1
        rules = [
            Lines(function, layout, power, seed, step / shorter, jumps=drops)
            for seed, step in enumerate(_STEPS, 1)
        ]
        ladder = rules[0].rough_quantiles(_LADDER)
        if np.any(np.abs(ladder[np.abs(_LADDER) <= 6]) == -_NO_VALUE):
            return None, UNDEFINED
        if table := _table(rules, ladder[np.abs(ladder) < -_NO_VALUE]):
            return tabulated(*table), OK
    return None, INACCURATE


def _allowance(levels: Array, scores: Array) -> Array:
    """The error allowed in a score: more where too little probability is left to move β."""
    least, greatest = CHECKED_BETAS
    excess = scores**2 - scores.clip(-greatest, -least) ** 2
    allowed = _TOLERANCE * np.exp(excess / 2)
    # A resistance far out in its tail and below zero fails whatever its value.
    return np.where((levels < 0) & (scores < -3.5), np.inf, allowed)


def _agreed_scores(rules: list[Lines], levels: Array) -> Array | None:
    each = np.array([rule.scores(levels) for rule in rules])
    scores = each.mean(0)
    allowed = _allowance(levels, each[np.abs(each).argmin(0), np.arange(len(levels))])
    return scores if np.all(np.abs(each - scores) <= allowed) else None


def _curve(levels: Array, scores: Array) -> CubicHermiteSpline:
    """Cubics with the slopes of parabolas, limited so that the curve never falls (Hyman, 1983)."""
    chords = np.pad(np.diff(scores) / np.diff(levels), 1, mode="edge").clip(0)
    slopes = np.gradient(scores, levels, edge_order=2 if len(levels) > 2 else 1)
    return CubicHermiteSpline(
        levels, scores, slopes.clip(0, 3 * np.minimum(chords[:-1], chords[1:]))
    )


def _table(rules: list[Lines], ladder: Array) -> tuple[Array, Array] | None:
    """Rising levels and their normal scores; None if the rules disagree."""
    distinct, repeats = np.unique(ladder, return_counts=True)
    scatter = np.median(np.diff(distinct)) if len(distinct) > 1 else abs(ladder[0]) or 1.0
    finest = _FINEST * scatter
    # A value met twice is a plateau, where the CDF jumps.
    levels = np.union1d(distinct, distinct[repeats > 1] + finest)
    if levels[0] < 0 < levels[-1]:
        levels = np.union1d(levels, [0.0])
    if (scores := _agreed_scores(rules, levels)) is None:
        return None
    doubtful = np.ones(len(levels) - 1, dtype=bool)
    while (cells := np.flatnonzero(doubtful & (np.diff(levels) > 2 * finest))).size:
        # Off the centre, where a cubic with wrong slopes would still be right.
        middles = 0.64 * levels[cells] + 0.36 * levels[cells + 1]
        if len(levels) > _MOST_LEVELS or (found := _agreed_scores(rules, middles)) is None:
            return None
        allowed = np.minimum(*(_allowance(levels, scores)[end] for end in (cells, cells + 1)))
        wrong = np.abs(_curve(levels, scores)(middles) - found) > allowed / 3
        doubtful[:] = False
        doubtful[cells] = wrong
        doubtful = np.insert(doubtful, cells + 1, wrong)
        levels, scores = np.insert(levels, cells + 1, middles), np.insert(scores, cells + 1, found)
    return levels, scores


def _through(given: Array, known: Array, wanted: Array) -> Array:
    """Linear interpolation in a rising table, continued straight beyond its ends."""
    slopes = np.diff(wanted)[[0, -1]] / np.diff(known)[[0, -1]]
    below, above = np.minimum(given - known[0], 0.0), np.maximum(given - known[-1], 0.0)
    return np.interp(given, known, wanted) + slopes[0] * below + slopes[1] * above


def tabulated(levels: Array, scores: Array) -> Variable:
    """The variable that has these normal scores at these levels."""
    scores = np.maximum.accumulate(scores)
    first = max(np.searchsorted(scores, scores[0], side="right") - 1, 0)
    last = np.searchsorted(scores, scores[-1])
    levels, scores = levels[first : last + 1], scores[first : last + 1]
    x = np.unique(np.linspace(levels[:-1], levels[1:], _SUBDIVISIONS, endpoint=False))
    x = np.union1d(x, levels[-1:])
    # The score must rise even across a gap in the values, so that the table has an inverse.
    u = np.maximum.accumulate(_curve(levels, scores)(x)) + 1e-13 * np.arange(len(x))
    to_normal = partial(_through, known=x, wanted=u)
    from_normal = partial(_through, known=u, wanted=x)
    log_slopes = np.log(np.diff(u) / np.diff(x))

    def log_pdf(y: Array, _: Array) -> Array:
        cell = np.clip(np.searchsorted(x, y) - 1, 0, len(log_slopes) - 1)
        return log_slopes[cell] - 0.5 * to_normal(y) ** 2 - 0.5 * np.log(2 * np.pi)

    grid = np.linspace(-6.0, 6.0, 4801)
    values, weights = from_normal(grid), normal_density(grid)
    mean = np.average(values, weights=weights)
    std = np.sqrt(np.average((values - mean) ** 2, weights=weights))
    family = Family(
        name="formula",
        log_cdf=lambda y, _: special.log_ndtr(to_normal(y)),
        quantile=lambda log_p, _: from_normal(special.ndtri_exp(log_p)),
        log_pdf=log_pdf,
        moments=lambda _: (mean, std),
        from_normal=lambda u, _: from_normal(u),
        to_normal=lambda y, _: to_normal(y),
    )
    return Variable.standard(family)
