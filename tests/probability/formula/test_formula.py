import numpy as np
import pytest
from scipy import special, stats

from calib import Variable, reliability_index
from calib.probability import exact, formula
from calib.probability.expression import Expression
from calib.probability.formula import distribution_of
from calib.probability.margin import Margin

LINK = Variable("lognormal", 1, 0.15)
SQUARE = Variable("lognormal", 1, np.sqrt(1.0225**2 - 1))  # the product of two links
BEAM, COLUMN = "rho * fy * (d - 0.5 * rho * fy / fc)", "fc * A + rho * fy"


def found(text, **variables):
    g = Expression(text)
    return distribution_of(
        lambda x: g(dict(zip(variables, x, strict=True))), list(variables.values())
    )


def with_fractile(value, cov):
    unit = Variable("lognormal", 1, cov)
    return unit.scaled(value / unit.quantile(0.05))


@pytest.mark.parametrize(
    ("text", "rho", "betas"),
    [
        (BEAM, 0.005, (4.019, 3.995, 3.716)),
        (BEAM, 0.01, (4.152, 4.100, 3.801)),
        (BEAM, 0.015, (4.289, 4.210, 3.892)),
        (COLUMN, 0.005, (4.328, 4.423, 4.265)),
        (COLUMN, 0.01, (4.316, 4.403, 4.232)),
        (COLUMN, 0.015, (4.298, 4.379, 4.199)),
    ],
)
def test_concrete_members_against_independent_quadrature(text, rho, betas):
    """Designed for 1.35 G + 1.5 Q with γ_S 1.15 and γ_C 1.5."""
    if text == BEAM:
        size, model = {"d": Variable("normal", 1, 0.03)}, Variable("lognormal", 1.03, 0.07)
    else:
        size, model = {"A": Variable("normal", 1, 0.04)}, Variable("lognormal", 1, 0.12)
    strengths = {"fy": with_fractile(500, 0.045), "fc": with_fractile(30, 0.15)}
    resistance, status = found(text, rho=Variable("normal", rho, 0), **strengths, **size)
    design = Expression(text)({"rho": rho, "fy": 500 / 1.15, "fc": 30 / 1.5, "d": 1, "A": 1})
    share = np.array([0.2, 0.4, 0.6])
    sized = resistance.scaled((1.35 * (1 - share) + 1.5 * share) / design)
    loads = [Variable("normal", 1 - share, 0.1), Variable("gumbel", 0.74 * share, 0.26)]
    result = exact.reliability(Margin.of(sized * model, loads, Variable("lognormal", 1, 0.1)))
    assert status == "ok" and result.beta == pytest.approx(betas, abs=1e-3)


WEAK, EVEN = Variable("normal", 1.3, 0.13), Variable("uniform", 1, 12**-0.5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "variables", "cdf"),
    [
        (
            "a^2",
            {"a": Variable("weibull", 1, 0.2)},
            lambda x: Variable("weibull", 1, 0.2).cdf(x**0.5),
        ),
        ("min(a, b)", {"a": LINK, "b": WEAK}, lambda x: LINK.cdf(x) + LINK.sf(x) * WEAK.cdf(x)),
        ("max(a, b)", {"a": LINK, "b": WEAK}, lambda x: LINK.cdf(x) * WEAK.cdf(x)),
        ("a + b", {"a": EVEN, "b": EVEN}, stats.triang(0.5, 1, 2).cdf),
        (
            "a * if(t > 1.638, 0.8, 1)",
            {"a": LINK, "t": WEAK},
            lambda x: WEAK.cdf(1.638) * LINK.cdf(x) + WEAK.sf(1.638) * LINK.cdf(x / 0.8),
        ),
        (
            "a * if(a > 1.1, 0.8, 1)",
            {"a": LINK},
            lambda x: LINK.cdf(np.minimum(x, 1.1)) + (LINK.cdf(x / 0.8) - LINK.cdf(1.1)).clip(0),
        ),
        (
            "1 - e^2",
            {"e": Variable("normal", 0, std=0.1)},
            lambda x: 2 * special.ndtr(-10 * np.sqrt(1 - x)),
        ),
        (
            "a + b + c + d + e + f + g + h",
            dict.fromkeys("abcdefgh", Variable("gamma", 1, 0.25)),
            stats.gamma(128, scale=1 / 16).cdf,
        ),
    ],
)
def test_closed_forms(text, variables, cdf):
    scores = np.linspace(-6, 1.5, 76)
    values = found(text, **variables)[0].from_normal(scores)
    assert special.ndtri(cdf(values)) == pytest.approx(scores, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "limits"), [("min(a*b, 0.9)", (0, 0.9)), ("max(a*b, 0.7)", (0.7, 9))]
)
def test_a_cap_or_a_floor(text, limits):
    load, u = Variable("gumbel", 0.5, 0.1), np.linspace(-10, 10, 40001)
    failing = load.sf(SQUARE.from_normal(u).clip(*limits))
    expected = -special.ndtri(np.average(failing, weights=stats.norm.pdf(u)))
    assert reliability_index(found(text, a=LINK, b=LINK)[0], [load]) == pytest.approx(
        expected, abs=1e-3
    )


