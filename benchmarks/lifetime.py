"""β over a lifetime of three pulsing loads, in a batch of 240.

A dead load, and Gumbel live, snow and wind loads that last five years, a season and a day. The
snow's cov runs from 0.2 to 0.8, and each member is sized for β 3.8 over 50 years.
"""

import tracemalloc

import numpy as np
import peers
from scipy import special

from calib import Variable, reliability_index, required_resistance

YEARS, BETA, RESISTANCE_COV = 50, 3.8, 0.1
DURATIONS, PERIODS = [None, 5, 0.25, 1 / 364], [None, 50, 1, 1]
TIME = {"durations": DURATIONS, "periods": PERIODS, "years": YEARS}
COVS = np.linspace(0.2, 0.8, 240)
LIVES = 2000  # simulated; the time for more is in proportion


def loads(snow_cov):
    return [
        Variable("normal", 2.0, 0.1),
        Variable("gumbel", 1.9, std=0.5),
        Variable("gumbel", 0.8, snow_cov),
        Variable("gumbel", 0.8, 0.35),
    ]


def turkstra(resistance, given):
    dead, live, snow, wind = given
    leading = [live, snow.maximum(YEARS), wind.maximum(YEARS)]
    companions = [live.maximum(5 / 50), snow, wind]
    return [
        reliability_index(resistance, [dead, *companions[:i], *companions[i + 1 :], leading[i]])
        for i in range(3)
    ]


def simulated(resistance, given, lives):
    """Each life's probability of failure. A season's days are drawn at once, as their maximum."""
    rng, (dead, live, snow, wind) = np.random.default_rng(1), given

    def draws(gumbel, *shape):
        return np.maximum(rng.gumbel(gumbel.loc, gumbel.scale, (lives, *shape)), 0.0)

    seasons = draws(snow.maximum(0.25), 10, 20) + draws(wind.maximum(0.25), 10, 20)
    largest = (draws(live.maximum(5 / 50), 10) + seasons.max(2)).max(1)
    return resistance.cdf(largest + rng.normal(dead.mean, dead.std, lives))


def lives_needed(resistance, given):
    """For a 95 % interval of ±0.01 in β, with the resistance integrated out of each life.

    The mean square of a life's probability is that of failing under the stronger of two members.
    """
    twice = reliability_index(resistance.maximum(2), given, **TIME)
    variance = special.ndtr(-twice) - special.ndtr(-BETA) ** 2
    density = np.exp(-(BETA**2) / 2) / np.sqrt(2 * np.pi)
    return variance * (1.96 / (0.01 * density)) ** 2


def measure():
    means = required_resistance(loads(COVS), BETA, RESISTANCE_COV, **TIME)
    resistance = Variable("lognormal", means, RESISTANCE_COV)
    _, seconds = peers.timed(lambda: reliability_index(resistance, loads(COVS), **TIME), 3)
    ours = seconds / len(COVS)
    yield f"calib: {ours * 1e3:.2f} ms a case", None
    ratio = seconds / peers.timed(lambda: turkstra(resistance, loads(COVS)), 3)[1]
    yield f"{ratio:.2f} times its three Turkstra combinations (target 1.25)", ratio <= 1.25

    one, given = Variable("lognormal", means[120], RESISTANCE_COV), loads(COVS[120])
    lives = lives_needed(one, given)
    ratio = peers.timed(lambda: simulated(one, given, LIVES), 3)[1] * lives / LIVES / ours
    yield (
        f"NumPy simulation, {lives:.1e} lives: {ratio:.0f} times calib's (target 15,000)",
        ratio >= 15_000,
    )

    theta = Variable("lognormal", 1.0, 0.2)
    for label, count, own in (("4,800 cases", 4800, False), ("16 with uncertainties", 16, True)):
        dead, *pulsing = loads(np.linspace(0.2, 0.8, count))
        given = [dead, *(load * theta if own else load for load in pulsing)]
        tracemalloc.start()
        reliability_index(Variable("lognormal", 13.0, RESISTANCE_COV), given, **TIME)
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        yield f"{label}: {peak:.0f} MB of arrays at most (target 11)", peak < 11
