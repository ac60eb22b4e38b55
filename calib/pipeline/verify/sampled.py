"""Results that rest on random numbers, which another calib may draw differently.

Two such results are the same if they agree within their own 95 % intervals.
"""

import numpy as np
import pandas as pd

from ...studies.results import Frames

#: A sampled column has its interval in two more, named with `_low` and `_high`.
_ESTIMATES = ("beta", "simulated")
#: Columns that only describe the sample. No design follows from them.
_OF_THE_SAMPLE = ["simulated", "simulated_low", "simulated_high", "agrees", "beta_low", "beta_high"]
#: The same in the table `distribution`, which is taken at levels that the sample sets.
_AT_SAMPLED_LEVELS = ["value", "cdf"]


def _width(table: pd.DataFrame, estimate: str) -> pd.Series:
    return table[f"{estimate}_high"] - table[f"{estimate}_low"]


def other_sample(old: Frames, new: Frames) -> float | None:
    """None, unless the two runs drew different samples whose estimates all agree.

    Then the relative noise that those leave in a design: the widest interval of a β, or 0.
    """
    redrawn, noise = False, 0.0
    for name in old.keys() & new.keys():
        before, after = old[name], new[name]
        for estimate in _ESTIMATES:
            needed = {estimate, f"{estimate}_low", f"{estimate}_high"}
            if len(before) != len(after) or not needed <= {*before} & {*after}:
                continue
            # About four standard errors of the difference; NaN where nothing was sampled.
            room = np.hypot(_width(before, estimate), _width(after, estimate))
            change = (before[estimate] - after[estimate]).abs().where(room > 0)
            if (change > room).any():
                return None
            redrawn = redrawn or bool((change > 1e-6 * room).any())
            if estimate == "beta":
                noise = max(noise, room[np.isfinite(room)].to_numpy().max(initial=0.0))
    return noise if redrawn else None


def without_the_sample(name: str, table: pd.DataFrame) -> pd.DataFrame:
    """The table in the file `name`, less the columns that only describe the sample."""
    own = _AT_SAMPLED_LEVELS if name == "distribution.parquet" else []
    return table.drop(columns=_OF_THE_SAMPLE + own, errors="ignore")
