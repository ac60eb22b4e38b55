"""The audit of one printed row: its faults, the mended row, and what each fault costs in β."""

from dataclasses import dataclass, replace

import numpy as np

from ..probability.arrays import OK, Array
from . import equivalence, misprints
from .equivalence import Points
from .table import Block, TableRow


@dataclass(frozen=True)
class Finding:
    """What the audit says of one cell."""

    block: Block
    i: int
    j: int
    printed: float
    suggested: float
    finding: str = "ok"  # or suspect, lost
    slip: str | None = None  # see misprints.Fault; "block" if no few cells explain the block
    alternatives: tuple[tuple[int, int], ...] = ()  # other cells that could explain the same fault
    #: The largest change in β from using the cell as printed; for a lost cell, as zero.
    beta_cost: float = np.nan


@dataclass(frozen=True)
class Audit:
    """Findings, the row with its lost cells estimated, and the row with every fault mended."""

    findings: list[Finding]
    filled: TableRow
    mended: TableRow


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
        fitted = np.linalg.lstsq(np.vander(fitting_covs, shape[0], True), exact(fitting_covs))[0]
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

    faults = misprints.find_faults(
        printed,
        target.fitted,
        target.basis,
        target.surface,
        decimals,
        spoils=departure(filled(printed)) > tolerance,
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


def audit(
    printed: TableRow, points: Points, fitting_covs: Array, decimals: int, tolerance: float
) -> Audit:
    """Audit a row, whose lost cells are NaN, on the points where it applies.

    `fitting_covs` is the grid of our own fit of e and s. A sound block keeps β within `tolerance`
    of that fit's; one that no few cells bring within twice as much is suspect as a whole.
    """
    points = printed.usable(points)
    sound = filled = mended = printed
    targets, faults = {}, {}
    for stage in ("esb", "c"):  # c corrects b, so b is mended first
        blocks = [block for block in printed.blocks if block[0] in stage]
        for block in blocks:
            target = targets[block] = _target(mended, block, points, fitting_covs)
            sound = sound.with_block(block, np.linalg.lstsq(target.basis, target.surface)[0])
        for block in blocks:
            cells = printed.blocks[block].ravel()
            good, faults[block] = _examine(sound, block, cells, targets[block], decimals, tolerance)
            mended = mended.with_block(block, good)
            filled = filled.with_block(block, np.where(np.isnan(cells), good, cells))
        sound = replace(sound, blocks=mended.blocks)
    findings = []
    for block, table in printed.blocks.items():
        cells, good = table.ravel(), mended.blocks[block].ravel()
        suspects = {fault.cell: fault for fault in faults[block]}
        for k, value in enumerate(cells):
            group = {
                c
                for f in suspects.values()
                if k in (f.cell, *f.rivals)
                for c in (f.cell, *f.rivals)
            }
            others = tuple(divmod(c, table.shape[1]) for c in sorted(group - {k}))
            i, j = divmod(k, table.shape[1])
            found = Finding(block, i, j, value, good[k], alternatives=others)
            if k in suspects or np.isnan(value):
                slip = suspects[k].slip if k in suspects else None
                wrong = (np.arange(len(cells)) == k) | (slip == "block")
                as_read = np.where(wrong, np.nan_to_num(filled.blocks[block].ravel()), good)
                as_read[k] = np.nan_to_num(value)
                cost = _shift(mended, block, targets[block], as_read, good)
                found = replace(
                    found, finding="suspect" if slip else "lost", slip=slip, beta_cost=cost
                )
            findings.append(found)
    return Audit(findings, filled, mended)
