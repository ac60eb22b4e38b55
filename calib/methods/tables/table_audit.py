"""The audit of one printed row: its faults, the mended row, and what each fault costs in β."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ...probability.arrays import OK, Array
from . import arrangement, equivalence, misprints, regenerated
from .equivalence import Points
from .row import Block, TableRow

#: Slips of a whole block. The last says that neither a few cells nor another order explain it.
WHOLE_BLOCK = ("transposed", "shifted", "reversed", "block")


@dataclass(frozen=True)
class Finding:
    """What the audit says of one cell."""

    block: Block
    i: int
    j: int
    printed: float
    suggested: float
    finding: str = "ok"  # or suspect, lost
    #: See misprints.Fault, or one of WHOLE_BLOCK.
    slip: str | None = None
    alternatives: tuple[tuple[int, int], ...] = ()  # other cells that could explain the same fault
    #: The largest change in β from using the cell as printed; for a lost cell, as zero.
    beta_cost: float = np.nan


@dataclass(frozen=True)
class Audit:
    """Findings, the row with its lost cells estimated, and the row with every fault mended."""

    findings: list[Finding]
    filled: TableRow
    mended: TableRow

    def error_ranges(self, points: Points) -> Iterator[tuple[str, str, float, float]]:
        """(method, "printed" or "mended", lowest and highest β − β_T) at the reference V_R."""
        points = self.filled.usable(points)
        points = points.where(points.resistance_cov == self.filled.reference_cov)
        for state, row in (("printed", self.filled), ("mended", self.mended)):
            for method in row.methods:
                error = row.achieved(method, points)[0] - points.beta
                yield method, state, error.min(), error.max()


@dataclass(frozen=True)
class _Target:
    """What a block should reproduce: `basis @ cells ≈ surface`, which our own fit `fitted` does."""

    basis: Array
    surface: Array
    fitted: Array
    method: str
    points: Points


def _target(row: TableRow, block: Block, points: Points, fitting_covs: Array) -> _Target:
    (letter, quantile), shape, model = block, row.blocks[block].shape, row.model
    at_reference = np.isclose(points.resistance_cov, row.reference_cov)
    points = points.where(~at_reference if letter == "c" else at_reference)
    if letter in "es":

        def exact(cov: Array) -> Array:
            if letter == "e":
                return model.log_centre(cov)
            return model.log_deviation(cov, quantile or row.bands[0][1])

        covs = np.unique(points.cov)
        fitted = regenerated.fit_in_cov(fitting_covs, exact(fitting_covs), shape[0] - 1)
        method = "mori" if letter == "e" and "mori" in row.methods else "guideline"
        return _Target(np.vander(covs, shape[0], True), exact(covs), fitted, method, points)
    solved = equivalence.solve(model, points)
    basis, surface = points.basis(shape), solved.cov
    if letter == "c":
        basis = basis * np.log(points.resistance_cov / row.reference_cov)[:, None]
        surface = surface - row.cov("mori", points.cov, points.beta, row.reference_cov)
    basis, surface = basis[solved.status == OK], surface[solved.status == OK]
    fitted = np.linalg.lstsq(basis, surface)[0]
    return _Target(basis, surface, fitted, "mori_c" if letter == "c" else "mori", points)


def _shift(row: TableRow, block: Block, target: _Target, cells: Array, instead: Array) -> float:
    """The largest change in β, with its sign, when `cells` stand in place of `instead`."""
    if target.method not in row.methods:
        return np.nan
    new, old = (
        row.with_block(block, c).achieved(target.method, target.points)[0] for c in (cells, instead)
    )
    change = np.nan_to_num(new - old, nan=np.inf)  # β beyond all bounds
    return float(change[np.argmax(np.abs(change))])


def _examine(
    row: TableRow, block: Block, printed: Array, target: _Target, decimals: int, tolerance: float
) -> tuple[Array, list[misprints.Fault]]:
    """The block's mended cells and its faults. The other blocks of `row` are sound."""

    def filled(cells: Array) -> Array:
        return misprints.estimate_lost(cells, target.basis, target.surface, decimals)

    def departure(cells: Array) -> float:
        return abs(_shift(row, block, target, cells, row.blocks[block]))

    spoils = departure(filled(printed)) > tolerance
    faults = misprints.find_faults(
        printed, target.fitted, target.basis, target.surface, decimals, spoils=spoils
    )
    mended = printed.copy()
    for fault in faults:
        mended[fault.cell] = fault.suggested
    mended = filled(mended)
    if departure(mended) > 2 * tolerance:
        mended = filled(np.full(printed.shape, np.nan))
        legible = np.flatnonzero(np.isfinite(printed))
        faults = [misprints.Fault(int(k), float(mended[k]), "block") for k in legible]
    return mended, faults


