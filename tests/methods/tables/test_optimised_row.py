"""A small optimised row, against a trial of every printable cell."""

import numpy as np
import pytest

from calib.methods.tables import optimised_row, worst_case
from calib.methods.tables.equivalence import LoadModel, Points
from calib.methods.tables.optimised import FitOptions
from calib.methods.tables.row import B, RowScope, TableRow

#: A lognormal load whose Ṽ is to be one number for every V: the errors have a closed form.
SCOPE = RowScope((0.2, 0.4), (2.0, 3.0), (0.1, 0.3))
BLOCKS = {("e", 0.99): np.zeros((1, 1)), ("s", 0.99): np.ones((1, 1)), B: np.array([[0.3]])}
START = TableRow(LoadModel("lognormal", 1, "mean"), SCOPE, 0.2, ((np.inf, 0.99),), BLOCKS)
GRID = Points.grid([0.2, 0.3, 0.4], [2, 3], [0.1, 0.2, 0.3])
CELLS = np.arange(200, 450) / 1000


def errors(b):
    points = GRID.where(GRID.resistance_cov == 0.2)
    used, true = np.log1p(np.square(b))[..., None], np.log1p(points.cov**2)
    demanded = points.beta * np.sqrt(used + np.log(1.04)) - used / 2
    return (demanded + true / 2) / np.sqrt(true + np.log(1.04)) - points.beta


@pytest.mark.parametrize(
    ("options", "costs"),
    [
        (FitOptions(), np.abs(errors(CELLS)).max(1)),
        (FitOptions(minimax=False), (errors(CELLS) ** 2).sum(1)),
        (FitOptions(max_below=0.1), np.where(errors(CELLS).min(1) >= -0.1, CELLS, np.inf)),
    ],
    ids=["minimax", "least squares", "safe side"],
)
def test_the_printed_cell_is_the_best_of_all(options, costs):
    row = optimised_row.fit(START, GRID, options)
    found = optimised_row.rounded(row, GRID, options, None, 3)
    assert found.printed.blocks[B].item() == CELLS[costs.argmin()]
    assert found.unrounded.blocks[B].item() == pytest.approx(CELLS[costs.argmin()], abs=1.1e-3)
    assert found.printed.methods == ["mori"]


def test_with_a_correction_the_safe_side_holds_at_every_resistance_and_is_not_overdone():
    options = FitOptions(max_below=0.1)
    row = optimised_row.fit(START, GRID, options)
    printed = optimised_row.rounded(row, GRID, options, (1, 1), 3).printed
    assert printed.methods == ["mori", "mori_c"]
    assert -0.1 <= worst_case.search(printed, "mori_c", SCOPE).lowest.error < -0.09


def test_a_safe_side_fit_uses_points_between_those_of_the_grid():
    assert len(optimised_row.fitting_points(START, GRID, FitOptions()).cov) == 18
    finer = optimised_row.fitting_points(START, GRID, FitOptions(max_below=0.1))
    assert {0.25, 0.35} <= set(finer.cov) and 2.5 in finer.beta and 0.15 in finer.resistance_cov
