"""The mixes of a study in batches: drawn from its ranges, or taken from Mori (2002)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...methods.fractile.load_mixes import Dice, Mixes, MixLoad, paper_mixes
from ...methods.tables.paper_cases import FOUR_LOADS, TWO_LOADS
from ...probability.arrays import Array
from .checks import SeveralStudy
from .keys import EXAMPLE, FIT, FRESH, PAPER, Bands, MixRange

_TARGETS_A_BAND = 3  # of a mix of the fit; they cost no more than one


@dataclass(frozen=True)
class MixBatch:
    """Mixes of one set with their numbers in it, and their targets: (band, β_T of each mix)."""

    set: str
    numbers: Array
    mixes: Mixes
    targets: list[tuple[list[float], Array]]
    case: str = ""

    def columns(self) -> dict[str, Any]:
        """What names each mix in a table."""
        return {"set": self.set, "mix": self.numbers}


def stacked(parts: Iterable[dict[str, Any]]) -> pd.DataFrame:
    """One table of parts that give each column as an array, or as one value for all rows."""
    columns: dict[str, list[Array]] = {}
    for part in parts:
        for name, values in zip(part, np.broadcast_arrays(*part.values()), strict=True):
            columns.setdefault(name, []).append(values.ravel())
    return pd.DataFrame({name: np.concatenate(values) for name, values in columns.items()})


def mixes_table(batches: Iterable[MixBatch]) -> pd.DataFrame:
    """The table `mixes`: a row for each load of each mix."""
    table = stacked(batch.columns() | vars(load) for batch in batches for load in batch.mixes.loads)
    return table.astype({"uncertainty_cov": float})


def _mixes(within: MixRange, layout: tuple[str, float, int], dice: Dice) -> Mixes:
    def load(role: str, family: str, years: float, mean: Array, covs: list[float]) -> MixLoad:
        uncertainty = dice.even(within.uncertainty_cov) if within.uncertainty_cov else None
        return MixLoad(role, family, years, mean, dice.even(covs), uncertainty)

    family, years, count = layout
    loads = [load("leading", family, years, np.ones(dice.size), within.leading.cov)]
    others = [("permanent", within.permanent), *[("companion", within.companions)] * count]
    for role, given in others:
        if given:
            mean = dice.logarithmic(given.mean)
            loads.append(load(role, dice.one_of(given.family), 1.0, mean, given.cov))
    return Mixes(tuple(loads), dice.even(within.resistance_cov))


def _drawn(
    name: str, within: MixRange, count: int, seed: int, bands: Bands, targets: int = 1
) -> Iterator[MixBatch]:
    """Each layout gets as many mixes as any other. A set's draws depend on no other set."""
    layouts = within.layouts()
    for place, numbers in enumerate(np.array_split(np.arange(count), within.batches(count))):
        dice = Dice(len(numbers), np.random.default_rng([seed, place, *name.encode()]))
        mixes = _mixes(within, layouts[place % len(layouts)], dice)
        betas = [(band, dice.even(band)) for band in bands for _ in range(targets)]
        yield MixBatch(name, numbers, mixes, betas)


def _paper(study: SeveralStudy) -> Iterator[MixBatch]:
    """The cases of Mori (2002), Tables 3 and 4."""
    tables = [*(("3", cases) for cases in TWO_LOADS.values()), ("4", FOUR_LOADS)]
    cases = [(f"{table}-{case[0]}", case[1], case[2]) for table, part in tables for case in part]
    first = 0
    for name, mean, companions in cases:
        for mixes in paper_mixes(mean, companions):
            one = np.ones(len(mixes.resistance_cov))
            betas = [(b, beta * one) for b in study.beta_target for beta in study.paper_targets(b)]
            yield MixBatch(PAPER, first + np.arange(len(one)), mixes, betas, name)
            first += len(one)


def to_fit(within: MixRange, count: int, seed: int, bands: Bands) -> list[MixBatch]:
    """The mixes that the constants are fitted to."""
    return list(_drawn(FIT, within, count, seed, bands, _TARGETS_A_BAND))


def to_validate(study: SeveralStudy) -> list[MixBatch]:
    """The mixes that no fit has seen."""
    seed, bands = study.seed, study.beta_target
    batches = list(_drawn(FRESH, study.mixes, study.fresh_mixes, seed, bands))
    for further in study.further:
        batches += _drawn(further.name, further, further.fresh_mixes, seed, bands)
    return batches + list(_paper(study) if study.paper_studies else [])


def example(study: SeveralStudy) -> MixBatch:
    """A member of the range for a worked sheet: if it may, a Gumbel load with one companion."""
    dice, band = Dice(1, None), study.beta_target[0]
    # The longest period comes first, then the number of companions that is nearest to 1.
    layout = min(
        study.mixes.layouts(), key=lambda each: (each[0] != "gumbel", -each[1], abs(each[2] - 1))
    )
    mixes = _mixes(study.mixes, layout, dice)
    return MixBatch(EXAMPLE, np.zeros(1, dtype=int), mixes, [(band, dice.even(band))])
