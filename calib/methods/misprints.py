"""Which cells of a printed table disagree with the equations?

A sound table differs from our own least-squares fit for two reasons: its cells were rounded, and
its author fitted on another grid or to another norm. The first is independent noise in each cell;
the second is a small smooth change of the surface, of unknown size, which can move the cells a
long way together. A misprint looks like neither. Each hypothesis "these cells are wrong" is weighed
by its likelihood under that model, with more prior weight on slips that people make.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import special

from ..probability.arrays import Array
from . import lattice

_FAULT = 5e-4  # prior odds that a given cell is wrong
_ALARM = 300.0  # how much less likely a table is to be sound once it is known to spoil β
_RIVAL = 20.0  # an explanation at least 1/20 as likely as the best is named beside it
_MOST_FAULTS = 5
#: Sizes of the smooth difference, each half as likely as the last; 0 is the same fit as ours.
_SCALES = np.append(0.0, 2.0 ** np.arange(8))


@dataclass(frozen=True)
class Fault:
    """A suspect cell, the slip that would explain it, and other cells that could instead."""

    cell: int
    suggested: float
    slip: str  # sign, swap, digit, point or unknown
    rivals: tuple[int, ...] = ()


def _slips(value: float, decimals: int) -> list[tuple[str, float, float]]:
    """(kind, true value, prior weight) for the slips that could have produced a printed value."""
    digits = f"{round(abs(value) * 10**decimals):0{decimals + 1}d}"

    def read(texts: set[str]) -> list[float]:
        return [float(np.copysign(int(t) / 10**decimals, value)) for t in sorted(texts - {digits})]

    swaps = {
        digits[:i] + digits[j] + digits[i + 1 : j] + digits[i] + digits[j + 1 :]
        for i, j in combinations(range(len(digits)), 2)
    }
    changes = {digits[:i] + d + digits[i + 1 :] for i in range(len(digits)) for d in "0123456789"}
    kinds = [
        ("sign", [-value] if value else [], 0.3),
        ("swap", read(swaps), 0.3),
        ("digit", read(changes), 0.2),
        ("point", [v for v in (value * 10, round(value / 10, decimals)) if v != value], 0.1),
    ]
    return [(kind, v, weight / len(values)) for kind, values, weight in kinds for v in values]


class _Evidence:
    """Log likelihoods of sets of wrong cells."""

    def __init__(self, printed: Array, fitted: Array, basis: Array, scatter: float, decimals: int):
        self.printed, self.decimals = printed, decimals
        self.legible = np.flatnonzero(np.isfinite(printed))
        smooth = np.linalg.inv(np.linalg.qr(basis / np.sqrt(len(basis)), mode="r"))[self.legible]
        rounding = 10.0**-decimals / np.sqrt(12) * np.eye(len(self.legible))
        roots = np.stack(
            [np.linalg.qr(np.hstack([rounding, k * scatter * smooth]).T, mode="r") for k in _SCALES]
        )
        self.whiten = np.linalg.inv(roots.transpose(0, 2, 1))
        self.gap = self.whiten @ (printed - fitted)[self.legible]
        self.base = -np.log(np.abs(np.diagonal(roots, 0, 1, 2))).sum(1)
        self.base -= np.log(np.maximum(_SCALES, 1.0))
        self.slips = {int(k): _slips(float(printed[k]), decimals) for k in self.legible}

    def weigh(self, cells: tuple[int, ...]) -> tuple[float, list[Fault]]:
        """Log posterior weight of exactly these cells being wrong, and their likeliest values."""
        if not cells:
            return float(special.logsumexp(self.base - 0.5 * (self.gap**2).sum(1))), []
        columns = self.whiten[:, :, np.searchsorted(self.legible, cells)]
        q, r = np.linalg.qr(columns)
        along = np.einsum("sik,si->sk", q, self.gap)
        rest = self.gap - np.einsum("sik,sk->si", q, along)
        inverse = np.linalg.inv(r)
        true = self.printed[list(cells)] - np.einsum("sjk,sk->sj", inverse, along)
        deviation = np.linalg.norm(inverse, axis=2)
        score = self.base - 0.5 * (rest**2).sum(1) - np.log(np.abs(np.diagonal(r, 0, 1, 2))).sum(1)
        options = []
        for n, cell in enumerate(cells):
            values, weights = (np.array([slip[i] for slip in self.slips[cell]]) for i in (1, 2))
            z = (values - true[:, n, None]) / deviation[:, n, None]
            anything = 0.1 * np.sqrt(2 * np.pi) / (4 * max(abs(self.printed[cell]), 1.0))
            odds = np.column_stack(
                [weights * np.exp(-0.5 * z**2) / deviation[:, n, None], np.full(len(z), anything)]
            )
            score = score + np.log(_FAULT * odds.sum(1))
            options.append(odds)
        best = int(np.argmax(score))
        faults = []
        for n, cell in enumerate(cells):
            slips = [*self.slips[cell], ("unknown", true[best, n], 0.0)]
            kind, value, _ = slips[int(np.argmax(options[n][best]))]
            faults.append(Fault(cell, round(float(value), self.decimals) + 0.0, kind))
        return float(special.logsumexp(score)), faults


def find_faults(
    printed: Array, fitted: Array, basis: Array, surface: Array, decimals: int, *, spoils: bool
) -> list[Fault]:
    """Suspect cells of `printed` (NaN: lost), given our `fitted` cells for `surface`.

    `basis @ cells` approximates `surface` over the range where the table applies. `spoils`
    says that the table moves β further from the equations' value than a sound one does.
    """
    legible = [int(k) for k in np.flatnonzero(np.isfinite(printed))]
    if not legible:
        return []
    misfit = float(np.sqrt(np.mean((basis @ fitted - surface) ** 2)))
    evidence = _Evidence(printed, fitted, basis, max(0.25 * misfit, 2e-4), decimals)
    most = min(_MOST_FAULTS, max(1, len(legible) // 2))
    weighed = {
        cells: evidence.weigh(cells)
        for size in range(min(most, 2) + 1)
        for cells in combinations(legible, size)
    }
    for size in range(3, most + 1):  # beyond pairs, extend only the likeliest sets
        smaller = sorted((c for c in weighed if len(c) == size - 1), key=lambda c: -weighed[c][0])
        for cells in {tuple(sorted({*c, k})) for c in smaller[:2] for k in legible if k not in c}:
            weighed[cells] = evidence.weigh(cells)
    weighed[()] = (weighed[()][0] - spoils * np.log(_ALARM), [])
    ranked = sorted(weighed, key=lambda cells: (-weighed[cells][0], cells))
    score, faults = weighed[ranked[0]]
    close = [cells for cells in ranked if weighed[cells][0] > score - np.log(_RIVAL)]
    if () in close and not spoils:
        return []
    return [
        Fault(
            fault.cell,
            fault.suggested,
            fault.slip,
            tuple(sorted({k for c in close if fault.cell not in c for k in c} - set(ranked[0]))),
        )
        for fault in faults
    ]


def estimate_lost(cells: Array, basis: Array, surface: Array, decimals: int) -> Array:
    """`cells` with its NaNs filled by least squares, the other cells held as they are."""
    lost = np.isnan(cells)
    filled = np.where(lost, 0.0, cells)
    if lost.any():
        columns, rest = basis[:, lost], surface - basis @ filled
        best = np.linalg.lstsq(columns, rest)[0]
        plain, joint = (
            np.round(best, decimals) + 0.0,
            lattice.round_together(columns, best, decimals),
        )
        # Plain rounding is nearest to the lost numbers, unless it visibly bends the surface.
        harm = np.abs(columns @ (plain - best)).max()
        filled[lost] = plain if harm <= 10.0**-decimals else joint
    return filled
