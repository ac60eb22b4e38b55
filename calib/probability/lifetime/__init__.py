"""β under loads that come and go. Start at `solver`; `largest_sum` gives the lifetime load."""

from .solver import reliability, reliability_curve, required_scale

__all__ = ["reliability", "reliability_curve", "required_scale"]
