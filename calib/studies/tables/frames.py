"""The released name of `columns`, kept for the programs that import it."""

from .columns import (
    CELL_TYPES,
    COEFFICIENT_TYPES,
    ROW_TYPES,
    cell_records,
    point_columns,
    read_row,
    row_columns,
)

__all__ = [
    "CELL_TYPES",
    "COEFFICIENT_TYPES",
    "ROW_TYPES",
    "cell_records",
    "point_columns",
    "read_row",
    "row_columns",
]
