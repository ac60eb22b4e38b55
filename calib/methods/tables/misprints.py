"""Which cells of a printed table disagree with the equations?

A sound table differs from our own least-squares fit for two reasons: its cells were rounded, and
its author fitted on another grid or to another norm. The first is independent noise in each cell;
the second is a small smooth change of the surface, of unknown size, which can move the cells a
long way together. A misprint looks like neither. Each hypothesis "these cells are wrong" is weighed
by its likelihood under that model, with more prior weight on slips that people make.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations

import numpy as np
from scipy import special

from ...probability.arrays import Array
from ..rounding import lattice

_FAULT = 5e-4  # prior odds that a given cell is wrong
_ALARM = 300.0  # how much less likely a table is to be sound once it is known to spoil β
RIVAL = 20.0  # an explanation at least 1/20 as likely as the best is named beside it
#: The same beside several faults, or one that is no common slip: three slips can look like two.
_FAR_RIVAL = 1000.0
MOST_FAULTS = 5
#: Sets weighed of each size, while more faults explain more. Misprints can hide each other, so that
#: a part of the true set is far from the likeliest of its size.
_MOST_SETS = 1000
#: Sizes of the smooth difference, each half as likely as the last; 0 is the same fit as ours.
_SCALES = np.append(0.0, 2.0 ** np.arange(8))


@dataclass(frozen=True)
class Fault:
    """A suspect cell, the slip that would explain it, and other cells that could instead."""

    cell: int
    suggested: float
    slip: str  # sign, swap, digit, point or unknown
    rivals: tuple[int, ...] = ()


@lru_cache(maxsize=1024)  # a block is weighed in many arrangements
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


def log_weight_of_anything(values: Array) -> Array:
    """Log likelihood of each value if it has nothing to do with the table."""
    return np.log(np.sqrt(2 * np.pi) / (4 * np.maximum(np.abs(values), 1.0)))


class _Evidence:
    """Log likelihoods of sets of wrong cells."""

    def __init__(self, printed: Array, fitted: Array, basis: Array, surface: Array, decimals: int):
        self.printed, self.decimals = printed, decimals
        self.legible = np.flatnonzero(np.isfinite(printed))
        misfit = float(np.sqrt(np.mean((basis @ fitted - surface) ** 2)))
        scatter = max(0.25 * misfit, 2e-4)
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
        # For each cell, the true value and the prior weight of each slip; unused places weigh 0.
        self.options = np.zeros((2, len(printed), max(map(len, self.slips.values()))))
        for cell, slips in self.slips.items():
            self.options[:, cell, : len(slips)] = np.transpose([slip[1:] for slip in slips])

    def _explain(self, sets: Array) -> tuple[Array, Array, Array]:
        """For each set and scale: its log weight, its cells' true values, each slip's odds.

        The axes are the set, the scale, the cell of the set, and the slip. The last slip is "any".
        """
        columns = np.moveaxis(self.whiten[:, :, np.searchsorted(self.legible, sets)], 2, 0)
        q, r = np.linalg.qr(columns)
        along = np.einsum("nsik,si->nsk", q, self.gap)
        rest = self.gap - np.einsum("nsik,nsk->nsi", q, along)
        inverse = np.linalg.inv(r)
        true = self.printed[sets][:, None] - np.einsum("nsjk,nsk->nsj", inverse, along)
        deviation = np.linalg.norm(inverse, axis=-1, keepdims=True)
        values, weights = self.options[:, sets[:, None]]
        z = (values - true[..., None]) / deviation
        anything = 0.1 * np.exp(log_weight_of_anything(self.printed[sets]))[:, None, :, None]
        odds = weights * np.exp(-0.5 * z**2) / deviation
        odds = np.concatenate([odds, np.broadcast_to(anything, deviation.shape)], axis=-1)
        log_volume = np.log(np.abs(np.diagonal(r, 0, 2, 3))).sum(-1)
        score = self.base - 0.5 * (rest**2).sum(-1) - log_volume
        return score + np.log(_FAULT * odds.sum(-1)).sum(-1), true, odds

    def weigh(self, most: int) -> dict[tuple[int, ...], float]:
        """Log posterior weight of exactly these cells being wrong, for sets of up to `most`."""
        legible = self.legible.tolist()
        sound = special.logsumexp(self.base - 0.5 * (self.gap**2).sum(1))
        weighed: dict[tuple[int, ...], float] = {(): float(sound)}
        sets: list[tuple[int, ...]] = []
        for size in range(1, min(most, max(1, len(legible) // 2)) + 1):
            if size <= 2:
                sets = list(combinations(legible, size))
            else:  # beyond pairs, extend only the likeliest sets
                best = sorted(sets, key=lambda cells: -weighed[cells])
                in_the_running = weighed[best[0]] > max(weighed.values()) - np.log(RIVAL)
                best = best[: _MOST_SETS // len(legible) if in_the_running else 2]
                sets = sorted({tuple(sorted({*c, k})) for c in best for k in legible if k not in c})
            scores = special.logsumexp(self._explain(np.array(sets))[0], axis=1)
            weighed.update(zip(sets, scores.tolist(), strict=True))
        return weighed

    def faults(self, cells: tuple[int, ...]) -> list[Fault]:
        """The likeliest slip and true value of each cell, if exactly these are wrong."""
        if not cells:
            return []
        score, true, odds = (values[0] for values in self._explain(np.array([cells])))
        scale, faults = int(np.argmax(score)), []
        for n, cell in enumerate(cells):
            likeliest, slips = int(np.argmax(odds[scale, n])), self.slips[cell]
            is_known = likeliest < len(slips)
            kind, value = slips[likeliest][:2] if is_known else ("unknown", true[scale, n])
            faults.append(Fault(cell, round(float(value), self.decimals) + 0.0, kind))
        return faults


def log_weight(
    printed: Array, fitted: Array, basis: Array, surface: Array, decimals: int, most: int
) -> float:
    """How well the equations explain the legible cells, allowing for up to `most` misprints."""
    return max(_Evidence(printed, fitted, basis, surface, decimals).weigh(most).values())


def find_faults(
    printed: Array, fitted: Array, basis: Array, surface: Array, decimals: int, *, spoils: bool
) -> list[Fault]:
    """Suspect cells of `printed` (NaN: lost), given our `fitted` cells for `surface`.

    `basis @ cells` approximates `surface` over the range where the table applies. `spoils`
    says that the table moves β further from the equations' value than a sound one does.
    """
    if np.isnan(printed).all():
        return []
    evidence = _Evidence(printed, fitted, basis, surface, decimals)
    weighed = evidence.weigh(MOST_FAULTS)
    if spoils:
        weighed[()] -= np.log(_ALARM)  # () is the hypothesis that no cell is wrong
    ranked = sorted(weighed, key=lambda cells: (-weighed[cells], cells))
    best = weighed[ranked[0]]
    if weighed[()] > best - np.log(RIVAL) and not spoils:
        return []
    faults = evidence.faults(ranked[0])
    is_plain = len(faults) == 1 and faults[0].slip != "unknown"
    least = best - np.log(RIVAL if is_plain else _FAR_RIVAL)
    close = [cells for cells in ranked if weighed[cells] > least]

    def rivals(cell: int) -> tuple[int, ...]:
        """The further cells that the close explanations without this cell accuse."""
        return tuple(sorted({k for c in close if cell not in c for k in c} - set(ranked[0])))

    return [replace(fault, rivals=rivals(fault.cell)) for fault in faults]


def estimate_lost(cells: Array, basis: Array, surface: Array, decimals: int) -> Array:
    """`cells` with its NaNs filled by least squares, the other cells held as they are."""
    lost = np.isnan(cells)
    filled = np.where(lost, 0.0, cells)
    if lost.any():
        columns, rest = basis[:, lost], surface - basis @ filled
        best = np.linalg.lstsq(columns, rest)[0]
        plain = np.round(best, decimals) + 0.0
        joint = lattice.round_together(columns, best, decimals)
        # Plain rounding is nearest to the lost numbers, unless it visibly bends the surface.
        harm = np.abs(columns @ (plain - best)).max()
        filled[lost] = plain if harm <= 10.0**-decimals else joint
    return filled
