"""Each conclusion of Mori (2002) is judged on the points that its sentence speaks of."""

from collections import defaultdict
from types import SimpleNamespace

import numpy as np
import pytest
from helpers import example

from calib import Variable, reliability_index
from calib.studies.shared.printed import paper_table
from calib.studies.shared.table_cells import audited


def by_hand(paper, tables):
    """For each claim its values and the test of one value, read from the report's sentences."""
    rows = [SimpleNamespace(**r) for r in paper.to_dict("records") if r["variant"] != "regenerated"]
    for r in rows:
        r.e, r.vr, r.b = r.beta - r.beta_target, r.resistance_cov, r.beta_target

    def of(*figures, **same):
        usable = (r for r in rows if r.figure in figures and r.status == "ok")
        return [r for r in usable if all(getattr(r, key) == same[key] for key in same)]

    def errors(points):
        return [r.e for r in points]

    def grouped(points, keys, value="e"):
        groups = defaultdict(list)
        for r in points:
            groups[tuple(getattr(r, key) for key in keys.split())].append(getattr(r, value))
        return groups

    def worst(points):
        return {key: np.abs(each).max() for key, each in grouped(points, "family years").items()}

    def excess(points, lognormal):
        return [each - np.abs(errors(lognormal)).max() for each in worst(points).values()]

    def spreads(*how):
        return [np.ptp(each) for each in grouped(*how).values()]

    one, pair = of(1, vr=0.2), of(2, vr=0.2, companion_cov=0.1)
    heavy = [r for r in one if r.family in ("frechet", "lognormal")]
    four = [r for r in of(3) if r.case != "B" and r.dominance >= 3]
    narrow, wide = worst(one), worst(of(1, vr=0.4))
    annual = [r for r in one if r.years == 1 and r.b <= 2]
    negative, positive = (lambda x: x < 0), (lambda x: x > 0)
    met, reached, alike = (lambda x: abs(x) <= 0.1), (lambda x: x >= -0.1), (lambda x: x <= 0.05)
    return {
        "gumbel_annual_unsafe": (
            [r.e for r in annual if r.family == "gumbel" and r.cov >= 0.3],
            negative,
        ),
        "gumbel_50_cov": ([1 / (1 + np.sqrt(6) / np.pi * np.log(50))], lambda x: True),
        "gumbel_50_met": (errors(of(1, vr=0.2, family="gumbel", years=50)), met),
        "frechet_safe": (errors(of(1, vr=0.2, family="frechet", b=1)), positive),
        "heavy_tails_fall": (
            [e[2] - e[0] for e in grouped(heavy, "family years cov").values()],
            negative,
        ),
        "lognormal_50_unsafe": (
            [r.e for r in of(1, vr=0.2, family="lognormal", b=3) if r.cov >= 0.4],
            negative,
        ),
        "normal_annual_unsafe": ([r.e for r in annual if r.family == "normal"], negative),
        "wide_resistance_helps": ([wide[key] - narrow[key] for key in wide], negative),
        "frechet_jump": (list(jumps(tables)), lambda x: abs(x) > 0.1),
        "two_loads_met": (errors(pair), met),
        "weak_leader_unsafe": (errors(of(2, vr=0.2, companion_cov=0.4, case="1")), negative),
        "two_loads_any_resistance": (spreads(of(2), "case companion_cov cov b"), met),
        "four_loads_unsafe": ([r.e for r in four if r.u == 1], negative),
        "four_loads_met": ([r.e for r in four if r.u == 1.05], reached),
        "four_loads_any_resistance": ([r.e for r in of(4) if r.dominance >= 4], reached),
        "family_matters": (excess(of(5), pair), lambda x: x > 0.05),
        "resistance_cov_negligible": (
            spreads(of(6, 7), "family years cov b", "equivalent_cov"),
            alike,
        ),
        "solved_as_lognormal": (excess(of(8, method="solved"), pair), alike),
        "table_as_lognormal": (excess(of(8, method="mori"), pair), alike),
        "mori_met": (errors(of(9, vr=0.2)), met),
        "mori_any_resistance": ([r.e for r in of(9) if r.vr != 0.2], met),
        "four_as_lognormal": (excess(of(10), of(3, u=1.05)), alike),
    }


def jumps(tables):
    """Of β, between the designs by the cells of the two quantiles, at β_T = 2.5."""
    for table in (t for t in tables if t.model.family == "frechet"):
        for v in (0.5, 1.0):
            betas = []
            for quantile in (0.99, 0.999):
                s, e = (
                    np.polyval(table.blocks.get((k, quantile), np.zeros(1)).ravel()[::-1], v)
                    for k in "se"
                )
                centre = -(s**2) / 2 if table.model.years == 1 else e
                mean = np.exp(centre + 2.5 * np.sqrt(s**2 + np.log(1.04))) * np.sqrt(1.04)
                load = Variable("frechet", 1, v).maximum(table.model.years)
                betas.append(reliability_index(Variable("lognormal", mean, 0.2), load))
            yield betas[1] - betas[0]


@pytest.mark.slow
def test_every_claim_against_a_plain_count():
    frames, tables = example("config")[1], [audited(printed).mended for printed in paper_table()]
    found = frames["claims"].set_index("claim")
    for name, (values, holds) in by_hand(frames["paper"], tables).items():
        true = sum(map(holds, values))
        finding = "holds" if true == len(values) else "fails"
        finding = "mostly" if 0.8 * len(values) <= true < len(values) else finding
        own = found.loc[name]
        assert own[["points", "true_at", "finding"]].tolist() == [len(values), true, finding], name
        ends = pytest.approx([min(values), max(values)], abs=1e-4)
        assert own[["lowest", "highest"]].tolist() == ends, name
    assert found.loc["no_root", ["lowest", "highest", "points"]].tolist() == [0.7, 1.0, 8]
    assert found.loc["no_root", "finding"] == "holds"
