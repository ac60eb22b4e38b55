"""The steps of kind `tables`, from the equations to the β of the printed numbers."""

import numpy as np
import pandas as pd

from ..results import Frames, joined
from ..shared.table_cells import table_row
from ..shared.table_rows import Grid, Row
from . import paper, regenerate, validate

#: The standard normal variates at which `load_quantiles` gives a load.
_VARIATES = np.arange(-6.0, 10.1, 0.5)


def _load_quantiles(row: Row, grid: Grid) -> pd.DataFrame:
    """Fractiles of the maximum load at even steps of ln V. The report's script finds β by them."""
    low, high = grid.cov[0], grid.cov[-1]
    covs = np.unique(np.geomspace(low, high, 8 + int(4 * np.log(high / low))))
    loads = table_row(row, grid).model.variable(covs[:, None]).from_normal(_VARIATES)
    cov, variate = (axis.ravel() for axis in np.meshgrid(covs, _VARIATES, indexing="ij"))
    return pd.DataFrame({"row": row.name, "cov": cov, "variate": variate, "load": loads.ravel()})


def solve_equations(frames: Frames, rows: list[Row], grid: Grid) -> Frames:
    """Mori (2002): eqs 15-16 for each V and quantile, and eqs 22-27 at every grid point."""
    quantiles = joined(_load_quantiles(row, grid) for row in rows)
    return regenerate.solve(frames, rows, grid) | {"load_quantiles": quantiles}


fit_tables = regenerate.fit
round_tables = regenerate.rounding
audit_published = validate.audit
validate_beta = validate.validate
judge_tables = validate.assess
redo_paper = paper.redo
