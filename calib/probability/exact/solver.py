"""Exact β and required resistance, each element with a status.

"Exact" means by numerical integration, to 1e-6 in β for one load and 1e-4 for sums and products.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..arrays import ALWAYS_FAILS, CANNOT_FAIL, INACCURATE, OK, Array, chunks, finite_array
from ..margin import Margin
from . import any_loads, one_load

_CHUNK = 2048


@dataclass(frozen=True)
class Reliability:
    """β and its status. Where the status is `inaccurate` or `not_converged`, β is NaN."""

    beta: Array
    status: Array

    @staticmethod
    def of(beta: Array) -> Reliability:
        """Integrated values of β, each with the status that it stands for."""
        status = np.full(beta.shape, OK, dtype=object)
        status[np.isnan(beta)] = INACCURATE
        status[np.isposinf(beta)] = CANNOT_FAIL
        status[np.isneginf(beta)] = ALWAYS_FAILS
        return Reliability(beta, status)

    @property
    def failure_probability(self) -> Array:
        """Φ(−β)."""
        return special.ndtr(-self.beta)


@dataclass(frozen=True)
class Requirement:
    """A required resistance and its status. Where the status is not `ok`, the value is NaN."""

    value: Array
    status: Array

    @staticmethod
    def of(value: Array) -> Requirement:
        """Solved values, each with the status that it stands for."""
        status = np.full(value.shape, OK, dtype=object)
        status[np.isnan(value)] = INACCURATE
        return Requirement(value[()], status[()])


def _is_simple(margin: Margin) -> bool:
    return len(margin.variables) == 2 and margin.resistance[0].is_lognormal


def _lognormal_resistance(margin: Margin, count: int) -> tuple[Array, Array]:
    r = margin.resistance[0]
    return np.broadcast_to(np.log(r.scale), count), np.broadcast_to(r.form, count)


def with_certainties(margin: Margin, scales: Array, beta: Array) -> Array:
    """β for (cases, n) multipliers, made ±∞ where resistance and load cannot overlap."""
    weakest, strongest, least, greatest = (b[:, None] for b in margin.bounds())
    beta = np.where(scales * strongest < least, -np.inf, beta)
    return np.where(scales * weakest >= greatest, np.inf, beta)


def reliability_curve(margin: Margin, scales: ArrayLike) -> Reliability:
    """β with the resistance multiplied by `scales`, whose last axis shares one load integration."""
    scales = finite_array("scales", scales)
    shape = np.broadcast_shapes(margin.batch_shape, scales.shape[:-1])
    full = (*shape, scales.shape[-1])
    z = np.broadcast_to(scales, full).reshape(-1, full[-1])
    margin = margin.simplified().flat(shape)
    beta = np.full(z.shape, np.nan)
    if _is_simple(margin):
        for at in chunks(np.arange(len(z)), _CHUNK):
            part = margin.take(at)
            log_median, sigma = _lognormal_resistance(part, len(at))
            for i, column in enumerate(np.log(z[at].T)):
                beta[at, i] = one_load.reliability(part.loads[0][0], log_median + column, sigma)
    for at in chunks(np.flatnonzero(np.isnan(beta).any(1)), 16 * _CHUNK):
        beta[at] = with_certainties(margin.take(at), z[at], beta[at])
        at = at[np.isnan(beta[at]).any(1)]
        if len(at):
            beta[at] = any_loads.reliability(margin.take(at), z[at], beta[at])
    return Reliability.of(beta.reshape(full))


def reliability(margin: Margin, scale: ArrayLike = 1.0) -> Reliability:
    """β of the margin, its resistance multiplied by `scale`. Mori (2002), eq. 22."""
    curve = reliability_curve(margin, np.asarray(scale)[..., None])
    return Reliability(curve.beta[..., 0][()], curve.status[..., 0][()])


def required_scale(margin: Margin, beta: ArrayLike) -> Requirement:
    """The multiplier of the margin's resistance that gives the target β. Mori (2002), eq. 25."""
    beta = finite_array("beta", beta)
    shape = np.broadcast_shapes(margin.batch_shape, beta.shape)
    target = np.broadcast_to(beta, shape).ravel()
    margin = margin.simplified().flat(shape)
    scale = np.full(len(target), np.nan)
    if _is_simple(margin):
        for at in chunks(np.arange(len(target)), _CHUNK):
            part = margin.take(at)
            log_median, sigma = _lognormal_resistance(part, len(at))
            needed = one_load.required_log_median(part.loads[0][0], target[at], sigma)
            scale[at] = np.exp(needed - log_median)
    at = np.flatnonzero(np.isnan(scale))
    if len(at):
        scale[at] = any_loads.required_scale(margin.take(at), target[at])
    return Requirement.of(scale.reshape(shape))
