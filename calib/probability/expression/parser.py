"""Arithmetic from a study file. It is parsed into a tree of NumPy functions, never executed."""

from __future__ import annotations

import copy
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from ... import limits
from ..arrays import Array
from . import intervals
from .intervals import Range

NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(
    r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[^\W\d]\w*|\*\*|<>|[<>=!]=|\S"
)
_SPELLINGS = str.maketrans(
    {"−": "-", "×": "*", "·": "*", "≤": "<=", "≦": "<=", "≥": ">=", "≧": ">="}
)


@dataclass(frozen=True)
class _Operation:
    """What an operator or a function does to values, and to ranges of values."""

    value: Callable[..., Any]
    span: Callable[..., Range]


def _rising(function: Callable[..., Any]) -> _Operation:
    return _Operation(function, intervals.rising(function))


def _comparison(holds: Callable[..., Any], span: Callable[..., Range]) -> _Operation:
    """1 where it holds and 0 where it does not; undefined where a side is."""
    return _Operation(lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, holds(a, b)), span)


def _choose(condition: Any, a: Any, b: Any) -> Array:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, a, b))


_OPERATORS = {
    "+": _Operation(np.add, intervals.add),
    "-": _Operation(np.subtract, intervals.subtract),
    "*": _Operation(np.multiply, intervals.multiply),
    "/": _Operation(np.divide, intervals.divide),
}
_COMPARISONS = {
    "<": _comparison(np.less, intervals.less),
    "<=": _comparison(np.less_equal, intervals.at_most),
    ">": _comparison(np.greater, lambda a, b: intervals.less(b, a)),
    ">=": _comparison(np.greater_equal, lambda a, b: intervals.at_most(b, a)),
}
_FUNCTIONS = {
    "sqrt": _rising(np.sqrt),
    "exp": _rising(np.exp),
    "ln": _rising(np.log),
    "log": _rising(np.log),
    "log10": _rising(np.log10),
    "abs": _Operation(np.abs, intervals.absolute),
    "sin": _Operation(np.sin, intervals.sine),
    "cos": _Operation(np.cos, intervals.cosine),
    "tan": _Operation(np.tan, intervals.tangent),
    "min": _rising(np.minimum),
    "max": _rising(np.maximum),
}
_NEGATIVE = _Operation(np.negative, intervals.negative)
_POWER = _Operation(np.float_power, intervals.power)
_IF = _Operation(_choose, intervals.either)
#: These make a condition of conditions: a product holds if all do, a sum if any does.
_JOINS = (_OPERATORS["+"], _OPERATORS["*"], _FUNCTIONS["min"], _FUNCTIONS["max"])

_CHOICES = (_FUNCTIONS["min"], _FUNCTIONS["max"])
_OF_ANGLES = (_FUNCTIONS["sin"], _FUNCTIONS["cos"], _FUNCTIONS["tan"])

#: Names that no variable may have. `if` is a function only before a bracket, so it is not one.
RESERVED = frozenset({"pi", *_FUNCTIONS})

_EQUALITY = "compare with <, <=, > or >=, and write a formula without its left side"
_REMEDIES = {
    **dict.fromkeys(("=", "==", "!=", "<>", "≠"), _EQUALITY),
    **dict.fromkeys(("and", "&"), "for both conditions write (a < b) * (c < d)"),
    **dict.fromkeys(("or", "|"), "for either condition write max(a < b, c < d)"),
    **dict.fromkeys(("if", "then", "else", "?"), "write if(condition, a, b)"),
    ";": "separate values with commas, and write decimals with a point",
}


@dataclass(frozen=True)
class _Steps:
    """A first value and the operations applied to it in turn, each with its further operands.

    A long sum is thus held flat, and needs no deep recursion.
    """

    first: _Node
    steps: list[tuple[_Operation, list[_Node]]]


_Node = float | str | _Steps


def _folded(operation: _Operation, items: list[_Node]) -> _Node:
    first, *others = items
    return _Steps(first, [(operation, [item]) for item in others]) if others else first


def _value(node: _Node, values: Mapping[str, Any]) -> Any:
    if not isinstance(node, _Steps):
        return values[node] if isinstance(node, str) else node
    result = _value(node.first, values)
    for operation, operands in node.steps:
        result = operation.value(result, *[_value(operand, values) for operand in operands])
    return result


