"""How a member's actions meet in time: one load alone, Turkstra's rule, or the whole history.

All that differs between the three is here, so no caller asks which of them a member has.
`year_by_year` has the first two for a member that changes with time.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from ...probability import exact, lifetime
from ...probability.arrays import INACCURATE, NO_ROOT, OK, Array
from ...probability.exact import Reliability, any_loads
from ...probability.margin import Margin
from ...probability.variables.variable import Variable
from .action import Action
from .combination import Combination
from .features import INTEGRATED, SAMPLED
from .sizing import Betas, Sampling, Sized, lowest


class LoadedMember(Protocol):
    """What a time model asks of a `member.Member`."""

    @property
    def actions(self) -> Sequence[Action]: ...
    def combinations(self, years: float) -> list[Combination]: ...
    def margins(self, years: float) -> list[Margin]: ...
    def margin_under(self, acting: Sequence[Variable]) -> Margin: ...


class YearlyBetas(NamedTuple):
    """For each coming year, by its end: β of that year alone, and β from now to then."""

    year: Array = np.empty(0)
    annual: Array = np.empty(0)
    cumulative: Array = np.empty(0)


class TimeModel:
    """The interface. As written here, a member is as safe as its worst combination."""

    #: The value of the result column `rule`.
    name: str
    #: The features of a member that its β takes into account.
    honoured = SAMPLED
    #: The rules that a report must explain for it, by name.
    rests_on: tuple[str, ...] = ()
    #: Whether its β is other than the worst combination's, so that reports show both.
    has_own_beta = False
    #: Whether a sketched curve is only approximate, and must be checked before it is relied on.
    sketches_roughly = True
    #: Whether its β is too high unless the leading load scatters far more than the others.
    needs_dominant_load = False

    @property
    def of_combinations(self) -> TimeModel:
        """What a β rests on that sees only the combinations, as FORM's does."""
        return self

    def beta(self, member: LoadedMember, sizes: Array, years: float, how: Sampling) -> Betas:
        """See `Member.beta`."""
        each = [c.limit_state.betas(sizes, how) for c in member.combinations(years)]
        return Betas.lowest_of(each)

    def worst_combination(
        self, members: Sequence[LoadedMember], sizes: Array, years: float, own: Reliability
    ) -> Reliability:
        """β of the worst combination of any of the members, whose own lowest β is `own`."""
        return own

    def sizes_for(
        self,
        member: LoadedMember,
        target: float,
        years: float,
        how: Sampling,
        guesses: Sequence[Sized],
    ) -> list[Sized]:
        """See `Member.sizes_for`. Each combination is brought to the target by itself."""
        sizes = []
        for combination, guess in zip(member.combinations(years), guesses, strict=True):
            if guess.size == 0:
                sizes.append(guess)
                continue
            found = Sized(*combination.limit_state.size_exactly(target, guess.size, how))
            # Where there is no size, the solver can only say that it cannot confirm one.
            there_is_none = found.status == INACCURATE and guess.status == NO_ROOT
            sizes.append(guess if there_is_none else found)
        return sizes

    def curves(self, member: LoadedMember, sizes: Array, years: float, sketch: bool) -> list[Array]:
        """See `Member.curves`. There is one for each combination."""
        if sketch:
            return [any_loads.sketch(m.simplified(), sizes) for m in member.margins(years)]
        return [exact.reliability_curve(m, sizes).beta for m in member.margins(years)]

    def curves_each(self, member: Any, years: float) -> int:
        """The most `curves` that it gives for each combination."""
        return 1

    def by_year(self, member: Any, size: float, years: float, how: Sampling) -> YearlyBetas:
        """Of one member. Here the years are not told apart, so there are none."""
        return YearlyBetas()

    def without_update(self, member: Any, sizes: Array, years: float) -> tuple[Array, Array]:
        """β without what it has survived, and the chance of that survival. NaN if it is new."""
        return np.full(np.shape(sizes), np.nan), np.full(np.shape(sizes), np.nan)

    def stand_in(self, member: Any, years: float) -> Any:
        """A member like it that FORM honours, to lend its load factors: here, the member itself."""
        return member

    def repetitions(self, member: LoadedMember, years: float) -> float | None:
        """N_1 of EN 1990:2002, Table C4: the years over the longest duration. None if unknown."""
        return None

    def shortcut(self, member: LoadedMember, by_form: bool) -> str | None:
        """The warning, if any, that a β by integration or by FORM leaves out part of the risk."""
        return None

    def assumed(self, action: Action, changing: Sequence[Action], years: float) -> Iterator[str]:
        """Warnings of what is assumed of `action`, one of the `changing`, over so many years."""
        return iter(())

    def doubts(self, action: Action, companion: Variable, years: float) -> Iterator[str]:
        """Warnings about the `companion` that is given for an action."""
        if _exceeds(companion, action.maximum(years)):
            yield "companion_above_maximum"


class OneLoad(TimeModel):
    """At most one action changes in time, so nothing has to be combined."""

    name = "single"

    def doubts(self, action: Action, companion: Variable, years: float) -> Iterator[str]:
        """There is no other load to accompany."""
        yield "ignored_companion"


