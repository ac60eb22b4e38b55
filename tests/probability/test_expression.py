import pytest

from calib.probability.expression import Expression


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