def _span(node: _Node, ranges: Mapping[str, Range]) -> Range:
    if not isinstance(node, _Steps):
        return ranges[node] if isinstance(node, str) else (node, node)
    result = _span(node.first, ranges)
    for operation, operands in node.steps:
        spans = [result, *[_span(operand, ranges) for operand in operands]]
        if operation is not _IF and np.isnan(spans).any():
            return intervals.UNKNOWN
        result = operation.span(*spans)
    return result


def _in_like_units(node: _Node, samples: Mapping[str, Any], is_branch: bool = False) -> _Node:
    """Each branch of the outermost min and max over its own scatter, which keeps every sign."""
    if isinstance(node, _Steps) and all(op in _CHOICES for op, _ in node.steps):
        first = _in_like_units(node.first, samples, True)
        return _Steps(first, [(op, [_in_like_units(b, samples, True)]) for op, (b,) in node.steps])
    if not is_branch:
        return node
    values = np.atleast_1d(_value(node, samples))
    values = values[np.isfinite(values)]
    scatter = np.ptp(np.quantile(values, [0.16, 0.84])) if len(values) else 0.0
    return _Steps(node, [(_OPERATORS["/"], [float(scatter)])]) if scatter > 0 else node


def _angles(node: _Node, values: Mapping[str, Any]) -> Iterator[Any]:
    if isinstance(node, _Steps):
        if node.steps[0][0] in _OF_ANGLES:
            yield _value(node.first, values)
        for part in (node.first, *(operand for _, operands in node.steps for operand in operands)):
            yield from _angles(part, values)


def _as_data(node: _Node) -> Any:
    if not isinstance(node, _Steps):
        return node
    named = _OPERATORS | _COMPARISONS | _FUNCTIONS | {"negative": _NEGATIVE, "^": _POWER, "if": _IF}
    names = {operation: name for name, operation in named.items()}
    steps = ([names[operation], *map(_as_data, operands)] for operation, operands in node.steps)
    return [_as_data(node.first), *steps]


def _is_condition(node: _Node) -> bool:
    if not isinstance(node, _Steps):
        return False
    if any(operation in _COMPARISONS.values() for operation, _ in node.steps):
        return True
    return _is_condition(node.first) and all(
        operation in _JOINS and _is_condition(operands[0]) for operation, operands in node.steps
    )


