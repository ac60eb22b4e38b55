"""The sets of tables that a report compares, and their worst cases."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import pandas as pd

from ....methods.tables import worst_case
from ....methods.tables.compact.form import COMPACT
from ....methods.tables.row import TableRow
from ....studies.results import Frames
from ....studies.shared.printed import PrintedRow
from ....studies.shared.table_cells import audited, table_row
from ....studies.tables.checks import TablesStudy
from ....studies.tables.columns import worst_cases, worst_columns
from ...document import Marked, Row
from ...text import fixed


class Way(NamedTuple):
    """A variant's tables, used by one method."""

    variant: str
    method: str


COMPACT_WAY = Way(COMPACT, COMPACT)
#: Of two that do equally well, the earlier is recommended.
WAYS = (
    COMPACT_WAY,
    Way("optimised", "mori_c"),
    Way("optimised", "mori"),
    Way("regenerated", "mori"),
    Way("regenerated", "guideline"),
    Way("published", "mori_c"),
    Way("published", "mori"),
    Way("published", "guideline"),
)


def count_of(frames: Frames) -> int:
    """The length of the compact table that is judged, which alone is left in `worst`."""
    return int(frames["worst"]["numbers"].max())


def error_ends(cases: pd.DataFrame) -> Row:
    """The lowest and highest β − β_T of these worst cases, marked if a point had no usable β."""
    ends = (fixed(v, sign=True) for v in (cases["lowest"].min(), cases["highest"].max()))
    return [Marked(end, "!") if cases["unusable"].any() else end for end in ends]


@lru_cache(maxsize=8)  # each method and span asks for the same row
def _mended(printed_row: str, tolerance: float) -> TableRow:
    return audited(PrintedRow.model_validate_json(printed_row), tolerance).mended


def mended_cases(
    study: TablesStudy, frames: Frames, way: Way, span: tuple[float, float]
) -> pd.DataFrame | None:
    """The worst cases of the bundled copy, mended as the audit suggests; None if none differs."""
    if way.variant != "published" or not (study.published and study.published.bundled):
        return None
    cases, audit = worst_cases(frames["worst"], *way, span), frames["audit"]
    faulty = set(audit[audit["finding"] == "suspect"]["row"]) & set(cases["row"])
    found = []
    for given in (given for given in study.printed_rows() if given.row.name in faulty):
        table = _mended(given.model_dump_json(), study.audit_tolerance)
        asked = replace(table_row(given.row, study.grid).scope, resistance_cov=span)
        within = table.scope.shared_with(asked)
        if case := within and worst_case.search(table, way.method, within):
            found.append(worst_columns(case))
    return pd.concat([cases[~cases["row"].isin(faulty)], pd.DataFrame(found)]) if found else None
