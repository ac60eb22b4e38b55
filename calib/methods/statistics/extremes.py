"""Distributions fitted to annual maxima, how well they fit, and what a short record leaves open."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

import numpy as np
from scipy import optimize, special

from ...probability import exact, form
from ...probability.arrays import NO_ROOT, NOT_CONVERGED, OK, Array
from ...probability.margin import Margin
from ...probability.variables.families import FAMILIES, with_upper_tail
from ...probability.variables.variable import Variable


def _rank(name: str) -> tuple[object, ...]:
    """The families of maxima first; then those bounded below, the heavier tail first."""
    family = FAMILIES[name]
    return (0,) if family.maximum else (1, not family.takes_lower, -family.tail_weight, name)


#: The families that a record is compared with: all that have an upper tail.
CANDIDATES = tuple(sorted(with_upper_tail(), key=_rank))
#: The fractile of the annual maximum that is taken as the nominal load.
NOMINAL_FRACTILE = 0.98
#: Numbers drawn at once, so that a long record does not take more memory.
_BLOCK = 500_000
#: The fitted distribution gives some value of the record no chance at all.
OUTSIDE_SUPPORT = "outside_support"
#: The likelihood is greatest for a tail so heavy that the variance is infinite.
TOO_HEAVY = "too_heavy"


@dataclass(frozen=True)
class MaximaFit:
    """A fitted distribution; `variable` is None if there is none."""

    variable: Variable | None
    status: str


def by_moments(family: str, values: Array, shape: float | None = None) -> MaximaFit:
    """The record's mean and deviation (n − 1); a shape, if not given, from its skewness."""
    mean, std, n = values.mean(), values.std(ddof=1), len(values)
    if FAMILIES[family].takes_shape and shape is None:
        skewness = (((values - mean) / std) ** 3).sum() * n / ((n - 1) * (n - 2))
        if (shape := FAMILIES[family].shape_from_skewness(skewness)) is None:
            return MaximaFit(None, NO_ROOT)
    if FAMILIES[family].takes_lower and mean <= 0:
        return MaximaFit(None, OUTSIDE_SUPPORT)
    variable = Variable(family, mean, std=std, shape=shape)
    holds_all = np.isfinite(variable.log_pdf(values)).all()
    return MaximaFit(variable, OK if holds_all else OUTSIDE_SUPPORT)


@lru_cache(maxsize=64)
def by_likelihood(family: str, record: tuple[float, ...], shape: float | None = None) -> MaximaFit:
    """Maximum likelihood, among the distributions of finite variance; a given `shape` is held."""
    values = np.array(record)
    mean, std = values.mean(), values.std()
    free_shape = FAMILIES[family].takes_shape and shape is None

    def variable(x: Array) -> Variable:
        form = x[2] if free_shape else shape
        return Variable(family, mean + std * x[0], std=std * np.exp(x[1]), shape=form)

    def cost(x: Array) -> float:
        try:
            return min(-float(variable(x).log_pdf(values).sum()), 1e100)
        except ValueError:
            return 1e100

    if FAMILIES[family].takes_lower and values.min() <= 0:
        return MaximaFit(None, OUTSIDE_SUPPORT)
    x = np.zeros(2 + free_shape)
    for _ in range(2):  # a restart guards against a collapsed simplex
        simplex = x + np.vstack([np.zeros(len(x)), 0.1 * np.eye(len(x))])
        options = {"initial_simplex": simplex, "xatol": 1e-7, "fatol": 1e-10, "maxfev": 2000}
        found = optimize.minimize(cost, x, method="Nelder-Mead", options=options)
        x = found.x
    if found.fun >= 1e100:
        return MaximaFit(None, OUTSIDE_SUPPORT)
    if variable(x).form > FAMILIES[family].heaviest_shape - 0.01:  # the search ran to the limit
        return MaximaFit(None, TOO_HEAVY)
    if not found.success or (free_shape and x[2] < -0.99):
        return MaximaFit(None, NOT_CONVERGED)
    return MaximaFit(variable(x), OK)


@np.errstate(all="ignore")
def anderson_darling(variable: Variable, ordered: Array) -> Array:
    """A² of samples sorted along the last axis. It weighs the tails; small is good."""
    n = ordered.shape[-1]
    logs = variable.log_cdf(ordered) + np.log(variable.sf(ordered[..., ::-1]))
    return -n - ((2 * np.arange(1, n + 1) - 1) * logs).sum(-1) / n


def with_moments(variable: Variable, mean: Array, std: Array) -> Variable:
    """The same family, and any given shape, with other moments."""
    family = variable.functions
    if family.takes_lower:
        mean = np.maximum(mean, std / 50)
    return Variable(family.name, mean, std=std, shape=variable.form if family.takes_shape else None)


