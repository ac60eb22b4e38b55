"""A limit state that is written in t, such as one of fatigue, and that only worsens with time.

It has failed by year T if g < 0 at t = T, so any method can judge a whole life. The chance of first
failing in one year is sampled, by following each sample through all the years.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...probability.arrays import INACCURATE, NO_ROOT, OK, Array
from ...probability.sampling import confirmed
from ...probability.years.integration import Chances
from .change import Steps
from .features import CHANGING, SAMPLED
from .sizing import Betas, Sampling, Sized
from .time_model import OneLoad, YearlyBetas
from .year_by_year import size_for

_ONE = np.zeros(1, dtype=int)
_SAMPLES = 200_000
_ROUGHEST = 0.05  # the largest relative error of a year's probability that is reported
_NEARBY = 0.1  # in β; samples drawn for one size are good for another this close

#: The chances at a size, and the relative error of each year's.
Sampled = Callable[[float], tuple[Chances, Array]]


def _sampler(member: Any, size: float, t: Array, how: Sampling) -> Sampled | None:
    """From samples drawn where the member of this size has failed at the last of these times."""
    state = member.combinations(member.life)[0].limit_state.state(size)
    at_last = member.at_time(float(t[-1])).combinations(t[-1])[0].limit_state.state(size)
    found, mixture = confirmed.sample_with_mixture(at_last, how.samples, how.seed)
    if mixture is None:
        return None
    rng, count = np.random.default_rng([how.seed, 4]), max(_SAMPLES, how.samples)
    u, weights = rng.standard_normal((len(state.variables), count)), np.full(count, 1 / count)
    if found.beta > 0:
        u = mixture.draw(count, rng)
        weights *= mixture.weights_in_parts(u)
    x = state.values(state.scores(u), _ONE)

    def chances(size: float) -> tuple[Chances, Array]:
        at = np.flatnonzero(~(member.g_at(x, size, t[-1]) >= 0))
        failed, first = [value[at] for value in x], np.full(len(at), len(t) - 1)
        for year in range(len(t) - 2, -1, -1):
            first[~(member.g_at(failed, size, t[year]) >= 0)] = year
        failing, squares = (np.bincount(first, weights[at] ** n, len(t)) for n in (1, 2))
        return Chances(failing[None], 1 - failing.sum(keepdims=True)), np.sqrt(squares) / failing

    return chances


def _worst(sampled: Sampled, size: float, years: float) -> tuple[float, float]:
    """β of the worst so many years, and the half width of its 95 % interval."""
    chances, errors = sampled(size)
    each, run = chances.over(round(years))[0], np.ones(round(years))
    failing, worst = chances.failing[0], int(np.argmin(each))
    spread = np.convolve(np.nan_to_num(errors * failing) ** 2, run, "valid")[worst] ** 0.5
    error = spread / np.convolve(failing, run, "valid")[worst]
    beta = each[worst] if error < _ROUGHEST else np.nan
    return beta, 1.96 * error / max(beta, 1.25)


class WorseningExpression(OneLoad):
    """Over its whole life it is any expression; over a shorter period, the worst such counts."""

    honoured = SAMPLED | CHANGING

    @np.errstate(all="ignore")
    def beta(self, member: Any, sizes: Array, years: float, how: Sampling) -> Betas:
        """By sampling."""
        if years >= member.life:
            return super().beta(member, sizes, years, how)
        t, found = Steps.of(0.0, np.ceil(member.life)).ends, []
        for size in np.ravel(sizes):
            sampled = _sampler(member, size, t, how)
            found.append(_worst(sampled, size, years) if sampled else (np.nan, np.nan))
        beta, half = (np.reshape(each, np.shape(sizes)) for each in np.transpose(found))
        status = np.where(np.isfinite(beta), OK, INACCURATE).astype(object)
        return Betas(beta, status, beta - half, beta + half)

    @np.errstate(all="ignore")
    def sizes_for(
        self, member: Any, target: float, years: float, how: Sampling, guesses: Sequence[Sized]
    ) -> list[Sized]:
        """Samples propose a size, until it is near the one that they were drawn for."""
        if years >= member.life:
            return super().sizes_for(member, target, years, how, guesses)
        found, t = guesses[0], Steps.of(0.0, np.ceil(member.life)).ends
        if not found.size > 0:
            return [Sized(np.nan, found.status)]
        for attempt in range(1, 6):
            sampled = _sampler(member, found.size, t, Sampling(how.samples, how.seed + attempt))
            if sampled is None:
                break
            start, found = found.size, _resized(sampled, found.size, target, years)
            if found.status != OK or abs(_worst(sampled, start, years)[0] - target) < _NEARBY:
                return [found]
        return [Sized(np.nan, NO_ROOT)]

    @np.errstate(all="ignore")
    def by_year(self, member: Any, size: float, years: float, how: Sampling) -> YearlyBetas:
        """Years too safe for the samples of a later one get their own, up to three times."""
        t = Steps.of(0.0, np.floor(years) or years).ends
        annual, cumulative, known = np.full(len(t), np.nan), np.full(len(t), np.nan), len(t)
        for _ in range(4):
            if not known or (sampled := _sampler(member, size, t[:known], how)) is None:
                break
            chances, errors = sampled(size)
            good = np.flatnonzero(errors < _ROUGHEST)
            annual[good], cumulative[good] = chances.over(1)[0, good], chances.cumulative()[0, good]
            known = 1 + np.flatnonzero(np.isnan(annual[: known - 1])).max(initial=-1)
        return YearlyBetas(t, annual, cumulative)

    def stand_in(self, member: Any, years: float) -> Any:
        """The member in its last year."""
        return member if years >= member.life else member.at_time(member.life)


def _resized(sampled: Sampled, start: float, target: float, years: float) -> Sized:
    """β may fall as the size rises, as where the size is a stress."""

    def beta(size: float) -> float:
        return float(sampled(size)[0].over(round(years)).min())

    power = 1 if beta(1.03 * start) > beta(start / 1.03) else -1
    found = size_for(lambda x: beta(x**power), target, start**power, met=2e-3)
    return Sized(found.size**power, found.status)


WORSENING = WorseningExpression()