@pytest.mark.slow
def test_a_formula_with_a_pole_in_its_tail_against_plain_simulation():
    variables = {
        "rho": Variable("normal", 0.02, 0),
        "fy": Variable("gumbel", 540, 0.05),
        "fc": Variable("normal", 30, 0.2),
        "d": Variable("uniform", 1, 0.03),
    }
    resistance, rng = found(BEAM, **variables)[0], np.random.default_rng(0)
    plain = Expression(BEAM)(
        {n: v.from_normal(rng.normal(size=10**6)) for n, v in variables.items()}
    )
    for p in (1e-3, 0.05, 0.5, 0.95):
        share = np.mean(plain < resistance.quantile(p))
        assert share == pytest.approx(p, abs=4 * np.sqrt(p * (1 - p) / 10**6))


def test_the_result_serves_wherever_a_variable_does():
    product, load = found("a * b", a=LINK, b=LINK)[0], Variable("gumbel", 0.2, 0.3)
    assert (product.mean, product.std) == pytest.approx((SQUARE.mean, SQUARE.std), rel=1e-4)
    x = np.array([0.4, 1.0, 1.6])
    assert product.log_pdf(x) == pytest.approx(SQUARE.log_pdf(x), abs=5e-3)
    assert product.quantile(product.cdf(x)) == pytest.approx(x)
    assert product.scaled([1, 2]).map(lambda a: a[1]).mean == pytest.approx(2, rel=1e-4)
    assert reliability_index(product, [load], method="form") == pytest.approx(
        reliability_index(SQUARE, [load], method="form"), abs=1e-3
    )
    ours, closed = (exact.required_scale(Margin.of(r, [load]), [2, 6]) for r in (product, SQUARE))
    assert ours.value == pytest.approx(closed.value, rel=2e-4)


def test_a_formula_that_does_not_scatter_is_a_constant():
    for text in ("2 * k + 0 * a", "2 * k"):
        used = {"k": Variable("normal", 3, 0)} | ({"a": LINK} if "a" in text else {})
        constant, status = found(text, **used)
        assert (constant.mean, constant.std, status) == (6, 0, "ok")


def test_a_formula_without_a_value_is_refused_only_where_that_matters():
    assert found("a * sqrt(b)", a=LINK, b=Variable("normal", 1, 0.3)) == (None, "undefined")
    assert found("a * sqrt(b)", a=LINK, b=Variable("normal", 1, 0.14))[1] == "ok"


def test_rules_that_disagree_give_no_variable(monkeypatch):
    monkeypatch.setattr(formula.distribution, "_MOST_POWER", 9)
    assert found("min(a, b, c, d)", **dict.fromkeys("abcd", LINK)) == (None, "inaccurate")
