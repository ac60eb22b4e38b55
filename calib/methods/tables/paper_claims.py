"""The conclusions of Mori (2002), each turned into a test on the recomputed points.

The paper words them loosely. Here "meets the target" means within 0.1 in β, and "as accurate as"
means a worst error at most 0.05 larger.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from .equivalence import LoadModel, Points
from .row import TableRow

CLOSE = 0.1
ALIKE = 0.05
MOSTLY = 0.8  # share of the tested points from which a conclusion "mostly holds"

#: Name, the paper's figure, the quantity tested at each point, and where it bears the claim out.
_Claim = tuple[str, str, pd.Series, pd.Series]


def _one_load(p: pd.DataFrame, tables: list[TableRow]) -> Iterator[_Claim]:
    g = p.query("figure == 1 and resistance_cov == 0.2")
    e = g.query("family == 'gumbel' and years == 1 and beta_target <= 2 and cov >= 0.3")["error"]
    yield "gumbel_annual_unsafe", "1", e, e < 0
    cov = pd.Series([LoadModel("gumbel", 50, "median").variable(1.0).cov])
    yield "gumbel_50_cov", "1", cov, (cov - 0.24).abs() < 0.01
    e = g.query("family == 'gumbel' and years == 50")["error"]
    yield "gumbel_50_met", "1", e, e.abs() <= CLOSE
    e = g.query("family == 'frechet' and beta_target == 1")["error"]
    yield "frechet_safe", "1", e, e > 0
    heavy = g.query("family in ('frechet', 'lognormal')")
    by_target = heavy.pivot(index=["family", "years", "cov"], columns="beta_target", values="error")
    change = by_target[3.0] - by_target[1.0]
    yield "heavy_tails_fall", "1", change, change < 0
    e = g.query("family == 'lognormal' and beta_target == 3 and cov >= 0.4")["error"]
    yield "lognormal_50_unsafe", "1", e, e < 0
    e = g.query("family == 'normal' and years == 1 and beta_target <= 2")["error"]
    yield "normal_annual_unsafe", "1", e, e < 0
    worst = _worst(p.query("figure == 1"), ["family", "years", "resistance_cov"]).unstack()
    change = worst[0.4] - worst[0.2]
    yield "wide_resistance_helps", "1", change, change < 0
    below, above = (Points.grid([0.5, 1.0], [beta], [0.2]) for beta in (2.5, 2.5 + 1e-6))
    jumps = [
        t.achieved("guideline", above)[0] - t.achieved("guideline", below)[0]
        for t in tables
        if t.model.family == "frechet"
    ]
    jump = pd.Series(np.concatenate(jumps))
    yield "frechet_jump", "1", jump, jump.abs() > CLOSE


def _worst(p: pd.DataFrame, keys: list[str]) -> pd.Series:
    return p.assign(size=p["error"].abs()).groupby(keys)["size"].max()


def _combined(p: pd.DataFrame) -> Iterator[_Claim]:
    two = p.query("figure == 2 and resistance_cov == 0.2")
    e = two.query("companion_cov == 0.1")["error"]
    yield "two_loads_met", "2", e, e.abs() <= CLOSE
    e = two.query("companion_cov == 0.4 and case == '1'")["error"]
    yield "weak_leader_unsafe", "2", e, e < 0
    points = p.query("figure == 2").groupby(["case", "companion_cov", "cov", "beta_target"])
    spread = points["error"].max() - points["error"].min()
    yield "two_loads_any_resistance", "2", spread, spread <= CLOSE
    four = p.query("figure == 3 and case != 'B' and dominance >= 3")
    e = four.query("u == 1")["error"]
    yield "four_loads_unsafe", "3", e, e < 0
    e = four.query("u == 1.05")["error"]
    yield "four_loads_met", "3", e, e >= -CLOSE
    e = p.query("figure == 4 and dominance >= 4")["error"]
    yield "four_loads_any_resistance", "4", e, e >= -CLOSE


def _improved(p: pd.DataFrame, everything: pd.DataFrame) -> Iterator[_Claim]:
    def excess(part: str, lognormal: str) -> pd.Series:
        return _worst(p.query(part), ["family", "years"]) - p.query(lognormal)["error"].abs().max()

    pair = "figure == 2 and resistance_cov == 0.2 and companion_cov == 0.1"
    more = excess("figure == 5", pair)
    yield "family_matters", "5", more, more > ALIKE
    solved = p.query("figure in (6, 7)").groupby(["family", "years", "cov", "beta_target"])
    spread = solved["equivalent_cov"].max() - solved["equivalent_cov"].min()
    yield "resistance_cov_negligible", "6, 7", spread, spread <= ALIKE
    corner = "figure == 6 and family != 'frechet' and beta_target == 1 and resistance_cov == 0.2"
    beyond = everything.query(f"{corner} and cov > 0.6")
    yield "no_root", "6", beyond["cov"], beyond["status"] == "no_root"
    more = excess("figure == 8 and method == 'solved'", pair)
    yield "solved_as_lognormal", "8", more, more <= ALIKE
    more = excess("figure == 8 and method == 'mori'", pair)
    yield "table_as_lognormal", "8", more, more <= ALIKE
    e = p.query("figure == 9 and resistance_cov == 0.2")["error"]
    yield "mori_met", "9", e, e.abs() <= CLOSE
    e = p.query("figure == 9 and resistance_cov != 0.2")["error"]
    yield "mori_any_resistance", "9", e, e.abs() <= CLOSE
    more = excess("figure == 10", "figure == 3 and u == 1.05")
    yield "four_as_lognormal", "10", more, more <= ALIKE


def judge(paper: pd.DataFrame, tables: list[TableRow]) -> pd.DataFrame:
    """One row a conclusion: holds, mostly or fails, with the range of the quantity tested."""
    everything = paper[paper["variant"] != "regenerated"]
    p = everything[everything["status"] == "ok"].eval("error = beta - beta_target")
    claims = (*_one_load(p, tables), *_combined(p), *_improved(p, everything))
    return pd.DataFrame(
        {
            "claim": name,
            "figure": figure,
            "lowest": values.min(),
            "highest": values.max(),
            "points": len(true),
            "true_at": int(true.sum()),
            "finding": "holds" if true.all() else "mostly" if true.mean() >= MOSTLY else "fails",
        }
        for name, figure, values, true in claims
    )
