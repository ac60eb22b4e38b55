"""β by numerical integration. Start at `solver`, which tries `one_load` and then `any_loads`.

The latter combines `distributions` by `convolution`, and keeps each result by `tabulation`.
"""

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
