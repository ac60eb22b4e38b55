"""The same problems in OpenTURNS, and timing. The peers' set-up is timed as calib's is."""

import math
import time

import openturns as ot
from scipy import optimize

ot.Log.Show(ot.Log.NONE)


def timed(function, repeats=1):
    """The result and the shortest processor time."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = function()
        times.append(time.process_time() - start)
    return result, min(times)


def frechet_parameters(mean, cov):
    def gap(k):
        return math.lgamma(1 - 2 / k) - 2 * math.lgamma(1 - 1 / k) - math.log1p(cov**2)

    k = optimize.brentq(gap, 2.001, 500)
    return mean / math.gamma(1 - 1 / k), k


def distribution(family, mean, cov, years=1):
    if family == "gumbel":
        scale = mean * cov * math.sqrt(6) / math.pi
        return ot.Gumbel(scale, mean + scale * (math.log(years) - 0.5772156649015329))
    if family == "frechet":
        scale, k = frechet_parameters(mean, cov)
        return ot.Frechet(scale * years ** (1 / k), k, 0.0)
    if family == "normal":
        annual = ot.Normal(mean, mean * cov)
    else:
        variance = math.log1p(cov**2)
        annual = ot.LogNormal(math.log(mean) - variance / 2, math.sqrt(variance))
    return annual if years == 1 else ot.MaximumDistribution(annual, years)


def form(function, marginals):
    """β by OpenTURNS's FORM, with its gradient-based Abdo-Rackwitz solver."""
    joint = ot.JointDistribution(marginals)
    event = ot.ThresholdEvent(
        ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.Less(), 0.0
    )
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    algorithm = ot.FORM(solver, event)
    algorithm.run()
    return algorithm.getResult().getHasoferReliabilityIndex()
