import numpy as np
import pandas as pd
import pytest
from helpers import DATA
from scipy import integrate, optimize, special, stats

from calib import AccuracyWarning, Variable, reliability_index, required_resistance
from calib.probability.exact import any_loads
from calib.probability.margin import Margin


def scipy_load(family, mean, cov):
    """The same variable from SciPy alone."""
    if family == "normal":
        return stats.norm(mean, mean * cov)
    if family == "lognormal":
        return stats.lognorm(np.sqrt(np.log1p(cov**2)), scale=mean / np.hypot(1, cov))
    if family == "gumbel":
        scale = mean * cov * np.sqrt(6) / np.pi
        return stats.gumbel_r(mean - np.euler_gamma * scale, scale)
    k = optimize.brentq(
        lambda k: special.gamma(1 - 2 / k) / special.gamma(1 - 1 / k) ** 2 - 1 - cov**2, 2.01, 200
    )
    return stats.invweibull(k, scale=mean / special.gamma(1 - 1 / k))


def draw(rng, low, high, size=None):
    return np.exp(rng.uniform(np.log(low), np.log(high), size))


def test_single_load_reference_values():
    for case in pd.read_csv(DATA / "single_load.csv").itertuples():
        load = Variable(case.family, 1.0, case.cov).maximum(case.years)
        found = required_resistance([load], case.beta_target, case.resistance_cov)
        assert found == pytest.approx(case.required_mean, rel=1e-7)


def test_load_sum_reference_values():
    for mean, cov, text, beta in pd.read_csv(DATA / "load_sums.csv").itertuples(index=False):
        parts = (load.split(":") for load in text.split())
        loads = [Variable(f, float(m), float(v)).maximum(float(t)) for f, m, v, t in parts]
        resistance = Variable("lognormal", mean, cov)
        assert reliability_index(resistance, loads) == pytest.approx(beta, abs=2e-5)
        assert reliability_index(resistance, loads[::-1]) == pytest.approx(beta, abs=2e-5)


@pytest.mark.parametrize("family", ["normal", "lognormal", "gumbel", "frechet"])
def test_one_load_against_a_brute_force_sum_over_the_whole_range(family):
    rng, z = np.random.default_rng(1), np.linspace(-10, 8, 60_001)
    for _ in range(25):
        cov, spread, beta = draw(rng, 0.02, 1.5), draw(rng, 0.02, 0.6), rng.uniform(0.5, 6)
        years = rng.choice([1, 50, 1000])
        mean = required_resistance(Variable(family, 1.0, cov).maximum(years), beta, spread)
        r = mean / np.hypot(1, spread) * np.exp(np.sqrt(np.log1p(spread**2)) * z)
        with np.errstate(all="ignore"):
            exceeded = -np.expm1(years * np.log1p(-scipy_load(family, 1.0, cov).sf(r)))
        pf = np.trapezoid(exceeded * stats.norm.pdf(z), z)
        assert -special.ndtri(pf) == pytest.approx(beta, abs=1e-6)


@pytest.mark.parametrize(
    "family", ["normal", "gumbel", "frechet", "weibull", "gamma", "gev", "uniform"]
)
def test_fast_path_agrees_with_that_for_any_loads(family):
    rng, n = np.random.default_rng(2), 300
    shape = rng.uniform(-0.4, 0.4, n) if family == "gev" else None
    load = Variable(family, 1.0, draw(rng, 0.02, 1.5, n), shape=shape).maximum(draw(rng, 1, 100, n))
    cov, beta = draw(rng, 0.02, 0.6, n), rng.uniform(0.5, 6, n)
    resistance = Variable("lognormal", required_resistance([load], beta, cov), cov)
    assert reliability_index(resistance, [load]) == pytest.approx(beta, abs=1e-6)
    slow = any_loads.reliability(
        Margin.of(resistance, load), np.ones((n, 1)), np.full((n, 1), np.nan)
    )
    assert slow[:, 0] == pytest.approx(beta, abs=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("first", "second", "cov", "beta"),
    [
        (("normal", 6.5, 1.2), ("frechet", 0.18, 0.57), 0.06, 5.65),  # one tail overtakes the other
        (("frechet", 1.0, 1.5), ("frechet", 1.0, 1.5), 0.02, 6.0),
        (("lognormal", 1.0, 1.5), ("frechet", 0.2, 1.0), 0.6, 4.0),
        (("gumbel", 10.0, 0.02), ("frechet", 0.01, 1.5), 0.02, 4.5),
        (("gumbel", 1.0, 1.5), ("normal", 1.0, 1.5), 0.6, 0.5),
    ],
)
def test_competing_tails_against_nested_quadrature(first, second, cov, beta):
    mean = required_resistance([Variable(*first), Variable(*second)], beta, cov)
    a, b, resistance = scipy_load(*first), scipy_load(*second), scipy_load("lognormal", mean, cov)
    u = np.linspace(-6.5, 9, 5001)
    x, y = (np.where(u < 0, d.ppf(special.ndtr(u)), d.isf(special.ndtr(-u))) for d in (a, b))
    weights = stats.norm.pdf(u) * (u[1] - u[0])
    pf = sum(
        w * resistance.cdf(one + y) @ weights
        for one, w in zip(x[::2], 2 * weights[::2], strict=True)
    )
    assert -special.ndtri(pf) == pytest.approx(beta, abs=1e-4)


