"""Required resistance for one load: 100,000 mixed points.

Four families, 1 and 50 years, V 0.1 to 1, V_R 0.1 to 0.4, β 1 to 5. The peers solve a sample.
"""

import math
import resource

import numpy as np
import peers
from scipy import integrate, optimize, special

from calib import Variable, reliability_index, required_resistance

GROUPS = [(f, t) for f in ("normal", "lognormal", "gumbel", "frechet") for t in (1, 50)]
SAMPLE = 25  # of each group


def points(count):
    rng = np.random.default_rng(0)
    return [rng.uniform([0.1, 1, 0.1], [1, 5, 0.4], (count // len(GROUPS), 3)).T for _ in GROUPS]


def with_calib(data):
    return [
        required_resistance([Variable(family, 1.0, cov).maximum(years)], beta, spread)
        for (family, years), (cov, beta, spread) in zip(GROUPS, data, strict=True)
    ]


def plain_log_cdf(family, cov):
    if family == "gumbel":
        scale = cov * math.sqrt(6) / math.pi
        return lambda x: -math.exp(-(x - 1) / scale - 0.5772156649015329)
    if family == "frechet":
        scale, k = peers.frechet_parameters(1.0, cov)
        return lambda x: -((scale / x) ** k)
    sigma = math.sqrt(math.log1p(cov**2))

    def normal(x):
        u = (x - 1) / cov if family == "normal" else math.log(x) / sigma + sigma / 2
        return math.log1p(-min(0.5 * math.erfc(u / math.sqrt(2)), 1 - 1e-16))

    return normal


def solve(probability, beta, spread):
    """Mean resistance from P_f as a function of the log median, to 1e-6 in β."""
    sigma = math.sqrt(math.log1p(spread**2))

    def gap(x):
        return -special.ndtri(min(max(probability(x, sigma), 1e-300), 1 - 1e-16)) - beta

    return math.exp(optimize.brentq(gap, 0.0, 9.0, xtol=1e-8) + sigma**2 / 2)


def with_quad(family, years, cov, beta, spread):
    log_cdf = plain_log_cdf(family, cov)

    def probability(x, sigma):
        def integrand(z):
            return -math.expm1(years * log_cdf(math.exp(x + sigma * z))) * math.exp(-z * z / 2)

        return integrate.quad(integrand, -9, 6, epsabs=1e-16, epsrel=1e-6)[0] / math.sqrt(
            2 * math.pi
        )

    return solve(probability, beta, spread)


NODES = np.linspace(-9, 6, 241)
WEIGHTS = np.exp(-(NODES**2) / 2) * (NODES[1] - NODES[0]) / math.sqrt(2 * math.pi)


def with_openturns(family, years, cov, beta, spread):
    """Its distributions on a fixed rule, a whole sample a call: its quickest way that we found."""
    load = peers.distribution(family, 1.0, cov, years)

    def probability(x, sigma):
        return np.ravel(load.computeComplementaryCDF(np.exp(x + sigma * NODES)[:, None])) @ WEIGHTS

    return solve(probability, beta, spread)


def measure():
    data = points(100_000)
    ours = peers.timed(lambda: with_calib(data), 3)[1] / 100_000
    yield f"calib: {ours * 1e6:.1f} µs a point", None
    cases = [
        (*group, *point)
        for group, d in zip(GROUPS, data, strict=True)
        for point in d.T[:SAMPLE].tolist()
    ]
    for name, peer, target in (
        ("SciPy quad + brentq", with_quad, 100),
        ("OpenTURNS + brentq", with_openturns, 90),
    ):
        means, seconds = peers.timed(lambda peer=peer: [peer(*case) for case in cases], 3)
        gap = max(
            abs(
                reliability_index(
                    Variable("lognormal", mean, spread), [Variable(f, 1.0, cov).maximum(t)]
                )
                - beta
            )
            for mean, (f, t, cov, beta, spread) in zip(means, cases, strict=True)
        )
        ratio = seconds / len(cases) / ours
        yield (
            f"{name}: {seconds / len(cases) * 1e6:.0f} µs, {ratio:.0f} times calib's"
            f" (target {target})",
            ratio >= target,
        )
        yield f"  agrees within {gap:.1e} in β (target 1e-6)", bool(gap <= 1e-6)
    million = points(1_000_000)
    growth = peers.timed(lambda: with_calib(million), 2)[1] / 1_000_000 / ours
    yield (
        f"a million points: {growth:.2f} times the cost a point (linear: at most 1.25)",
        growth <= 1.25,
    )
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    yield f"peak memory, peers included: {peak:.0f} MB (target 400)", peak < 400
