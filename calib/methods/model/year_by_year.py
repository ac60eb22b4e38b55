"""A member whose years are not alike, or that has already stood: its β, year by year.

See docs/method/time.md. Where several loads vary, each leads in turn through all the years, while
the others keep one value as its companions, at their largest trend (Turkstra 1970).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
from scipy import special

from ...probability import exact
from ...probability.arrays import INACCURATE, NO_ROOT, OK, Array
from ...probability.exact import Reliability, any_loads
from ...probability.formula import tabulated
from ...probability.margin import Margin
from ...probability.variables.variable import Variable
from ...probability.years.integration import Chances, Integral, Life, Measure
from .action import Action
from .change import Change, Steps
from .features import AGED, CHANGING, INTEGRATED
from .sizing import Betas, Sampling, Sized
from .time_model import OneLoad, TimeModel, TurkstrasRule, YearlyBetas

_NO_LOAD = Variable("normal", 0.0, std=0.0)
_SCORES = np.linspace(-12.0, 14.0, 521)  # of the annual maximum, where a longer one is tabulated
_STEP = 0.15  # in ln(size), of the search for a size
_NEVER_LOWEST = 2.0  # in β; a curve this far above another is not needed
_MET = 1e-5  # a size meets the target when its β is this close


def _trend(action: Action, t: Array) -> Array:
    return action.trend.at(t) if action.trend else np.ones(len(t))


def _coming(member: Any, years: float) -> Steps:
    """The years that a β over so many looks at: a shorter period may lie anywhere in the life."""
    life = member.life or years
    return Steps.of(member.age, years if years >= life else np.ceil(life))


def _margin(member: Any, leader: Action | None, load: Variable, years: float) -> Margin:
    """The limit state with the leader first, as `load`, and each other action as a companion."""
    t = _coming(member, years).ends
    others = [action for action in member.actions if action is not leader]
    acting = [a.as_companion(years).scaled(_trend(a, t).max()) for a in others]
    margin = replace(member, actions=tuple(others)).margin_under(acting)
    first = (load, *(leader.uncertainties if leader else ()))
    return replace(margin, loads=(first, *margin.loads))


def _leaders(member: Any) -> list[Action | None]:
    return [action for action in member.actions if action.varies] or [None]


def _life(member: Any, leader: Action | None, years: float, coming: Steps, update: bool) -> Life:
    past = Steps.of(0.0, member.age if update else 0.0)
    t, lengths = (np.concatenate(pair) for pair in zip(past, coming, strict=True))
    if leader and len(t) == 1:  # no period has a smaller maximum than one pulse
        lengths[0] = max(lengths[0], leader.duration or 0.0)
    left = member.resistance.deterioration or Change("1")
    times = np.append(member.age, t)
    return Life(
        _margin(member, leader, leader.maximum(1.0) if leader else _NO_LOAD, years),
        lengths,
        _trend(leader, t) if leader else np.ones(len(t)),
        lambda values: left.at(times, values),
        tuple(left.parameters.values()),
        len(past.ends),
        member.proof_load if update else None,
    )


def _integrated(life: Life, sizes: Array, measure: Measure, by_step: bool) -> Array:
    """As (members, sizes, n), for one member or a row of them with (members, sizes) `sizes`."""
    sizes = np.atleast_2d(sizes)
    margins, found = life.margin.flat((len(sizes),)), []
    for number, row in enumerate(sizes):
        one = replace(life, margin=margins.take(np.array(number)))
        if life.proof_load is not None:
            one = replace(one, proof_load=np.broadcast_to(life.proof_load, len(sizes))[number])
        try:
            found.append(Integral(one).betas(row, measure, by_step=by_step))
        except ArithmeticError:
            steps = len(life.lengths) - life.past if by_step else 1
            found.append(measure(Chances(np.full((len(row), steps), np.nan), row * np.nan)))
    return np.array(found)


@lru_cache(maxsize=200)
def _largest(family: Any, numbers: tuple[float, ...], trend: tuple, lengths: tuple) -> Variable:
    """The largest of the years' loads, whose distribution is Π F(x / m_k)."""
    loc, form, repetitions = numbers
    annual = Variable.standard(family, loc=loc, form=form).replace(
        repetitions=np.array(repetitions)
    )
    x = np.unique(annual.from_normal(_SCORES)) * max(trend)
    scores = special.ndtri_exp(annual.log_cdf(x[:, None] / np.array(trend)) @ np.array(lengths))
    kept = np.abs(scores) < 15
    return tabulated(x[kept], scores[kept])


