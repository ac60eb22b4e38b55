"""What the coefficient tables approximate, and what β a table achieves. Mori (2002), eqs 15-27."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...probability import exact
from ...probability.arrays import NO_ROOT, OK, Array, Number, log_std, lognormal_cov
from ...probability.exact import Reliability
from ...probability.margin import Margin
from ...probability.variables.variable import Variable
from .. import practical


@dataclass(frozen=True)
class LoadModel:
    """One row of a table: the t-year maximum of a load whose annual maximum has mean 1."""

    family: str
    years: float
    keep: str  # what the lognormal stand-in shares with the load: "mean" or "median"
    shape: float | None = None

    def variable(self, cov: Number, mean: Number = 1.0) -> Variable:
        """The maximum over the reference period, from the annual statistics."""
        return Variable(self.family, mean, cov, shape=self.shape).maximum(self.years)

    def log_median(self, cov: Number) -> Array:
        """ln(s50 / μ). Mori (2002), eq. 15."""
        return np.log(self.variable(cov).quantile(0.5))

    def log_centre(self, cov: Number) -> Array:
        """What e_j stands for: the log median, or ln of the mean of a maximum that is kept."""
        if self.keep == "mean" and self.years != 1:
            return np.log(self.variable(cov).mean)
        return self.log_median(cov)

    @property
    def uses_e(self) -> bool:
        """Whether a design needs e_j. It does not when it keeps the annual mean."""
        return self.keep == "median" or self.years != 1

    def log_deviation(self, cov: Number, quantile: float) -> Array:
        """σ of the lognormal that shares the median and one upper quantile. Mori (2002), eq. 16."""
        upper = np.log(self.variable(cov).quantile(quantile))
        return (upper - self.log_median(cov)) / special.ndtri(quantile)

    def stand_in(self, mean: Number, cov: Number, log_centre: Number) -> practical.LognormalLoad:
        """The lognormal load with cov Ṽ, from the annual mean and the value of eq. 17."""
        if self.keep == "median":
            return practical.stand_in(mean, cov, log_centre)
        return practical.stand_in(mean * np.exp(log_centre) if self.uses_e else mean, cov, None)


@dataclass(frozen=True)
class Points:
    """Flat arrays of V, β_T and V_R."""

    cov: Array
    beta: Array
    resistance_cov: Array

    @classmethod
    def grid(cls, cov: object, beta: object, resistance_cov: object) -> Points:
        """Every combination."""
        axes = (np.asarray(a, dtype=float) for a in (cov, beta, resistance_cov))
        return cls(*(a.ravel() for a in np.meshgrid(*axes, indexing="ij")))

    def where(self, keep: Array) -> Points:
        """Some of the points."""
        return Points(self.cov[keep], self.beta[keep], self.resistance_cov[keep])

    def joined(self, other: Points) -> Points:
        """These points followed by the others."""
        return Points(*map(np.append, vars(self).values(), vars(other).values()))

    def basis(self, shape: tuple[int, ...]) -> Array:
        """Columns V^i β^−j for a table of this shape, in the order of its cells."""
        return np.polynomial.polynomial.polyvander2d(
            self.cov, 1 / self.beta, [shape[0] - 1, shape[1] - 1]
        )


def subdivided(values: list[float] | Array, parts: int) -> Array:
    """The values, with `parts` − 1 more evenly between each two."""
    places = np.arange((len(values) - 1) * parts + 1) / parts
    return np.interp(places, np.arange(len(values)), values).round(12)


@dataclass(frozen=True)
class Equivalent:
    """The required mean resistance, and the Ṽ with which the practical method demands just it."""

    required_mean: Array
    cov: Array
    status: Array


def _margin(model: LoadModel, points: Points) -> Margin:
    return Margin.of(Variable("lognormal", 1.0, points.resistance_cov), model.variable(points.cov))


def solve(model: LoadModel, points: Points) -> Equivalent:
    """Mori (2002), eq. 25 for μ_R, then eq. 26 for Ṽ, which is explicit in m = √(σ_R² + σ²)."""
    required = exact.required_scale(_margin(model, points), points.beta)
    sigma_r, beta = log_std(points.resistance_cov), points.beta
    log_r = np.log(required.value) - sigma_r**2 / 2
    with np.errstate(invalid="ignore"):
        if model.keep == "median":
            m = (log_r - model.log_median(points.cov)) / beta
        else:  # the smaller root of ln(r/μ) = β m − σ²/2
            excess = log_r - np.log(model.variable(points.cov).mean)
            m = beta - np.sqrt(beta**2 + sigma_r**2 - 2 * excess)
        cov = lognormal_cov(np.sqrt(np.where(m > 0, m**2 - sigma_r**2, np.nan)))
    status = np.where((required.status == OK) & np.isnan(cov), NO_ROOT, required.status)
    return Equivalent(required.value, cov, status)


def demanded(model: LoadModel, points: Points, cov: Array, log_centre: Number) -> Array:
    """The mean resistance that the practical method demands with this Ṽ."""
    load = model.stand_in(1.0, cov, log_centre)
    return practical.design(points.resistance_cov, [load], points.beta).mean_resistance


def achieved(model: LoadModel, points: Points, mean_resistance: Array) -> Reliability:
    """The exact β of designs with these mean resistances. Mori (2002), eq. 22."""
    scale = np.clip(np.nan_to_num(mean_resistance, nan=0.0), 1e-100, 1e100)
    return exact.reliability(_margin(model, points), scale)
