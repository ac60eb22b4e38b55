"""Distributions fitted to annual maxima, how well they fit, and what a short record leaves open."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import optimize, special

from ..probability import exact, form
from ..probability.arrays import NO_ROOT, NOT_CONVERGED, OK, Array
from ..probability.families import FAMILIES
from ..probability.margin import Margin
from ..probability.variable import Variable

CANDIDATES = ("gumbel", "frechet", "gev", "lognormal", "gamma", "weibull", "normal")
#: The fitted distribution gives some value of the record no chance at all.
OUTSIDE_SUPPORT = "outside_support"
#: The likelihood is greatest for a tail so heavy that the variance is infinite.
TOO_HEAVY = "too_heavy"


@dataclass(frozen=True)
class Fit:
    """A fitted distribution; `variable` is None if there is none."""

    variable: Variable | None
    status: str


def _gev_skewness(xi: float) -> float:
    xi = xi if abs(xi) > 1e-3 else 1e-3
    g1, g2, g3 = special.gamma(1 - xi * np.arange(1, 4))
    return float(np.sign(xi) * (g3 - 3 * g2 * g1 + 2 * g1**3) / (g2 - g1**2) ** 1.5)


def by_moments(family: str, values: Array, shape: float | None = None) -> Fit:
    """The record's mean and deviation (n − 1); a GEV's shape, if not given, from its skewness."""
    mean, std, n = values.mean(), values.std(ddof=1), len(values)
    if family == "gev" and shape is None:
        skewness = (((values - mean) / std) ** 3).sum() * n / ((n - 1) * (n - 2))
        if not _gev_skewness(-1.0) < skewness < _gev_skewness(0.33):
            return Fit(None, NO_ROOT)
        shape = optimize.brentq(lambda xi: _gev_skewness(xi) - skewness, -1.0, 0.33)
    if FAMILIES[family].shape_from_cov and mean <= 0:
        return Fit(None, OUTSIDE_SUPPORT)
    variable = Variable(family, mean, std=std, shape=shape)
    return Fit(variable, OK if np.isfinite(variable.log_pdf(values)).all() else OUTSIDE_SUPPORT)


@lru_cache(maxsize=64)
def by_likelihood(family: str, record: tuple[float, ...], shape: float | None = None) -> Fit:
    """Maximum likelihood, among the distributions of finite variance."""
    values = np.array(record)
    mean, std, free_shape = values.mean(), values.std(), family == "gev" and shape is None

    def variable(x: Array) -> Variable:
        return Variable(
            family, mean + std * x[0], std=std * np.exp(x[1]), shape=x[2] if free_shape else shape
        )

    def cost(x: Array) -> float:
        try:
            return min(-float(variable(x).log_pdf(values).sum()), 1e100)
        except ValueError:
            return 1e100

    if FAMILIES[family].shape_from_cov and values.min() <= 0:
        return Fit(None, OUTSIDE_SUPPORT)
    x = np.zeros(2 + free_shape)
    for _ in range(2):  # a restart guards against a collapsed simplex
        simplex = x + np.vstack([np.zeros(len(x)), 0.1 * np.eye(len(x))])
        options = {"initial_simplex": simplex, "xatol": 1e-7, "fatol": 1e-10, "maxfev": 2000}
        found = optimize.minimize(cost, x, method="Nelder-Mead", options=options)
        x = found.x
    if found.fun >= 1e100:
        return Fit(None, OUTSIDE_SUPPORT)
    if family in ("frechet", "gev") and variable(x).form > 0.49:
        return Fit(None, TOO_HEAVY)
    if not found.success or (free_shape and x[2] < -0.99):
        return Fit(None, NOT_CONVERGED)
    return Fit(variable(x), OK)


@np.errstate(all="ignore")
def anderson_darling(variable: Variable, ordered: Array) -> Array:
    """A² of samples sorted along the last axis. It weighs the tails; small is good."""
    n = ordered.shape[-1]
    logs = variable.log_cdf(ordered) + np.log(variable.sf(ordered[..., ::-1]))
    return -n - ((2 * np.arange(1, n + 1) - 1) * logs).sum(-1) / n


def _like(variable: Variable, mean: Array, std: Array) -> Variable:
    """The same family, and GEV shape, with other moments."""
    if FAMILIES[variable.family].shape_from_cov:
        mean = np.maximum(mean, std / 50)
    return Variable(
        variable.family, mean, std=std, shape=variable.form if variable.family == "gev" else None
    )


def p_value(variable: Variable, values: Array, seed: int, repeats: int = 499) -> float:
    """How often a sample of the moment fit itself, refitted, has an A² as large as the record's."""
    u = np.sort(np.random.default_rng([seed, 1]).standard_normal((repeats, len(values))))
    samples = variable.from_normal(u)
    refitted = _like(
        variable, samples.mean(1, keepdims=True), samples.std(1, ddof=1, keepdims=True)
    )
    worse = anderson_darling(refitted, samples) >= anderson_darling(variable, np.sort(values))
    return float((worse.sum() + 1) / (repeats + 1))


def plotting_positions(count: int) -> Array:
    """Gringorten's (1963) probabilities for sorted maxima."""
    return (np.arange(1, count + 1) - 0.44) / (count + 0.12)


def bootstrap(
    variable: Variable,
    values: Array,
    seed: int,
    *,
    beta: float,
    years: float,
    resistance_cov: float,
    repeats: int = 1000,
) -> dict[str, Array]:
    """Figures for the fit (element 0) and for resampled records (the rest).

    The design is a lognormal resistance under this load alone.
    The fit's mean and deviation are moved as those of each resample move. γ refers to the fit's own
    98 % annual fractile throughout, as a code's nominal load would stay what it is.
    """
    samples = np.vstack(
        [values, np.random.default_rng([seed, 2]).choice(values, (repeats, len(values)))]
    )
    ratio = np.maximum(samples.std(1) / values.std(), 1e-3)
    annual = _like(variable, variable.mean + samples.mean(1) - values.mean(), variable.std * ratio)
    margin = Margin.of(Variable("lognormal", 1.0, resistance_cov), annual.maximum(years))
    required = exact.required_scale(margin, beta).value
    point = form.margin_form(margin, np.nan_to_num(required, nan=1.0)).x
    point = np.where(np.isnan(required)[:, None], np.nan, point)
    return {
        "cov": annual.cov,
        "fractile": annual.quantile(0.98),
        "gamma": point[:, 1] / variable.quantile(0.98),
        "phi": point[:, 0],
        "required": required,
    }
