"""The methods side by side on one member: each one's design, and what the reader must be told."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from ...probability.arrays import OK
from ..fractile.rules import Rule
from ..model.features import NOT_APPLICABLE
from . import design_values, factor_sets, hand_factors
from .member_design import FAILED, NOTICEABLE, DesignProblem, MemberDesign, status_of

TABLE_METHODS = ("guideline", "mori")


@dataclass(frozen=True)
class Methods:
    """The methods to compare, and what they need.

    Attributes:
        names: In the order of the results.
        chosen: The user named them, and so must be told of one that is not applicable.
        tables: The coefficient tables of each of `TABLE_METHODS`.
        u: Of Mori (2002), eqs 13-14.
        rules: The constants of the fractile rule.
        alpha: The given sensitivities of the design values.
    """

    names: Sequence[str]
    chosen: bool
    tables: Callable[[str], hand_factors.Tables]
    u: float
    rules: Sequence[Rule]
    alpha: Mapping[str, float] = field(default_factory=dict)

    def design(
        self, name: str, problem: DesignProblem, target: float, by_form: MemberDesign
    ) -> MemberDesign:
        """One method's design for the β `target`, given FORM's."""
        if name == "design_point":
            return by_form
        if name == "exact":
            return problem.scaled(target, problem.lent(target, by_form))
        if name == "simulation":
            method = partial(factor_sets.by_simulation, how=problem.how)
        elif name == "design_value":
            method = partial(design_values.by_design_values, given=self.alpha)
        elif name == "fractile":
            method = partial(hand_factors.by_fractiles, rules=self.rules)
        else:
            tables = self.tables(name)
            method = partial(hand_factors.by_tables, method=name, tables=tables, u=self.u)
        return problem.design([method(combination, target) for combination in problem.combinations])


class Notice(NamedTuple):
    """A warning, by the key of its wording."""

    warning: str
    subject: str = ""
    method: str = ""
    value: float = np.nan


class Comparison(NamedTuple):
    """The β that the methods aimed at, each method's design, its status, and the warnings."""

    target: float
    designs: dict[str, MemberDesign]
    statuses: dict[str, str]
    notices: list[Notice]
    #: FORM's β of a given member.
    beta_form: float = np.nan


def for_target(problem: DesignProblem, methods: Methods, target: float) -> Comparison:
    """Each method designs the member for the β `target`."""
    by_form = problem.attempted(partial(problem.by_form, target))
    found = _compared(problem, methods, target, by_form)
    found.notices.extend(_shortfalls(problem, found))
    found.notices.extend(_of_the_loads(problem, found, by_form))
    return found


def for_member(problem: DesignProblem, methods: Methods, size: float) -> Comparison:
    """FORM's factors for the member of this `size`. The other methods aim at FORM's β of it.

    Where FORM is not applicable, they aim at the member's own β.
    """
    own, (beta_form, by_form) = problem.beta(size), problem.design_points(size)
    if by_form.status == NOT_APPLICABLE:
        found = Comparison(own.beta, {}, {}, [])
        if problem.combinations[0].limit_state.sides and 0 < own.beta < np.inf:
            found = _compared(problem, methods, own.beta, by_form)
    elif problem.combinations[0].limit_state.sides and 0 < beta_form < np.inf:
        found = _compared(problem, methods, beta_form, by_form)
        # The design point's member is the given one, which has its own warning.
        found.notices.extend(n for n in _shortfalls(problem, found) if n.subject != "design_point")
    else:  # there is no β to aim at; FORM's failure takes nothing from the member's own β
        has_point = np.isfinite(beta_form)
        status = status_of(by_form, own) if has_point else own.status
        found = Comparison(beta_form, {"design_point": by_form}, {"design_point": status}, [])
        if by_form.status == FAILED:
            found.notices.append(Notice(FAILED, by_form.sets[0].subjects[0], "design_point"))
        elif own.status == OK and by_form.status != OK:
            warning = by_form.status if has_point else "no_design_point"
            found.notices.append(Notice(warning, method="design_point"))
    found = found._replace(beta_form=beta_form)
    first, last = _of_the_member(problem, size, beta_form), _of_the_loads(problem, found, by_form)
    return found._replace(notices=[*first, *found.notices, *last])


def _compared(
    problem: DesignProblem, methods: Methods, target: float, by_form: MemberDesign
) -> Comparison:
    found = Comparison(target, {}, {}, [])
    for name in methods.names:
        design = problem.attempted(partial(methods.design, name, problem, target, by_form))
        found.designs[name] = design
        found.statuses[name] = status = status_of(design, problem.beta(design.size))
        if status != OK and (status != NOT_APPLICABLE or methods.chosen):
            subjects = [s for f in design.sets if f.status == status for s in f.subjects]
            found.notices.append(Notice(status, ", ".join(dict.fromkeys(subjects)), name))
    return found


def _shortfalls(problem: DesignProblem, found: Comparison) -> Iterator[Notice]:
    for name, design in found.designs.items():
        if (shortfall := found.target - problem.beta(design.size).beta) > NOTICEABLE:
            yield Notice("short_of_target", name, value=-shortfall)


def _of_the_member(problem: DesignProblem, size: float, beta_form: float) -> Iterator[Notice]:
    own = problem.beta(size)
    if np.isnan(size):
        yield Notice("no_mean_load")
    elif own.status != OK:
        yield Notice("member_status", own.status)
    elif own.beta < 0:
        yield Notice("likely_to_fail")
    if beta_form > problem.turkstra_beta(size).beta + NOTICEABLE:
        yield Notice("form_overstates")


def _of_the_loads(
    problem: DesignProblem, found: Comparison, by_form: MemberDesign
) -> Iterator[Notice]:
    sized = {name for name, design in found.designs.items() if np.isfinite(design.size)}
    if problem.member.time.needs_dominant_load or sized & set(TABLE_METHODS):
        for combination in problem.combinations:
            if (ratio := hand_factors.dominance(combination)) < hand_factors.WEAK_DOMINANCE:
                yield Notice("weak_dominance", combination.leader, value=ratio)
    yield from (Notice("helpful_maximum", name) for name in problem.favourable_maxima(by_form))
