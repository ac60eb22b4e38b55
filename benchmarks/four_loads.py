"""Exact β for four loads, in batches of 240.

Three lognormal companions, and a leading load that is lognormal, 50-year Gumbel or 50-year Fréchet
with V from 0.1 to 1 (Mori 2002, Table 4, Case C); then two competing Fréchet tails.
"""

import numpy as np
import openturns as ot
import peers
from scipy import special

from calib import Variable, reliability_index, required_resistance

COMPANIONS = [("lognormal", 5.0, 0.1, 1), ("lognormal", 5.0, 0.4, 1), ("lognormal", 5.0, 0.4, 1)]
RIVALS = [("lognormal", 1.0, 0.1, 1), ("gumbel", 0.5, 0.4, 1), ("frechet", 1.0, 1.0, 1)]
BATCHES = [
    (COMPANIONS, ("lognormal", 25.0, 1)),
    (COMPANIONS, ("gumbel", 25.0, 50)),
    (COMPANIONS, ("frechet", 25.0, 50)),
    (RIVALS, ("frechet", 1.0, 1)),
]
COVS = np.linspace(0.1, 1.0, 240)
MARGIN = ot.SymbolicFunction(list("rabcd"), ["r - a - b - c - d"])
#: For each batch, the least ratios to OpenTURNS's FORM and to its exact sum.
TARGETS = ((6.5, 23), (12, 43), (7.5, None), (3.5, None))


def variables(loads):
    return [Variable(family, mean, cov).maximum(years) for family, mean, cov, years in loads]


def marginals(mean, loads):
    return [
        peers.distribution("lognormal", mean, 0.2),
        *(peers.distribution(*load) for load in loads),
    ]


def exact_sum(mean, loads):
    mixture = ot.LinearCombinationDistribution(
        marginals(mean, loads), [1.0, -1.0, -1.0, -1.0, -1.0]
    )
    return -special.ndtri(mixture.computeCDF(0.0))


def measure():
    for (others, (family, size, years)), (by_form, by_sum) in zip(BATCHES, TARGETS, strict=True):
        loads = [*others, (family, size, COVS, years)]
        means = required_resistance(variables(loads), 3.0, 0.2)
        betas, seconds = peers.timed(
            lambda m=means, given=loads: reliability_index(
                Variable("lognormal", m, 0.2), variables(given)
            ),
            3,
        )
        ours = seconds / len(COVS)
        yield (
            f"{years}-year {family}{', competing' * (others is RIVALS)}: calib"
            f" {ours * 1e3:.2f} ms a case",
            None,
        )
        cases = [(means[i], [*others, (family, size, COVS[i], years)]) for i in range(0, 240, 8)]
        found, seconds = peers.timed(
            lambda cases=cases: [peers.form(MARGIN, marginals(*c)) for c in cases], 3
        )
        ratio, gap = seconds / len(cases) / ours, np.abs(found - betas[::8]).max()
        yield (
            f"  OpenTURNS FORM: {ratio:.1f} times calib's (target {by_form}),"
            f" off by up to {gap:.2f}",
            ratio >= by_form,
        )
        if by_sum:  # with a Fréchet load its exact sum takes seconds and does not agree
            found, seconds = peers.timed(
                lambda cases=cases: [exact_sum(*c) for c in cases[10:20:4]], 3
            )
            ratio, gap = seconds / 3 / ours, np.abs(found - betas[::8][10:20:4]).max()
            line = f"  OpenTURNS exact sum: {ratio:.0f} times calib's (target {by_sum})"
            yield line, ratio >= by_sum
            yield f"    agrees within {gap:.1e} in β (target 1e-4)", bool(gap <= 1e-4)