def _arranged(
    row: TableRow,
    block: Block,
    shape: tuple[int, int],
    points: Points,
    fitting_covs: Array,
    decimals: int,
) -> tuple[Array, str | None]:
    """The block with its cells where they most likely belong, and the slip that moved them."""

    @cache
    def fit(shape: tuple[int, ...]) -> tuple[Array, Array, Array]:
        target = _target(row.with_new_block(block, np.zeros(shape)), block, points, fitting_covs)
        return target.fitted, target.basis, target.surface

    return arrangement.likeliest(row.blocks[block], shape, fit, decimals)


def _findings(
    printed: Array, mended: TableRow, block: Block, target: _Target, faults: list[misprints.Fault]
) -> Iterator[Finding]:
    """A finding for each cell of a block, which has the shape of the mended one."""
    cells, good, width = printed.ravel(), mended.blocks[block].ravel(), printed.shape[1]
    suspects = {fault.cell: fault for fault in faults}
    groups = [{fault.cell, *fault.rivals} for fault in faults]
    for k, value in enumerate(cells):
        rivals = {cell for group in groups if k in group for cell in group} - {k}
        others = tuple(divmod(cell, width) for cell in sorted(rivals))
        found = Finding(block, k // width, k % width, value, good[k], alternatives=others)
        if k in suspects or np.isnan(value):
            slip = suspects[k].slip if k in suspects else None
            as_read = np.where(np.isnan(cells), good, cells) if slip in WHOLE_BLOCK else good.copy()
            as_read[k] = np.nan_to_num(value)
            cost = _shift(mended, block, target, as_read, good)
            found = replace(found, finding="suspect" if slip else "lost", slip=slip, beta_cost=cost)
        yield found


def audit(
    printed: TableRow,
    points: Points,
    fitting_covs: Array,
    decimals: int,
    tolerance: float,
    shapes: Mapping[str, tuple[int, int]] | None = None,
) -> Audit:
    """Audit a row, whose lost cells are NaN, on the points where it applies.

    Args:
        printed: The row as read.
        points: Where it is compared with the equations.
        fitting_covs: The grid of our own fit of e and s.
        decimals: Of the printed cells.
        tolerance: A sound block keeps β within this of our own fit's. One that no few cells bring
            within twice as much is suspect as a whole.
        shapes: The shape expected of each table, by its letter. With these, a block that is cut
            short, transposed or shifted is found to be so.
    """
    points = printed.usable(points)
    sound = mended = printed
    targets, faults, moved = {}, {}, {}
    for stage in ("esb", "c"):  # c corrects b, so b is mended first
        blocks = [block for block in printed.blocks if block[0] in stage]
        for block in blocks:
            if shapes:
                arranged = _arranged(
                    mended, block, shapes[block[0]], points, fitting_covs, decimals
                )
                cells, moved[block] = arranged
                mended = mended.with_new_block(block, cells)
            target = targets[block] = _target(mended, block, points, fitting_covs)
            best = np.linalg.lstsq(target.basis, target.surface)[0]
            sound = sound.with_new_block(block, best.reshape(mended.blocks[block].shape))
        for block in blocks:
            cells = mended.blocks[block].ravel()
            good, faults[block] = _examine(sound, block, cells, targets[block], decimals, tolerance)
            mended = mended.with_block(block, good)
        sound = replace(sound, blocks=mended.blocks)

    findings: list[Finding] = []
    filled = printed
    for block in printed.blocks:
        cells = arrangement.padded(printed.blocks[block], mended.blocks[block].shape)
        good = arrangement.padded(mended.blocks[block], cells.shape, 0.0)
        mended = mended.with_new_block(block, good)
        filled = filled.with_new_block(block, np.where(np.isnan(cells), good, cells))
        if slip := moved.get(block):
            slip = "block" if any(fault.slip == "block" for fault in faults[block]) else slip
            wrong = np.flatnonzero(np.isfinite(cells) & (cells != good))
            faults[block] = [misprints.Fault(int(k), good.flat[k], slip) for k in wrong]
        findings += _findings(cells, mended, block, targets[block], faults[block])
    return Audit(findings, filled, mended)
