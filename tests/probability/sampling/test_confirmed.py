import numpy as np
import pytest
from scipy import special, stats

from calib import Variable
from calib.probability.expression import Expression
from calib.probability.form import form
from calib.probability.limit_state import LimitState, mixing_for
from calib.probability.sampling import confirmed, exploration
from calib.probability.sampling.confirmed import sample


def normal(mean=0, std=1):
    return Variable("normal", mean, std=std)


def state(text, mixing=None, **given):
    """Names that are not given are standard normal."""
    g = Expression(text)
    names = sorted(g.names)
    variables = [given.get(name, normal()) for name in names]
    return LimitState(variables, lambda x, _: g(dict(zip(names, x, strict=True))), mixing)


def tail(beta):
    return special.ndtr(-beta)


def any_of(*probabilities):
    """β of a series system of independent modes."""
    return -special.ndtri(-np.expm1(np.log1p(-np.array(probabilities)).sum()))


def lognormal(mean, cov):
    return Variable("lognormal", mean, cov)


BENDING = {"MR": normal(300, 30), "MS": normal(150, 15), "w": normal(0.02, 0.004)}
TWENTY = ", ".join(f"1e{i % 7 - 3} * (5 - x{i})" for i in range(20))
CASES = {
    "two modes in other units": (state("min(MR - MS, 0.042 - w)", **BENDING), 4.471),
    "mode at a corner": (state("min(5.5 - c, max(3 - a, 2*(3 - b)))"), 4.629),
    "mode behind a jump": (
        state("R - S - 5*(1 + (T - 4.2)/abs(T - 4.2))", R=normal(10), S=normal(3)),
        4.198,
    ),
    "three equal modes": (state("min(4.2 - a, 4.2 - b, 4.2 - c)"), any_of(4.004e-5)),
    "redundant pair": (
        state(
            "max(a, b) - S",
            a=lognormal(2.4, 0.1),
            b=lognormal(2.4, 0.15),
            S=Variable("gumbel", 1, 0.15),
        ),
        4.393,
    ),
    "sometimes absent load": (
        state(
            "R - if(w < 0.1, Q, 0)",
            R=lognormal(30, 0.1),
            Q=Variable("gumbel", 10, 0.3),
            w=Variable("uniform", 0.5, std=12**-0.5),
        ),
        4.080,
    ),
    "nearly sure failure": (state("R - S", R=normal(1, 0.1), S=normal(1.7, 0.1)), -4.950),
    "either of two survives": (state("max(a - 6, 1e4*(b - 6))"), -any_of(tail(6), tail(6))),
    "even odds": (state("a - b"), 0.0),
    "far": (state("7 - (a + b)/sqrt(2)"), 7.0),
    "plateaus": (state("if(a > 4.5, -1, if(b < -4.6, -1e6, 1))"), any_of(tail(4.5), tail(4.6))),
    "zero is safe": (state("if(a > 4, 0, -1)"), -4.0),
    "thin band": (
        state("min(5.2 - c, if(2.999 < a < 3.001, -1, 9))"),
        any_of(tail(5.2), tail(2.999) - tail(3.001)),
    ),
    "hidden corner of six": (
        state("min(5.3 - z, 1e3*(1.5 - min(a, b, c, d, e, f)))"),
        any_of(tail(5.3), tail(1.5) ** 6),
    ),
    "sphere": (state("40 - a^2 - b^2 - c^2 - d^2 - e^2"), any_of(stats.chi2.sf(40, 5))),
    "twenty modes": (state(f"min({TWENTY})"), any_of(*[tail(5)] * 20)),
    "a constant among the variables": (state("k - a", k=normal(4, 0)), 4.0),
    "undefined only far away": (state("sqrt(9 + b) * (4 - a)"), 4.0),
    "correlated": (
        state("6 - a - b", mixing_for([normal()] * 2, [[1, -0.6], [-0.6, 1]])),
        6 / 0.8**0.5,
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_beta_of_limit_states_that_mislead_form(name):
    problem, beta = CASES[name]
    result = sample(problem, samples=20_000)
    assert result.status == "ok"
    assert result.beta == pytest.approx(beta, abs=0.015)
    assert result.beta - 0.014 < result.low < result.beta < result.high < result.beta + 0.014
    assert result.second_beta == pytest.approx(beta, abs=0.25)


@pytest.mark.slow
def test_random_systems_against_plain_simulation():
    rng = np.random.default_rng(1)
    for _ in range(4):
        families = rng.choice(["normal", "lognormal", "gumbel", "weibull", "frechet"], 4)
        given = {
            n: Variable(f, 1, rng.uniform(0.1, 0.3)) for n, f in zip("abcd", families, strict=True)
        }
        text = "min(1e5*(2.2*a - b), max(1.6*c - d, 1.5*a - d), if(b > 1.5, c - 0.9, 1))"
        x = {name: v.quantile(rng.random(400_000)) for name, v in given.items()}
        plain = np.mean(Expression(text)(x) < 0)
        found = sample(state(text, **given), samples=20_000).probability
        assert found == pytest.approx(plain, abs=0.03 * plain + 4 * np.sqrt(plain / 400_000))


@pytest.mark.slow
def test_intervals_hold_the_truth_as_often_as_they_claim():
    problem, beta = CASES["three equal modes"]
    results = [sample(problem, samples=1000, seed=seed) for seed in range(60)]
    assert sum(r.low <= beta <= r.high for r in results) >= 53
    scatter, claimed = np.std([r.beta for r in results]), np.mean([r.high - r.low for r in results])
    assert claimed == pytest.approx(2 * 1.96 * scatter, rel=0.25)
    assert results[0] == sample(problem, samples=1000, seed=0)


def test_the_units_of_a_branch_change_nothing():
    betas = {sample(state(f"min({unit} * (4 - a), 4.2 - b)")).beta for unit in (1e-9, 1, 1e9)}
    assert len(betas) == 1


def test_the_second_route_finds_what_a_blinded_first_one_misses(monkeypatch):
    def one_mode(region, variables, count, rng):
        return exploration.by_spread(lambda u: 6 - u[0], variables, count, rng)

    monkeypatch.setattr(confirmed, "by_spread_twice", one_mode)
    result = sample(state("min(6 - a, 6 - b)"), samples=1000)
    assert result.beta == pytest.approx(any_of(tail(6), tail(6)), abs=0.015)


@pytest.mark.parametrize("factor", [0.1, 10])
def test_routes_that_disagree_give_no_number(monkeypatch, factor):
    def other_probability(region, variables, count, rng):
        found = exploration.by_spread(region, variables, 1000, rng)
        return [exploration.Population(found.points, found.log_probability + np.log(factor), 0.05)]

    monkeypatch.setattr(confirmed, "_second_route", other_probability)
    result = sample(state("4 - a"), samples=1000)
    assert result.status == "unconfirmed"
    assert np.isnan([result.beta, result.low, result.high, result.probability]).all()


@pytest.mark.parametrize(
    ("text", "status"),
    [("sqrt(3 + a) + 4 - b", "undefined"), ("1 + a^2", "no_failures"), ("-1 - a^2", "inaccurate")],
)
def test_what_cannot_be_sampled_has_a_status(text, status):
    result = sample(state(text))
    assert result.status == status and np.isnan(result.beta)


@pytest.mark.parametrize("unit", [1e-8, 1e-3, 1, 1e3, 1e8])
def test_form_finds_both_design_points_in_any_units(unit):
    given = {"R": lognormal(3, 0.12), "S": Variable("gumbel", 1, 0.2)}
    alone = form(state("R - S", **given))
    result = form(state(f"min({unit} * (R - S), 4.6 - w)", **given))
    assert result.status[0] == "several_design_points"
    assert [result.beta[0], result.second_beta[0]] == pytest.approx([alone.beta[0], 4.6], abs=1e-4)
    assert result.u[0] == pytest.approx([*alone.u[0], 0], abs=0.01)
    assert result.second_u[0] == pytest.approx([0, 0, 4.6], abs=0.01)
