"""A limit state with a size to choose: its β at a size, and the size for a β."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from ..probability import exact, form, sampling
from ..probability.arrays import NO_ROOT, NOT_CONVERGED, OK, Array
from ..probability.form import Form
from ..probability.intervals import Range
from ..probability.limit_state import LimitState
from ..probability.margin import Margin
from ..probability.variable import Variable


@dataclass(frozen=True)
class Sampling:
    """How to simulate."""

    samples: int = 100_000
    seed: int = 0


@dataclass(frozen=True)
class Achieved:
    """The β of a design: exact, or sampled with a 95 % interval."""

    beta: float
    status: str
    low: float = np.nan
    high: float = np.nan

    @property
    def probability(self) -> float:
        """The failure probability, Φ(−β)."""
        return float(special.ndtr(-self.beta))


@dataclass(frozen=True)
class SizedLimitState:
    """g(x, size), and where it is size * R − S, `sides` gives R and S.

    `margin` is there when the exact β can be had: independent variables in products and sums.
    """

    variables: list[Variable]
    g: Callable[[list[Array], float], Array]
    sides: Callable[[list[Array]], tuple[Array, Array]] | None = None
    margin: Margin | None = None
    mixing: Array | None = None
    bounds: Callable[[list[Range], float], Range] | None = None

    @classmethod
    def of_sides(
        cls,
        variables: list[Variable],
        sides: Callable[[list[Array]], tuple[Array, Array]],
        margin: Margin | None = None,
        mixing: Array | None = None,
        bounds: Callable[[list[Range], float], Range] | None = None,
    ) -> SizedLimitState:
        """The member with g = size * R − S."""

        def g(x: list[Array], size: float) -> Array:
            resistance, load = sides(x)
            return size * resistance - load

        return cls(variables, g, sides, margin if mixing is None else None, mixing, bounds)

    def state(self, size: float) -> LimitState:
        """The limit state at one size."""
        return LimitState(self.variables, lambda x, _: self.g(x, size), self.mixing)

    def form(self, size: float) -> Form:
        """FORM's result for this one case."""
        if self.margin:
            return form.margin_form(self.margin, size)
        return Form(*(a[0] for a in vars(form.form(self.state(size))).values()))

    def _sampled(self, size: float, at: Form, how: Sampling) -> sampling.Estimate:
        centres = np.stack([at.u, at.second_u]) if at.beta > 0 else np.empty((0, len(at.u)))
        return sampling.importance(self.state(size), centres, samples=how.samples, seed=how.seed)

    def achieved(self, size: float, how: Sampling) -> Achieved:
        """β at one size."""
        if self.margin:
            result = exact.reliability(self.margin, size)
            return Achieved(float(result.beta), str(result.status))
        estimate = self._sampled(size, self.form(size), how)
        return Achieved(estimate.beta, estimate.status, *estimate.beta_interval)

    def size_by_form(self, target: float) -> tuple[float, str]:
        """The size at which FORM gives the target, and a status."""
        start = 1.0
        if self.sides:
            resistance, load = self.sides([np.asarray(v.mean) for v in self.variables])
            start = 2 * float(load / resistance) if load * resistance > 0 else 1.0
        return _root(lambda size: float(self.form(size).beta) - target, start, 0.4, 1e-7)

    def size_exactly(self, target: float, near: float, how: Sampling) -> tuple[float, str]:
        """The size whose β is the target. It is sampled apart from `achieved`."""
        if self.margin:
            required = exact.required_scale(self.margin, target)
            return float(required.value), str(required.status)
        at, how = self.form(near), Sampling(2 * how.samples, how.seed + 1)
        return _root(lambda z: self._sampled(z, at, how).beta - target, near, 0.03, 1e-4)


def _root(
    gap: Callable[[float], float], start: float, step: float, tolerance: float
) -> tuple[float, str]:
    """A positive root of a monotone function, which may be NaN or infinite far from it."""

    def f(x: float) -> float:
        return float(np.clip(gap(float(np.exp(x))), -50, 50))

    x, sign = np.log(start), 1.0
    for shift in (0, -1, 1, -3, 3, -6, 6, -10, 10, -15, 15):
        if not np.isnan(value := f(x + shift)):
            x += shift
            break
    else:
        return np.nan, NOT_CONVERGED
    for attempt in range(40):
        trial = x - sign * np.sign(value) * step
        if np.isnan(new := f(trial)):
            step /= 3
        elif new * value <= 0:
            try:
                root = optimize.brentq(f, x, trial, xtol=tolerance)
            except ValueError:  # NaN inside the bracket
                break
            return (float(np.exp(root)), OK) if abs(f(root)) < 0.02 else (np.nan, NO_ROOT)
        elif abs(new) > abs(value) + 1e-6 and attempt < 3 and sign > 0:
            sign = -1.0  # β falls as the size grows
        elif abs(trial - np.log(start)) > 25:
            return np.nan, NO_ROOT
        else:
            x, value, step = trial, new, min(1.6 * step, 3.0)
    return np.nan, NOT_CONVERGED
