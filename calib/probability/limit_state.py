"""Any limit state, seen from the space of independent standard normal variates."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations, islice
from math import prod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array
from .margin import Margin
from .variables.variable import Variable


@dataclass(frozen=True)
class LimitState:
    """Failure is g < 0. The variables may be flat arrays, one element a case.

    Attributes:
        variables: The arguments of g.
        g: Takes the variables' values, whose last axis runs over cases, and those cases' numbers.
        mixing: Turns independent variates into correlated ones; see `mixing_for`.
        cases: How many there are.
        derivatives: Those of g by each variable, from the same arguments, if they are known.
    """

    variables: Sequence[Variable]
    g: Callable[[list[Array], Array], Array]
    mixing: Array | None = None
    cases: int = 1
    derivatives: Callable[[list[Array], Array], list[Array]] | None = None

    @classmethod
    def of(cls, margin: Margin, scale: Array) -> LimitState:
        """A flat margin with its resistance multiplied by `scale`."""

        def g(x: list[Array], case: Array) -> Array:
            resistance, load = margin.evaluate(x)
            return scale[case] * resistance - load

        def derivatives(x: list[Any], case: Array) -> list[Array]:
            """g is a sum of products: a factor's is its product's, times the other factors."""
            values = iter(x)
            terms = (margin.resistance, *margin.loads, *margin.favourable, margin.uncertainty)
            _, *loads, common = products = [list(islice(values, len(term))) for term in terms]
            signs = [1] * len(margin.loads) + [-1] * len(margin.favourable)
            total = sum(sign * prod(load) for sign, load in zip(signs, loads, strict=True))
            of_products: list[Any] = [
                scale[case],
                *(-sign * prod(common) for sign in signs),
                -total,
            ]
            return [
                prod(factors[:i] + factors[i + 1 :], start=of_product)
                for factors, of_product in zip(products, of_products, strict=True)
                for i in range(len(factors))
            ]

        return cls(margin.variables, g, cases=len(scale), derivatives=derivatives)

    def scores(self, u: Array) -> Array:
        """Each variable's own normal score, from independent variates along the first axis."""
        return u if self.mixing is None else np.tensordot(self.mixing, u, 1)

    def values(self, scores: Array, case: Array) -> list[Array]:
        """The variables' values at these scores."""
        variables = (v.map(lambda a: a[case]) for v in self.variables)
        return [v.from_normal(z) for v, z in zip(variables, scores, strict=True)]

    @np.errstate(all="ignore")
    def at(self, u: Array, case: Array) -> Array:
        """g at independent variates."""
        return np.broadcast_to(self.g(self.values(self.scores(u), case), case), u.shape[1:])


def _normal_correlation(a: Variable, b: Variable, rho: float) -> float:
    """The correlation of the normal scores that gives the variables the correlation rho."""
    from scipy.optimize import brentq

    if not np.isfinite([a.std, b.std]).all():
        raise ValueError("a variable without a finite variance has no correlation; remove it")
    u, w = np.polynomial.hermite_e.hermegauss(64)
    if a.zeros or b.zeros:  # it jumps where its zeros end, which needs far closer points
        u = np.linspace(-7.0, 7.0, 1001)
        w = np.exp(-(u**2) / 2)
    w = w / w.sum()
    x, y = a.from_normal(u), b.from_normal(u)
    x, y_mean = x - x @ w, y @ w
    spread = np.sqrt((x**2 @ w) * ((y - y_mean) ** 2 @ w))

    def pearson(r: float) -> float:
        scores = r * u[:, None] + np.sqrt(1 - r**2) * u
        has_jump = a.zeros or b.zeros  # on so many points, interpolation is close and quicker
        paired = (np.interp(scores, u, y) if has_jump else b.from_normal(scores)) - y_mean
        return float((w * x) @ paired @ w / spread)

    if not (a.std > 0 and b.std > 0):
        raise ValueError("a constant cannot be correlated; give it a cov")
    low, high = pearson(-1.0), pearson(1.0)
    if not low < rho < high:
        raise ValueError(
            f"these two distributions allow a correlation only between {low:.3f} and {high:.3f}"
        )
    return brentq(lambda r: pearson(r) - rho, -1.0, 1.0, xtol=1e-12)


def mixing_for(variables: Sequence[Variable], correlation: ArrayLike) -> Array:
    """The Nataf model for a matrix of the variables' own (Pearson) correlations.

    It is the lower Cholesky factor of the correlations of their normal scores.
    """
    given = np.asarray(correlation, dtype=float)
    if given.shape != (len(variables),) * 2 or not np.allclose(given, given.T):
        raise ValueError("the correlation matrix must be symmetric, with one row a variable")
    normal = np.eye(len(variables))
    for i, j in combinations(range(len(variables)), 2):
        if given[i, j]:
            normal[i, j] = normal[j, i] = _normal_correlation(
                variables[i], variables[j], given[i, j]
            )
    try:
        return np.linalg.cholesky(normal)
    except np.linalg.LinAlgError:
        raise ValueError("these correlations contradict each other; weaken one") from None
