"""The points of the figures of Mori (2002): which there are, and one of each worked by hand."""

import numpy as np
import pytest
from helpers import example

from calib import Variable, reliability_index
from calib.methods.tables.paper_cases import FOUR_LOADS, TWO_LOADS

pytestmark = pytest.mark.slow

#: Tables 2 to 4 of the paper: the leading mean, and the mean and V of each other load.
CASES = {
    "": (5, []),
    "1": (5, [(5, None)]),
    "2": (10, [(5, None)]),
    "3": (25, [(5, None)]),
    "A": (5, [(5, 0.1), (1.5, 0.4), (1.5, 0.4)]),
    "B": (5, [(5, 0.1), (5, 0.4), (5, 0.4)]),
    "C": (25, [(5, 0.1), (5, 0.4), (5, 0.4)]),
    "D": (25, [(5, 0.1), (5, 0.4), (5, 1.0)]),
}
ALL = {0.1, 0.2, 0.3, 0.4}


def test_the_cases_are_those_of_tables_3_and_4():
    assert [(name, *CASES[name]) for name in "ABCD"] == FOUR_LOADS
    assert {v: [(n, CASES[n][0], [(5, v)]) for n in "123"] for v in (0.1, 0.4)} == TWO_LOADS


@pytest.mark.parametrize(
    ("figure", "cases", "resistance_covs", "u", "methods", "years"),
    [
        (1, [""], ALL, {1}, {"guideline"}, {1, 50}),
        (2, "123", {0.1, 0.2, 0.4}, {1}, {"lognormal"}, {1}),
        (3, "ABCD", {0.2}, {1, 1.05}, {"lognormal"}, {1}),
        (4, "ABCD", {0.1, 0.4}, {1.05}, {"lognormal"}, {1}),
        (5, "123", {0.2}, {1}, {"guideline"}, {1, 50}),
        (6, [""], ALL, {1}, {"solved"}, {1}),
        (7, [""], ALL, {1}, {"solved"}, {50}),
        (8, "123", {0.2}, {1}, {"solved", "mori"}, {1, 50}),
        (9, [""], ALL, {1}, {"mori"}, {1, 50}),
        (10, "ABCD", {0.2}, {1.05}, {"mori"}, {1, 50}),
    ],
)
def test_what_each_figure_spans(figure, cases, resistance_covs, u, methods, years):
    points = example("config")[1]["paper"].query("figure == @figure")
    spans = [set(points[c]) for c in ("case", "resistance_cov", "u", "method", "years")]
    assert spans == [set(cases), resistance_covs, u, methods, years]
    assert set(points["cov"]) == {n / 10 for n in range(1, 11)}
    assert set(points["beta_target"]) == {1, 2, 3}
    if figure in (5, 8, 10):
        assert set(points["family"]) == {"gumbel", "frechet"}


def test_only_the_papers_own_guideline_table_is_used_beyond_the_footnote():
    paper = example("config")[1]["paper"]
    tabled = paper.query("variant != 'equations'")
    beyond = tabled.eval("years == 1 and family != 'frechet' and beta_target < 1.5 and cov > 0.6")
    exempt = tabled.eval("variant == 'published' and method == 'guideline'")
    assert (tabled["status"] == np.where(beyond & ~exempt, "outside_range", "ok")).all()
    for column in ("beta", "equivalent_cov"):
        assert (paper[column].isna() == (paper["status"] != "ok")).all()
    assert (paper["dominance"].isna() == (paper["case"] == "")).all()
    assert (paper["companion_cov"].isna() == (paper["case"] == "")).all()


def test_annual_points_of_every_case_worked_by_hand():
    points = example("config")[1]["paper"].query("years == 1 and cov == 0.5 and beta_target == 2")
    for p in points.groupby(["figure", "case"]).tail(1).itertuples():
        mean, others = CASES[p.case]
        others = [(m, v or p.companion_cov) for m, v in others]
        m, v = np.array([*others, (mean, p.equivalent_cov)]).T
        sigma_r, sigma = np.sqrt(np.log1p(p.resistance_cov**2)), np.sqrt(np.log1p(v**2))
        parts = (
            np.append(p.resistance_cov * m.sum(), m * v) if others else np.append(sigma_r, sigma)
        )
        alpha = p.u * parts / np.linalg.norm(parts)
        load = (m * np.exp(2 * alpha[1:] * sigma - sigma**2 / 2)).sum()
        size = load * np.exp(2 * alpha[0] * sigma_r + sigma_r**2 / 2)
        loads = [Variable(p.family, mean, 0.5), *(Variable("lognormal", *o) for o in others)]
        beta = reliability_index(Variable("lognormal", size, p.resistance_cov), loads)
        assert p.beta == pytest.approx(beta, abs=2e-4), (p.figure, p.case)
        if others:
            assert p.dominance == pytest.approx(0.5 * mean / np.linalg.norm((m * v)[:-1]))
