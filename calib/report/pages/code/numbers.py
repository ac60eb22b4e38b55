"""How the report of kind `code` writes its numbers."""

from typing import Any

import pandas as pd

from ....studies.code.checks import CodeStudy
from ...document import Marked
from ...text import Numeral, figures, fixed


def sets_of(study: CodeStudy) -> list[str]:
    """The sets worth showing. With nothing free, all three are the present one."""
    return ["present", "calibrated", "rounded"] if study.free else ["present"]


def percent(ratio: float) -> Numeral:
    """A change in per cent."""
    return fixed(100 * ratio, 1, sign=True)


def weighted_mean(part: pd.DataFrame, values: pd.Series) -> float:
    """Over some lines of the table `achieved`."""
    total = part["weight"].sum()
    return float((values * part["weight"]).sum(skipna=False) / total) if total else float("nan")


def printed(line: Any) -> Numeral | Marked:
    """The value in a line of the table `factors`, marked if its status needs a look."""
    if line["status"] == "not_converged":
        return Marked(fixed(None), "!")
    places = len(figures(line["value"], 6).partition(".")[2])
    value = fixed(line["value"], 3 if line["set"] == "calibrated" else min(max(places, 2), 4))
    return value if line["status"] in ("ok", "fixed") else Marked(value, "!")