def _blocks(repeats: int, length: int) -> list[tuple[int, int]]:
    """The shapes of the arrays in which to draw so many samples of this length."""
    each = max(_BLOCK // length, 1)
    return [(min(each, repeats - done), length) for done in range(0, repeats, each)]


def p_value(variable: Variable, values: Array, seed: int, repeats: int = 499) -> float:
    """How often a sample of the moment fit itself, refitted, has an A² as large as the record's."""
    random, worse = np.random.default_rng([seed, 1]), 0
    observed = anderson_darling(variable, np.sort(values))
    for shape in _blocks(repeats, len(values)):
        samples = variable.from_normal(np.sort(random.standard_normal(shape)))
        mean, std = samples.mean(1, keepdims=True), samples.std(1, ddof=1, keepdims=True)
        refitted = with_moments(variable, mean, std)
        worse += int((anderson_darling(refitted, samples) >= observed).sum())
    return (worse + 1) / (repeats + 1)


def goodness(variable: Variable, values: Array, fit: str, seed: int) -> dict[str, float]:
    """A², with the AIC of a fit by "likelihood" or the p-value of one by "moments"; else NaN."""
    parameters, chance, aic = 2 + variable.functions.takes_shape, np.nan, np.nan
    if fit == "likelihood":
        aic = 2 * parameters - 2 * float(variable.log_pdf(values).sum())
    elif parameters == 2:  # the test refits mean and deviation only
        chance = p_value(variable, values, seed)
    distance = float(anderson_darling(variable, np.sort(values)))
    return {"anderson_darling": distance, "p_value": chance, "aic": aic}


@dataclass(frozen=True)
class Trend:
    """The change a year by least squares, and how often chance alone gives so clear a trend."""

    slope: float
    p_value: float


def trend(years: Array, values: Array) -> Trend:
    """The two-sided test of Mann (1945), with Kendall's correction of the variance for ties."""
    ordered, n = values[np.argsort(years, kind="stable")], len(values)
    score = sum(float(np.sign(ordered[i + 1 :] - ordered[i]).sum()) for i in range(n - 1))
    ties = np.unique(values, return_counts=True)[1].astype(float)
    variance = (n * (n - 1) * (2 * n + 5) - (ties * (ties - 1) * (2 * ties + 5)).sum()) / 18
    z = max(abs(score) - 1, 0) / np.sqrt(variance)
    slope = np.cov(years, values)[0, 1] / years.var(ddof=1)
    return Trend(float(slope), float(2 * special.ndtr(-z)))


@dataclass(frozen=True)
class FittedTrend:
    """Maxima that grow by `rate` times their mean in `year` each year, and its standard error."""

    rate: float
    error: float
    year: int

    def at(self, years: Array) -> Array:
        """What multiplies the maxima of `year`."""
        return 1 + self.rate * (years - self.year)


def fitted_trend(years: Array, values: Array) -> FittedTrend | None:
    """A straight line through the mean, with a scatter that grows with it: by weighted squares.

    None unless the line is positive throughout.
    """
    t = years - years.max()
    mean = np.ones(len(t))
    for _ in range(20):
        (slope, level), covariance = np.polyfit(t, values, 1, w=1 / mean, cov=True)
        if not ((mean := level + slope * t) > 0).all():
            return None
    gradient = np.array([1, -slope / level]) / level  # of the rate, by slope and level
    error = np.sqrt(gradient @ covariance @ gradient)
    return FittedTrend(float(slope / level), float(error), int(years.max()))


def plotting_positions(count: int) -> Array:
    """Gringorten's (1963) probabilities for sorted maxima."""
    return (np.arange(1, count + 1) - 0.44) / (count + 0.12)


def reduced_variates(count: int) -> Array:
    """Where sorted maxima stand on Gumbel paper: −ln(−ln F)."""
    return -np.log(-np.log(plotting_positions(count)))


def sample_moments(samples: Array, zeros_apart: bool) -> Array:
    """Each sample's mean and deviation, and the share of zeros that these leave out."""
    if not zeros_apart:
        return np.array([samples.mean(1), samples.std(1), np.zeros(len(samples))])
    counted = samples != 0
    # A resample of zeros alone has no fit; it gets one year at the level of the others.
    empty = ~counted.any(1)
    samples = np.where(empty[:, None], samples[counted].mean(), samples)
    counted[empty, 0] = True
    zero_shares = 1 - counted.mean(1)
    return np.array([samples.mean(1, where=counted), samples.std(1, where=counted), zero_shares])


def bootstrap(
    variable: Variable,
    values: Array,
    seed: int,
    *,
    beta: float,
    years: float,
    resistance_cov: float,
    repeats: int = 1000,
    zeros_apart: bool = False,
) -> dict[str, Array]:
    """Figures for the fit (element 0) and for resampled records (the rest).

    The fit's mean and deviation are moved as those of each resample move. The design is a lognormal
    resistance of `resistance_cov` under this load alone, for `beta` over `years`. γ refers to the
    fit's own nominal value throughout, as a code's nominal load would stay what it is. With
    `zeros_apart`, `variable` is the fit to the values other than 0, and each resample has its own
    share of zeros.
    """
    random = np.random.default_rng([seed, 2])
    resamples = (random.choice(values, shape) for shape in _blocks(repeats, len(values)))
    parts = [sample_moments(block, zeros_apart) for block in chain([values[None]], resamples)]
    means, deviations, zero_shares = np.concatenate(parts, axis=1)
    ratio = np.maximum(deviations / deviations[0], 1e-3)
    annual = with_moments(variable, variable.mean + means - means[0], variable.std * ratio)
    if zeros_apart:
        annual = annual.sometimes_zero(zero_shares)
        variable = variable.sometimes_zero(zero_shares[0])
    nominal = float(variable.quantile(NOMINAL_FRACTILE)) or np.nan
    margin = Margin.of(Variable("lognormal", 1.0, resistance_cov), annual.maximum(years))
    required = exact.required_scale(margin, beta).value
    point = form.margin_form(margin, np.nan_to_num(required, nan=1.0)).x
    point = np.where(np.isnan(required)[:, None], np.nan, point)
    return {
        "cov": annual.cov,
        "fractile": annual.quantile(NOMINAL_FRACTILE),
        "gamma": point[:, 1] / nominal,
        "phi": point[:, 0],
        "required": required,
    }


def interval(figure: Array) -> tuple[float, float, float]:
    """A figure of `bootstrap`: the fit's own value, and the ends of its 90 % interval."""
    low, high = np.quantile(figure[1:], [0.05, 0.95])
    return figure[0], low, high
