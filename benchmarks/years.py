"""β with a trend and deterioration, against simulated lives; and Eurocode with a trend."""

import numpy as np
import peers
from calibration import afresh, keys_of
from scipy import stats

from calib import Variable
from calib.methods.model import Action, Member, Resistance
from calib.methods.model.change import Change

SIZE, LIVES = 5.767, 400_000  # that size has β 3.8
#: A Gumbel's maximum over 50 years is this many of its deviations above its annual mean.
SHIFT = np.log(50) * 6**0.5 / np.pi


def integrated():
    left, trend = Change("1 - 0.004 * t"), Change("1 + 0.006 * t")
    model = (Variable("lognormal", 1.0, 0.1),)
    actions = (
        Action("G", Variable("normal", 1.0, 0.1)),
        Action("Q", Variable("gumbel", 0.5, 0.35), 1, uncertainties=model, trend=trend),
    )
    resistance = Resistance("R", Variable("lognormal", 1.0, 0.15), deterioration=left)
    return Member(resistance, actions).over(50).beta(np.array([SIZE]), 50).beta[0]


def simulated():
    rng, scale = np.random.default_rng(0), 0.175 * 6**0.5 / np.pi
    r, model = (rng.lognormal(-s / 2, s**0.5, LIVES) for s in np.log1p([0.15**2, 0.1**2]))
    g, failed = rng.normal(1, 0.1, LIVES), np.zeros(LIVES, dtype=bool)
    for t in range(1, 51):
        load = rng.gumbel(0.5 - np.euler_gamma * scale, scale, LIVES) * (1 + 0.006 * t)
        failed |= SIZE * r * (1 - 0.004 * t) < g + model * load
    return failed.mean()


def eurocode(trend):
    """With the annual maxima of wind and snow that have the example's 50-year ones."""
    keys = keys_of("eurocode") | {"methods": "exact"}
    for load in keys["loads"][:2]:
        mean = 1 - SHIFT * load["cov"]
        load |= {"type": "annual", "mean": mean, "cov": load["cov"] / mean} | trend
    return peers.timed(lambda: afresh(keys), 2)[1]


def measure():
    (beta, ours), (_, theirs) = peers.timed(integrated, 5), peers.timed(simulated)
    # So many lives give a standard error of 0.01 in β.
    needed = stats.norm.sf(3.8) / (0.01 * stats.norm.pdf(3.8)) ** 2
    ratio = theirs * needed / LIVES / ours
    yield f"calib: β {beta:.4f} in {1000 * ours:.1f} ms", abs(beta - 3.8) < 0.001
    yield f"simulation good to 0.01: {ratio:.0f} times calib's time (target 600)", ratio > 600
    steady, rising = eurocode({}), eurocode({"trend": "1 + 0.006 * t"})
    yield (
        f"the Eurocode study with a trend: {rising:.1f} s, {rising / steady:.1f} times the steady"
        " one (target 1.5)",
        rising < 1.5 * steady,
    )
