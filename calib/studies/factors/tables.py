"""Which coefficient tables the practical methods use: the paper's, or those of a finished run."""

import io
import json
from typing import Annotated, Any, Literal

from ...errors import InputError
from ...inputs.sources import Sources
from ..base import FromFiles, Word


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
