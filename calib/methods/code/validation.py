"""What sets of factors achieve in each situation, computed afresh and not from the curves."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...probability.arrays import OK, Array
from ...probability.exact import Reliability
from ...probability.form import Form
from ...probability.formula import CHECKED_BETAS
from ..model.combination import COMPANION, RESISTANCE, UNCERTAINTY
from ..model.sizing import lowest
from ..tables.row import OUTSIDE
from .groups import Group
from .situations import Situations, solvable

#: The search sees β through curves. They must match the β computed afresh this well where it ends.
CURVE_ERROR = 2e-3
#: No member is designed for a β outside this range.
PLAUSIBLE_BETAS = (0.0, 8.0)
#: The member has no size, as the search for the factors could not be made.
NO_FACTORS = "no_factors"


class DesignPoints(NamedTuple):
    """Each situation's worst combination, from 0, and the u of its variables, padded with NaN."""

    combination: Array
    u: Array

    @classmethod
    def of(cls, situations: Situations, forms: Sequence[list[Form]], size: int) -> DesignPoints:
        """From FORM for each of the stacks and their combinations, at the size of this number."""
        worst = situations.unstacked(np.argmin([f.beta[:, size] for f in of], 0) for of in forms)
        u = np.full((len(worst), max(f.u.shape[-1] for each in forms for f in each)), np.nan)
        for (_, at), each in zip(situations.stacks, forms, strict=True):
            for number, form in enumerate(each):
                governs = worst[at] == number
                u[at[governs], : form.u.shape[-1]] = form.u[governs, size]
        return cls(worst, u)


class Validation:
    """The members that some sets of factors size, and their β. Arrays are (situations, sets).

    Args:
        situations: The members and the code's formulas.
        sets: The factors of each set, by name; NaN where they could not be found.
        method: exact or form: the one that the factors were calibrated with.
        years: The period of the target.
        further: Other sizes to find the exact β of, as (situations, n); NaN where there is none.
    """

    def __init__(
        self,
        situations: Situations,
        sets: Sequence[Mapping[str, float]],
        method: str,
        years: float,
        further: Array,
    ) -> None:
        self.situations, self.method, self.years = situations, method, years
        #: As (situations, sets, combinations); −∞ where a combination does not apply.
        self.demands = np.concatenate([situations.demands(factors) for factors in sets], axis=1).T
        self._unknown = np.array([np.isnan(list(factors.values())).any() for factors in sets])
        self.demands[:, self._unknown] = np.nan
        self.required = self.demands.max(-1, initial=0.0)
        self._sizes = solvable(np.where(self._unknown, 1.0, self.required))
        #: For each stack, FORM for each of its combinations.
        self.forms = [group.form(self._sizes[at], years) for group, at in situations.stacks]
        self.form = self._of_known(self._unstacked([lowest(each) for each in self.forms]))
        # One integration of the loads serves all sizes.
        sizes, n = np.hstack([self._sizes, solvable(np.nan_to_num(further, nan=1.0))]), len(sets)
        both = self._unstacked([_exact(group, sizes[at], years) for group, at in situations.stacks])
        self.exact = self._of_known(Reliability(both.beta[:, :n], both.status[:, :n]))
        self.of_further = Reliability(both.beta[:, n:], both.status[:, n:])
        self.by_method = self.exact if method == "exact" else self.form

    def _unstacked(self, results: Sequence[Reliability]) -> Reliability:
        unstacked = self.situations.unstacked
        return Reliability(unstacked(r.beta for r in results), unstacked(r.status for r in results))

    def _blanked(self, beta: Array) -> Array:
        return np.where(self._unknown, np.nan, beta)

    def _of_known(self, found: Reliability) -> Reliability:
        status = np.where(self._unknown, NO_FACTORS, found.status)
        return Reliability(self._blanked(found.beta), status)

    def beta_over(self, years: float, method: str | None = None) -> Array:
        """β over any period, by the calibration's method or by another."""
        method = method or self.method
        if years == self.years:
            return (self.exact if method == "exact" else self.form).beta
        each = (
            np.min(group.curves(method, self._sizes[at], years), axis=0)
            for group, at in self.situations.stacks
        )
        return self._blanked(self.situations.unstacked(each))

    def rules(self) -> Array:
        """The name of the time model that each situation's β by the method rests on."""
        times = [group.time for group in self.situations.groups]
        seen = times if self.method == "exact" else [time.of_combinations for time in times]
        return self.situations.column([time.name for time in seen])

    def of_worst_combination(self) -> Array:
        """The exact β of the worst combination (Turkstra 1970)."""

        def of(group: Group, at: Array) -> Array:
            own = Reliability(self.exact.beta[at], self.exact.status[at])
            return group.time.worst_combination(
                group.members, self._sizes[at], self.years, own
            ).beta

        return self._blanked(self.situations.unstacked(of(*s) for s in self.situations.stacks))

    def without_update(self) -> tuple[Array, Array]:
        """β without what the members have survived, and the chance of that. NaN if they are new."""
        stacks, unstacked = self.situations.stacks, self.situations.unstacked
        each = [
            g.time.without_update(g.members[0], self._sizes[at], self.years) for g, at in stacks
        ]
        beta, survival = (self._blanked(unstacked(part)) for part in zip(*each, strict=True))
        return beta, survival

    def alpha_sums(self, which: int) -> list[tuple]:
        """FORM's α under the set of this number, each from its situation's worst combination.

        For each group and variable: the material, the variable, its symbol, Σ w α, and Σ w.
        """
        situations = self.situations
        lines: list[tuple] = []
        for (stack, at), forms in zip(situations.stacks, self.forms, strict=True):
            worst = np.argmin([form.beta[:, which] for form in forms], axis=0)
            groups, group_of = np.unique(situations.group_of[at], return_inverse=True)
            for combination, position, *names in _variables(stack, self.years):
                alpha = forms[combination].alpha[:, which, position]
                weights = situations.weights[at] * ((worst == combination) & np.isfinite(alpha))
                weights *= not self._unknown[which]
                sums = (np.bincount(group_of, w) for w in (weights * np.nan_to_num(alpha), weights))
                lines += [(n, *names, *pair) for n, *pair in zip(groups, *sums, strict=True)]
        lines.sort(key=lambda line: line[0])
        return [(situations.groups[number].material, *rest) for number, *rest in lines]