def _maximum_with_trend(action: Action, steps: Steps) -> Variable | None:
    """The maximum of a load, or of loads that differ only in size. None if it has no table."""
    annual = action.maximum(1.0)
    if action.trend is None:
        return action.maximum(float(steps.lengths.sum()))
    loc, scale, *shape = np.broadcast_arrays(
        annual.loc, annual.scale, annual.form, annual.repetitions
    )
    there = scale > 0
    if (
        annual.zeros
        or loc[~there].any()
        or not there.any()
        or np.isfinite(annual.quantile(1)).any()
    ):
        return None
    kinds = np.column_stack([loc[there] / scale[there], *(each[there] for each in shape)])
    if not np.allclose(kinds, kinds[0], rtol=1e-9) or steps.lengths[0] < 1:
        return None
    trend, lengths = tuple(action.trend.at(steps.ends)), tuple(steps.lengths)
    return _largest(annual.functions, tuple(kinds[0].round(10)), trend, lengths).scaled(scale)


def _steady_margin(member: Any, leader: Action | None, years: float) -> Margin | None:
    """Where only loads change, the largest of them decides, and the usual solver will do."""
    if member.resistance.deterioration or member.has_stood or years < (member.life or years):
        return None
    largest = _maximum_with_trend(leader, _coming(member, years)) if leader else None
    return None if largest is None else _margin(member, leader, largest, years)


def _beta(
    member: Any, leader: Action | None, sizes: Array, years: float, update: bool = True
) -> Array:
    if margin := _steady_margin(member, leader, years):
        return exact.reliability_curve(margin, sizes).beta
    coming = _coming(member, years)
    life = _life(member, leader, years, coming, update)
    if years >= (member.life or years):
        return _integrated(life, sizes, Chances.cumulative, False).reshape(np.shape(sizes))

    def worst(chances: Chances) -> Array:
        return chances.over(round(years)).min(1, keepdims=True)

    return _integrated(life, sizes, worst, True).reshape(np.shape(sizes))


def _first_or_later(chances: Chances, years: int) -> Array:
    """β of the first so many years, and of the worst later ones: the last, or a dip between.

    Each is smooth in the size. Their lower one has a kink where the worst years change places.
    """
    beta = chances.over(years)
    between = beta[:, 1:-1]
    dips = np.where((between <= beta[:, :-2]) & (between <= beta[:, 2:]), between, np.inf)
    both = np.column_stack([beta[:, 0], np.minimum(beta[:, -1], dips.min(1, initial=np.inf))])
    return np.minimum(both, both.min(1, keepdims=True) + _NEVER_LOWEST)


def size_for(
    beta: Callable[[float], float], target: float, start: float, met: float = _MET
) -> Sized:
    """The size near `start` at which a rising β is the target, by secants within a bracket.

    Steps are short, as a very weak member that has survived can seem safe again.
    """
    for x in np.log(start) + _STEP * np.array([0, 2, -2, 4, -4, 8, -8]):
        if np.isfinite(gap := beta(float(np.exp(x))) - target):
            break
    slope, low, high = 5.0, -np.inf, np.inf
    for _ in range(60):
        if not abs(gap) > met or high - low < 1e-9:
            break
        low, high = (x, high) if gap < 0 else (low, x)
        trial = x - np.clip(gap / slope, -3 * _STEP, _STEP)
        trial = trial if low < trial < high else (low + high) / 2
        new = beta(float(np.exp(trial))) - target
        slope = np.nan_to_num((new - gap) / (trial - x), nan=5.0, posinf=5.0).clip(0.05)
        x, gap = trial, new
    if abs(gap) < max(10 * met, 5e-4):  # β may step by that much where a rule is refined
        return Sized(float(np.exp(x)), OK)
    never_below = np.isinf(low) and np.isfinite(high)
    return Sized(np.nan, INACCURATE if np.isnan(gap) and not never_below else NO_ROOT)


