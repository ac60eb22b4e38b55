"""Is a printed block cut short, transposed or shifted?

Such a block holds the right numbers in the wrong places, and cell by cell nearly all of them would
be accused. So each way of putting them back is weighed like the misprints are, against the block as
it stands and against numbers that have nothing to do with the equations.
"""

from collections.abc import Callable, Iterator
from itertools import product

import numpy as np

from ...probability.arrays import Array
from . import misprints

Shape = tuple[int, ...]
#: For a shape: our fitted cells, the basis, and the surface that they approximate.
Fit = Callable[[Shape], tuple[Array, Array, Array]]

_REARRANGED = 1e-4  # prior odds of one particular rearrangement
_LOWER_DEGREE = 1e-3  # of a block that was fitted with fewer terms than the study's, not cut short


def padded(cells: Array, shape: Shape, value: float = np.nan) -> Array:
    """The block, extended with `value` where it is smaller than `shape`."""
    more = np.maximum(np.subtract(shape, cells.shape), 0)
    return np.pad(cells, [(0, n) for n in more], constant_values=value)


def _trimmed(cells: Array) -> Array:
    """The block without its last lines and columns of lost cells."""
    lines, columns = np.argwhere(np.isfinite(cells)).max(0, initial=0) + 1
    return cells[:lines, :columns]


def _moved(cells: Array, down: int, right: int) -> Array:
    """The block moved within its frame. What passes the edge is dropped."""
    framed = np.roll(np.pad(cells, 1, constant_values=np.nan), (down, right), (0, 1))
    return framed[1:-1, 1:-1]


def _slid(cells: Array) -> Iterator[Array]:
    """Cells in reading order, with a gap opened where one was skipped, or a stray gap closed."""
    flat = cells.ravel()
    for place in range(len(flat)):
        if np.isnan(flat[-1]) or place == 0:
            yield np.insert(flat, place, np.nan)[:-1].reshape(cells.shape)
        if np.isnan(flat[place]) or place == 0:
            yield np.append(np.delete(flat, place), np.nan).reshape(cells.shape)


def _rearrangements(cells: Array, shape: Shape) -> Iterator[tuple[str, Array]]:
    """(What happened, the block put back) for the slips of a whole block."""
    legible, cells = _trimmed(cells), padded(cells, shape)
    is_matrix = cells.shape[1] > 1
    yield "reversed", legible[::-1]
    for down, right in product((0, -1, 1), (0, -1, 1) if is_matrix else (0,)):
        if down or right:
            yield "shifted", _moved(cells, down, right)
    for slid in _slid(cells):
        yield "shifted", slid
    if is_matrix:
        yield "transposed", legible.T
        yield "reversed", legible[:, ::-1]
        yield "reversed", legible[::-1, ::-1]
        for i, line in enumerate(cells):
            for slid in _slid(line):
                yield "shifted", np.vstack([cells[:i], slid, cells[i + 1 :]])
            if i < len(cells) - 1 and np.isnan(cells[-1]).all():  # a line was skipped
                yield "shifted", np.insert(cells, i, np.nan, axis=0)[:-1]


def _unrelated(cells: Array) -> float:
    """Log weight of the legible cells if they have nothing to do with the equations."""
    return float(misprints.log_weight_of_anything(cells[np.isfinite(cells)]).sum())


def likeliest(printed: Array, shape: Shape, fit: Fit, decimals: int) -> tuple[Array, str | None]:
    """The block as it was most likely meant, and the name of the slip that moved its cells.

    Args:
        printed: The block as read, NaN where a cell is lost.
        shape: That of the study's own block. Cells of it that `printed` lacks are taken as lost,
            unless the others are clearly a whole table of lower degree.
        fit: Gives our own table of a shape.
        decimals: Of the printed cells.
    """
    whole = padded(printed, shape)
    if np.isnan(printed).all():
        return whole, None

    def support(cells: Array, misprinted: int) -> float:
        """Log odds that the cells come from the equations, against their being unrelated."""
        fitted, basis, surface = fit(cells.shape)
        if np.isnan(cells).all() or np.linalg.matrix_rank(basis) < cells.size:
            return -np.inf
        weight = misprints.log_weight(cells.ravel(), fitted, basis, surface, decimals, misprinted)
        return weight - _unrelated(cells)

    best, weight = whole, support(whole, misprints.MOST_FAULTS)
    if printed.shape != whole.shape:
        shorter = support(printed, misprints.MOST_FAULTS) + np.log(_LOWER_DEGREE)
        if shorter > max(weight, 0.0):
            best, weight = printed, shorter
    if weight > 0 and support(best, 0) >= weight:
        return best, None
    slip, weight = None, max(weight, 0.0) + np.log(misprints.RIVAL)
    for name, cells in _rearrangements(printed, shape):
        cells = padded(_trimmed(cells), shape)
        if (found := support(cells, 1) + np.log(_REARRANGED)) > weight:
            best, slip, weight = cells, name, found
    return best, slip
