"""Arithmetic typed in a study. Start at `parser`; `intervals` finds the range of a result."""

from .parser import NAME, RESERVED, Expression

__all__ = ["NAME", "RESERVED", "Expression"]
