"""Random variables given by mean and cov, their maxima and their products."""

from __future__ import annotations

import copy
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .arrays import Array, normal_density
from .families import FAMILIES

_PARAMETERS = ("loc", "scale", "form", "repetitions")
_MAX_COV = 100.0


def finite_array(name: str, value: ArrayLike) -> Array:
    """The value as floats; a ValueError names the argument if one is not finite."""
    array = np.asarray(value, dtype=float)
    if not np.all(np.isfinite(array)):
        raise ValueError(f"{name} must be a finite number")
    return array


class Variable:
    """A random variable, or an array of them: all numeric arguments broadcast.

    Args:
        family: normal, lognormal, gumbel, frechet, weibull, gamma, gev or uniform.
        mean: The mean.
        cov: Standard deviation over the magnitude of the mean; 0 makes a constant.
        std: The standard deviation, in place of `cov`.
        shape: ξ of the GEV family, positive for a heavy tail as in Coles (2001); below 0.5.
        lower: Lower bound of a lognormal, Fréchet, Weibull or gamma variable; 0 by default.
    """

    __array_ufunc__ = None  # array * variable is one scaled variable, not an array of objects

    def __init__(
        self,
        family: str,
        mean: ArrayLike,
        cov: ArrayLike | None = None,
        *,
        std: ArrayLike | None = None,
        shape: ArrayLike | None = None,
        lower: ArrayLike | None = None,
    ) -> None:
        if family not in FAMILIES:
            raise ValueError(f"unknown family {family!r}; use one of {', '.join(FAMILIES)}")
        functions = FAMILIES[family]
        mean = finite_array("mean", mean)
        std = _deviation(mean, cov, std)
        if (shape is None) == (family == "gev"):
            raise ValueError("the gev family needs a shape, and no other family takes one")
        form = np.zeros(())
        if shape is not None:
            form = finite_array("shape", shape)
            if np.any((form >= 0.5) | (form < -1)):
                raise ValueError("shape must be at least -1 and below 0.5 (a finite variance)")
            form = np.where(np.abs(form) < 1e-14, 1e-14, form)  # the formulas divide by ξ
        if functions.shape_from_cov:
            loc = finite_array("lower", 0.0 if lower is None else lower)
            if np.any(mean <= loc):
                raise ValueError(f"the mean of a {family} variable must be above its lower bound")
            ratio = std / (mean - loc)
            if np.any(ratio > _MAX_COV):
                raise ValueError(f"the cov of a {family} variable must be at most {_MAX_COV:g}")
            form = functions.shape_from_cov(np.where(ratio > 0, ratio, 0.1))
            scale = (mean - loc) / functions.moments(form)[0]
            if np.any(ratio == 0):
                loc, scale = np.where(ratio > 0, loc, mean), np.where(ratio > 0, scale, 0.0)
        else:
            if lower is not None:
                raise ValueError(f"a {family} variable takes no lower bound")
            centre, spread = functions.moments(form)
            scale = std / spread
            loc = mean - scale * centre
        self.family = family
        #: X = loc + scale * Y(form), taken as the largest of `repetitions` draws.
        self.loc: Array = np.asarray(loc)
        self.scale: Array = np.asarray(scale)
        self.form: Array = np.asarray(form)
        self.repetitions: Array = np.ones(())
        self._given: tuple[Array, Array] | None = (mean, std)

    def __repr__(self) -> str:
        return f"Variable({self.family!r}, mean={self.mean}, std={self.std})"

    def replace(self, **changes: Array) -> Variable:
        """A copy with other values of loc, scale, form or repetitions."""
        other = copy.copy(self)
        vars(other).update({k: np.asarray(v) for k, v in changes.items()}, _given=None)
        return other

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """Shape of the array of variables; () for a single one."""
        return np.broadcast_shapes(*(getattr(self, name).shape for name in _PARAMETERS))

    def map(self, change: Callable[[Array], Array]) -> Variable:
        """Index or reshape the array of variables; parameters shared by all stay scalar."""
        arrays = {name: getattr(self, name) for name in _PARAMETERS}
        return self.replace(**{name: change(a) for name, a in arrays.items() if a.ndim})

    def maximum(self, years: ArrayLike) -> Variable:
        """The largest of `years` independent repetitions: exactly the CDF F**years."""
        t = finite_array("years", years)
        if np.any(t <= 0):
            raise ValueError("years must be positive")
        if self.family == "gumbel":
            return self.replace(loc=self.loc + self.scale * np.log(t))
        if self.family == "frechet":
            return self.replace(scale=self.scale * t**self.form)
        if self.family == "gev":
            shift = np.expm1(self.form * np.log(t)) / self.form
            return self.replace(loc=self.loc + self.scale * shift, scale=self.scale * t**self.form)
        return self.replace(repetitions=self.repetitions * t)

    def _moments(self) -> tuple[Array, Array]:
        if self._given is None:
            centre, spread = FAMILIES[self.family].moments(self.form)
            if np.any(self.repetitions != 1):
                u = np.linspace(-10, 16, 209)
                weights = normal_density(u) * (u[1] - u[0])
                standard = self.replace(loc=np.zeros(()), scale=np.ones(()))
                y = standard.map(lambda a: a[..., None]).from_normal(u)
                centre = (y * weights).sum(-1)
                spread = np.sqrt(((y - np.asarray(centre)[..., None]) ** 2 * weights).sum(-1))
            self._given = (self.loc + self.scale * centre, self.scale * spread)
        return self._given

    @property
    def mean(self) -> Array:
        """The mean; for a maximum, the mean of that maximum."""
        return self._moments()[0][()]

    @property
    def std(self) -> Array:
        """The standard deviation."""
        return self._moments()[1][()]

    @property
    def cov(self) -> Array:
        """The coefficient of variation."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return self.std / np.abs(self.mean)

    @property
    def is_lognormal(self) -> bool:
        """Whether ln X is exactly normal, with deviation `form` and mean ln `scale`."""
        plain = np.all(self.repetitions == 1) and np.all((self.loc == 0) & (self.scale > 0))
        return self.family == "lognormal" and bool(plain)

    @np.errstate(all="ignore")
    def log_cdf(self, x: ArrayLike) -> Array:
        """ln P(X ≤ x)."""
        y = (x - self.loc) / self.scale
        if np.any(self.scale == 0):
            y = np.where((self.scale == 0) & (x == self.loc), np.inf, y)
        return self.repetitions * FAMILIES[self.family].log_cdf(y, self.form)

    def cdf(self, x: ArrayLike) -> Array:
        """P(X ≤ x)."""
        return np.exp(self.log_cdf(x))

    def sf(self, x: ArrayLike) -> Array:
        """P(X > x), to full relative precision far into the upper tail."""
        return -np.expm1(self.log_cdf(x))

    @np.errstate(all="ignore")
    def log_pdf(self, x: ArrayLike) -> Array:
        """ln of the density; −∞ outside the support."""
        functions, t = FAMILIES[self.family], self.repetitions
        y = (x - self.loc) / self.scale
        value = functions.log_pdf(y, self.form) - np.log(self.scale)
        if np.any(t != 1):
            value = value + np.log(t) + (t - 1) * functions.log_cdf(y, self.form)
        return np.where(np.isnan(value), -np.inf, value)[()]

    @np.errstate(all="ignore")
    def from_log_cdf(self, log_p: ArrayLike) -> Array:
        """The x with ln P(X ≤ x) = log_p."""
        y = FAMILIES[self.family].quantile(log_p / self.repetitions, self.form)
        if np.any(self.scale == 0):
            y = np.where(self.scale == 0, 0.0, y)
        return self.loc + self.scale * y

    @np.errstate(divide="ignore")
    def quantile(self, p: ArrayLike) -> Array:
        """The x with P(X ≤ x) = p; p of 0 and 1 give the ends of the support."""
        p = finite_array("p", p)
        if np.any((p < 0) | (p > 1)):
            raise ValueError("a probability must lie between 0 and 1")
        return self.from_log_cdf(-np.abs(np.log(p)))

    def from_normal(self, u: ArrayLike) -> Array:
        """The x with P(X ≤ x) = Φ(u)."""
        u = np.asarray(u, dtype=float)
        if self.family in ("normal", "lognormal") and self.repetitions.ndim == 0:
            if self.repetitions != 1:
                u = special.ndtri_exp(special.log_ndtr(u) / self.repetitions)
            return self.loc + self.scale * (u if self.family == "normal" else np.exp(self.form * u))
        return self.from_log_cdf(special.log_ndtr(u))

    @property
    def has_plain_score(self) -> bool:
        """Whether `to_normal` is a mere change of scale, of X or of its logarithm."""
        once = self.repetitions.ndim == 0 and self.repetitions == 1
        return self.family in ("normal", "lognormal") and bool(once and self.scale.all())

    @np.errstate(divide="ignore")
    def to_normal(self, x: ArrayLike) -> Array:
        """The u with Φ(u) = P(X ≤ x)."""
        if self.has_plain_score:
            y = (x - self.loc) / self.scale
            return y if self.family == "normal" else np.log(np.maximum(y, 0.0)) / self.form
        return special.ndtri_exp(self.log_cdf(x))

    def scaled(self, factor: ArrayLike) -> Variable:
        """This variable times a number that is not negative."""
        factor = finite_array("a variable's multiplier", factor)
        if np.any(factor < 0):
            raise ValueError("a variable's multiplier must not be negative")
        return self.replace(loc=self.loc * factor, scale=self.scale * factor)

    def __mul__(self, other: Variable | Product) -> Product:
        return Product((self, *factors_of(other)))


@dataclass(frozen=True)
class Product:
    """A variable times its independent model uncertainties; `load * uncertainty` makes one."""

    factors: tuple[Variable, ...]

    def __mul__(self, other: Variable | Product) -> Product:
        return Product(self.factors + factors_of(other))


Term = Variable | Product


def factors_of(term: Term) -> tuple[Variable, ...]:
    """The variables that a resistance or a load is the product of."""
    if isinstance(term, Variable):
        return (term,)
    if isinstance(term, Product):
        return term.factors
    raise TypeError(f"expected a Variable, not {type(term).__name__}; to rescale one use scaled()")


def lognormal_from_logs(log_median: Array, sigma: Array) -> Variable:
    """The variable whose logarithm is normal with this mean and deviation."""
    return Variable("lognormal", 1.0, 0.1).replace(scale=np.exp(log_median), form=sigma)


def _deviation(mean: Array, cov: ArrayLike | None, std: ArrayLike | None) -> Array:
    if cov is not None and std is None:
        if np.any(mean == 0):
            raise ValueError("a cov says nothing about a variable of mean 0; give std instead")
        deviation = finite_array("cov", cov) * np.abs(mean)
    elif std is not None and cov is None:
        deviation = finite_array("std", std)
    else:
        raise ValueError("give either cov or std")
    if np.any(deviation < 0):
        raise ValueError("cov and std must not be negative")
    return deviation
