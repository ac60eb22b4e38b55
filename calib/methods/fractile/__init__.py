"""fractile."""

from .design_by_rule import (
    NOT_VALIDATED,
    FractileDesign,
    Reason,
    design,
    fractile,
    load_fractiles,
    spread,
)

__all__ = [
    "NOT_VALIDATED",
    "FractileDesign",
    "Reason",
    "design",
    "fractile",
    "load_fractiles",
    "spread",
]
