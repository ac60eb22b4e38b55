"""The range of a result from the ranges of its operands: interval arithmetic (Moore, 1966).

A range is (least, greatest), and either end may be infinite. It always holds the result, but it is
wider than need be where one variable appears twice. `UNKNOWN` says the result may be undefined.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

Range = tuple[float, float]

ANY: Range = (-np.inf, np.inf)
UNKNOWN: Range = (np.nan, np.nan)


def add(a: Range, b: Range) -> Range:
    """a + b."""
    return a[0] + b[0], a[1] + b[1]


def negative(a: Range) -> Range:
    """−a."""
    return -a[1], -a[0]


def subtract(a: Range, b: Range) -> Range:
    """a − b."""
    return add(a, negative(b))


def multiply(a: Range, b: Range) -> Range:
    """a * b. An infinite end is never reached, so zero times it is zero."""
    corners = [x * y if x and y else 0.0 for x in a for y in b]
    return min(corners), max(corners)


def divide(a: Range, b: Range) -> Range:
    """a / b."""
    low, high = b
    if low == high == 0:
        return UNKNOWN
    if low < 0 < high:
        return ANY
    return multiply(a, (1 / high if high else -np.inf, 1 / low if low else np.inf))


def absolute(a: Range) -> Range:
    """|a|."""
    return max(a[0], -a[1], 0.0), max(-a[0], a[1])


def power(base: Range, exponent: Range) -> Range:
    """base ^ exponent. A negative base needs a fixed whole exponent."""
    if base[0] >= 0:
        corners = np.float_power.outer(np.abs(base), exponent)
        return corners.min(), corners.max()
    n = exponent[0]
    if n != exponent[1] or not float(n).is_integer():
        return UNKNOWN
    if n < 0:
        return divide((1.0, 1.0), power(base, (-n, -n)))
    low, high = np.float_power(base if n % 2 else absolute(base), n)
    return low, high


def rising(function: Callable[..., Any]) -> Callable[..., Range]:
    """The rule for a function that never falls as an argument grows; NaN outside its domain."""

    def rule(*ranges: Range) -> Range:
        lows, highs = zip(*ranges, strict=True)
        return function(*lows), function(*highs)

    return rule


def _reaches(a: Range, angle: float, period: float) -> bool:
    """Whether a holds the angle, give or take whole periods."""
    return bool(angle + period * np.ceil((a[0] - angle) / period) <= a[1])


def sine(a: Range) -> Range:
    """sin a."""
    ends = np.sin(a)
    low = -1.0 if _reaches(a, -np.pi / 2, 2 * np.pi) else ends.min()
    high = 1.0 if _reaches(a, np.pi / 2, 2 * np.pi) else ends.max()
    return low, high


def cosine(a: Range) -> Range:
    """cos a."""
    return sine(add(a, (np.pi / 2, np.pi / 2)))


def tangent(a: Range) -> Range:
    """tan a."""
    return ANY if _reaches(a, np.pi / 2, np.pi) else (np.tan(a[0]), np.tan(a[1]))


def less(a: Range, b: Range) -> Range:
    """a < b, as 1 or 0."""
    return float(a[1] < b[0]), float(a[0] < b[1])


def at_most(a: Range, b: Range) -> Range:
    """a ≤ b, as 1 or 0."""
    return float(a[1] <= b[0]), float(a[0] <= b[1])


def either(condition: Range, a: Range, b: Range) -> Range:
    """a where the condition is not 0, and b where it is."""
    if np.isnan(condition).any():
        return UNKNOWN
    if condition[0] > 0:
        return a
    if condition[1] == 0:
        return b
    return np.minimum(a[0], b[0]), np.maximum(a[1], b[1])
