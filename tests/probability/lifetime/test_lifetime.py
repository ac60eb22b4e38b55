import numpy as np
import pytest
from scipy import signal, special

from calib import Variable, reliability_index, required_resistance
from calib.probability import lifetime
from calib.probability.lifetime import largest_sum
from calib.probability.margin import Margin

DEAD = Variable("normal", 2.0, 0.1)
YEARLY = (Variable("gumbel", 1.0, 0.4), 1, 1)  # the variable, its duration and its period
LIVE = (Variable("gumbel", 1.9, std=0.5), 5, 50)
WIND = (Variable("gumbel", 0.8, std=0.28), 1 / 364, 1)
SNOW = (Variable("gumbel", 0.8, std=0.4), 0.25, 1)
FAMILIES = ["normal", "lognormal", "gumbel", "frechet", "weibull", "gamma", "gev", "uniform"]


def uncertain(load, cov):
    return (load[0] * Variable("lognormal", 1.0, cov), *load[1:])


def draw(rng, low, high):
    return np.exp(rng.uniform(np.log(low), np.log(high)))


def random_pulse(rng, duration):
    family = rng.choice(FAMILIES)
    shape = rng.uniform(-0.3, 0.3) if family == "gev" else None
    largest = Variable(family, draw(rng, 0.2, 2), draw(rng, 0.05, 0.8), shape=shape)
    largest = largest.sometimes_zero(rng.choice([0, 0, 0, 0.6]))
    return largest.maximum(min(duration, 1))


def on_a_lattice(resistance, pulses, durations, years, points=2**14):
    """P_f beside DEAD, with the loads rounded to an even lattice; `durations` rise."""
    step = resistance.from_normal(4.5) / points
    x, times = np.arange(points) * step, [*np.minimum(durations, years), years]
    above = np.zeros(points)
    for pulse, shorter, longer in zip(pulses, times, times[1:], strict=False):
        mass = -np.diff(above, prepend=1)
        above = above + signal.fftconvolve(mass, pulse.sf(x + step / 2))[:points]
        with np.errstate(divide="ignore"):
            above = -np.expm1(np.log1p(-np.clip(above, 0, 1)) * longer / shorter)
    u, weights = special.roots_hermitenorm(16)
    fails = weights @ resistance.cdf(x + DEAD.from_normal(u)[:, None]) / weights.sum()
    return -np.diff(above, prepend=1) @ fails + above[-1]


