"""Each check on both sides of its limit."""

import pytest
from studies.edits import assert_faults, edited

from calib import limits

TWO_ROWS = """\
kind: tables
rows: [{family: gumbel, years: 50}, {family: gumbel, years: 1}]
grid: {cov: [0.1, 0.3, 0.6, 1], beta_target: [1.5, 2, 2.5, 3], resistance_cov: [0.1, 0.2, 0.4]}
"""
PLAIN, NO_C = {"optimise": False}, {"optimise": {"correction": False}}
LOW = {"degrees": {"cov": 1, "beta": 1}, "guideline_degree": 1}


def limit(variant="optimised", **keys):
    return {"acceptance": [{"variant": variant, "max_error": 0.1, **keys}]}


def restricted(cov):
    return {"rows.1.restrict": [{"beta_below": 1.5, "cov_up_to": cov}]}


FAULTS = [
    ({},),
    ({"rows.1.years": 50}, "rows[2]: a second row"),
    ({"grid.resistance_cov": [0.1, 0.3]}, "grid.resistance_cov: add the reference"),
    ({"grid.resistance_cov": [0.1, 0.2]},),
    ({"grid.resistance_cov": [0.2]}, "grid.resistance_cov: c_ij needs more"),
    (NO_C | {"grid.resistance_cov": [0.2]},),
    ({"degrees": {"cov": 4}}, "grid.cov: degree 4 needs at least 5 values"),
    ({"guideline_degree": 4}, "grid.cov: degree 4 needs at least 5 values"),
    ({"grid.guideline_cov": [0.1, 0.5, 1]}, "grid.guideline_cov: degree 3 needs at least 4"),
    (LOW | {"grid.beta_target": [1.5, 3]}, "grid.beta_target: degree 2 needs at least 3"),
    (LOW | NO_C | {"grid.beta_target": [1.5, 3], "grid.cov": [0.1, 1]},),
    (restricted(0.1),),
    (restricted(0.09), "rows[2].restrict: cov_up_to must be at least 0.1;"),
    (limit(method="mori_c", rows="gumbel-1", resistance_cov=[0.1, 0.4]),),
    (limit(except_rows="gumbel-1"),),
    (limit(except_rows="snow"), "acceptance[1].except_rows: no row is named"),
    (limit(rows="gumbel-1", except_rows="gumbel-1"), "acceptance[1].except_rows: leaves no row"),
    (limit(resistance_cov=0.3), "acceptance[1].resistance_cov: 0.3 is not in"),
    (limit(method="guideline"), "acceptance[1].method: this variant has only mori, mori_c;"),
    (NO_C | limit(method="mori_c"), "acceptance[1].method: this variant has only mori;"),
    (limit("regenerated", method="guideline"),),
    (limit("published"), "acceptance[1].variant: this study has no published"),
    (limit("published") | {"published": "mori2002"},),
    (PLAIN | limit(), "acceptance[1].variant: this study has no optimised"),
]


@pytest.mark.parametrize("case", FAULTS)
def test_faults(case):
    assert_faults(TWO_ROWS, *case)


def test_the_limit_on_the_points_counts_every_row_after_subdividing(monkeypatch):
    monkeypatch.setattr(limits, "GRID_POINTS", 2 * 10 * 10 * 3)
    assert_faults(TWO_ROWS, {"subdivide": 3})
    assert_faults(TWO_ROWS, {"subdivide": 4}, "grid: 1014 points")


def test_only_a_span_that_is_not_searched_anyway_is_added():
    def spans(covs):
        found = edited(TWO_ROWS, limit(resistance_cov=covs)).spans()
        return [span.resistance_cov for span in found]

    assert spans(0.2) == spans([0.1, 0.4]) == [] and spans([0.2, 0.4]) == [(0.2, 0.4)]


def test_the_shapes_that_a_printed_table_is_expected_to_have():
    def shapes(**keys):
        return edited(TWO_ROWS, {"published": "e.csv"} | keys).printed_rows()[0].shapes

    assert shapes(**PLAIN) == {"e": (4, 1), "s": (4, 1), "b": (4, 4), "c": (4, 3)}
    small = shapes(**LOW, optimise={"correction": {"cov": 2, "beta": 0}})
    assert small == {"e": (2, 1), "s": (2, 1), "b": (2, 2), "c": (3, 1)}
