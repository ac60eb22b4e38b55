from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, special

from calib import AccuracyWarning, Variable, reliability_index
from calib.probability import sampling
from calib.probability.expression import Expression
from calib.probability.form import form
from calib.probability.limit_state import LimitState, mixing_for
from calib.probability.margin import Margin

STANDARD = Variable("normal", 0, std=1)


def state(text, mixing=None, **variables):
    g = Expression(text)
    return LimitState(
        list(variables.values()), lambda x, _: g(dict(zip(variables, x, strict=True))), mixing
    )


RP14 = state(
    "x1 - 32/(pi*x2^3)*sqrt(x3^2*x4^2/16 + x5^2)",
    x1=Variable("uniform", 75, std=10 / np.sqrt(12)),
    x2=Variable("normal", 39, std=0.1),
    x3=Variable("gumbel", 1500, std=350),
    x4=Variable("normal", 400, std=0.1),
    x5=Variable("normal", 250000, std=35000),
)
RP22 = state("2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2", x1=STANDARD, x2=STANDARD)


@pytest.mark.parametrize(
    ("cov", "n", "expected"),
    [
        (0.1, 2, (1.6910, 0.963, -0.270, 0.5141, 1.0281, 1.6573)),
        (0.2, 3, (2.5248, 0.847, -0.532, 0.4264, 1.2792, 2.4977)),
        (0.3, 4, (2.8760, 0.754, -0.657, 0.4218, 1.6870, 2.8705)),
    ],
)
def test_pile_table(cov, n, expected):
    resistance, load = Variable("lognormal", 596.9, 0.38), Variable("gumbel", 596.9 / n, cov)
    result = reliability_index(resistance, [load], method="form", full_output=True)
    found = [result.beta, *(result.x / [596.9, 596.9 / n]), reliability_index(resistance, [load])]
    assert found == pytest.approx([expected[0], *expected[3:]], abs=6e-5)
    assert result.alpha == pytest.approx(expected[1:3], abs=6e-4)


def test_nowak_and_collins_5_11():
    resistance = Variable("normal", 100, std=4) * Variable("lognormal", 40, std=4)
    beta = reliability_index(resistance, [Variable("gumbel", 2000, std=200)], method="form")
    assert beta == pytest.approx(4.0221, abs=1e-4)


@pytest.mark.parametrize(
    ("problem", "beta", "pf"), [(RP14, 3.1945, 7.7285e-4), (RP22, 2.5, 4.207306e-3)]
)
def test_benchmark_problems(problem, beta, pf):
    result = form(problem)
    assert (result.beta[0], result.status[0]) == (pytest.approx(beta, abs=1e-4), "ok")
    for estimate in (
        sampling.crude(problem, confidence=0.999),
        sampling.importance(problem, result.u, confidence=0.999),
    ):
        assert estimate.status == "ok" and estimate.low < pf < estimate.high < 1.3 * pf


def test_random_design_points_against_a_general_optimiser():
    rng = np.random.default_rng(0)
    for _ in range(15):
        variables = [Variable("lognormal", rng.uniform(3, 12), rng.uniform(0.05, 0.4))]
        variables += [
            Variable(f, 1.0, rng.uniform(0.1, 0.6))
            for f in rng.choice(["normal", "gumbel", "weibull", "gamma"], 2)
        ]

        def g(u, variables=variables):
            return np.dot(
                [1, -1, -1], [v.from_normal(x) for v, x in zip(variables, u, strict=True)]
            )

        nearest = optimize.minimize(
            lambda u: u @ u, [-1, 1, 1], constraints={"type": "eq", "fun": g}, tol=1e-12
        )
        found = reliability_index(variables[0], variables[1:], method="form", full_output=True)
        assert found.beta == pytest.approx(np.sqrt(nearest.fun), abs=1e-5)


def test_a_margins_own_derivatives_lead_where_differences_do():
    r, s, g, theta = (Variable(f, 1, 0.2) for f in ("weibull", "gumbel", "normal", "lognormal"))
    margin = Margin((r, theta), ((s, theta), (g,)), (theta,), ((g.scaled(0.5), theta),))
    exactly = LimitState.of(margin, np.array([3.0, 6.0]))
    by_differences = form(replace(exactly, derivatives=None))
    assert form(exactly).alpha == pytest.approx(by_differences.alpha, abs=1e-7)
    assert form(exactly).beta == pytest.approx(by_differences.beta, abs=1e-9)


