"""Which coefficient tables the practical methods use: the paper's, or those of a finished run."""

import io
import json
from functools import cache
from typing import Annotated, Any, Literal

from ...errors import InputError
from ...inputs.sources import Sources
from ...methods.factors.hand_factors import Tables
from ...methods.tables.row import TableRow
from ..base import FromFiles, Word
from ..shared.table_rows import Grid, Row


class RunTables(FromFiles):
    """The tables of a finished run of kind `tables`."""

    shorthand = "run"
    run: str
    """The run's result folder."""
    variant: Annotated[Literal["optimised", "regenerated"], Word] = "regenerated"

    def read(self, sources: Sources) -> Any:
        """The run's rows, grid and printed cells."""
        import pyarrow as pa
        import pyarrow.parquet as pq

        folder = self.run.rstrip("/")
        manifest, data = (
            sources.read(f"{folder}/{n}") for n in ("manifest.json", "coefficients.parquet")
        )
        try:
            study = json.loads(manifest)["study"]
            cells = pq.read_table(io.BytesIO(data)).to_pylist()
            keys = ("variant", "row", "table", "quantile", "i", "j", "printed")
            content = {"rows": study["rows"], "grid": study["grid"]}
            content["cells"] = [[c[k] for k in keys] for c in cells if c["variant"] != "published"]
        except (ValueError, KeyError, TypeError, pa.ArrowException):
            raise InputError(
                f"{self.run}: holds no finished run of kind tables; run that first"
            ) from None
        if not any(cell[0] == self.variant for cell in content["cells"]):
            raise InputError(f"{self.run}: has no {self.variant} tables; choose the other variant")
        return content


@cache
def _published(family: str, years: float, shape: float | None) -> TableRow | None:
    from ..shared.printed import paper_table
    from ..shared.table_cells import audited

    rows = (p for p in paper_table() if (p.row.family, p.row.years) == (family, years))
    return next((audited(p).mended for p in rows), None)


def tables_of(run: RunTables | None, method: str) -> Tables:
    """Where a method looks up its rows."""
    from ..shared.table_cells import table_row

    if run is None:
        return _published
    variant = "regenerated" if method == "guideline" else run.variant  # only it has s_j
    content = run.content

    def find(family: str, years: float, shape: float | None) -> TableRow | None:
        for row in map(Row.model_validate, content["rows"]):
            if (row.family, row.years, row.shape) == (family, years, shape):
                cells = [cell[2:] for cell in content["cells"] if cell[:2] == [variant, row.name]]
                return table_row(row, Grid.model_validate(content["grid"]), cells)
        return None

    return find
