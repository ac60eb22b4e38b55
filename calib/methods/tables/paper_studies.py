"""The numerical studies of Mori (2002): Tables 2-4 and figures 1-10.

The tables are the paper's, mended by the audit, and beside them the study's regenerated ones.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from ...probability import exact
from ...probability.arrays import OK, Array
from ...probability.margin import Margin
from ...probability.variables.variable import Variable
from .. import practical
from . import equivalence
from .equivalence import LoadModel, Points
from .paper_cases import FOUR_LOADS, TWO_LOADS, Case
from .row import OUTSIDE, TableRow

_COVS = np.arange(1, 11) / 10
_TARGETS = np.array([1.0, 2.0, 3.0])
_LOGNORMAL = LoadModel("lognormal", 1.0, "mean")

_ALONE: list[Case] = [("", 5.0, [])]  # Table 2


@dataclass(frozen=True)
class _Conversion:
    """How the leading load is made lognormal, and the figure of Mori (2002) that shows it."""

    figure: int
    method: str  # of a table; or "solved" (eqs 23-24) or "lognormal" (it is so already)
    variant: str = "equations"  # or whose table it is: "published" or "regenerated"
    table: TableRow | None = None
    u: float = 1.0  # of eqs 13-14

    def stand_in(
        self, model: LoadModel, mean: float, p: Points
    ) -> tuple[practical.LognormalLoad, Array]:
        """The lognormal load for the annual `mean` at each point, and its status."""
        if self.table:
            inside = self.table.scope.holds(p.cov, p.beta, p.resistance_cov)
            load = self.table.stand_in(self.method, mean, p.cov, p.beta, p.resistance_cov)
            # The footnote restricts Table 5 only.
            usable = inside | (self.method == "guideline" and self.variant == "published")
            return load, np.where(usable, OK, OUTSIDE)
        if self.method == "lognormal":
            return practical.LognormalLoad(mean, p.cov), np.full(len(p.cov), OK)
        solved = equivalence.solve(model, p)
        return model.stand_in(mean, solved.cov, model.log_centre(p.cov)), solved.status


def _designs(
    model: LoadModel,
    cases: list[Case],
    resistance_covs: tuple[float, ...],
    conversions: list[_Conversion],
) -> Iterator[dict[str, Any]]:
    """Design by each conversion, then find the exact β. All share one integration of the loads."""
    for (name, mean, companions), resistance_cov in product(cases, resistance_covs):
        p = Points.grid(_COVS, _TARGETS, [resistance_cov])
        others = [practical.LognormalLoad(*load) for load in companions]
        stand_ins = [conversion.stand_in(model, mean, p) for conversion in conversions]
        # A point without a design is integrated with some finite size, and its β is dropped below.
        placeholder = equivalence.demanded(_LOGNORMAL, p, p.cov, 0.0) * mean
        means = []
        for conversion, (load, status) in zip(conversions, stand_ins, strict=True):
            design = practical.design(resistance_cov, [*others, load], p.beta, u=conversion.u)
            size = np.where(status == OK, design.mean_resistance, placeholder)
            means.append(size.reshape(len(_COVS), -1))
        loads = [Variable("lognormal", *load) for load in companions]
        loads.append(model.variable(_COVS, mean))
        margin = Margin.of(Variable("lognormal", 1.0, resistance_cov), loads)
        result = exact.reliability_curve(margin, np.hstack(means))
        leading = model.variable(p.cov, mean)
        spreads = [m * v for m, v in companions]
        for n, (conversion, (load, status)) in enumerate(zip(conversions, stand_ins, strict=True)):
            part = np.s_[:, n * len(_TARGETS) : (n + 1) * len(_TARGETS)]
            yield {
                "figure": conversion.figure,
                "variant": conversion.variant,
                "method": conversion.method,
                "case": name,
                "family": model.family,
                "years": model.years,
                "companion_cov": companions[0][1] if companions else np.nan,
                "u": conversion.u,
                "resistance_cov": resistance_cov,
                "cov": p.cov,
                "beta_target": p.beta,
                "dominance": practical.dominance(leading.std, spreads) if spreads else np.nan,
                "equivalent_cov": np.where(status == OK, load.cov, np.nan),
                "beta": np.where(status == OK, result.beta[part].ravel(), np.nan),
                "status": np.where(status == OK, result.status[part].ravel(), status),
            }


def curves(tables: list[dict[str, TableRow]]) -> Iterator[dict[str, Any]]:
    """The points of every figure, as columns. `tables` has each row of the paper, by variant."""
    yield from _designs(
        _LOGNORMAL, TWO_LOADS[0.1] + TWO_LOADS[0.4], (0.1, 0.2, 0.4), [_Conversion(2, "lognormal")]
    )
    yield from _designs(
        _LOGNORMAL, FOUR_LOADS, (0.2,), [_Conversion(3, "lognormal", u=u) for u in (1.0, 1.05)]
    )
    yield from _designs(_LOGNORMAL, FOUR_LOADS, (0.1, 0.4), [_Conversion(4, "lognormal", u=1.05)])
    for variants in tables:
        model = variants["published"].model

        def conversions(
            figure: int, method: str, u: float = 1.0, of: dict[str, TableRow] = variants
        ) -> list[_Conversion]:
            return [_Conversion(figure, method, variant, table, u) for variant, table in of.items()]

        solved = _Conversion(6 if model.years == 1 else 7, "solved")
        one = [*conversions(1, "guideline"), solved, *conversions(9, "mori")]
        yield from _designs(model, _ALONE, (0.1, 0.2, 0.3, 0.4), one)
        if model.family in ("gumbel", "frechet"):  # the only ones that the paper combines
            two = [*conversions(5, "guideline"), _Conversion(8, "solved"), *conversions(8, "mori")]
            yield from _designs(model, TWO_LOADS[0.1], (0.2,), two)
            yield from _designs(model, FOUR_LOADS, (0.2,), conversions(10, "mori", 1.05))
