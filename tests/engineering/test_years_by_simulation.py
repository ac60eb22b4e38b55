"""Seeded random members, lived through year by year. The simulation uses nothing of calib."""

import numpy as np
import pytest
from helpers import result
from scipy import stats

LIVES = 150_000


def draw(rng, family, mean, cov):
    if family == "lognormal":
        return rng.lognormal(np.log(mean / np.hypot(1, cov)), np.log1p(cov**2) ** 0.5, LIVES)
    if family == "gumbel":
        scale = mean * cov * 6**0.5 / np.pi
        return rng.gumbel(mean - np.euler_gamma * scale, scale, LIVES)
    if family == "gamma":
        return rng.gamma(cov**-2, mean * cov**2, LIVES)
    return rng.normal(mean, mean * cov, LIVES)


def beta_and_error(failed):
    beta = stats.norm.isf(failed.mean())
    return beta, failed.std() / len(failed) ** 0.5 / stats.norm.pdf(beta)


@pytest.mark.parametrize("seed", [pytest.param(n, marks=pytest.mark.slow) for n in range(6)])
def test_one_variable_load(seed):
    rng = np.random.default_rng(seed)
    of_r, of_g = rng.choice(["lognormal", "normal", "gamma"], 2)
    of_q, of_model = rng.choice(["gumbel", "lognormal", "gamma"], 2)
    v_r, v_q, growth = rng.uniform([0.08, 0.2, -0.004], [0.2, 0.6, 0.01]).round(3)
    age, years = int(rng.integers(5, 20)) * (seed % 3 > 0), int(rng.integers(5, 20))
    proof, uplift, zeros, v_a = seed % 3 == 2, seed == 3, 0.4 * (seed == 4), 0.4 * (seed % 2)
    size = 1.2 if uplift else 2.9
    found = result(f"""
kind: factors
methods: design_point
years: {years}
age: {age}
{"proof_load: 1.1" * proof}
resistance:
  family: {of_r}
  mean: {size}
  cov: {v_r}
  deterioration: {{formula: 1 - a * sqrt(t), variables: {{a: {{mean: 0.02, cov: {v_a}}}}}}}
load_uncertainty: {{cov: 0.08}}
loads:
  - {{name: G, type: permanent, family: {of_g}, mean: {0.5 if uplift else 1}, cov: 0.1,
     favourable: {uplift}}}
  - {{name: Q, type: annual, family: {of_q}, mean: 0.5, cov: {v_q}, zero_share: {zeros},
     trend: exp({growth} * t), uncertainty: {{family: {of_model}, cov: 0.15}}}}
""")
    r, a = draw(rng, of_r, size, v_r), draw(rng, "lognormal", 0.02, v_a)
    g = -draw(rng, of_g, 0.5, 0.1) if uplift else draw(rng, of_g, 1, 0.1)
    on_sum, on_q = draw(rng, "lognormal", 1, 0.08), draw(rng, of_model, 1, 0.15)
    fails = []
    for t in range(1, age + years + 1):
        q = draw(rng, of_q, 0.5, v_q) * (rng.random(LIVES) >= zeros) * np.exp(growth * t)
        fails.append(r * (1 - a * t**0.5) < on_sum * (g + on_q * q))
    past, coming = np.array(fails)[:age], np.array(fails)[age:]
    stands = ~past.any(0) & ~(proof & (r * (1 - a * age**0.5) < on_sum * (g + 1.1)))
    line, last = found["assessment"].iloc[0], found["by_year"].iloc[-1]
    checks = [
        (line["beta"], coming.any(0)[stands]),
        (last["beta_annual"], coming[-1][stands & ~coming[:-1].any(0)]),
        *[(line["beta_without_update"], coming.any(0))] * (age > 0),
    ]
    for integrated, failed in checks:
        beta, error = beta_and_error(failed)
        assert integrated == pytest.approx(beta, abs=3.5 * error)
    assert not age or line["survival"] == pytest.approx(stands.mean(), abs=0.004)


@pytest.mark.slow
def test_two_variable_loads_by_turkstras_rule():
    found = result("""
kind: factors
methods: design_point
years: 30
resistance: {mean: 3.6, cov: 0.15, deterioration: 1 - 0.004 * t}
loads:
  - {name: G, type: permanent, family: normal, mean: 1, cov: 0.1}
  - {name: S, type: annual, family: gumbel, mean: 0.4, cov: 0.4, trend: 1 + 0.006 * t}
  - {name: W, type: annual, family: gumbel, mean: 0.4, cov: 0.4}
""")["assessment"].iloc[0]
    rng = np.random.default_rng(0)
    r, g = draw(rng, "lognormal", 3.6, 0.15), draw(rng, "normal", 1, 0.1)
    snow, wind = (np.array([draw(rng, "gumbel", 0.4, 0.4) for _ in range(30)]) for _ in "SW")
    t = np.arange(1, 31)[:, None]
    spare, trend = r * (1 - 0.004 * t) - g, 1 + 0.006 * t
    combinations = (snow * trend + wind[0], snow[0] * trend[-1] + wind)
    rule, error = min(beta_and_error((load > spare).any(0)) for load in combinations)
    assert found["rule"] == "turkstra"
    assert found["beta"] == pytest.approx(rule, abs=3.5 * error)
    # If each year's two maxima coincide, the rule is as optimistic as the manual says.
    history, _ = beta_and_error((snow * trend + wind > spare).any(0))
    assert 0 < found["beta"] - history < 0.3
