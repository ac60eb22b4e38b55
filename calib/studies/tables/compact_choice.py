"""Which of a study's compact tables is the one to print, and to be judged."""

import numpy as np
import pandas as pd

from ...methods.tables.compact.form import COMPACT
from ..shared.table_rows import Grid
from .columns import largest_error, worst_cases
from .keys import TableLimit


def judged_error(worst: pd.DataFrame, limit: TableLimit, grid: Grid) -> float:
    """The largest |β − β_T| that a limit covers; NaN if some β could not be computed."""
    part = worst_cases(worst, limit.variant, limit.method, limit.span(grid))
    part = part[part["row"].map(limit.covers).astype(bool)]
    return np.nan if part["unusable"].any() else largest_error(part)


def chosen_count(
    worst: pd.DataFrame, acceptance: list[TableLimit], grid: Grid, max_below: float | None
) -> int:
    """The fewest numbers that meet the limits on `compact`; failing that, the most accurate."""
    limits = [limit for limit in acceptance if limit.variant == COMPACT]
    ranks = {}
    for count, own in worst[worst["variant"] == COMPACT].groupby("numbers"):
        cases = worst_cases(own, COMPACT, COMPACT, grid.whole_span)
        unusable = bool(cases["unusable"].any())
        unsafe = max_below is not None and -cases["lowest"].min() > max_below
        met = all(judged_error(own, limit, grid) <= limit.max_error for limit in limits)
        if limits and met and not (unusable or unsafe):
            return int(count)
        ranks[int(count)] = (unusable, unsafe, round(largest_error(cases), 3))
    return min(ranks, key=ranks.__getitem__)


def with_one_count(frame: pd.DataFrame, count: int) -> pd.DataFrame:
    """`achieved`, `errors` or `worst` without the lines of the other compact tables."""
    return frame[frame["numbers"].fillna(count) == count]