def test_sum_of_gamma_loads_has_a_closed_form():
    shapes, betas = np.array([0.6, 2.0, 9.0, 30.0]), np.array([-3.0, 0.5, 3.0, 6.0, 9.0])
    total = Variable("gamma", shapes.sum(), shapes.sum() ** -0.5)
    resistance = Variable("lognormal", required_resistance([total], betas, 0.1), 0.1)
    loads = [Variable("gamma", k, k**-0.5) for k in shapes]
    assert reliability_index(resistance, loads) == pytest.approx(betas, abs=1e-4)


@pytest.mark.slow
def test_random_sums_do_not_depend_on_the_order_of_integration():
    rng, n = np.random.default_rng(3), 60
    for _ in range(4):
        families = rng.choice(["normal", "lognormal", "gumbel", "frechet"], 4)
        loads = [Variable(f, draw(rng, 0.05, 8, n), rng.uniform(0.02, 1.5, n)) for f in families]
        cov, beta = draw(rng, 0.02, 0.6, n), rng.uniform(0.5, 6, n)
        resistance = Variable("lognormal", required_resistance(loads, beta, cov), cov)
        ordered = Margin.of(resistance, loads).simplified()
        backwards = Margin(ordered.resistance, ordered.loads[::-1])
        found = any_loads.reliability(backwards, np.ones((n, 1)), np.full((n, 1), np.nan))
        assert found[:, 0] == pytest.approx(beta, abs=1e-4)


def test_normal_resistance_and_loads_have_a_closed_form():
    mean = np.array([1.0, 5.0, 12.0, 40.0])
    loads = [Variable("normal", 2, std=0.5), Variable("normal", 1, std=1)]
    found = reliability_index(Variable("normal", mean, std=1.5), loads)
    assert found == pytest.approx((mean - 3) / np.sqrt(3.5), abs=1e-6)


def test_model_uncertainties_against_simulation():
    resistance = [Variable("weibull", 9, 0.12), Variable("normal", 1.1, 0.1)]
    wind = [Variable("gumbel", 1, 1.0), Variable("normal", 1, 0.5)]  # either may be negative
    dead, common = Variable("normal", 1.5, 0.1), Variable("gamma", 1, 0.15)
    beta = reliability_index(
        resistance[0] * resistance[1], [dead, wind[0] * wind[1]], load_uncertainty=common
    )
    rng, n = np.random.default_rng(4), 1_000_000
    r, tr, q, tq, g = (v.from_normal(rng.normal(size=n)) for v in (*resistance, *wind, dead))
    pf = common.sf(r * tr / np.maximum(g + q * tq, 1e-9))
    assert special.ndtr(-beta) == pytest.approx(pf.mean(), abs=3.5 * pf.std() / np.sqrt(n))


def test_overlapping_uniform_variables():
    resistance, load = (
        Variable("uniform", 1.4, std=12**-0.5),
        Variable("uniform", 0.5, std=12**-0.5),
    )
    assert reliability_index(resistance, [load]) == pytest.approx(-special.ndtri(0.005), abs=1e-6)
    half = Variable("uniform", 0.25, std=0.5 * 12**-0.5)
    pf = integrate.quad(lambda r: stats.triang(0.5).sf(r), 0.9, 1)[0]
    assert reliability_index(resistance, [half, half]) == pytest.approx(
        -special.ndtri(pf), abs=1e-4
    )


