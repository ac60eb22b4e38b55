"""Any text gives the value that Python's own grammar gives, or a clear refusal."""

import ast
import json
import operator
from functools import reduce
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calib.probability.expression import Expression

OF_ONE = {
    name: getattr(np, name) for name in ["sqrt", "exp", "log", "log10", "abs", "sin", "cos", "tan"]
}
OF_ONE["ln"] = np.log
OPERATORS = {
    **{ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul},
    **{ast.Div: operator.truediv, ast.Pow: np.float_power},
    **{ast.USub: operator.neg, ast.UAdd: operator.pos},
    **{ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge},
}
ATOMS = ["a", "b", "pi", "0", "1", "2", "3.", ".5", "1e-3", "2.5E2"]
SIGNS, COMPARISONS = ["+", "-", "*", "/", "^", "**"], ["<", "<=", ">", ">="]
WORDS = [
    *ATOMS,
    *SIGNS,
    *COMPARISONS,
    *OF_ONE,
    *["min", "max", "if", "(", ")", "(", ")", ",", "=", "==", "and", ";", "%", "[", "'"],
]


def called(name, first, *others):
    if name == "IF":
        return np.nan if np.isnan(first) else others[0 if first else 1]
    if name in ("min", "max"):
        return reduce(np.minimum if name == "min" else np.maximum, others, first)
    return OF_ONE[name](first, *others)


def value(node, names):
    match node:
        case ast.Constant(number):
            return np.float64(number)
        case ast.Name(name):
            return np.float64(np.pi if name == "pi" else names[name])
        case ast.UnaryOp(sign, inner):
            return OPERATORS[type(sign)](value(inner, names))
        case ast.BinOp(left, sign, right):
            return OPERATORS[type(sign)](value(left, names), value(right, names))
        case ast.Compare(left, signs, others):
            sides = [value(side, names) for side in (left, *others)]
            each = zip(signs, pairwise(sides), strict=True)
            holds = all(OPERATORS[type(sign)](*pair) for sign, pair in each)
            return np.float64(np.nan if np.isnan(sides).any() else holds)
        case ast.Call(ast.Name(name), arguments):
            return called(name, *(value(argument, names) for argument in arguments))
    raise AssertionError(f"accepted {ast.dump(node)}")


@np.errstate(all="ignore")
def check(text, a, b):
    expression = Expression(text)
    names = dict.fromkeys(expression.names, b) | {"a": a}
    # Python keeps `if` and `and` for itself; here they may be names.
    spelled = text.replace("^", "**").replace("if", "IF").replace("and", "b")
    tree = ast.parse(spelled.strip(), mode="eval").body
    found = float(expression(names))
    assert found == pytest.approx(value(tree, names | {"IF": b, "b": b}), rel=1e-12, nan_ok=True)
    # What else a study asks of an expression.
    assert expression.seems_in_degrees(names) in (True, False)
    assert json.dumps(expression.as_data()) and expression.is_comparison in (True, False)
    samples = {name: x + np.linspace(-1, 1, 9) for name, x in names.items()}
    assert np.sign(expression.in_like_units(samples)(names)) == pytest.approx(
        np.sign(found), nan_ok=True
    )
    low, high = expression.bounds({name: (x - 1, x + 1) for name, x in names.items()})
    slack = 1e-9 * (1 + abs(found))
    assert not np.isfinite(found) or low - slack <= found <= high + slack


def grown(inner):
    def joined(form, *parts):
        return st.tuples(*parts).map(lambda pieces: form.format(*pieces))

    compared = joined("{} {} {}", inner, st.sampled_from(COMPARISONS), inner)
    return st.one_of(
        joined("{} {} {}", inner, st.sampled_from(SIGNS), inner),
        joined("{}({})", st.sampled_from(["", "-", *OF_ONE]), inner),
        joined("-{}", inner),
        joined("({})", compared),
        joined("{}({}, {})", st.sampled_from(["min", "max"]), inner, inner),
        joined("if({}, {}, {})", compared, inner, inner),
    )


EXPRESSIONS = st.recursive(st.sampled_from(ATOMS), grown, max_leaves=10)
NUMBERS = st.sampled_from([-2.0, -0.5, 0.0, 0.3, 1.0, 2.0, 7.0])


@given(EXPRESSIONS, NUMBERS, NUMBERS)
def test_what_the_manual_allows_has_its_value(text, a, b):
    check(text, a, b)


@given(EXPRESSIONS, st.integers(0, 60), st.integers(0, 2), st.sampled_from(["", *WORDS]), NUMBERS)
def test_a_slip_gives_the_value_of_what_is_written_or_a_refusal(text, at, cut, word, a):
    words = text.replace("(", " ( ").replace(")", " ) ").replace(",", " , ").split()
    at %= len(words)
    text = " ".join([*words[:at], word, *words[at + cut :]])
    try:
        Expression(text)
    except ValueError as refusal:
        assert any(remedy in str(refusal) for remedy in (";", "take"))
    else:
        check(text, a, 0.7)


@pytest.mark.slow
@given(st.text(max_size=30) | st.text("ab1.e+-*/^(),<>= −×≤２²", max_size=12))
def test_any_text_is_refused_or_has_a_value(text):
    try:
        expression = Expression(text)
    except ValueError as refusal:
        assert any(remedy in str(refusal) for remedy in (";", "take"))
    else:
        assert expression(dict.fromkeys(expression.names, 1.5)).shape == ()