def test_line_search_tames_a_surface_on_which_plain_steps_cycle():
    cubic = state(
        "a^3 + b^3 - 18", a=Variable("normal", 10, std=5), b=Variable("normal", 9.9, std=5)
    )
    assert form(cubic).beta[0] == pytest.approx(2.2260, abs=1e-4)


def test_a_second_design_point_is_noticed():
    result = form(state("5 - y - 0.5*(x - 0.1)^2", x=STANDARD, y=STANDARD))
    assert result.status[0] == "several_design_points"
    assert (result.beta[0], result.second_beta[0]) == pytest.approx((2.906, 3.094), abs=1e-3)
    twins = [Variable("frechet", 1, 1.0)] * 2
    with pytest.warns(AccuracyWarning, match="second design point"):
        reliability_index(Variable("lognormal", 60, 0.15), twins, method="form")


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("if(x > 2, -1, 5 - y)", "several_design_points"),
        ("-if(x < -2, -1, 5 - y)", "several_design_points"),
        ("if(x > 7, -1, 5 - y)", "ok"),
    ],
)
def test_a_nearer_failure_behind_a_jump_is_noticed(text, status):
    result = form(state(text, x=STANDARD, y=STANDARD))
    assert (abs(result.beta[0]), result.status[0]) == (pytest.approx(5), status)


def test_a_relieving_load_that_is_often_absent_gives_no_good_beta():
    """The searches stall where t jumps to 0, but one finds the far failure by a large t."""
    s, t = Variable("gamma", 1.5, 0.35), Variable("normal", 0.8, 0.1).sometimes_zero(0.4)
    problem = state("0.55 * r - abs(s - t)", r=Variable("weibull", 4.5, 0.2), s=s, t=t)
    result = form(problem)
    assert sampling.crude(problem, samples=20_000).beta < 2
    assert result.status[0] != "ok" or result.beta[0] < 2


def test_an_unconverged_search_gives_no_answer():
    for result in (form(RP14, iterations=2), form(state("1 + x^2", x=STANDARD))):
        assert result.status[0] == "not_converged"
        assert np.isnan([*result.beta, *result.alpha[0], *result.x[0]]).all()


def test_impossible_failure_gives_no_finite_answer():
    r, s = Variable("uniform", 2.5, std=12**-0.5), Variable("uniform", 0.5, std=12**-0.5)
    assert reliability_index(r, [s], method="form", full_output=True).status == "cannot_fail"
    assert np.isnan(form(state("r - s", r=r, s=s)).beta[0])
    estimate = sampling.crude(state("r - s", r=r, s=s), samples=1000)
    assert estimate.status == "no_failures" and np.isnan(estimate.beta)
    assert estimate.high == pytest.approx(1 - 0.025**0.001)


def test_an_unused_variable_changes_nothing():
    wider = LimitState(
        [*RP22.variables, Variable("gumbel", 5, 1.0)], lambda x, case: RP22.g(x[:2], case)
    )
    assert form(wider).beta == pytest.approx(form(RP22).beta)
    assert sampling.crude(wider, samples=50_000) == sampling.crude(RP22, samples=50_000)


def test_correlated_lognormals_have_a_closed_form():
    r, s, rho = Variable("lognormal", 5, 0.3), Variable("lognormal", 1, 0.8), 0.5
    a, b = np.log1p([0.09, 0.64])
    beta = (np.log(5) - a / 2 + b / 2) / np.sqrt(a + b - 2 * np.log1p(rho * 0.3 * 0.8))
    problem = state("r - s", mixing_for([r, s], [[1, rho], [rho, 1]]), r=r, s=s)
    result = form(problem)
    assert result.beta[0] == pytest.approx(beta, abs=1e-6)
    low, high = sampling.importance(problem, result.u, confidence=0.999).beta_interval
    assert low < beta < high < low + 0.02
    with pytest.raises(ValueError, match="only between"):
        mixing_for([r, s], [[1, -0.95], [-0.95, 1]])


def test_intervals_cover_the_truth_as_often_as_they_claim():
    problem, truth = state("3 - x", x=STANDARD), special.ndtr(-3)
    estimates = [
        sampling.importance(problem, [[3.0]], samples=2000, seed=seed) for seed in range(300)
    ]
    assert 0.91 < np.mean([e.low <= truth <= e.high for e in estimates]) < 0.99
    assert estimates[0] == sampling.importance(problem, [[3.0]], samples=2000, seed=0)


def test_an_undefined_limit_state_is_reported():
    assert sampling.crude(state("sqrt(x) - 0.1", x=STANDARD), samples=1000).status == "undefined"