class YearByYear(TimeModel):
    """What the time models of a changing member share."""

    def beta(self, member: Any, sizes: Array, years: float, how: Sampling) -> Betas:
        """Over a period shorter than the member's life, that of the worst such period."""
        return self._betas(member, sizes, years, True)

    def without_update(self, member: Any, sizes: Array, years: float) -> tuple[Array, Array]:
        """β of the same years for a member that is only known to be that old, and `_survival`."""
        if not member.has_stood:
            return super().without_update(member, sizes, years)
        return self._betas(member, sizes, years, False).beta, self._survival(member, sizes)

    def _betas(self, member: Any, sizes: Array, years: float, update: bool) -> Betas:
        each = (_beta(member, leader, sizes, years, update) for leader in _leaders(member))
        return Betas.lowest_of([Betas(**vars(Reliability.of(beta))) for beta in each])

    def _survival(self, member: Any, sizes: Array) -> Array:
        """The chance that it had of surviving its past and its proof load."""
        life = _life(member, _leaders(member)[0], 1.0, Steps.of(member.age, 1.0), True)

        def survival(chances: Chances) -> Array:
            return chances.survival[:, None]

        return _integrated(life, sizes, survival, False).clip(0, 1).reshape(np.shape(sizes))

    def by_year(self, member: Any, size: float, years: float, how: Sampling) -> YearlyBetas:
        """Of one member. A last year that is short counts as whole in `annual`."""

        def lowest(period: float, steps: Steps, measure: Measure) -> Array:
            lives = (_life(member, a, period, steps, True) for a in _leaders(member))
            return np.min([_integrated(x, np.array([size]), measure, True)[0, 0] for x in lives], 0)

        member = replace(member, life=years)
        steps, whole = Steps.of(member.age, years), Steps.of(member.age, np.ceil(years))
        if years % 1 == 0 and not self.rests_on:  # one integration gives both
            both = lowest(years, steps, lambda c: np.hstack([c.over(1), c.cumulative()]))
            return YearlyBetas(steps.ends, *np.split(both, 2))
        annual = lowest(1.0, whole, lambda chances: chances.over(1))
        return YearlyBetas(steps.ends, annual, lowest(years, steps, Chances.cumulative))

    def sizes_for(
        self, member: Any, target: float, years: float, how: Sampling, guesses: Sequence[Sized]
    ) -> list[Sized]:
        """Each combination is brought to the target by itself."""
        combination = member.combinations(years)[0]

        def sized(leader: Action | None, guess: Sized) -> Sized:
            def beta(size: float) -> float:
                return float(_beta(member, leader, np.array([size]), years)[0])

            if guess.size == 0 and beta(combination.vanishing_size) >= target:
                return guess
            loads = sum(part.nominal for part in combination.loads)
            return size_for(beta, target, guess.size if guess.size > 0 else 2 * loads)

        return list(map(sized, _leaders(member), guesses))

    def curves(self, member: Any, sizes: Array, years: float, sketch: bool) -> list[Array]:
        """One for each combination; for the worst period of a life, two."""
        if self.curves_each(member, years) == 2:
            measure = partial(_first_or_later, years=round(years))
            lives = (
                _life(member, a, years, _coming(member, years), True) for a in _leaders(member)
            )
            pairs = (_integrated(life, sizes, measure, True) for life in lives)
            return [pair[..., n].reshape(np.shape(sizes)) for pair in pairs for n in (0, 1)]

        def curve(leader: Action | None) -> Array:
            margin = _steady_margin(member, leader, years) if sketch else None
            if margin:
                return any_loads.sketch(margin.simplified(), sizes)
            return _beta(member, leader, sizes, years)

        return [curve(leader) for leader in _leaders(member)]

    def curves_each(self, member: Any, years: float) -> int:
        """See `_first_or_later`."""
        return 2 if years < (member.life or years) else 1

    def stand_in(self, member: Any, years: float) -> Any:
        """A new member that does not deteriorate, each trend replaced by a constant like it."""
        steps = _coming(member, years)

        def steady(action: Action) -> Action:
            if action.trend is None:
                return action
            factor = action.trend.at(steps.ends).max()
            if years >= (member.life or years) and (largest := _maximum_with_trend(action, steps)):
                factor = largest.quantile(0.99) / action.maximum(years).quantile(0.99)
            return replace(action.scaled(factor), nominal=action.nominal, trend=None)

        return replace(
            member,
            resistance=replace(member.resistance, deterioration=None),
            actions=tuple(map(steady, member.actions)),
            **{"age": 0.0, "proof_load": None, "life": None},
        )


class OneLoadByYear(YearByYear, OneLoad):
    """With one variable load, nothing is approximated."""

    honoured = INTEGRATED | CHANGING | AGED


class TurkstraByYear(YearByYear, TurkstrasRule):
    """Survival is not honoured: companions that never change would overstate what it proves."""

    honoured = INTEGRATED | CHANGING


#: The model that takes the place of a steady one. The loads' whole history has none.
BY_YEAR: dict[str, YearByYear] = {time.name: time for time in (OneLoadByYear(), TurkstraByYear())}
