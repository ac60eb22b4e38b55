"""Tables fitted as the paper fits them: by least squares on the values of its equations."""

import numpy as np

from ...probability.arrays import OK, Array
from ..rounding import lattice
from .equivalence import Points, solve
from .row import B, TableRow


def fit_in_cov(covs: Array, values: Array, degree: int) -> Array:
    """e_j or s_j, from the values of eq. 15 or 16 at these V. Mori (2002), eqs 17-18."""
    return np.linalg.lstsq(np.vander(covs, degree + 1, increasing=True), values)[0]


def fit_b(points: Points, equivalent_cov: Array, shape: tuple[int, int]) -> Array | None:
    """b_ij from Ṽ at the points; None if they are too few to fix it. Mori (2002), eqs 28-29."""
    b, _, rank, _ = np.linalg.lstsq(points.basis(shape), equivalent_cov)
    return b.reshape(shape) if rank == len(b) else None


def fixes_b(row: TableRow, points: Points, shape: tuple[int, int]) -> bool:
    """Whether enough of the points are in the row's range and have a root, for `fit_b`."""
    found = solve(row.model, points)
    usable = (found.status == OK) & row.scope.holds(points.cov, points.beta, points.resistance_cov)
    return fit_b(points.where(usable), found.cov[usable], shape) is not None


def rounded(row: TableRow, points: Points, decimals: int) -> TableRow:
    """The row as printed. The cells of b_ij are rounded together, to keep Ṽ at the points."""
    b = row.blocks[B]
    together = lattice.round_together(points.basis(b.shape), b.ravel(), decimals)
    return row.plainly_rounded(decimals).with_block(B, together)
