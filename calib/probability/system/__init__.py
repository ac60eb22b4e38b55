"""system."""

from .any_failure import bounds, union, union_with_error

__all__ = ["bounds", "union", "union_with_error"]
