import re

import numpy as np
import pytest

from calib.probability.expression import RESERVED, Expression


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-x^2", -9),
        ("2**-1 * x", 1.5),
        ("2^3^2", 512),
        ("12 / x / 2", 2),
        ("1 - x - 1", -3),
        ("max(1, x, 2) − min(x, 1e-1)", 2.9),
        ("sqrt(abs(-x * x)) + ln(exp(1))", 4),
        ("+".join("1" * 900), 900),
    ],
)
def test_arithmetic(text, value):
    assert Expression(text)({"x": 3.0}) == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os').system('true')",
        "x.real",
        "x[0]",
        "lambda: 1",
        "open(x)",
        "1.2D",
        "(x",
        "x +",
        "",
        "(1,2)",
        "sqrt(1, 2)",
        "(" * 60 + "1" + ")" * 60,
        "-" * 200 + "1",
        "1+" * 1500 + "1",
    ],
)
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError):
        Expression(text)


def test_a_tower_of_powers_overflows_at_once():
    assert Expression("9^9^9^9")({}) == float("inf")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("if(x > 2, 10, 20)", 10),
        ("if(x + 1 < 2 * 2, 10, 20)", 20),
        ("(x <= 3) + 2 * (x >= 3) + 4 * (x < 3) + 8 * (x ≥ 4)", 3),
        ("if(1 < x < 2, 10, 20)", 20),
        ("if(4 > x > 2, 10, 20)", 10),
        ("if((x > 1) * (x > 5), 10, 20)", 20),
        ("if(max(x > 1, x > 5), 10, 20)", 10),
        ("if(x < 0, sqrt(-x), if(x > 5, 1 / 0, x))", 3),
        ("if(x<-1, 10, 20)", 20),
    ],
)
def test_comparisons_and_if(text, value):
    assert Expression(text)({"x": 3.0}) == value


def test_an_undefined_condition_chooses_neither_branch():
    values = Expression("if(sqrt(x) > 1, 1, 2)")({"x": np.array([-1.0, 0.0, 4.0])})
    assert values == pytest.approx([np.nan, 2, 1], nan_ok=True)


def test_a_variable_may_be_called_if():
    assert "if" not in RESERVED
    assert Expression("if(if > 1, 2 * if, 0) - if")({"if": 3.0}) == 3


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("g = R - S", "without its left side"),
        ("if(x == 1, 2, 3)", "compare with <"),
        ("if(x > 1 and x < 2, 2, 3)", "for both"),
        ("if(x > 1 OR x < 0, 2, 3)", "for either"),
        ("1 if x > 0 else 2", "write if"),
        ("if(x > 1; 2; 3)", "commas"),
        ("if(x > 1, 2)", "two values"),
        ("if(x - 1, 2, 3)", "a comparison"),
        ("1 < x > 2", "mixes"),
        ("0 < (0 < x < 1) < 2", "inside another"),
    ],
)
def test_a_misspelt_condition_is_refused_with_the_remedy(text, remedy):
    with pytest.raises(ValueError, match=remedy):
        Expression(text)


def test_a_whole_comparison_is_told_from_a_margin():
    assert all(Expression(t).is_comparison for t in ("R > S", "(R - S <= 0)", "(a<b) * (c<d)"))
    assert not any(Expression(t).is_comparison for t in ("R", "R - S*(w > 1)", "if(a < b, 1, -1)"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - b", (1, 3)),
        ("1 + x^2", (1, np.inf)),
        ("a * r / b", (0, np.inf)),
        ("-1 / r - a", (-np.inf, -3)),
        ("min(a, 5 + abs(x)) + sin(x)", (2, 5)),
        ("if(a > b, a, sqrt(x))", (3, 4)),
        ("if(x > 0, a, -b)", (-2, 4)),
        ("max(1, sqrt(x))", (-np.inf, np.inf)),
    ],
)
def test_bounds(text, expected):
    ranges = {"a": (3, 4), "b": (1, 2), "r": (0, np.inf), "x": (-np.inf, np.inf)}
    assert Expression(text).bounds(ranges) == pytest.approx(expected)


def test_bounds_hold_every_value_of_random_expressions():
    rng = np.random.default_rng(0)
    shapes = ["(# + #)", "(# - #)", "(# * #)", "(# / #)", "(#)^2", "(#)^3", "(#)^-1", "(#)^(#)"]
    shapes += ["min(#, #)", "max(#, #)", "if(# < #, #, #)", "(# >= #)", "(-#)"]
    shapes += [f"{name}(#)" for name in ("sqrt", "exp", "ln", "abs", "sin", "cos", "tan")]

    def text(depth):
        if not depth:
            return rng.choice(["x", "y", "2", "0.5"])
        return re.sub("#", lambda _: text(rng.integers(depth)), rng.choice(shapes))

    for _ in range(600):
        expression = Expression(text(3))
        ranges = {name: tuple(np.sort(rng.uniform(-2, 4, 2))) for name in "xy"}
        low, high = expression.bounds(ranges)
        values = expression({name: rng.uniform(*ends, 200) for name, ends in ranges.items()})
        if (low, high) != (-np.inf, np.inf):
            assert np.all((low - 1e-9 <= values) & (values <= high + 1e-9))
