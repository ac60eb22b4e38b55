"""exact."""

from .solver import (
    Reliability,
    Requirement,
    reliability,
    reliability_curve,
    required_scale,
    with_certainties,
)

__all__ = [
    "Reliability",
    "Requirement",
    "reliability",
    "reliability_curve",
    "required_scale",
    "with_certainties",
]
