"""Random variables given by mean and cov, their maxima and their products."""

from __future__ import annotations

import copy
import dataclasses
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..arrays import Array, finite_array, normal_density
from .families import LOGNORMAL, NORMAL, Family, family_named
from .zeros import Zeros, nodes_beside

_PARAMETERS = ("loc", "scale", "form", "repetitions")


class Variable:
    """A random variable, or an array of them: all numeric arguments broadcast.

    `load * uncertainty` is the product of two independent variables. For a number, use `scaled`.

    Args:
        family: As in a study file, such as "normal", "lognormal", "gumbel" or "frechet".
        mean: The mean.
        cov: Standard deviation over the magnitude of the mean; 0 makes a constant.
        std: The standard deviation, in place of `cov`.
        shape: ξ of the GEV family, positive for a heavy tail as in Coles (2001); −1 to below 0.5.
        lower: Lower bound, in a family that has one, such as the lognormal; 0 by default.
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
        functions = family_named(family)
        mean = finite_array("mean", mean)
        std = _deviation(mean, cov, std)
        shape = None if shape is None else finite_array("shape", shape)
        lower = None if lower is None else finite_array("lower", lower)
        self._set(functions, *functions.parameters(mean, std, shape, lower))
        self._given: tuple[Array, Array] | None = (mean, std)

    def _set(self, functions: Family, loc: Array, scale: Array, form: Array) -> None:
        self.functions = functions
        #: X = loc + scale * Y(form), taken as the largest of `repetitions` draws.
        self.loc: Array = np.asarray(loc)
        self.scale: Array = np.asarray(scale)
        self.form: Array = np.asarray(form)
        self.repetitions: Array = np.ones(())
        #: The zeros that are then mixed with X, if any.
        self.zeros: Zeros | None = None
        self._given = None

    @classmethod
    def standard(
        cls,
        functions: Family,
        *,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        form: ArrayLike = 0.0,
    ) -> Variable:
        """loc + scale * Y, where Y has the standard form of any family, with the shape `form`."""
        scale = finite_array("scale", scale)
        if np.any(scale < 0):
            raise ValueError("scale must not be negative")
        variable = cls.__new__(cls)
        variable._set(functions, finite_array("loc", loc), scale, finite_array("form", form))
        return variable

    @classmethod
    def located(
        cls,
        family: str,
        location: ArrayLike | None,
        scale: ArrayLike | None,
        *,
        shape: ArrayLike | None = None,
    ) -> Variable:
        """A Gumbel, GEV or normal variable by its location and scale, in place of mean and cov."""
        functions = family_named(family)
        loc, scale, form = functions.located(location, scale, shape)
        return cls.standard(functions, loc=loc, scale=scale, form=form)

    @property
    def family(self) -> str:
        """The family's name. With zeros it is another, as the family's formulas no longer hold."""
        return self.functions.name + (" with zeros" if self.zeros else "")

    def __repr__(self) -> str:
        return f"Variable({self.family!r}, mean={self.mean}, std={self.std})"

    def replace(self, **changes: Array) -> Variable:
        """A copy with other values of loc, scale, form or repetitions."""
        other = copy.copy(self)
        vars(other).update({k: np.asarray(v) for k, v in changes.items()}, _given=None)
        return other

    def _with(self, zeros: Zeros | None) -> Variable:
        other = self.replace()
        other.zeros = zeros
        return other

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """Shape of the array of variables; () for a single one."""
        arrays = [getattr(self, name) for name in _PARAMETERS]
        if self.zeros:
            arrays += [self.zeros.share, self.zeros.draws]
        return np.broadcast_shapes(*(a.shape for a in arrays))

    def map(self, change: Callable[[Array], Array]) -> Variable:
        """Index or reshape the array of variables; parameters shared by all stay scalar."""
        arrays = {name: getattr(self, name) for name in _PARAMETERS}
        other = self.replace(**{name: change(a) for name, a in arrays.items() if a.ndim})
        if zeros := self.zeros:
            share, draws = (change(a) if a.ndim else a for a in (zeros.share, zeros.draws))
            other.zeros = Zeros(np.asarray(share), np.asarray(draws), zeros.no_negatives)
        return other

    def maximum(self, years: ArrayLike) -> Variable:
        """The largest of `years` independent draws, F**years; `years` need not be whole."""
        t = finite_array("years", years)
        if np.any(t <= 0):
            raise ValueError("years must be positive")
        if self.zeros:
            draws = np.asarray(self.zeros.draws * t)
            return self._with(dataclasses.replace(self.zeros, draws=draws))
        if self.functions.maximum:
            shift, stretch = self.functions.maximum(t, self.form)
            loc = self.loc + self.scale * shift if np.any(shift) else self.loc
            return self.replace(loc=loc, scale=self.scale * stretch)
        return self.replace(repetitions=self.repetitions * t)

    def sometimes_zero(self, share: ArrayLike) -> Variable:
        """Zero with the probability `share`, and otherwise this variable."""
        share = finite_array("the share of zeros", share)
        if np.any((share < 0) | (share >= 1)):
            raise ValueError("the share of zeros must be at least 0 and below 1")
        if self.zeros:
            raise ValueError("this variable has its share of zeros already")
        if share.ndim == 0 and share == 0:
            return self
        return self._with(Zeros(share, np.ones(())))

    def not_negative(self) -> Variable:
        """This variable with its negative values counted as zero."""
        zeros = self.zeros or Zeros(np.zeros(()), np.ones(()))
        return self._with(dataclasses.replace(zeros, no_negatives=True))

    @np.errstate(all="ignore")
    def zero_scores(self) -> tuple[Array, Array]:
        """The normal scores between which the variable is one of its zeros; −∞ if it has none."""
        if not self.zeros:
            return np.array(-np.inf), np.array(-np.inf)
        return self.zeros.scores(self._log_f(0.0))

    def _moments(self) -> tuple[Array, Array]:
        if self._given is None:
            centre, spread = self.functions.moments(self.form)
            mean, std = self.loc + self.scale * centre, self.scale * spread
            if self.zeros or np.any(self.repetitions != 1):
                integrated = self._integrated_moments()
                # A moment that the family lacks is lacking in its maxima too.
                mean = np.where(np.isfinite(mean), integrated[0], mean)
                std = np.where(np.isfinite(std), integrated[1], std)
            self._given = (mean, std)
        return self._given

    @np.errstate(all="ignore")
    def _integrated_moments(self) -> tuple[Array, Array]:
        if self.zeros:
            first, last = self.zero_scores()
            u, weights = nodes_beside(first, last)
            at_zero = special.ndtr(last) - special.ndtr(first)
            shift, variable = np.zeros(()), self
        else:
            u = np.linspace(-10, 16, 209)
            weights, at_zero = normal_density(u) * (u[1] - u[0]), 0.0
            shift, variable = self.loc, self.replace(loc=np.zeros(()))
        x = variable.map(lambda a: a[..., None]).from_normal(u)
        mean = np.asarray((x * weights).sum(-1))
        variance = ((x - mean[..., None]) ** 2 * weights).sum(-1) + at_zero * mean**2
        return shift + mean, np.sqrt(variance)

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
        return self.functions is LOGNORMAL and not self.zeros and bool(plain)

    @property
    def is_normal(self) -> bool:
        """Whether X is exactly normal, with mean `loc` and deviation `scale`."""
        return self.functions is NORMAL and not self.zeros and bool(np.all(self.repetitions == 1))

    def _log_f(self, x: ArrayLike) -> Array:
        """ln P(X ≤ x) before any zeros are mixed in."""
        y = (x - self.loc) / self.scale
        if np.any(self.scale == 0):
            y = np.where((self.scale == 0) & (x == self.loc), np.inf, y)
        return self.repetitions * self.functions.log_cdf(y, self.form)

    @np.errstate(all="ignore")
    def log_cdf(self, x: ArrayLike) -> Array:
        """ln P(X ≤ x)."""
        log_f = self._log_f(x)
        return self.zeros.log_cdf(np.asarray(x), log_f)[()] if self.zeros else log_f

    def cdf(self, x: ArrayLike) -> Array:
        """P(X ≤ x)."""
        return np.exp(self.log_cdf(x))

    def sf(self, x: ArrayLike) -> Array:
        """P(X > x), to full relative precision far into the upper tail."""
        return -np.expm1(self.log_cdf(x))

    @np.errstate(all="ignore")
    def log_pdf(self, x: ArrayLike) -> Array:
        """ln of the density, which leaves out any zeros; −∞ outside the support."""
        functions, t = self.functions, self.repetitions
        y = (x - self.loc) / self.scale
        value = functions.log_pdf(y, self.form) - np.log(self.scale)
        if np.any(t != 1):
            value = value + np.log(t) + (t - 1) * functions.log_cdf(y, self.form)
        if self.zeros:
            value = self.zeros.log_pdf(np.asarray(x), self._log_f(x), value)
        return np.where(np.isnan(value), -np.inf, value)[()]

    @np.errstate(all="ignore")
    def from_log_cdf(self, log_p: ArrayLike) -> Array:
        """The x with ln P(X ≤ x) = log_p."""
        if self.zeros:
            return self.zeros.quantile(np.asarray(log_p), self._log_f(0.0), self._from_log_f)[()]
        return self._from_log_f(np.asarray(log_p))

    def _from_log_f(self, log_p: Array) -> Array:
        y = self.functions.quantile(log_p / self.repetitions, self.form)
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
        if self.functions.from_normal and self.repetitions.ndim == 0 and not self.zeros:
            if self.repetitions != 1:
                u = special.ndtri_exp(special.log_ndtr(u) / self.repetitions)
            return self.loc + self.scale * self.functions.from_normal(np.asarray(u), self.form)
        return self.from_log_cdf(special.log_ndtr(u))

    @property
    def has_plain_score(self) -> bool:
        """Whether `to_normal` is a mere change of scale, of X or of its logarithm."""
        once = self.repetitions.ndim == 0 and self.repetitions == 1 and not self.zeros
        return self.functions.to_normal is not None and bool(once and self.scale.all())

    @np.errstate(divide="ignore")
    def to_normal(self, x: ArrayLike) -> Array:
        """The u with Φ(u) = P(X ≤ x)."""
        if self.functions.to_normal and self.has_plain_score:
            return self.functions.to_normal((np.asarray(x) - self.loc) / self.scale, self.form)
        return special.ndtri_exp(self.log_cdf(x))

    def scaled(self, factor: ArrayLike) -> Variable:
        """This variable times a number that is not negative."""
        factor = finite_array("a variable's multiplier", factor)
        if np.any(factor < 0):
            raise ValueError("a variable's multiplier must not be negative")
        return self.replace(loc=self.loc * factor, scale=self.scale * factor)

    def __mul__(self, other: Variable | Product) -> Product:
        return Product((self, *variables_of(other)))


@dataclasses.dataclass(frozen=True)
class Product:
    """A variable times its independent model uncertainties; `load * uncertainty` makes one."""

    variables: tuple[Variable, ...]

    def __mul__(self, other: Variable | Product) -> Product:
        return Product(self.variables + variables_of(other))


Term = Variable | Product


def variables_of(term: Term) -> tuple[Variable, ...]:
    """The variables that a resistance or a load is the product of."""
    if isinstance(term, Variable):
        return (term,)
    if isinstance(term, Product):
        return term.variables
    raise TypeError(f"expected a Variable, not {type(term).__name__}; to rescale one use scaled()")


def lognormal_from_logs(log_median: Array, sigma: Array) -> Variable:
    """The variable whose logarithm is normal with this mean and deviation."""
    return Variable.standard(LOGNORMAL).replace(scale=np.exp(log_median), form=sigma)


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
