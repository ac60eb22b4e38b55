"""lifetime."""

from .solver import reliability, reliability_curve, required_scale

__all__ = ["reliability", "reliability_curve", "required_scale"]
