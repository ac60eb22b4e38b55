"""expression."""

from .parser import NAME, RESERVED, Expression

__all__ = ["NAME", "RESERVED", "Expression"]