class Expression:
    """Numbers, names, pi, + - * / ^ (or **), brackets and a few functions. Raises ValueError.

    A comparison (<, <=, >, >=, or a chain such as a < b < c) is 1 where it holds and 0 elsewhere.
    `if(condition, a, b)` is a where the condition holds, whatever b is there, and b elsewhere.
    """

    def __init__(self, text: str) -> None:
        if len(text) > limits.EXPRESSION_CHARACTERS:
            raise ValueError(f"is over the limit of {limits.EXPRESSION_CHARACTERS} characters")
        self.names: set[str] = set()
        self._chains = 0
        self._tokens = _TOKEN.findall(text.translate(_SPELLINGS))[::-1]
        self._tree = self._compared(0)
        if self._tokens:
            raise self._unexpected()

    @np.errstate(all="ignore")
    def __call__(self, values: Mapping[str, Any]) -> Array:
        """The value for these values of the names; NaN where it is undefined."""
        return np.asarray(_value(self._tree, values), dtype=float)

    @np.errstate(all="ignore")
    def in_like_units(self, samples: Mapping[str, Any]) -> Expression:
        """An expression of the same sign everywhere, whose branches scatter alike on `samples`.

        A search that follows the values of min(a, b) then follows both, whatever their units.
        """
        other = copy.copy(self)
        other._tree = _in_like_units(self._tree, samples)
        return other

    @np.errstate(all="ignore")
    def seems_in_degrees(self, values: Mapping[str, Any]) -> bool:
        """Whether sin, cos or tan is taken of more than a full turn at these values."""
        return any(np.any(np.abs(angle) > 2 * np.pi) for angle in _angles(self._tree, values))

    def as_data(self) -> Any:
        """For JSON: a number, a name, or [first value, [operation, further operands…], …]."""
        return _as_data(self._tree)

    @property
    def is_comparison(self) -> bool:
        """Whether the whole is a condition, such as R > S, and so is never negative."""
        return _is_condition(self._tree)

    @np.errstate(all="ignore")
    def bounds(self, ranges: Mapping[str, Range]) -> Range:
        """Limits that the value cannot pass while each name stays in its (least, greatest).

        They need not be reached. They are (−∞, ∞) if the value may be undefined.
        """
        low, high = _span(self._tree, ranges)
        return intervals.ANY if np.isnan([low, high]).any() else (float(low), float(high))

    def _take(self, *wanted: str) -> str:
        return self._tokens.pop() if self._tokens and self._tokens[-1] in wanted else ""

    def _unexpected(self) -> ValueError:
        token = self._tokens[-1]
        remedy = _REMEDIES.get(token.lower(), "write every * and close every (")
        return ValueError(f"unexpected '{token}'; {remedy}")

    def _compared(self, depth: int) -> _Node:
        """A sum, or a chain of comparisons of sums, all of which must hold."""
        chains_before = self._chains
        sides, signs = [self._chain("+-", depth)], []
        while sign := self._take(*_COMPARISONS):
            signs.append(sign)
            sides.append(self._chain("+-", depth))
        if not signs:
            return sides[0]
        if len(signs) > 1:
            if self._chains > chains_before:  # each level would double the work
                raise ValueError("has one a < b < c inside another; write (a < b) * (b < c)")
            self._chains += 1
        if len({sign[0] for sign in signs}) > 1:
            raise ValueError("mixes < and > in one chain; for both write (a < b) * (b > c)")
        each: list[_Node] = [
            _Steps(left, [(_COMPARISONS[sign], [right])])
            for sign, (left, right) in zip(signs, pairwise(sides), strict=True)
        ]
        return _folded(_OPERATORS["*"], each)

    def _chain(self, signs: str, depth: int) -> _Node:
        """A sum or a product."""

        def operand() -> _Node:
            return self._chain("*/", depth) if signs == "+-" else self._power(depth)

        first, rest = operand(), []
        while sign := self._take(*signs):
            rest.append((_OPERATORS[sign], [operand()]))
        return _Steps(first, rest) if rest else first

    def _power(self, depth: int) -> _Node:
        if depth > limits.EXPRESSION_DEPTH:
            raise ValueError(f"is nested deeper than the limit of {limits.EXPRESSION_DEPTH}")
        if sign := self._take("+", "-"):
            inner = self._power(depth + 1)
            return inner if sign == "+" else _Steps(inner, [(_NEGATIVE, [])])
        base = self._atom(depth + 1)
        if not self._take("^", "**"):
            return base
        return _Steps(base, [(_POWER, [self._power(depth + 1)])])

    def _bracketed(self, depth: int) -> list[_Node]:
        items = [self._compared(depth)]
        while self._take(","):
            items.append(self._compared(depth))
        if self._tokens and self._tokens[-1].lower() in _REMEDIES:
            raise self._unexpected()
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
                raise ValueError("has a comma outside min, max or if; write decimals with a point")
            return inner
        if token == "pi" or re.match(r"\.?[0-9]", token):
            return np.pi if token == "pi" else float(token)
        if not NAME.fullmatch(token):
            raise ValueError(
                f"'{token}' is not allowed; use numbers, names, + - * / ^, < > and brackets"
            )
        if self._take("("):
            return self._function(token, depth)
        self.names.add(token)
        return token

    def _function(self, name: str, depth: int) -> _Node:
        if name != "if" and name not in _FUNCTIONS:
            raise ValueError(f"'{name}' is not a function; use {', '.join(_FUNCTIONS)}, if")
        first, *others = self._bracketed(depth)
        if name == "if":
            if len(others) != 2 or not _is_condition(first):
                raise ValueError("if takes a comparison and two values, as in if(x > 0, a, b)")
            return _Steps(first, [(_IF, others)])
        if bool(others) != (name in ("min", "max")):
            raise ValueError("min and max take several values, and the other functions one")
        if others:
            return _folded(_FUNCTIONS[name], [first, *others])
        return _Steps(first, [(_FUNCTIONS[name], [])])