def _exact(group: Group, sizes: Array, years: float) -> Reliability:
    """A resistance formula's distribution is confirmed only over `CHECKED_BETAS`."""
    found = group.beta(sizes, years)
    beyond = (found.beta < CHECKED_BETAS[0]) | (found.beta > CHECKED_BETAS[1])
    unconfirmed = group.members[0].resistance.is_formula & beyond & (found.status == OK)
    return Reliability(found.beta, np.where(unconfirmed, OUTSIDE, found.status))


def _variables(group: Group, years: float) -> Iterator[tuple[int, int, str, str]]:
    """Each variable's combination and position in it, what it is, and its load's symbol."""
    for number, (entry, combination) in enumerate(group.combinations(years)):
        actions = iter(zip(entry.roles, entry.symbols, strict=True))
        for part in combination.parts:
            if part.role == RESISTANCE:
                role, symbol, of_model = "resistance", "", "resistance_model"
            elif part.role == UNCERTAINTY:
                role, symbol, of_model = "load_uncertainty", "", "load_uncertainty"
            else:
                (role, symbol), of_model = next(actions), "load_model"
                role = "companion" if part.role == COMPANION else role
            for position in part.variables:
                yield number, position, role if position == part.variables[0] else of_model, symbol


def resistance_factor(situations: Situations, sizes: Array) -> Array:
    """The φ that gives these (situations, n) sizes with today's load factors; NaN for size 0."""
    return np.where(sizes > 0, situations.effect({})[:, None] / solvable(sizes), np.nan)


def spread(weights: Array, beta: Array) -> dict[str, float]:
    """The mean and the standard deviation of β by `weights` that add up to 1, and its range."""
    mean = weights @ beta
    deviation = np.sqrt(weights @ (beta - mean) ** 2)
    return {"mean": mean, "deviation": deviation, "lowest": beta.min(), "highest": beta.max()}


def resistance_change(weights: Array, before: Array, after: Array) -> float:
    """The mean relative change between two sizes, in the situations that had one before."""
    if not (sized := before > 0).any():
        return np.nan
    return float(np.average(after[sized] / before[sized] - 1, weights=weights[sized]))
