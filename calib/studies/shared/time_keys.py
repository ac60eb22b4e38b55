"""The keys of a member that changes with time, or has already stood, and their faults."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ...methods.model.change import TIME, Change, Steps
from ...probability.expression import Expression
from ..base import Model, OneOrMany
from .variables import Arithmetic, Family, Statistics, Symbol

#: The most years, past and coming, that are followed one by one.
MOST_YEARS = 500
AT_FIRST = (0.5, 2.0)  # what a multiplier can plausibly be in its first year


def _as_text(value: Any) -> Any:
    return repr(value) if isinstance(value, int | float) else value


def _of_time_alone(text: str) -> str:
    for name in sorted(Expression(text).names - {TIME}):
        raise ValueError(f"'{name}' is unknown; write it in t, the years since construction")
    return text


TrendFormula = Annotated[Arithmetic, BeforeValidator(_as_text), AfterValidator(_of_time_alone)]


def change_of(formula: str, parameters: dict[str, Any] | None = None) -> Change | None:
    """None for a multiplier that is always 1, which leaves the member a steady one."""
    change = Change(formula, parameters)
    is_one = not parameters and (change.at(np.arange(0.0, MOST_YEARS + 1, 0.25)) == 1).all()
    return None if is_one else change


class DeteriorationVariable(Statistics):
    """An uncertain parameter of a deterioration. It is drawn once."""

    name: Symbol
    """Its name in the formula."""
    family: Family = "lognormal"
    """The family of its distribution."""


def _named(value: Any) -> Any:
    """{a: {mean: …}} is short for a list of variables with names."""
    if isinstance(value, dict) and all(isinstance(block, dict) for block in value.values()):
        return [{"name": name} | block for name, block in value.items()]
    return value


class Deterioration(Model):
    """The share of a resistance that is left after t years."""

    formula: Annotated[Arithmetic, BeforeValidator(_as_text)]
    """The share that is left, in `t` and the variables, such as `1 - a * max(t - 10, 0)`. With the
    variables at their medians, it must stay positive, and lie between 0.5 and 2 in the first
    year."""
    variables: Annotated[
        list[DeteriorationVariable], OneOrMany, BeforeValidator(_named), Field(max_length=3)
    ] = []
    """The uncertain parameters of the formula. `{a: {mean: 0.004, cov: 0.3}}` is short for a
    list."""

    @model_validator(mode="after")
    def _names_agree(self) -> Any:
        names, used = [v.name for v in self.variables], Expression(self.formula).names - {TIME}
        if TIME in names or len(set(names)) < len(names):
            raise ValueError("give each variable a name of its own; t is the time")
        for name in sorted(used - set(names)):
            raise ValueError(
                f"'{name}' is unknown; write it in t, the years since construction, or as"
                f" {{formula: …, variables: [{{name: {name}, mean: …, cov: …}}]}}"
            )
        for name in sorted(set(names) - used):
            raise ValueError(f"the formula does not use {name}; use it, or remove it")
        return self

    def change(self) -> Change | None:
        """The model's deterioration."""
        return change_of(self.formula, {v.name: v.variable() for v in self.variables})


def _as_block(value: Any) -> Any:
    return {"formula": value} if isinstance(value, str | int | float) else value


ShareLeft = Annotated[
    Deterioration, BeforeValidator(_as_block, json_schema_input_type=str | Deterioration)
]


def change_faults(change: Change, what: str, age: float, years: float) -> Iterator[str]:
    """Why a "trend" or a "deterioration" cannot hold through the past and the coming years."""
    t = np.append(Steps.of(0.0, age).ends, Steps.of(age, np.ceil(years)).ends.clip(max=age + years))
    values, (low, high) = change.at(t), AT_FIRST
    example = "1 + 0.006 * t" if what == "trend" else "1 - 0.004 * t"
    if not np.isfinite(values).all():
        yield f"has no value at t = {t[~np.isfinite(values)][0]:g}; correct the formula"
    elif not low <= values[0] <= high and not change.since:
        meaning = "multiplies the load" if what == "trend" else "is the share that is left"
        yield f"is {values[0]:.3g} at t = {t[0]:g}, but it {meaning}; write it like {example}"
    elif (values <= 0).any():
        yield (
            f"falls to {values[values <= 0][0]:.3g} at t = {t[values <= 0][0]:g}, within the"
            f" {t[-1]:g} years since construction, and must stay positive; shorten the period, or"
            " bound it, as in max(…, 0.1)"
        )
