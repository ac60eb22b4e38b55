"""Members under several loads, on which the fractile rule is fitted and validated."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from ...probability import exact
from ...probability.arrays import OK, Array, log_std
from ...probability.margin import Margin, Variables
from ...probability.variables.variable import Variable
from .. import practical
from ..model.moments import product_moments
from ..tables import equivalence
from .design_by_rule import load_fractiles
from .sheet import worked

_RUNG = 0.4  # in β, between the resistances at which a member's β is computed
_ON_EACH_END = 1 / 12  # of each input's draws, as a fitted formula errs most at the ends


@dataclass(frozen=True)
class MixLoad:
    """The maximum over `years` of a load with this annual mean and cov; one value a mix."""

    role: str  # leading, permanent or companion
    family: str
    years: float
    mean: Array
    cov: Array
    #: Of a lognormal model uncertainty with mean 1, if the load has one.
    uncertainty_cov: Array | None = None

    def factors(self) -> Variables:
        """The load's variable, and its model uncertainty."""
        main = Variable(self.family, self.mean, self.cov).maximum(self.years)
        if self.uncertainty_cov is None:
            return (main,)
        return main, Variable("lognormal", 1.0, self.uncertainty_cov)

    def stand_in(self, beta: Array, resistance_cov: Array) -> tuple[practical.LognormalLoad, Array]:
        """The lognormal load that the tables stand for, and its status. Mori (2002), eqs 20-26."""
        load = practical.LognormalLoad(self.mean, self.cov)
        status = np.full(beta.shape, OK, dtype=object)
        if (self.family, self.years) != ("lognormal", 1):
            keep = "mean" if self.years == 1 else "median"
            model = equivalence.LoadModel(self.family, self.years, keep)
            solved = equivalence.solve(model, equivalence.Points(self.cov, beta, resistance_cov))
            load = model.stand_in(self.mean, solved.cov, model.log_centre(self.cov))
            status = solved.status
        if self.uncertainty_cov is not None:
            square = (1 + np.square(load.cov)) * (1 + np.square(self.uncertainty_cov))
            load = practical.LognormalLoad(load.mean, np.sqrt(square - 1))
        return load, status


@dataclass(frozen=True)
class Mixes:
    """Members whose loads have the same families. The leading load is the first."""

    loads: tuple[MixLoad, ...]
    resistance_cov: Array

    def margin(self) -> Margin:
        """The members with a lognormal resistance of mean 1."""
        resistance = Variable("lognormal", 1.0, self.resistance_cov)
        return Margin((resistance,), tuple(load.factors() for load in self.loads))

    def stand_ins(self, beta: Array) -> tuple[list[practical.LognormalLoad], Array]:
        """Each load's lognormal stand-in, and the first status that is not `ok`."""
        loads, status = [], np.full(beta.shape, OK, dtype=object)
        for load in self.loads:
            stand_in, own = load.stand_in(beta, self.resistance_cov)
            loads.append(stand_in)
            status = np.where(status == OK, own, status)
        return loads, status


@dataclass(frozen=True)
class Dice:
    """Draws `size` values at a time. Without a generator: middle values, and the largest means."""

    size: int
    generator: np.random.Generator | None

    def even(self, ends: Sequence[float] | Array) -> Array:
        """Evenly between the two ends, and some right on each."""
        share = np.full(self.size, 0.5)
        if self.generator:
            wider = self.generator.random(self.size) - _ON_EACH_END
            share = np.clip(wider / (1 - 2 * _ON_EACH_END), 0.0, 1.0)
        return (1 - share) * ends[0] + share * ends[1]

    def logarithmic(self, ends: Sequence[float]) -> Array:
        """As `even`, in the logarithm."""
        return np.exp(self.even(np.log(ends))) if self.generator else np.full(self.size, ends[1])

    def one_of(self, names: Sequence[str]) -> str:
        """One name for all `size` values."""
        return names[int(self.generator.integers(len(names))) if self.generator else 0]


def paper_mixes(mean: float, companions: Sequence[tuple[float, float]]) -> Iterator[Mixes]:
    """One case under the leading loads and the V_R of Mori (2002), figures 2-5, 8 and 10.

    Args:
        mean: Of the leading load's annual maximum.
        companions: The mean and cov of each lognormal companion.
    """
    leaders = [("lognormal", 1.0, [0.1, 0.2, 0.4])]
    leaders += [(family, years, [0.2]) for family in ("gumbel", "frechet") for years in (1.0, 50.0)]
    for family, years, resistance_covs in leaders:
        cov, resistance_cov = map(np.ravel, np.meshgrid(np.arange(1, 11) / 10, resistance_covs))
        one = np.ones(len(cov))
        others = [MixLoad("companion", "lognormal", 1.0, m * one, v * one) for m, v in companions]
        yield Mixes((MixLoad("leading", family, years, mean * one, cov), *others), resistance_cov)


def dominance(margin: Margin) -> Array:
    """r_σ of the first load with its uncertainties; NaN if it is alone. Mori (2002), eq. 21."""
    leading, *others = (np.sqrt(product_moments(load)[1]) for load in margin.loads)
    return practical.dominance(leading, others) if others else np.full(leading.shape, np.nan)


def required(mixes: Mixes, targets: Array) -> tuple[Array, Array]:
    """The exact median resistance r for each target, and the slope dβ / d ln r there.

    The loads of a mix are integrated once, for a ladder of resistances, and ln r is interpolated in
    β. `targets` and the results are (targets, mixes); NaN where the ladder does not hold a target.
    """
    margin, sigma_r = mixes.margin(), log_std(mixes.resistance_cov)
    lowest, highest = targets.min() / 4, targets.max() + 0.8
    levels = np.linspace(lowest, highest, int((highest - lowest) / _RUNG) + 3)[:, None]
    # Any rough rule will do to place the rungs.
    rough = worked("one_level", load_fractiles(margin, levels), sigma_r, levels, (0, 0, 0, 0))
    ladder = np.sort(rough["median_resistance"].T, axis=1)
    one_rung_lower = ladder[:, 0] ** 2 / ladder[:, 1]
    ladder = np.column_stack([one_rung_lower, ladder])
    means = ladder * np.sqrt(1 + mixes.resistance_cov**2)[:, None]
    betas = exact.reliability_curve(margin, means).beta

    median, slope = np.full(targets.shape, np.nan), np.full(targets.shape, np.nan)
    for i, (beta, rungs) in enumerate(zip(betas, ladder, strict=True)):
        if np.isfinite(beta).all() and (np.diff(beta) > 0).all():
            curve = CubicSpline(beta, np.log(rungs), extrapolate=False)
            median[:, i], slope[:, i] = np.exp(curve(targets[:, i])), 1 / curve(targets[:, i], 1)
    return median, slope
