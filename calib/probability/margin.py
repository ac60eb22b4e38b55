"""The limit state "resistance against loads", each a product of independent variables."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from .arrays import Array
from .variables.variable import Term, Variable, lognormal_from_logs, variables_of

Variables = tuple[Variable, ...]


@dataclass(frozen=True)
class Margin:
    """g = Π resistance − Π uncertainty * (Σ Π load − Σ Π favourable), all independent.

    Each Π is a variable times its model uncertainties. A favourable load, such as a roof's weight
    under uplift, acts against the others. `resistance` and `uncertainty` are tuples of variables;
    `loads` and `favourable` hold such a tuple for each load.
    """

    resistance: Variables
    loads: tuple[Variables, ...]
    uncertainty: Variables = ()
    favourable: tuple[Variables, ...] = ()

    @classmethod
    def of(
        cls, resistance: Term, loads: Term | Sequence[Term], uncertainty: Term | None = None
    ) -> Margin:
        """The margin of a resistance against one load or a list; `uncertainty` is on their sum."""
        terms = list(loads) if isinstance(loads, Sequence) else [loads]
        if not terms:
            raise ValueError("give at least one load")
        common = () if uncertainty is None else variables_of(uncertainty)
        return cls(variables_of(resistance), tuple(variables_of(t) for t in terms), common)

    @property
    def variables(self) -> Variables:
        """Those of the resistance, the loads and the favourable loads; then `uncertainty`."""
        return self.resistance + sum(self.loads + self.favourable, ()) + self.uncertainty

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """Shape of the array of cases."""
        return np.broadcast_shapes(*(v.batch_shape for v in self.variables))

    def map(self, change: Callable[[Array], Array]) -> Margin:
        """Index or reshape the array of cases."""

        def each(term: Variables) -> Variables:
            return tuple(v.map(change) for v in term)

        loads, favourable = tuple(map(each, self.loads)), tuple(map(each, self.favourable))
        return Margin(each(self.resistance), loads, each(self.uncertainty), favourable)

    def flat(self, shape: tuple[int, ...]) -> Margin:
        """The cases broadcast to `shape` and laid in one row."""
        return self.map(lambda a: np.broadcast_to(a, shape).ravel())

    def take(self, index: Array) -> Margin:
        """Some of the cases of a flat margin."""
        return self.map(lambda a: a[index])

    def evaluate(self, x: Sequence[Array]) -> tuple[Array, Array]:
        """Resistance and total load for values of `variables`."""
        values = iter(x)

        def product(term: Variables) -> Array:
            return reduce(np.multiply, [next(values) for _ in term], np.ones(()))

        resistance = product(self.resistance)
        total = reduce(np.add, map(product, self.loads))
        total = reduce(np.subtract, map(product, self.favourable), total)
        return resistance, product(self.uncertainty) * total

    def simplified(self) -> Margin:
        """The same failure event with normal loads merged, and lognormal variables in a product."""
        # A favourable normal load is a normal load of negative mean.
        normal = [term[0] for term in self.favourable if _is_normal(term)]
        negative = tuple((v.replace(loc=-v.loc),) for v in normal)
        favourable = tuple(_merged(term) for term in self.favourable if not _is_normal(term))
        loads, common = _normals_merged(self.loads + negative), self.uncertainty
        if len(loads) == 1 and not favourable:
            main, *others = _merged(loads[0])
            loads, common = ((main,),), common + tuple(others)
        # R < θ S is R / θ < S, and the inverse of a lognormal θ is lognormal.
        logs = [v for v in common if v.is_lognormal]
        divisors = tuple(lognormal_from_logs(-np.log(v.scale), v.form) for v in logs)
        common = tuple(v for v in common if not v.is_lognormal)
        resistance = _merged(self.resistance + divisors)
        return Margin(resistance, tuple(map(_merged, loads)), common, favourable)

    @np.errstate(invalid="ignore")
    def bounds(self) -> tuple[Array, Array, Array, Array]:
        """Least and greatest resistance, least and greatest load."""

        def span(term: Variables) -> Array:
            ends = np.ones((2, 1))
            for v in term:
                pair = np.stack(np.broadcast_arrays(v.quantile([0.0]), v.quantile([1.0])))
                ends = times(ends, pair)
            return ends

        def times(a: Array, b: Array) -> Array:
            corners = a[:, None] * b[None]
            corners[np.isnan(corners)] = 0.0
            return np.stack([corners.min((0, 1)), corners.max((0, 1))])

        resistance = span(self.resistance)
        terms = [*map(span, self.loads), *(-span(term)[::-1] for term in self.favourable)]
        load = times(reduce(np.add, terms), span(self.uncertainty))
        return resistance[0], resistance[1], load[0], load[1]


def _merged(term: Variables) -> Variables:
    """The product with its lognormal variables as one, placed last."""
    logs = [v for v in term if v.is_lognormal]
    if len(logs) > 1:
        log_median = reduce(np.add, [np.log(v.scale) for v in logs])
        logs = [lognormal_from_logs(log_median, reduce(np.hypot, [v.form for v in logs]))]
    return (*(v for v in term if not v.is_lognormal), *logs)


def _is_normal(term: Variables) -> bool:
    return len(term) == 1 and term[0].is_normal


def _normals_merged(loads: tuple[Variables, ...]) -> tuple[Variables, ...]:
    """The normal loads as one, and light tails first: their sums need the fewest panels."""
    normal = [term for term in loads if _is_normal(term)]
    rest = [term for term in loads if not _is_normal(term)]
    rest.sort(key=lambda term: term[0].functions.tail_weight)
    if not normal:
        return tuple(rest)
    loc = reduce(np.add, [term[0].loc for term in normal])
    scale = reduce(np.hypot, [term[0].scale for term in normal])
    return ((normal[0][0].replace(loc=loc, scale=scale),), *rest)
