"""The distributions that are integrated: variables as given, and tables of computed ones.

Arrays hold all cases' panels in one flat row; `case` says whose each panel is. `edges` are the
values at which a distribution's panels meet. `jump` is the value at which its CDF may jump, as a
sometimes absent load's does at zero, and None if it is continuous.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import Array, normal_density
from ..variables.variable import Variable
from ..variables.without_mean import bends, is_wide

MARGIN = 2.2  # how far beyond a table's range its inputs reach, in normal scores


@dataclass(frozen=True)
class Window:
    """The normal scores between which a distribution must be accurate to `tolerance`."""

    low: float
    high: float
    tolerance: float

    def mirrored(self) -> Window:
        """The same window for a resistance, whose lower tail matters."""
        return Window(-self.high, -self.low, self.tolerance)

    def scores(self, width: float, margin: float = 0.0) -> Array:
        """Panel edges out to where the probability left over is 1e-6 of that at the window."""
        low, high = -np.hypot(self.low, 5.2) - margin, np.hypot(self.high, 5.2) + margin
        return np.linspace(low, high, int(np.ceil((high - low) / width)) + 1)

    def allowance(self, low: Array, high: Array) -> Array:
        """Error allowed in the score on a panel: more outside, as less probability is there."""
        nearest = np.clip(0.0, low, high)
        excess = nearest**2 - np.clip(nearest, self.low, self.high) ** 2
        return self.tolerance * np.exp(np.minimum(excess / 2, 30.0))


class Given:
    """A variable known in closed form. It is integrated over its normal score."""

    def __init__(self, variable: Variable, cases: int, window: Window) -> None:
        # A constant becomes a variable too narrow to matter.
        least = 1e-9 * np.abs(variable.loc) + 1e-30
        constant = variable.scale == 0
        self.variable = variable.replace(scale=np.where(constant, least, variable.scale))
        if constant.any() and np.any(variable.repetitions != 1):
            once = np.where(constant, 1.0, variable.repetitions)
            self.variable = self.variable.replace(repetitions=once)
        u = window.scores(2.4, MARGIN)
        self.cuts = np.broadcast_to(u, (cases, len(u)))
        self.edges, self._scores = self.quantile(u), u
        self.doubt = np.zeros(cases)
        self.jump: Array | None = None
        has_share = variable.zeros is not None and variable.zeros.share.any()
        #: An extreme-value CDF takes no special function, while its normal score takes a slow one.
        self.has_cheap_tail = variable.functions.maximum is not None and not has_share
        if variable.zeros:
            self.jump = np.zeros(cases)
            self.edges = np.column_stack([self.edges, self.jump])
            first, last = self.variable.zero_scores()
            # Beside a share of zeros the values rise steeply, so the panels start narrow there.
            beyond = (0.0, 1e-6, 0.003, 0.04, 0.4) if has_share else (0.0,)
            self._cut_also([first, *(last + distance for distance in beyond)])
        elif np.any(variable.repetitions < 1):
            self.jump = self.edges[:, 0]  # a short pulse crowds at its lower bound
        elif is_wide(variable):
            self.jump = variable.loc + np.zeros(cases)  # as does a variable without a mean
            self._cut_also([self.variable.to_normal(x) for x in bends(self.variable)])

    def _cut_also(self, scores: list[Array]) -> None:
        more = np.column_stack([np.broadcast_to(u, len(self.cuts)) for u in scores])
        more = np.clip(more, self._scores[0], self._scores[-1])
        self.cuts = np.hstack([self.cuts, more])
        self.edges = np.hstack([self.edges, self.quantile(more)])

    def _of(self, case: Array) -> Variable:
        return self.variable.map(lambda a: a[case])

    def quantile(self, u: Array) -> Array:
        """Values at the normal scores `u`, one row a case."""
        x = self.variable.map(lambda a: a[:, None]).from_normal(u)
        return np.broadcast_to(x, (len(self.cuts), u.shape[-1]))

    def cuts_between(self, low: Array, high: Array, case: Array) -> Array:
        """Rows of panel ends that span the normal scores from `low` to `high`."""
        return np.clip(self.cuts[case], low[:, None], high[:, None])

    def edges_between(self, low: Array, high: Array, case: Array) -> Array:
        """Rows of the `edges` that span those scores; NaN in place of the others."""
        edges, u = self.edges[case], self._scores
        width = u[1] - u[0]
        edges[:, : len(u)][(u + width < low[:, None]) | (u - width > high[:, None])] = np.nan
        return edges

    def coordinate(self, x: Array, case: Array) -> Array:
        """The integration variable at x."""
        return self._of(case).to_normal(x)

    def point(self, t: Array, case: Array) -> tuple[Array, Array]:
        """The value at t, and the density of t."""
        return self._of(case).from_normal(t), normal_density(t)

    def tail(self, x: Array, case: Array, upper: Array) -> Array:
        """P(X > x) where `upper`, else P(X ≤ x)."""
        if self.variable.has_plain_score:
            return special.ndtr(self.coordinate(x, case) * np.where(upper, -1.0, 1.0))
        log_cdf = self._of(case).log_cdf(x)
        return np.where(upper, -np.expm1(log_cdf), np.exp(log_cdf))


class Tabulated:
    """A computed distribution. It is integrated over t = ln(x − origin).

    `cuts` is (cases, panels + 1), padded by repeating the last; `powers` is (8, cases, panels).
    `doubt` is the probability on which the refinement did not settle.
    """

    has_cheap_tail = False

    def __init__(
        self, origin: Array, cuts: Array, powers: Array, doubt: Array, jump: Array | None
    ) -> None:
        self.origin, self.cuts, self.powers, self.doubt = origin, cuts, powers, doubt
        self.jump, self._cuts_by_row = jump, np.ascontiguousarray(cuts.T)
        self.edges = origin[:, None] + np.exp(cuts)

    @staticmethod
    def joined(tables: Sequence[Tabulated]) -> Tabulated:
        """The cases of several tables, one after the other. All have a `jump`, or none has."""
        most = max(t.powers.shape[2] for t in tables)
        padding = [(0, most - t.powers.shape[2]) for t in tables]
        pairs = list(zip(tables, padding, strict=True))
        jumps = [t.jump for t in tables if t.jump is not None]
        return Tabulated(
            np.concatenate([t.origin for t in tables]),
            np.vstack([np.pad(t.cuts, ((0, 0), pad), "edge") for t, pad in pairs]),
            np.hstack([np.pad(t.powers, ((0, 0), (0, 0), pad)) for t, pad in pairs]),
            np.concatenate([t.doubt for t in tables]),
            np.concatenate(jumps) if jumps else None,
        )

    def scaled(self, case: Array, factor: Array) -> Tabulated:
        """The distributions of these cases, each multiplied by its positive factor."""
        return Tabulated(
            self.origin[case] * factor,
            self.cuts[case] + np.log(factor)[:, None],
            self.powers.take(case, axis=1),
            self.doubt[case],
            None if self.jump is None else self.jump[case] * factor,
        )

    def _panel(self, t: Array, case: Array) -> tuple[Array, Array, Array]:
        """For columns of t that each lie in one panel: its powers, local position, half width."""
        cuts, count = self._cuts_by_row.take(case, axis=1), self.powers.shape[2]
        passed = np.minimum(t[len(t) // 2], cuts[-1]) > cuts[1:-1]
        panel = passed.view(np.uint8).sum(0, dtype=np.uint16) + case * count
        left = self.cuts.take(panel + case)
        half = (self.cuts.take(panel + case + 1) - left) / 2
        position = (t - (left + half)) / half
        powers = self.powers.reshape(8, -1).take(panel, axis=1)
        return powers, np.clip(position, -1.0, 1.0, out=position), half

    def quantile(self, u: Array) -> Array:
        """Rough values at the normal scores `u`: good enough to place panels."""
        starts, ends = horner(self.powers, np.array(-1.0)), self.powers.sum(0)
        real = (np.diff(self.cuts) > 0)[:, None, :]
        panel = np.maximum(((u[:, None] > starts[:, None, :]) & real).sum(-1) - 1, 0)
        case = np.arange(len(panel))[:, None]
        left, right = self.cuts[case, panel], self.cuts[case, panel + 1]
        share = (u - starts[case, panel]) / np.maximum((ends - starts)[case, panel], 1e-9)
        return self.origin[:, None] + np.exp(left + np.clip(share, 0, 1) * (right - left))

    def cuts_between(self, low: Array, high: Array, case: Array) -> Array:
        """Rows of panel ends that span the normal scores from `low` to `high`."""
        cuts, starts = self.cuts[case], horner(self.powers, np.array(-1.0))[case]
        first = np.where(starts <= low[:, None], cuts[:, :-1], cuts[:, :1]).max(1)
        last = np.where(starts >= high[:, None], cuts[:, :-1], cuts[:, -1:]).min(1)
        return np.clip(cuts, first[:, None], last[:, None])

    def edges_between(self, low: Array, high: Array, case: Array) -> Array:
        """Rows of all `edges`: the polynomial changes at each, whatever its score."""
        return self.edges[case]

    def coordinate(self, x: Array, case: Array) -> Array:
        """The integration variable at x."""
        return np.log(np.maximum(x - self.origin[case], 1e-300))

    def point(self, t: Array, case: Array) -> tuple[Array, Array]:
        """The value at t, and the density of t."""
        powers, position, half = self._panel(t, case)
        slope = horner(powers[1:] * (np.arange(1, 8)[:, None] / half), position)
        return self.origin[case] + np.exp(t), normal_density(horner(powers, position)) * slope

    def score(self, x: Array, case: Array) -> Array:
        """Φ⁻¹ P(X ≤ x)."""
        powers, position, _ = self._panel(self.coordinate(x, case), case)
        return horner(powers, position)

    def tail(self, x: Array, case: Array, upper: Array) -> Array:
        """P(X > x) where `upper`, else P(X ≤ x)."""
        return special.ndtr(self.score(x, case) * np.where(upper, -1.0, 1.0))


Distribution = Given | Tabulated


def horner(powers: Array, x: Array) -> Array:
    """The polynomial whose coefficients, lowest power first, are the rows of `powers`."""
    total = powers[-1] * x
    for power in powers[-2:0:-1]:
        total += power
        total *= x
    return total + powers[0]
