"""Validating the fractile rule: the exact β of its designs, and the range that they spanned."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...probability import exact
from ...probability.arrays import OK, Array
from ...probability.margin import Margin
from .design_by_rule import NOT_VALIDATED, design, spread
from .rules import Rule, RuleScope, Span


def trial(margin: Margin, beta: Array, rule: Rule) -> tuple[Array, Array, dict[str, Array]]:
    """By a rule that has no scope yet: each mix's mean resistance, status, and what it spans."""
    made = design(margin, beta, [rule])
    tail = made.lines["tail"]
    spans = {
        "loads": np.full(tail.shape[1], len(tail)),
        "tail_from": tail.min(axis=0),
        "tail_to": tail.max(axis=0),
        "spread": spread(made.lines).max(axis=0),
    }
    return made.mean_resistance, np.where(made.status == NOT_VALIDATED, OK, made.status), spans


def achieved(margin: Margin, means: Array, status: Array) -> tuple[Array, Array]:
    """The exact β of designs, and its status. A mix's designs share one integration of its loads.

    Args:
        margin: The mixes, with a resistance of mean 1.
        means: The mean resistances, as (mixes, designs).
        status: Of each design. One that is not `ok` keeps its status, and has no β.
    """
    placeholder = np.nan_to_num(means[:, :1], nan=1.0)
    result = exact.reliability_curve(margin, np.where(status == OK, means, placeholder))
    status = np.where(status == OK, result.status, status)
    return np.where(status == OK, result.beta, np.nan), status


def _outwards(values: Array, step: float) -> Span:
    """The span of the values that are numbers, widened to multiples of `step`."""
    low = np.floor(np.fmin.reduce(values, axis=None) / step + 1e-6) * step
    high = np.ceil(np.fmax.reduce(values, axis=None) / step - 1e-6) * step
    return round(float(low), 6) + 0.0, round(float(high), 6) + 0.0


def validated(rule: Rule, band: Span, found: Mapping[str, Array]) -> Rule:
    """The rule with its scope and errors.

    Args:
        rule: The rule that was tried.
        band: Of β_T.
        found: Of all mixes, the spans that `trial` gave, `resistance_cov`, and `error`, β − β_T.
    """
    scope = RuleScope(
        beta=band,
        resistance_cov=_outwards(found["resistance_cov"], 0.001),
        loads=int(found["loads"].max()),
        tail=_outwards(np.array([found["tail_from"], found["tail_to"]]), 0.05),
        spread=_outwards(found["spread"], 0.05)[1],
    )
    return replace(rule, scope=scope, error=_outwards(found["error"], 0.01))
