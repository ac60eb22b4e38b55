"""Statistics that are valid, but can hardly be what was meant."""

from collections.abc import Iterator

import numpy as np
from scipy import special

from ...methods.model import Member
from ..base import Caution, blocks_of, path_of
from .loads import Target, TimedLoad
from .variables import Term, Uncertainty

_NEAR_THE_CAP = 0.5  # in β; this close to its cap, a resistance's negative values decide β


def cap_cautions(member: Member, name: str, target: object) -> Iterator[Caution]:
    """A resistance that is negative so often that this decides β near the target."""
    cap = member.resistance.highest_beta
    if isinstance(target, float) and cap < target + _NEAR_THE_CAP:
        yield Caution("negative_resistance", name, cap)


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
        if load_type == "annual" and (term.fractile_years or 0) > 1:
            return_period = 1 / (1 - fractile)
            if np.isclose(return_period, term.fractile_years or 0, rtol=0.02):
                yield "fractile_return_period"
        # The 98 % fractile of an annual maximum is only the 36 % fractile of the 50-year one.
        if fractile < (0.1 if of_lifetime else 0.5):
            yield "fractile_side"


def term_cautions(study: Target) -> Iterator[Caution]:
    """Values that are valid, but can hardly be what was meant."""
    for location, block in blocks_of(study):
        is_resistance, path = "resistance" in location, path_of(study, location)
        if getattr(block, "record", None) and is_resistance:
            yield Caution("record_as_tests", path)
        if isinstance(block, Term):
            yield from (Caution(k, path) for k in _term_cautions(block, is_resistance, study.years))
        if isinstance(block, Uncertainty) and not 0.3 < block.moments()[0] < 3:
            yield Caution("uncertainty_mean", path, block.moments()[0])
        target = getattr(block, "beta_target", None)
        if isinstance(target, float) and target <= 0.1:
            yield Caution("target_as_probability", value=-float(special.ndtri(target)))
