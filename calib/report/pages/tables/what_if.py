"""What the report's script needs to work one design through a printed table."""

from typing import Any

import numpy as np
import pandas as pd

from ....methods.tables.compact.form import COMPACT, CompactRow, D, E
from ....methods.tables.row import TableRow
from ....probability.arrays import NO_ROOT
from ....probability.expression import Expression
from ....studies.results import Frames
from ....studies.shared.printed import PrintedRow
from ....studies.shared.table_rows import Grid, Row
from ....studies.tables.checks import TablesStudy
from ....studies.tables.columns import read_compact, read_row
from ...document import Page
from . import labels, opening
from .ways import WAYS, count_of

_MESSAGES = ("no_number", "outside", "restricted", "no_row", "no_root", "negative", "faulty")


def _table(table: TableRow, faulty: bool) -> dict[str, Any]:
    """A row as printed. e and s are given for each band of β_T in turn."""
    blocks, cells = table.blocks, {}
    for letter in {letter for letter, _ in blocks}:
        if letter in "bc":
            cells[letter] = blocks[letter, None].tolist()
            continue
        by_band = (blocks.get((letter, p), blocks.get((letter, None))) for _, p in table.bands)
        cells[letter] = [np.ravel(own).tolist() for own in by_band if own is not None]
    return dict(sorted(cells.items())) | {
        "methods": table.methods,
        "bandEnds": [end for end, _ in table.bands[:-1]],
        "range": [table.scope.cov, table.scope.beta, table.scope.resistance_cov],
        "restrictions": table.scope.restrictions,
        "reference": table.reference_cov,
        "faulty": faulty,
    }


def _compact(table: CompactRow) -> dict[str, Any]:
    """A compact row as printed. Its terms, which all rows share, are given once."""
    return {
        "numbers": {"median": table.blocks[E], "deviation": table.blocks[D]},
        "methods": table.methods,
        "range": [table.scope.cov, table.scope.beta, table.scope.resistance_cov],
        "restrictions": [],
    }


def _beside(values: list[float], value: float) -> tuple[float, float]:
    """The values of the grid on either side of one of its own, or just past its ends."""
    around = [values[0] - 1, *values, values[-1] + 1]
    return around[values.index(value)], around[values.index(value) + 2]


def _rootless(solved: pd.DataFrame, grid: Grid) -> list[tuple[tuple[float, float], ...]]:
    """Open ranges of V and β_T around each grid point, in range, at which Ṽ does not exist."""
    at_reference = solved[solved["resistance_cov"] == grid.reference_resistance_cov]
    points = at_reference[(at_reference["status"] == NO_ROOT) & at_reference["in_range"]]
    return [
        (_beside(grid.cov, point.cov), _beside(grid.beta_target, point.beta_target))
        for point in points.itertuples()
    ]


def _row(row: Row, grid: Grid, printed: PrintedRow | None, own: Frames) -> dict[str, Any]:
    """One load, from the lines of each frame that belong to it."""
    cells = own["coefficients"]
    tables = {v: read_row(cells, v, row, grid, "used") for v in ("regenerated", "optimised")}
    if printed:
        tables["published"] = read_row(cells, "published", printed.row, printed.grid, "used")
    faulty = printed is not None and bool((own["audit"]["finding"] != "ok").any())
    loads = own["load_quantiles"].pivot(index="cov", columns="variate", values="load")
    return {
        "keep": row.keep,
        "usesE": tables["regenerated"].model.uses_e,
        "rootless": _rootless(own["solved"], grid),
        "variates": [loads.columns[0], loads.columns[-1]],
        # asinh is smooth enough to interpolate both in a heavy tail and where a load passes zero.
        "loads": np.arcsinh(loads.to_numpy()).round(6) + 0.0,
        "tables": {
            variant: _table(table, faulty and variant == "published")
            for variant, table in tables.items()
        },
    }


def _middle(values: list[float]) -> float:
    return values[(len(values) - 1) // 2]


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """The what-if, which opens on the recommended tables in the middle of their range."""
    grid, names = study.grid, labels.rows(page, study)
    printed = {given.row.name: given for given in study.printed_rows()}
    by_row = {
        name: dict(iter(frames[name].groupby("row", sort=False)))
        for name in ("coefficients", "audit", "solved", "load_quantiles")
    }
    rows, terms = [], {}
    for row in study.rows:
        own = {name: parts[row.name] for name, parts in by_row.items() if row.name in parts}
        rows.append(_row(row, grid, printed.get(row.name), own))
        if study.compact:
            table = read_compact(frames["compact"], count_of(frames), row, grid)
            rows[-1]["tables"][COMPACT], terms = _compact(table), table.terms._asdict()
    made = set(frames["worst"][["variant", "method"]].itertuples(index=False, name=None))
    ways = [way for way in WAYS if way in made]
    best = opening.best_way(study, frames)
    page.what_if(
        "tables",
        {
            "rows": rows,
            "ways": ways,
            "terms": {part: [Expression(t).as_data() for t in terms[part]] for part in terms},
            "covs": [grid.cov[0], grid.cov[-1]],
            "say": {key: page.say(f"try_{key}") for key in _MESSAGES},
        },
        title=page.say("try_title"),
        reference=grid.reference_resistance_cov,
        loads=list(names.values()),
        ways=[(labels.way(page, *way), way == best) for way in ways],
        inputs=[
            ("cov", grid.cov, _middle(grid.cov)),
            ("beta", grid.beta_target, _middle(grid.beta_target)),
            ("resistance", grid.resistance_cov, grid.reference_resistance_cov),
        ],
    )
