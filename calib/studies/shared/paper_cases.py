"""The load cases of Mori (2002), for the kinds that use them."""

from ...methods.tables.paper_cases import FOUR_LOADS, TWO_LOADS

__all__ = ["FOUR_LOADS", "TWO_LOADS"]
