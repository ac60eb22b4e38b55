"""Partial factors by simulation alone, after the JSCE paper III-073 (2018).

The member is sized so that μ_g / σ_g is the target. Holding one variable at its mean gives β_−i,
and α_i² = 1 − (β / β_−i)². The design point is the failing sample of greatest joint density. So
that it is found at high targets too, further samples are drawn ever closer around the best so far.
"""

from dataclasses import dataclass

import numpy as np

from ...probability.arrays import NO_ROOT, OK, Array
from ...probability.sampling import NO_FAILURES, UNDEFINED, normal_batches
from ..model.sizing import Sampling, SizedLimitState

_ONE = np.zeros(1, dtype=int)
_ROUND = 3000  # samples of each round of the search
#: The rounds' deviations in normal scores: wide until a failure is found, then ever narrower.
_SPREADS = (1.0, 2.0, 4.0, *np.geomspace(1.0, 0.003, 16))


@dataclass(frozen=True)
class Simulated:
    """The size, each variable's α, and R and S at the design point."""

    status: str
    size: float = np.nan
    alpha: Array | None = None
    resistance: float = np.nan
    load: float = np.nan


def _size(r: Array, s: Array, target: float) -> float:
    """The root of (z μ_R − μ_S)² = β² Var(z R − S) on the safe side; NaN if there is none."""
    (var_r, covariance), (_, var_s) = np.cov(r, s)
    # Multiplied out, that is a z² − 2 b z + c = 0.
    a = r.mean() ** 2 - target**2 * var_r
    b = r.mean() * s.mean() - target**2 * covariance
    c = s.mean() ** 2 - target**2 * var_s
    return float((b + np.sqrt(b**2 - a * c)) / a) if a > 0 else np.nan


def _design_point(member: SizedLimitState, size: float, seed: int) -> list[Array] | None:
    state, rng = member.state(size), np.random.default_rng([seed, 2**31 + 1])
    best, highest = np.zeros(len(member.variables)), -np.inf
    for spread in _SPREADS:
        u = best[:, None] + spread * rng.standard_normal((len(best), _ROUND))
        z = state.scores(u)
        x = state.values(z, _ONE)
        density = 0.5 * (z**2 - u**2).sum(0)  # ln of the copula's density; 0 if independent
        density += sum(v.log_pdf(a) for v, a in zip(member.variables, x, strict=True) if v.std > 0)
        density = np.where(member.g(x, size) < 0, np.nan_to_num(density, nan=-np.inf), -np.inf)
        if density.max() > highest:
            best, highest = u[:, density.argmax()], density.max()
    return state.values(state.scores(best[:, None]), _ONE) if np.isfinite(highest) else None


@np.errstate(all="ignore")
def simulate(member: SizedLimitState, target: float, how: Sampling) -> Simulated:
    """JSCE (2018) III-073 for the β `target`. `member` must have a resistance and a load side."""
    assert member.sides is not None
    state = member.state(1.0)
    u = np.hstack(list(normal_batches(len(member.variables), how.samples, how.seed)))
    x = state.values(state.scores(u), _ONE)
    resistance, load = np.broadcast_arrays(*member.sides(x))
    if not np.isfinite(resistance + load).all():
        return Simulated(UNDEFINED)
    if not (size := _size(resistance, load, target)) > 0:
        return Simulated(NO_ROOT)  # μ_g / σ_g can never pass 1 / V_R
    g, alpha = member.g(x, size), np.zeros(len(x))
    for i, variable in enumerate(member.variables):
        held = member.g([*x[:i], np.asarray(variable.mean), *x[i + 1 :]], size)
        beta_held = held.mean() / held.std()
        direction = np.sign(((g - held) * (x[i] - variable.mean)).sum())  # + if g rises with it
        alpha[i] = direction * np.sqrt(max(1 - (target / beta_held) ** 2, 0.0))
    if (point := _design_point(member, size, how.seed)) is None:
        return Simulated(NO_FAILURES)
    at_point = (float(np.ravel(side)[0]) for side in member.sides(point))
    return Simulated(OK, size, alpha, *at_point)