@pytest.mark.parametrize(
    ("mean", "cov", "loads", "expected"),
    [
        (11.13, 0.15, [YEARLY] * 3, 2.7249),
        (9.3, 0.1, [LIVE, WIND], 3.5747),
        (11.1, 0.1, [LIVE, WIND, SNOW], 3.8234),
        (10.5, 0.1, [uncertain(LIVE, 0.1), uncertain(WIND, 0.25)], 3.8740),
    ],
)
def test_reference_values(mean, cov, loads, expected):
    variables, durations, periods = zip((DEAD, None, None), *loads, strict=True)
    time = {"durations": durations, "periods": periods, "years": 50}
    beta = reliability_index(Variable("lognormal", mean, cov), variables, **time)
    assert beta == pytest.approx(expected, abs=1e-4)
    assert required_resistance(variables, expected, cov, **time) == pytest.approx(mean, rel=3e-5)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_random_cases_against_simulated_load_histories(seed):
    rng, lives, years = np.random.default_rng(seed), 40_000, 6
    durations = rng.choice([0.25, 1, 3, 6, 10], 1 + seed % 4).tolist()
    loads = [(random_pulse(rng, duration),) for duration in durations]
    for i in range(min(len(loads), seed % 3)):
        loads[i] += (Variable(rng.choice(["lognormal", "normal"]), 1.1, draw(rng, 0.05, 0.2)),)
    strength, common = Variable("lognormal", 1.0, 0.15), Variable("gamma", 1.0, 0.1)
    favourable = Variable("lognormal", 0.5, 0.2)
    margin = Margin((strength,), ((DEAD,), *loads), (common,), ((favourable,),))
    size = lifetime.required_scale(margin, [None, *durations], years, 1.5).value

    def sample(variable, count=1):
        return variable.quantile(rng.random((lives, count)))

    history = np.zeros((lives, 4 * years)) + sample(DEAD) - sample(favourable)
    for (pulse, *uncertainties), duration in zip(loads, durations, strict=True):
        which = (np.arange(4 * years) / 4 // duration).astype(int)
        own = np.prod([sample(v) for v in uncertainties], axis=0)
        history += own * np.maximum(sample(pulse, which[-1] + 1), 0)[:, which]
    fails = strength.cdf(sample(common)[:, 0] * history.max(1) / size)
    error = fails.std() / np.sqrt(lives)
    assert fails.mean() == pytest.approx(special.ndtr(-1.5), abs=3.5 * error)


@pytest.mark.parametrize("tenths", [(10, 7), (10, 4), (11, 10), (20, 10, 4), (15, 10, 7)])
def test_durations_that_do_not_divide_err_a_little_to_the_safe_side(tenths):
    rng, lives, durations = np.random.default_rng(2), 20_000, [n / 10 for n in tenths]
    pulses = [Variable("gumbel", 1.0, 0.3).maximum(duration) for duration in durations]
    steps = np.lcm.reduce(tenths)  # whole pulses of every load
    steps *= int(np.ceil(200 / steps))
    margin = Margin.of(Variable("lognormal", 1.0, 0.1), pulses)
    mean = lifetime.required_scale(margin, durations, steps / 10, 1.5).value
    history = sum(
        np.repeat(rng.gumbel(pulse.loc, pulse.scale, (steps // n, lives)).clip(0), n, axis=0)
        for pulse, n in zip(pulses, tenths, strict=True)
    )
    simulated = -special.ndtri(Variable("lognormal", mean, 0.1).cdf(history.max(0)).mean())
    assert -0.02 < simulated - 1.5 < 0.1  # the simulation is good to 0.02


@pytest.mark.slow
def test_random_cases_against_a_lattice():
    rng = np.random.default_rng(1)
    for _ in range(20):
        times = [1 / 8736, 1 / 364, 1 / 52, 0.25, 1, 5, 10]
        durations = np.sort(rng.choice(times, rng.integers(1, 6)))
        pulses = [random_pulse(rng, duration) for duration in durations]
        years, beta, cov = rng.choice([1, 7, 50]), rng.uniform(0.5, 5), draw(rng, 0.05, 0.3)
        margin = Margin.of(Variable("lognormal", 1.0, cov), [*pulses[::-1], DEAD])
        mean = lifetime.required_scale(margin, [*durations[::-1], None], years, beta).value
        pf = on_a_lattice(Variable("lognormal", mean, cov), pulses, durations, years, 2**16)
        assert -special.ndtri(pf) == pytest.approx(beta, abs=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize(
    "uncertainties",
    [
        (Variable("lognormal", 0.97, 0.26), Variable("lognormal", 0.8, 0.3)),
        (Variable("gumbel", 1.0, 0.2), Variable("normal", 1.0, 0.15)),
    ],
)
def test_own_uncertainties_against_conditioning_on_each(uncertainties):
    pulses, durations = [WIND[0].maximum(WIND[1]), SNOW[0].maximum(SNOW[1])], [WIND[1], SNOW[1]]
    strength, sizes = Variable("lognormal", 1.0, 0.12), np.array([6.0, 10.0, 16.0])
    loads = [pulse * v for pulse, v in zip(pulses, uncertainties, strict=True)]
    margin = Margin.of(strength, [DEAD, *loads])
    found = lifetime.reliability_curve(margin, [None, *durations], 50, sizes).beta
    u, weights = special.roots_hermitenorm(18)
    first, second = (np.maximum(v.from_normal(u), 0) for v in uncertainties)
    fixed = Margin.of(strength, [DEAD, pulses[0].scaled(first[:, None]), pulses[1].scaled(second)])
    given = lifetime.reliability_curve(fixed, [None, *durations], 50, sizes).failure_probability
    pf = np.einsum("i,j,ijk", weights, weights, np.nan_to_num(given)) / weights.sum() ** 2
    assert found == pytest.approx(-special.ndtri(pf), abs=3e-4)


def test_an_absent_load_changes_nothing():
    (live, _, _), (wind, _, _) = LIVE, WIND
    theta, strength = Variable("lognormal", 1.0, [0.2, 0.2, 0.0]), Variable("lognormal", 8, 0.1)
    alone = [live.scaled([1, 0, 0]) * theta, wind.scaled([0, 1, 0]) * theta]
    time = {"durations": [None, 5, 1 / 364], "periods": [None, 50, 1], "years": 50}
    expected = [
        reliability_index(strength, [DEAD, live * Variable("lognormal", 1.0, 0.2)]),
        reliability_index(strength, [DEAD, wind.maximum(50) * Variable("lognormal", 1.0, 0.2)]),
        reliability_index(strength.scaled(1.0), [DEAD], full_output=True).beta,
    ]
    assert reliability_index(strength, [DEAD, *alone], **time) == pytest.approx(expected, abs=2e-4)


def test_constant_pulses_add_up():
    loads = [Variable("normal", 0.9, 0.0), Variable("normal", 0.4, 0.0), YEARLY[0]]
    time = {"durations": [1 / 365, 0.7, 1], "periods": [50, 1, 1], "years": 7}
    strength = Variable("lognormal", 5.0, 0.2)
    expected = reliability_index(strength, [Variable("normal", 1.3, 0.0), YEARLY[0].maximum(7)])
    assert reliability_index(strength, loads, **time) == pytest.approx(expected, abs=1e-4)


def test_statuses(monkeypatch):
    load, time = Variable("uniform", 1.0, 0.1), {"durations": [1, 2], "periods": [1, 2], "years": 9}
    strength = Variable("uniform", [0.5, 5.0], 0.1)
    found = reliability_index(strength, [load, load], **time, full_output=True)
    assert found.status.tolist() == ["always_fails", "cannot_fail"]
    monkeypatch.setattr(largest_sum, "_MOST_NODES", 10)
    found = reliability_index(DEAD, [load * load] * 2, **time, full_output=True)
    assert found.status == "inaccurate" and np.isnan(found.beta)


@pytest.mark.parametrize(
    ("time", "message"),
    [
        ({"durations": [None, 1], "years": 50}, "needs durations, periods and years"),
        ({"years": 50}, "needs durations, periods and years"),
        ({"durations": [1], "periods": [1], "years": 50}, "for each load"),
        ({"durations": 1, "periods": 1, "years": 50}, "for each load"),
        ({"durations": [None, 5], "periods": [None, 1], "years": 50}, "at most its period"),
        ({"durations": [None, None], "periods": [None, 1], "years": 50}, "or neither"),
        ({"durations": [None, 1], "periods": [None, 1], "years": 0}, "positive"),
        ({"durations": [None, 1], "periods": [None, 1], "years": 5, "method": "form"}, "only"),
    ],
)
def test_times_that_make_no_sense_are_refused(time, message):
    with pytest.raises(ValueError, match=message):
        reliability_index(Variable("lognormal", 9.0, 0.1), [DEAD, YEARLY[0]], **time)
