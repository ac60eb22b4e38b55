"""Least-weight plastic design under a limit on collapse, after Cho and Koyama.

A mechanism forms when the loads' virtual work exceeds the hinges'. Each member's plastic moment is
one normal variable, so mechanisms that share members or loads are correlated.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import optimize, special

from ..probability import system
from ..probability.arrays import INFEASIBLE, NOT_CONVERGED, OK, Array

_FAR = 1e4  # times the moments that just carry the mean loads: strength no longer helps beyond it


def allowable_probability(lifetime_probability: float, interval: float, lifetime: float) -> float:
    """The failure probability allowed for one load event, one every `interval`. Eq. 9."""
    return float(-np.expm1(np.log1p(-lifetime_probability) * interval / lifetime))


@dataclass(frozen=True)
class Mechanism:
    """Hinge rotations by member, and displacements by load."""

    name: str
    hinges: dict[str, float]
    work: dict[str, float]


def portal_mechanisms(
    span: float, height: float, fixed_base: bool, vertical: dict[str, float], horizontal: list[str]
) -> list[Mechanism]:
    """Sway, beam and combined mechanisms; a hinge at a joint may be in the beam or the column.

    `vertical` gives each load's place as a share of the span, from the side that the horizontal
    loads push from. In a name, b and c say which member yields at each joint that turns.
    """

    def build(
        name: str, joints: list[float], beam: float, base: float, work: dict[str, float]
    ) -> list[Mechanism]:
        found: dict[tuple[float, ...], Mechanism] = {}
        for choice in product("bc", repeat=len(joints)):
            turned = [sum(r for r, c in zip(joints, choice, strict=True) if c == m) for m in "bc"]
            hinges = {"beam": beam + turned[0], "column": base + turned[1]}
            found.setdefault(
                tuple(np.round(turned, 12)), Mechanism(f"{name} ({''.join(choice)})", hinges, work)
            )
        return list(found.values())

    base, sway = 2.0 * fixed_base, dict.fromkeys(horizontal, height)
    mechanisms = build("sway", [1.0, 1.0], 0.0, base, sway) if horizontal else []
    places = sorted(set(vertical.values()))
    for at in places:
        right = at / (1 - at)  # the right part's rotation when the left part turns by 1
        sag = {n: span * (x if x <= at else right * (1 - x)) for n, x in vertical.items()}
        label = f" at {at:g}" if len(places) > 1 else ""
        mechanisms += build(f"beam{label}", [1.0, right], 1 + right, 0.0, sag)
        mechanisms += build(f"combined{label}", [1 + right], 1 + right, base, sag | sway)
    return mechanisms


@dataclass(frozen=True)
class Situation:
    """The mechanisms under one set of loads, which are multiplied by `factor`.

    `limit` is the allowed probability that any of them forms; None asks only that the mean
    resistance carries the mean loads (eq. 3).
    """

    hinges: Array  # mechanisms by members
    work: Array  # mechanisms by loads
    load_mean: Array
    load_std: Array
    moment_cov: float
    factor: float = 1.0
    limit: float | None = None

    @property
    def demand(self) -> Array:
        """Each mechanism's external work under the factored mean loads."""
        return self.factor * self.work @ self.load_mean

    def margins(self, moments: Array) -> tuple[Array, Array]:
        """Each mechanism's unit normal, towards failure, and its β."""
        slopes = np.hstack(
            [-self.hinges * moments * self.moment_cov, self.factor * self.work * self.load_std]
        )
        size = np.maximum(np.linalg.norm(slopes, axis=1), 1e-300)
        return slopes / size[:, None], np.clip(
            (self.hinges @ moments - self.demand) / size, -37, 37
        )

    def slack(self, moments: Array, power: int = 11) -> float:
        """Positive where the design meets the limit; in units of β for a probability."""
        if self.limit is None:
            return float((self.hinges @ moments - self.demand).min())
        probability = np.clip(system.union(*self.margins(moments), power=power), 1e-300, 1 - 1e-16)
        return float(special.ndtri(self.limit) - special.ndtri(probability))


def _linear_optimum(situations: list[Situation], lengths: Array) -> Array | None:
    hinges, demand = (
        np.vstack([s.hinges for s in situations]),
        np.concatenate([s.demand for s in situations]),
    )
    found = optimize.linprog(lengths, -hinges, -demand)
    return found.x if found.success else None


def on_boundary(situations: list[Situation], moments: Array, power: int = 11) -> Array:
    """The least multiple of these moments that meets every limit; NaN if none does."""

    def slack(log_scale: float) -> float:
        return min(s.slack(moments * np.exp(log_scale), power) for s in situations)

    low, high = -0.05, 0.05
    while slack(high) < 0:
        if high > np.log(_FAR):
            return moments * np.nan
        low, high = high, 2 * high + 0.3
    while slack(low) >= 0:
        if low < -np.log(_FAR):
            return moments * 0.0
        low, high = 2 * low - 0.3, low
    return moments * np.exp(optimize.brentq(slack, low, high, xtol=1e-9) + 2e-6)


def lightest(situations: list[Situation], lengths: Array) -> tuple[Array, str]:
    """The plastic moments of least Σ length × moment (eq. 5), and a status."""
    plain = _linear_optimum(situations, lengths)
    if plain is None:
        return lengths * np.nan, INFEASIBLE
    if situations[0].limit is None:
        return plain, OK
    # The feasible region need not be convex, so the search starts from several directions.
    unit, count = max(float(plain.max()), 1e-9), len(lengths)
    spread = np.random.default_rng(0).normal(0, 0.7, (4, count))
    starts = [plain + 0.1 * unit, np.full(count, unit), *(unit * np.exp(spread))]
    starts = [x for start in starts if np.isfinite(x := on_boundary(situations, start)).all()]
    if not starts:  # even strength without bound fails there; is any proportion of members better?
        far = optimize.minimize(
            lambda y: -min(s.slack(unit * _FAR * np.exp(y - y.mean())) for s in situations),
            np.zeros(count),
            method="Nelder-Mead",
            options={
                "initial_simplex": np.vstack([np.zeros(count), 0.5 * np.eye(count)]),
                "maxfev": 100 * count,
            },
        )
        starts = [on_boundary(situations, unit * np.exp(far.x - far.x.mean()))]
        if not np.isfinite(starts[0]).all():
            return lengths * np.nan, INFEASIBLE
    ends = []
    for start in starts:
        size = max(float(start.max()), 1e-9 * unit)
        found = optimize.minimize(
            lambda x: lengths @ x / lengths.sum(),
            start / size,
            jac=lambda _: lengths / lengths.sum(),
            method="SLSQP",
            bounds=[(0, None)] * count,
            constraints={
                "type": "ineq",
                "fun": lambda x, size=size: [s.slack(size * x) for s in situations],
            },
            options={"ftol": 1e-8, "maxiter": 60, "eps": 1e-5},
        )
        end = on_boundary(situations, size * np.maximum(found.x, 0.0))
        ends.append((float(np.nan_to_num(lengths @ end, nan=np.inf)), bool(found.success), end))
    weight, _, best = min(ends, key=lambda end: end[0])
    if not any(success and other <= weight * (1 + 1e-4) for other, success, _ in ends):
        return lengths * np.nan, NOT_CONVERGED
    return on_boundary(situations, best, power=16), OK