def test_impossible_failure_has_no_finite_answer():
    strong, weak = Variable("uniform", 2.5, std=12**-0.5), Variable("uniform", 0.5, std=12**-0.5)
    assert vars(reliability_index(strong, [weak], full_output=True)) == {
        "beta": np.inf,
        "status": "cannot_fail",
    }
    assert reliability_index(weak, [strong], full_output=True).status == "always_fails"


def test_constants_are_variables_without_scatter():
    wind = Variable("gumbel", 1.0, 0.3)
    beta = reliability_index(Variable("lognormal", 5.0, 0.0), [Variable("normal", 2.0, 0.0), wind])
    assert beta == pytest.approx(wind.to_normal(3.0), abs=1e-4)


def test_what_cannot_be_vouched_for_is_said():
    resistance, load = Variable("normal", [3.0, 500.0], std=1), Variable("normal", 1, std=1)
    with pytest.warns(AccuracyWarning, match="1 of 2"):
        beta = reliability_index(resistance, [load])
    assert beta[0] == pytest.approx(np.sqrt(2)) and np.isnan(beta[1])
    # A load that is negative a quarter of the time cannot make failure almost certain.
    unreachable = required_resistance([Variable("normal", 1, 1.5)], -2.0, 0.2, full_output=True)
    assert unreachable.status == "inaccurate" and np.isnan(unreachable.value)


def test_arrays_broadcast():
    covs, betas = np.array([[0.1], [0.5]]), np.array([1.0, 2.0, 3.0])
    for others in ([], [Variable("normal", 1.0, 0.1)]):
        found = required_resistance([*others, Variable("gumbel", 1.0, covs)], betas, 0.2)
        one = required_resistance([*others, Variable("gumbel", 1.0, 0.5)], 2.0, 0.2)
        assert found.shape == (2, 3) and isinstance(one, float)
        assert found[1, 1] == pytest.approx(one, rel=1e-6)
    assert required_resistance([Variable("gumbel", 1.0, [])], 3.0, 0.2).shape == (0,)


@pytest.mark.slow
@pytest.mark.parametrize("family", ["gumbel", "lognormal", "frechet"])
@pytest.mark.parametrize("dead_cov", [None, 0.0, 0.1])
@pytest.mark.parametrize("uncertain", [False, True])
def test_a_share_of_zeros_mixes_two_failure_probabilities(family, dead_cov, uncertain):
    rng, n = np.random.default_rng(5), 12
    snow, share = Variable(family, 1.0, draw(rng, 0.05, 1, n)), rng.uniform(0.02, 0.97, n)
    dead = [] if dead_cov is None else [Variable("normal", draw(rng, 0.1, 3, n), dead_cov)]
    cov, beta = draw(rng, 0.03, 0.4, n), rng.uniform(2.2 if dead_cov is None else 0.5, 5.8, n)

    def loads(variable):
        return [*dead, variable * Variable("lognormal", 0.8, 0.26) if uncertain else variable]

    mean = required_resistance(loads(snow.sometimes_zero(share)), beta, cov)
    resistance = Variable("lognormal", mean, cov)
    pf = (1 - share) * special.ndtr(-reliability_index(resistance, loads(snow)))
    if dead:
        bare = reliability_index(resistance, dead, full_output=True)
        pf += share * np.nan_to_num(bare.failure_probability)  # NaN: β above 30
    assert -special.ndtri(pf) == pytest.approx(beta, abs=1e-4 if dead or uncertain else 1e-6)


@pytest.mark.parametrize("years", [0.1, 50])
def test_maxima_with_zeros_against_a_brute_force_sum(years):
    snow = Variable("gumbel", 1.0, 0.7).sometimes_zero(0.6).maximum(years)
    dead, resistance = Variable("normal", 1.0, 0.1), Variable("lognormal", 6.0, 0.15)
    u = np.linspace(-8, 8, 801)
    weights = stats.norm.pdf(u) * (u[1] - u[0])
    left = resistance.from_normal(u)[:, None] - dead.from_normal(u)
    one_year = 0.6 * (left >= 0) + 0.4 * scipy_load("gumbel", 1.0, 0.7).cdf(left)
    beta = -special.ndtri(weights @ (1 - one_year**years) @ weights)
    assert reliability_index(resistance, [dead, snow]) == pytest.approx(beta, abs=1e-4)
    assert reliability_index(resistance, [dead, snow], method="form") == pytest.approx(
        beta, abs=0.05
    )
