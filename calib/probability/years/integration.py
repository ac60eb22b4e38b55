"""The chance that a member first fails in each year, by integration.

Given all that is drawn once, the years are independent. With a trend m and a share g left,

    P(stands through year T) = E[ Π_{k ≤ T} F( (R g(k) − G) / (θ m(k)) ) ].

The mean over R is taken on Gauss-Legendre panels, which end at fractiles of the resistance and of
the load, so either may be the narrow one. The other variables get Gauss-Hermite rules. Each rule is
refined until a finer one leaves β as it is; where none does, β is NaN.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, reduce
from math import prod
from typing import NamedTuple

import numpy as np
from scipy import special

from ..arrays import Array, chunks
from ..margin import Margin, Variables
from ..variables.variable import Variable
from .lasting import lasting_of

_TOLERANCE = 4e-4  # in β, between a rule and the next finer one, whose result is then taken
_HERMITE = (5, 8, 12, 18, 27, 40, 60, 90, 135, 200)  # points of each rule
_LEGENDRE = (3, 4, 6, 8, 12, 18)  # points on a panel
_EACH_YEAR_FROM = 2  # from this rule on, a panel also ends where each year's least load fails
_LOAD_SCORES = np.array([-6.0, -2.0, 0.0, 1.5, 2.3, 3.0, 3.7, 4.5, 5.3, 6.2, 7.2, 8.5, 10.0, 13.0])
_WEAK = np.array([-13.0, -10.0, -8.0, -6.5, -5.0, -3.5, -2.0, 0.0])  # scores of the resistance
_STRONG = np.array([0.0, 2.0, 4.0, 7.0])
_MOST_BETWEEN = 40  # panels between the medians of sizes that are integrated together
_MOST_NODES = 60_000  # of the Hermite rules together
_HIGHEST_BETA = 12.0
_LEAST_SURVIVAL = 1e-7  # the rules do not reach members that are rarer than this
_NOTHING_LEFT = 1e-9  # stands for a share of 0 or less


@dataclass(frozen=True)
class Life:
    """One member through time, in steps of a year or less.

    Attributes:
        margin: Its first load is an annual maximum, drawn anew each year. All else is drawn once.
        lengths: Of the steps, in years.
        trend: Multiplies the first load in each step.
        shares: The share of the resistance that is left, as (draws, 1 + steps), from columns of
            the `parameters`. The first is that at the time of the proof load.
        parameters: The uncertain parameters of `shares`.
        past: The number of steps that it is known to have survived.
        proof_load: What it then carried beside its other loads, if anything.
    """

    margin: Margin
    lengths: Array
    trend: Array
    shares: Callable[[list[Array]], Array]
    parameters: Variables = ()
    past: int = 0
    proof_load: float | None = None


class Chances(NamedTuple):
    """For each size, of first failing in each coming step, as (sizes, steps), and of never."""

    failing: Array
    standing: Array

    def _alive(self) -> Array:
        """The chance of standing at the start of each step, and at the end of the last."""
        later = np.column_stack([self.failing, self.standing])
        return np.cumsum(later[:, ::-1], axis=1)[:, ::-1]

    @property
    def survival(self) -> Array:
        """The chance of having survived the past and the proof load."""
        return self._alive()[:, 0]

    def _beta(self, failing: Array, standing: Array) -> Array:
        rarer = special.ndtri(np.minimum(failing, standing) / (failing + standing))
        beta = np.where(failing < standing, -rarer, rarer)
        return np.where(self.survival[:, None] > _LEAST_SURVIVAL, beta, np.nan)

    def cumulative(self) -> Array:
        """β from now to the end of each step."""
        return self._beta(np.cumsum(self.failing, axis=1), self._alive()[:, 1:])

    def over(self, steps: int) -> Array:
        """β of each run of so many steps, for a member that stands at its start."""
        runs = np.lib.stride_tricks.sliding_window_view(self.failing, steps, axis=1)
        return self._beta(runs.sum(-1), self._alive()[:, steps:])


#: The values of β that are wanted, as (sizes, n).
Measure = Callable[[Chances], Array]


@cache
def _hermite(points: int) -> tuple[Array, Array]:
    scores, weights = special.roots_hermitenorm(points)
    return scores, weights / weights.sum()


@cache
def _legendre(points: int) -> tuple[Array, Array]:
    nodes, weights = special.roots_legendre(points)
    return (nodes + 1) / 2, weights / 2


class Integral:
    """The integration of one `Life`. Raises ArithmeticError if its variables have no tables."""

    def __init__(self, life: Life) -> None:
        self.life, self.load = life, life.margin.loads[0][0]
        self.resistance, *others = lasting_of(life.margin)
        if self.resistance.scale == 0:  # a constant becomes a variable too narrow to matter
            self.resistance = Variable("normal", self.resistance.loc, 1e-7)
        self.drawn: list[Variable] = [*others, *life.parameters]
        self.load_levels = self.load.from_normal(_LOAD_SCORES)
        low, median, high = self.resistance.from_normal([-1.0, 0.0, 1.0])
        self.panel_width = float((high - low) / abs(median))  # in ln(size)

    @np.errstate(all="ignore")
    def betas(self, sizes: Array, measure: Measure, *, by_step: bool) -> Array:
        """`measure` at a row of sizes. Unless `by_step`, all coming steps count as one."""
        if not np.ptp(np.log(sizes)) <= _MOST_BETWEEN * self.panel_width and len(sizes) > 1:
            return np.vstack([self.betas(size[None], measure, by_step=by_step) for size in sizes])
        beta = self._refined(sizes, measure, by_step)
        for at in np.flatnonzero(np.isnan(beta).any(1)) if len(sizes) > 1 else ():
            beta[at] = self._refined(sizes[[at]], measure, by_step)  # on panels of its own
        return beta

    def _refined(self, sizes: Array, measure: Measure, by_step: bool) -> Array:
        """Refine one rule after the other, until the next finer one of each changes nothing."""

        @cache
        def at(levels: tuple[int, ...]) -> Array:
            beta = measure(self._chances(sizes, levels, by_step))
            return np.where(np.isfinite(beta), beta.clip(-_HIGHEST_BETA, _HIGHEST_BETA), beta)

        def finer(levels: tuple[int, ...], axis: int) -> tuple[int, ...]:
            return (*levels[:axis], levels[axis] + 1, *levels[axis + 1 :])

        def change(levels: tuple[int, ...], axis: int) -> Array:
            coarse, fine = at(levels), at(finer(levels, axis))
            return np.where(coarse == fine, 0.0, fine - coarse)

        def allowed(beta: Array) -> Array:  # beyond these, no design depends on the digits
            return _TOLERANCE * (1 + 10 * np.nan_to_num(beta - beta.clip(-3, 7), posinf=0) ** 2)

        def can_refine(levels: tuple[int, ...], axis: int) -> bool:
            nodes = prod(_HERMITE[levels[i]] for i in axes[1:])
            return levels[axis] < len(_HERMITE if axis else _LEGENDRE) - 2 and nodes < _MOST_NODES

        axes = [0, *(i for i, variable in enumerate(self.drawn, 1) if variable.scale > 0)]
        levels = (0,) * (1 + len(self.drawn))
        for axis in axes * 2:  # a finer rule of one may show that another's is too coarse
            while (np.abs(change(levels, axis)) > allowed(at(levels))).any():
                if not can_refine(levels, axis):
                    break
                levels = finer(levels, axis)
        changes = np.array([change(levels, axis) for axis in axes])
        beta = at(levels) + changes.sum(0)
        # A rule that was settled beside coarser ones may differ a little more beside the final.
        settled = (np.abs(changes) <= 2 * allowed(at(levels))).all(0)
        return np.where(settled & (np.abs(beta) != _HIGHEST_BETA), beta, np.nan)

    def _draws(self, levels: tuple[int, ...]) -> tuple[list[Array], Array]:
        """The nodes of the Hermite rules together: each variable's values, and the weights."""
        rules = [
            _hermite(_HERMITE[level] if variable.scale > 0 else 1)
            for variable, level in zip(self.drawn, levels, strict=True)
        ]
        weights = reduce(np.multiply.outer, [weights for _, weights in rules])
        places = np.nonzero(weights > 1e-24)
        each = zip(self.drawn, rules, places, strict=True)
        return [v.from_normal(scores)[at] for v, (scores, _), at in each], weights[places]

    def _chances(self, sizes: Array, levels: tuple[int, ...], by_step: bool) -> Chances:
        values, weights = self._draws(levels[1:])
        count = max(1, 2000 // len(self.life.lengths))
        parts = [
            self._of_draws(sizes, [v[at, None] for v in values], weights[at], levels[0], by_step)
            for at in chunks(np.arange(len(weights)), count)
        ]
        return Chances(*(np.sum(each, axis=0) for each in zip(*parts, strict=True)))

    def _resistance_edges(self, sizes: Array) -> Array:
        weak, strong = self.resistance.from_normal(_WEAK), self.resistance.from_normal(_STRONG)
        least, most = sizes.min(), sizes.max()
        count = int(np.ceil(np.log(most / least) / self.panel_width))
        between = weak[-1] * np.geomspace(least, most, count + 1)[1:]
        return np.concatenate([least * weak, between, most * strong[1:], [most * min(weak[0], 0)]])

    def _edges(self, sizes: Array, base: Array, slope: Array, level: int, by_step: bool) -> Array:
        """The ends of each draw's panels. Step k fails below the resistance base + slope * load."""
        past = self.life.past
        critical = base[..., None] + slope[..., None] * self.load_levels
        first = critical[:, : past or (1 if by_step else None)].max(1)
        last, own = critical.max(1), self._resistance_edges(sizes)
        edges = [np.broadcast_to(own, (len(base), len(own))), last]
        edges += [first[:, :7]] if past or by_step else []
        edges += [critical[..., 0]] if level >= _EACH_YEAR_FROM else []
        lowest = own[:-1].min() if own[-1] == 0 else own[-1]
        low = first[:, :1].clip(lowest, own[:-1].max())
        return np.hstack([low, *edges]).clip(low, last[:, -1:].clip(low, own[:-1].max()))

    def _of_draws(
        self, sizes: Array, values: list[Array], weights: Array, level: int, by_step: bool
    ) -> Chances:
        life, (common, permanent, factor, *parameters) = self.life, values
        shares = np.broadcast_to(life.shares(parameters), (len(weights), 1 + len(life.trend)))
        shares = np.maximum(shares, _NOTHING_LEFT) / np.maximum(common, _NOTHING_LEFT)
        base = permanent / shares[:, 1:]
        slope = np.maximum(factor, _NOTHING_LEFT) * life.trend / shares[:, 1:]
        edges = self._edges(sizes, base, slope, level, by_step)
        proven = np.full_like(permanent, -np.inf)
        if life.proof_load is not None:
            proven = (permanent + life.proof_load) / shares[:, :1]
        edges = np.sort(np.maximum(edges, proven), axis=1)

        # The nodes on the panels, then one for all that is weaker and one for all that is stronger.
        draw, panel = np.nonzero(np.diff(edges) > 0)
        start, width = edges[draw, panel, None], np.diff(edges)[draw, panel, None]
        nodes, of_nodes = _legendre(_LEGENDRE[level])
        inside, size = (start + width * nodes).ravel(), sizes[:, None]
        density = np.exp(self.resistance.log_pdf(inside / size)) / size
        low, high = edges[:, 0], edges[:, -1]
        weaker = self.resistance.cdf(low / size) * (low > proven[:, 0])
        weaker -= np.where(np.isfinite(proven.T) & (weaker > 0), self._below(proven.T, size), 0)
        mass = [density * (width * of_nodes).ravel(), weaker, self.resistance.sf(high / size)]
        x = np.concatenate([inside, low - 1e-12 * np.abs(low), high + 1e-12 * np.abs(high)])
        draw = np.concatenate([draw.repeat(len(nodes)), *[np.arange(len(low))] * 2])

        log_stands = self.load.log_cdf((x[:, None] - base[draw]) / slope[draw]) * life.lengths
        before, coming = log_stands[:, : life.past].sum(1), log_stands[:, life.past :]
        coming = coming if by_step else coming.sum(1, keepdims=True)
        alive = np.exp(np.cumsum(np.column_stack([before, coming]), axis=1))
        weight = np.hstack(mass) * weights[draw]
        return Chances(weight @ (alive[:, :-1] * -np.expm1(coming)), weight @ alive[:, -1])

    def _below(self, resistance: Array, size: Array) -> Array:
        return self.resistance.cdf(np.nan_to_num(resistance, neginf=0.0) / size)
