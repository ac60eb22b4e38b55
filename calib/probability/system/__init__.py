"""Failure in any of several modes. Start at `any_failure`; `with_slopes` serves an optimiser."""

from .any_failure import bounds, union, union_with_error

__all__ = ["bounds", "union", "union_with_error"]
