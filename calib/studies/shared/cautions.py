"""Statistics that are valid, but can hardly be what was meant."""

from collections.abc import Iterable, Iterator
from math import isclose
from typing import NamedTuple

import numpy as np
from scipy import special

from ...methods.model import Member
from ..base import Caution, Study, blocks_of, path_of
from .loads import Target, TimedLoad
from .variables import Term, Uncertainty, UnitTerm

_NEAR_THE_CAP = 0.5  # in β; this close to its cap, a resistance's negative values decide β
#: A companion below this share of the nominal value is doubted; the second if it looks like a share
#: itself, beside a load in units.
_TINY_COMPANION, _SMALL_COMPANION = 0.02, 0.2


def cap_cautions(member: Member, name: str, target: object) -> Iterator[Caution]:
    """A resistance that is negative or zero so often that this decides β near the target."""
    cap = member.resistance.highest_beta
    if isinstance(target, float) and cap < target + _NEAR_THE_CAP:
        by_zeros = member.resistance.variable.zero_scores()[1] > -np.inf
        yield Caution("zero_resistance" if by_zeros else "negative_resistance", name, cap)


def _term_cautions(term: Term, is_resistance: bool, years: float) -> Iterator[str]:
    load_type, fractile = getattr(term, "type", None), term.fractile or 0.5
    if term.nominal and not term.states_size and not (term.record or term.tests):
        highest = 4.0 if load_type == "annual" else 2.0  # of a plausible nominal value over mean
        if not term.follows_from_nominal and not 0.5 < term.nominal < highest:
            yield "mean_missing"  # the mean would be taken as 1, which is in another unit
    if is_resistance and fractile > 0.5:
        yield "fractile_side"
    if isinstance(term, TimedLoad) and load_type in ("annual", "lifetime", "maximum"):
        of_lifetime = load_type == "lifetime" and years > 1 and not term.fractile_years
        if of_lifetime and fractile >= 0.95:
            yield "fractile_of_lifetime"
        if term.period_years not in (None, 1) and not term.fractile_years and fractile >= 0.95:
            yield "fractile_of_period"
        if load_type == "annual" and (term.fractile_years or 0) > 1:
            return_period = 1 / (1 - fractile)
            if np.isclose(return_period, term.fractile_years or 0, rtol=0.02):
                yield "fractile_return_period"
        # The 98 % fractile of an annual maximum is only the 36 % fractile of the 50-year one.
        if fractile < (0.1 if of_lifetime else 0.5):
            yield "fractile_side"


def _companion_cautions(load: TimedLoad, path: str, years: float) -> Iterator[Caution]:
    """A companion is in its load's unit, but may have been meant as a share of the nominal."""
    if load.companion is None:
        return
    mean, nominal = load.companion.moments()[0], load.nominal_over(years)
    in_units = bool(load.record) or load.moments()[0] > 2
    looks_like_share = in_units and mean <= 1 < nominal
    if 0 < mean < nominal * (_SMALL_COMPANION if looks_like_share else _TINY_COMPANION):
        yield Caution("companion_tiny", path, 100 * mean / nominal)


def _idle_means(study: Target) -> Iterator[Caution]:
    """In a code only mean over nominal counts, so a mean needs a nominal value to have effect."""
    terms = [(at, block) for at, block in blocks_of(study) if isinstance(block, UnitTerm)]
    leaders = {getattr(term, "symbol", None) for _, term in terms if getattr(term, "type", None)}
    for location, term in terms:
        if term.mean is None or isclose(term.mean, 1.0) or term.nominal is not None:
            continue
        only_accompanies = isinstance(term, TimedLoad) and term.type is None
        if only_accompanies and getattr(term, "symbol", None) in leaders:
            continue  # its nominal value is that of where it leads
        if not (term.bias or term.fractile):
            yield Caution("mean_as_bias", path_of(study, location))
        elif "resistance" in location and term.mean != term.bias:
            sets_the_scatter = term.cov is None or term.lower is not None
            if not sets_the_scatter:
                yield Caution("ignored_key", f"{path_of(study, location)}.mean")


def term_cautions(study: Target) -> Iterator[Caution]:
    """Values that are valid, but can hardly be what was meant."""
    for location, block in blocks_of(study):
        is_resistance, path = "resistance" in location, path_of(study, location)
        if getattr(block, "record", None) and is_resistance:
            yield Caution("record_as_tests", path)
        if isinstance(block, Term):
            yield from (Caution(k, path) for k in _term_cautions(block, is_resistance, study.years))
        if isinstance(block, TimedLoad):
            yield from _companion_cautions(block, path, study.years)
        if isinstance(block, Uncertainty) and not 0.3 < block.moments()[0] < 3:
            yield Caution("uncertainty_mean", path, block.moments()[0])
        target = getattr(block, "beta_target", None)
        if isinstance(target, float) and target <= 0.1:
            yield Caution("target_as_probability", value=-float(special.ndtri(target)))
    if hasattr(study, "load_ratios"):  # they, and not the means, say how large the loads are
        yield from _idle_means(study)


class Maximum(NamedTuple):
    """A load's statistics at one point of a study, and the years whose maximum they describe."""

    path: str
    statistics: tuple
    period: float


def described_maxima(study: Study) -> Iterator[Maximum]:
    """Those of the loads whose statistics are for the reference period."""
    assert isinstance(study, Target)
    for location, load in blocks_of(study):
        if isinstance(load, TimedLoad) and load.type == "lifetime":
            statistics = (load.family, *load.moments(), load.bias)
            yield Maximum(path_of(study, location), statistics, load.in_time(study.years)["period"])


def period_cautions(maxima: Iterable[Maximum]) -> Iterator[Caution]:
    """Loads whose same statistics are taken as the maximum over different periods."""
    periods: dict[tuple[str, tuple], set[float]] = {}
    for path, statistics, period in maxima:
        periods.setdefault((path, statistics), set()).add(period)
    paths = {path for (path, _), found in periods.items() if len(found) > 1}
    return (Caution("years_varied", path) for path in sorted(paths))
