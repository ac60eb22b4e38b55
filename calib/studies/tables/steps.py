"""The job that takes a group of rows from the equations to the β of the printed numbers."""

import numpy as np
import pandas as pd

from ..results import Frames, joined
from ..shared.printed import PrintedRow
from ..shared.table_cells import table_row
from ..shared.table_rows import Grid, Row
from . import regenerate, validate
from .checks import Degrees, Optimise, TableLimit

#: The standard normal variates at which `load_quantiles` gives a load.
_VARIATES = np.arange(-6.0, 10.1, 0.5)


def _load_quantiles(row: Row, grid: Grid) -> pd.DataFrame:
    """Fractiles of the maximum load at even steps of ln V. The report's script finds β by them."""
    low, high = grid.cov[0], grid.cov[-1]
    covs = np.unique(np.geomspace(low, high, 8 + int(4 * np.log(high / low))))
    loads = table_row(row, grid).model.variable(covs[:, None]).from_normal(_VARIATES)
    cov, variate = (axis.ravel() for axis in np.meshgrid(covs, _VARIATES, indexing="ij"))
    return pd.DataFrame({"row": row.name, "cov": cov, "variate": variate, "load": loads.ravel()})


def solve(
    frames: Frames,
    rows: list[Row],
    grid: Grid,
    guideline_degree: int,
    degrees: Degrees,
    optimise: Optimise | None,
    decimals: int,
    printed: list[PrintedRow],
    audit_tolerance: float,
    subdivide: int,
    acceptance: list[TableLimit],
    judge: bool,
) -> Frames:
    """Make the tables, audit the printed one and validate all; with `judge`, give the verdict."""
    made = regenerate.tables(rows, grid, guideline_degree, degrees, optimise, decimals)
    audited = validate.audit({}, printed, audit_tolerance)
    cells = joined([made["coefficients"], audited["coefficients"]])
    made |= audited | {"coefficients": cells}
    made |= validate.validate(made, rows, grid, subdivide, printed, acceptance)
    made["load_quantiles"] = joined(_load_quantiles(row, grid) for row in rows)
    return made | (validate.assess(made, acceptance, optimise, grid) if judge else {})