class TurkstrasRule(TimeModel):
    """The worst of the combinations in which one action leads (Turkstra 1970). β may be high."""

    name = "turkstra"
    rests_on = ("turkstra",)
    needs_dominant_load = True

    def shortcut(self, member: LoadedMember, by_form: bool) -> str | None:
        """The rule itself. If some durations are given, `assumed` names the missing ones."""
        return None if any(action.duration for action in member.actions) else "turkstra"

    def assumed(self, action: Action, changing: Sequence[Action], years: float) -> Iterator[str]:
        """It lacks the duration that others have, or accompanies with its whole maximum."""
        if not action.duration and any(other.duration for other in changing):
            yield "no_duration"
        several_lead = sum(other.varies for other in changing) > 1
        if several_lead and action.is_own_companion(years):
            yield "no_companion"


class WholeHistory(TimeModel):
    """The largest sum of actions that hold values in turn (Ferry Borges and Castanheta 1971)."""

    name = "lifetime"
    honoured = INTEGRATED
    rests_on = ("turkstra", "lifetime")
    has_own_beta = True
    sketches_roughly = False

    @property
    def of_combinations(self) -> TimeModel:
        """Turkstra's rule."""
        return TURKSTRAS_RULE

    def beta(self, member: LoadedMember, sizes: Array, years: float, how: Sampling) -> Betas:
        """By integration over the history."""
        return Betas(**vars(lifetime.reliability_curve(*_pulses(member), years, sizes)))

    def worst_combination(
        self, members: Sequence[LoadedMember], sizes: Array, years: float, own: Reliability
    ) -> Reliability:
        """By Turkstra's rule."""
        return lowest([TURKSTRAS_RULE.beta(m, sizes, years, Sampling()) for m in members])

    def sizes_for(
        self,
        member: LoadedMember,
        target: float,
        years: float,
        how: Sampling,
        guesses: Sequence[Sized],
    ) -> list[Sized]:
        """One size meets the target. The guesses are scaled alike until the largest is that."""
        if all(guess.size == 0 for guess in guesses):
            vanishing = member.combinations(years)[0].vanishing_size
            if self.beta(member, np.array([vanishing]), years, how).one().beta >= target:
                return list(guesses)
        required = lifetime.required_scale(*_pulses(member), years, target)
        size, status = float(required.value), str(required.status)
        largest = max((guess.size for guess in guesses if guess.size > 0), default=None)
        if status != OK or largest is None:
            return [Sized(size, status)] * len(guesses)
        return [Sized(g.size * size / largest, OK) if g.size > 0 else g for g in guesses]

    def curves(self, member: LoadedMember, sizes: Array, years: float, sketch: bool) -> list[Array]:
        """The one curve, which is never sketched."""
        return [self.beta(member, sizes, years, Sampling()).beta]

    def repetitions(self, member: LoadedMember, years: float) -> float | None:
        """At least 1."""
        return max(years / max(action.duration or 0.0 for action in member.actions), 1.0)

    def shortcut(self, member: LoadedMember, by_form: bool) -> str | None:
        """FORM sees only the combinations."""
        return "form_over_life" if by_form else None

    def doubts(self, action: Action, companion: Variable, years: float) -> Iterator[str]:
        """The history takes no notice of a companion, so one above the annual maximum is odd."""
        if _exceeds(companion, action.maximum(years)):
            yield "companion_above_maximum"
        elif _exceeds(companion, action.maximum(1.0)):
            yield "companion_beside_duration"


ONE_LOAD, TURKSTRAS_RULE, WHOLE_HISTORY = OneLoad(), TurkstrasRule(), WholeHistory()


def time_model_of(actions: Iterable[Action]) -> TimeModel:
    """The best model that what is known of the actions allows."""
    changing = [action for action in actions if not action.is_permanent]
    if len(changing) < 2:
        return ONE_LOAD
    return WHOLE_HISTORY if all(action.duration for action in changing) else TURKSTRAS_RULE


def time_models_in(rules: Iterable[str]) -> list[TimeModel]:
    """The models that a result column `rule` names, each once, the simplest first."""
    names = set(rules)
    return [time for time in (ONE_LOAD, TURKSTRAS_RULE, WHOLE_HISTORY) if time.name in names]


def rules_to_explain(rules: Iterable[str]) -> list[str]:
    """The rules that the results with this column `rule` rest on."""
    return list(dict.fromkeys(rule for time in time_models_in(rules) for rule in time.rests_on))


def _pulses(member: LoadedMember) -> tuple[Margin, list[float | None]]:
    """The limit state under one pulse of each action, and how long each unfavourable one lasts."""
    durations = [action.duration for action in member.actions if not action.favourable]
    return member.margin_under([action.pulse() for action in member.actions]), durations


def _exceeds(first: Variable, second: Variable) -> bool:
    """Whether one load is over 5 % larger than another at the 90 % fractile."""
    return bool(np.any(first.quantile(0.9) > 1.05 * second.quantile(0.9)))
