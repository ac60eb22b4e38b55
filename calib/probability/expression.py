"""Arithmetic from a study file. It is parsed into a tree of NumPy functions, never executed."""

import re
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from .. import limits
from .arrays import Array

_Node = Callable[[Mapping[str, Any]], Any]

NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[^\W\d]\w*|\*\*|\S")
_OPERATORS: dict[str, Any] = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}
_FUNCTIONS: dict[str, Any] = {
    "sqrt": np.sqrt, "exp": np.exp, "ln": np.log, "log": np.log, "log10": np.log10, "abs": np.abs,
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "min": np.minimum, "max": np.maximum,
}  # fmt: skip
RESERVED = frozenset({"pi", *_FUNCTIONS})


class Expression:
    """Numbers, names, pi, + - * / ^ (or **), brackets and a few functions. Raises ValueError."""

    def __init__(self, text: str) -> None:
        if len(text) > limits.EXPRESSION_CHARACTERS:
            raise ValueError(f"is over the limit of {limits.EXPRESSION_CHARACTERS} characters")
        self.names: set[str] = set()
        self._tokens = _TOKEN.findall(text.translate(str.maketrans("−×·", "-**")))[::-1]
        self._tree = self._chain("+-", 0)
        if self._tokens:
            raise ValueError(f"unexpected '{self._tokens[-1]}'; write every * and close every (")

    @np.errstate(all="ignore")
    def __call__(self, values: Mapping[str, Any]) -> Array:
        """The value for these values of the names; NaN where it is undefined."""
        return np.asarray(self._tree(values), dtype=float)

    def _take(self, *wanted: str) -> str:
        return self._tokens.pop() if self._tokens and self._tokens[-1] in wanted else ""

    def _chain(self, signs: str, depth: int) -> _Node:
        """A sum or a product, held flat so that a long one needs no deep recursion."""

        def operand() -> _Node:
            return self._chain("*/", depth) if signs == "+-" else self._power(depth)

        first, rest = operand(), []
        while sign := self._take(*signs):
            rest.append((_OPERATORS[sign], operand()))
        if not rest:
            return first
        return lambda v: reduce(lambda total, item: item[0](total, item[1](v)), rest, first(v))

    def _power(self, depth: int) -> _Node:
        if depth > limits.EXPRESSION_DEPTH:
            raise ValueError(f"is nested deeper than the limit of {limits.EXPRESSION_DEPTH}")
        if sign := self._take("+", "-"):
            inner = self._power(depth + 1)
            return inner if sign == "+" else lambda v: np.negative(inner(v))
        base = self._atom(depth + 1)
        if not self._take("^", "**"):
            return base
        exponent = self._power(depth + 1)
        return lambda v: np.float_power(base(v), exponent(v))

    def _bracketed(self, depth: int) -> list[_Node]:
        items = [self._chain("+-", depth)]
        while self._take(","):
            items.append(self._chain("+-", depth))
        if not self._take(")"):
            raise ValueError("a bracket is not closed; write every * and close every (")
        return items

    def _atom(self, depth: int) -> _Node:
        if not self._tokens:
            raise ValueError("ends too early; add the missing number or name")
        token = self._tokens.pop()
        if token == "(":
            inner, *more = self._bracketed(depth)
            if more:
                raise ValueError("has a comma outside min or max; write decimals with a point")
            return inner
        if token == "pi" or re.match(r"\.?[0-9]", token):
            number = np.pi if token == "pi" else float(token)
            return lambda _: number
        if not NAME.fullmatch(token):
            raise ValueError(
                f"'{token}' is not allowed; use numbers, names, + - * / ^ and brackets"
            )
        if not self._take("("):
            self.names.add(token)
            return lambda v: v[token]
        if token not in _FUNCTIONS:
            raise ValueError(f"'{token}' is not a function; use {', '.join(_FUNCTIONS)}")
        function, items = _FUNCTIONS[token], self._bracketed(depth)
        if (len(items) > 1) != (token in ("min", "max")):
            raise ValueError("min and max take several values, and the other functions one")
        if len(items) == 1:
            return lambda v: function(items[0](v))
        return lambda v: reduce(function, [item(v) for item in items])
