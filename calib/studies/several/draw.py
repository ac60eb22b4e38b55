"""The mixes of a study: drawn from its ranges, or taken from Mori (2002)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...methods.fractile.load_mixes import Mixes, MixLoad
from ...probability.arrays import Array
from ..shared.paper_cases import FOUR_LOADS, TWO_LOADS
from .checks import EXAMPLE, FIT, FRESH, PAPER, SeveralStudy
from .ranges import MixRange

_ON_EACH_END = 1 / 12  # of each input's draws, as a fitted formula errs most at the ends
_TARGETS_A_BAND = 3  # of a mix of the fit; they cost no more than one


@dataclass(frozen=True)
class Batch:
    """Mixes of one set with their numbers in it, and their targets: (band, β_T of each mix)."""

    set: str
    numbers: Array
    mixes: Mixes
    targets: list[tuple[list[float], Array]]
    case: str = ""

    def columns(self) -> dict[str, Any]:
        """What names each mix in a table."""
        return {"set": self.set, "mix": self.numbers}

    def load_columns(self) -> Iterator[dict[str, Any]]:
        """Its part of the table `mixes`."""
        for load in self.mixes.loads:
            uncertainty = np.nan if load.uncertainty_cov is None else load.uncertainty_cov
            yield self.columns() | vars(load) | {"uncertainty_cov": uncertainty}


def stacked(parts: Iterable[dict[str, Any]]) -> pd.DataFrame:
    """One table of parts that give each column as an array, or as one value for all rows."""
    columns: dict[str, list[Array]] = {}
    for part in parts:
        for name, values in zip(part, np.broadcast_arrays(*part.values()), strict=True):
            columns.setdefault(name, []).append(values.ravel())
    return pd.DataFrame({name: np.concatenate(values) for name, values in columns.items()})


class _Dice:
    """Draws `size` values at a time. Without a generator: middle values, and the largest means."""

    def __init__(self, size: int, generator: np.random.Generator | None) -> None:
        self.size, self.generator = size, generator

    def even(self, ends: Any) -> Array:
        share = np.full(self.size, 0.5)
        if self.generator:
            wider = self.generator.random(self.size) - _ON_EACH_END
            share = np.clip(wider / (1 - 2 * _ON_EACH_END), 0.0, 1.0)
        return (1 - share) * ends[0] + share * ends[1]

    def logarithmic(self, ends: list[float]) -> Array:
        return np.exp(self.even(np.log(ends))) if self.generator else np.full(self.size, ends[1])

    def one_of(self, names: list[Any]) -> str:
        return names[self.generator.integers(len(names)) if self.generator else 0]


def _mixes(within: MixRange, layout: tuple[str, float, int], dice: _Dice) -> Mixes:
    def load(role: str, family: str, years: float, mean: Array, covs: list[float]) -> MixLoad:
        uncertainty = dice.even(within.uncertainty_cov) if within.uncertainty_cov else None
        return MixLoad(role, family, years, mean, dice.even(covs), uncertainty)

    family, years, count = layout
    loads = [load("leading", family, years, np.ones(dice.size), within.leading.cov)]
    for role, given in [
        ("permanent", within.permanent),
        *[("companion", within.companions)] * count,
    ]:
        if given:
            mean = dice.logarithmic(given.mean)
            loads.append(load(role, dice.one_of(given.family), 1.0, mean, given.cov))
    return Mixes(tuple(loads), dice.even(within.resistance_cov))


def _drawn(
    name: str, within: MixRange, count: int, seed: int, bands: list[list[float]], targets: int = 1
) -> Iterator[Batch]:
    """Each layout gets as many mixes as any other. A set's draws depend on no other set."""
    layouts = within.layouts()
    for place, numbers in enumerate(np.array_split(np.arange(count), within.batches(count))):
        dice = _Dice(len(numbers), np.random.default_rng([seed, place, *name.encode()]))
        mixes = _mixes(within, layouts[place % len(layouts)], dice)
        aims = [(band, dice.even(band)) for band in bands for _ in range(targets)]
        yield Batch(name, numbers, mixes, aims)


def _paper(study: SeveralStudy) -> Iterator[Batch]:
    """Tables 3 and 4, with the leading loads and the V_R of the paper's figures 2-5, 8 and 10."""
    tables = [*(("3", cases) for cases in TWO_LOADS.values()), ("4", FOUR_LOADS)]
    cases = [(f"{table}-{case[0]}", case[1], case[2]) for table, part in tables for case in part]
    leaders = [("lognormal", 1.0, [0.1, 0.2, 0.4])]
    leaders += [(family, years, [0.2]) for family in ("gumbel", "frechet") for years in (1.0, 50.0)]
    first = 0
    for name, mean, companions in cases:
        for family, years, resistance_covs in leaders:
            cov, resistance_cov = map(np.ravel, np.meshgrid(np.arange(1, 11) / 10, resistance_covs))
            one = np.ones(len(cov))
            loads = [MixLoad("leading", family, years, mean * one, cov)]
            loads += [
                MixLoad("companion", "lognormal", 1.0, m * one, v * one) for m, v in companions
            ]
            aims = [(b, beta * one) for b in study.beta_target for beta in study.paper_targets(b)]
            numbers = first + np.arange(len(cov))
            yield Batch(PAPER, numbers, Mixes(tuple(loads), resistance_cov), aims, name)
            first += len(cov)


def to_fit(within: MixRange, count: int, seed: int, bands: list[list[float]]) -> list[Batch]:
    """The mixes that the constants are fitted to."""
    return list(_drawn(FIT, within, count, seed, bands, _TARGETS_A_BAND))


def to_validate(study: SeveralStudy) -> list[Batch]:
    """The mixes that no fit has seen."""
    batches = list(_drawn(FRESH, study.mixes, study.fresh_mixes, study.seed, study.beta_target))
    for further in study.further:
        batches += _drawn(further.name, further, further.fresh_mixes, study.seed, study.beta_target)
    return batches + list(_paper(study) if study.paper_studies else [])


def example(study: SeveralStudy) -> Batch:
    """A member of the range for a worked sheet: if it may, a Gumbel load with one companion."""
    dice, band = _Dice(1, None), study.beta_target[0]
    layout = min(
        study.mixes.layouts(), key=lambda each: (each[0] != "gumbel", -each[1], abs(each[2] - 1))
    )
    mixes = _mixes(study.mixes, layout, dice)
    return Batch(EXAMPLE, np.zeros(1, dtype=int), mixes, [(band, dice.even(band))])
