"""What the verdict of a tables study covers, and what its headline says."""

import numpy as np
import pytest
from helpers import DATA, SMALL_TABLES, example, result, study

from calib.methods.tables import worst_case
from calib.methods.tables.equivalence import Points
from calib.report import terminal
from calib.report.render import build
from calib.studies.tables.columns import read_row

pytestmark = pytest.mark.slow

BETWEEN = """\
kind: tables
rows: [{family: gumbel, years: 1}]
grid:
  cov: {from: 0.1, to: 0.6, step: 0.1}
  beta_target: [2, 2.5, 3, 3.5]
  resistance_cov: [0.02, 0.2]
"""
ONE = "kind: tables\nrows: [{family: gumbel, years: 50}]\noptimise: false\n"
ONE += "grid: {resistance_cov: 0.2}\n"


def at_random(text, frames, variant, method, resistance_covs):
    """β − β_T at many random points in range, a good share of them on its edges."""
    checked, rng = study(text), np.random.default_rng(0)
    table = read_row(frames["coefficients"], variant, checked.rows[0], checked.grid, "used")
    ranges = (table.scope.cov, table.scope.beta, resistance_covs)
    points = Points(*(np.interp(rng.uniform(-0.2, 1.2, 8000), (0, 1), ends) for ends in ranges))
    points = points.where(table.scope.holds(points.cov, points.beta, points.resistance_cov))
    return table.achieved(method, points)[0] - points.beta


def test_a_safe_side_fit_holds_between_the_resistance_covs():
    text = BETWEEN + "optimise: {max_below: 0.005}"
    found = result(text)
    fall = -at_random(text, found, "optimised", "mori_c", (0.02, 0.2)).min()
    assert found.headline == "All checks are met." and fall <= 0.005
    assert found["verdict"]["value"][0] == pytest.approx(fall, abs=1e-4)


def test_a_safe_side_that_cannot_be_reached_says_by_how_much(monkeypatch):
    monkeypatch.setattr("calib.methods.tables.optimised_row._REFITS", 0)
    text = BETWEEN + "optimise: {max_below: 0.005}"
    found = result(text)
    assert found["verdict"]["value"][0] == pytest.approx(0.0093, abs=1e-4) and not found.passed
    page = build(study(text), found)
    assert "falls 0.00926 below its target, 0.0043 more than allowed" in str(page.reasons[-1])
    assert "do not print them yet" in str(page.opening[0].text)


@pytest.mark.parametrize("which", ["", ", resistance_cov: [0.1, 0.4]"])
def test_a_limit_holds_between_the_resistance_covs(which):
    text = BETWEEN.replace("[0.02, 0.2]", "[0.1, 0.4]\n  reference_resistance_cov: 0.4")
    text += f"acceptance: [{{variant: optimised, method: mori_c, max_error: 0.025{which}}}]"
    found = result(text)
    on_the_grid = found["errors"].query("method == 'mori_c'")["worst"].abs().max()
    worst = np.abs(at_random(text, found, "optimised", "mori_c", (0.1, 0.4))).max()
    assert on_the_grid < 0.025 < worst and not found.passed
    assert found["verdict"]["value"][0] == pytest.approx(worst, abs=5e-4)


@pytest.mark.parametrize(
    ("row", "method"),
    [
        ("{family: frechet, years: 1}", "mori"),
        ("{family: frechet, years: 1, quantiles: [{p: 0.9, up_to_beta: 2.9}, 0.99]}", "guideline"),
        ("{family: normal, years: 1, restrict: {beta_below: 1.7, cov_up_to: 0.47}}", "guideline"),
    ],
)
def test_the_worst_case_is_found_between_coarse_points_and_at_a_rows_edges(row, method):
    text = f"kind: tables\nrows: [{row}]\noptimise: false\ndegrees: {{beta: 2}}\n"
    text += "grid: {cov: [0.1, 0.2, 0.3, 1], beta_target: [1, 2.6, 2.8, 3], resistance_cov: 0.2}"
    found = result(text)
    errors, worst = at_random(text, found, "regenerated", method, (0.2, 0.2)), found["worst"]
    (worst,) = worst[worst["method"] == method].itertuples()
    assert errors.min() - 0.01 < worst.lowest < errors.min() + 1e-4
    assert errors.max() - 1e-4 < worst.highest < errors.max() + 0.01


def test_the_search_keeps_out_of_where_there_is_no_root():
    checked, frames = example("config")
    row = checked.rows[1].model_copy(update={"restrict": []})
    table = read_row(frames["coefficients"], "regenerated", row, checked.grid, "used")
    case = worst_case.search(table, "mori", table.scope)
    for end in (case.lowest, case.highest):
        assert table.has_root(Points.grid([end.cov], [end.beta], [0.2])).all()


@pytest.mark.parametrize(
    ("name", "headline", "warning"),
    [
        ("flipped_sign", "table is faulty", "1 suspect and 0 lost"),
        ("transposed", "table is faulty", "b_ij for 50-year Gumbel is transposed"),
        ("last_row_missing", "table is incomplete", "0 suspect and 4 lost"),
        ("matrix", "table is incomplete", "0 suspect and 4 lost"),
        ("wide", "No limits were set, so", None),
    ],
)
def test_the_headline_says_what_the_audit_found(name, headline, warning):
    found = result(ONE + "published: t", {"t": (DATA / f"printed/{name}.csv").read_bytes()})
    assert found.passed and headline in found.headline
    assert [warning in text for text in found.warnings] == [True] * bool(warning)


def test_the_default_report_opens_with_what_to_print():
    page = build(*example("config"))
    assert page.tone == "passed" and not page.warnings
    (sentence, table), (finding,) = page.opening, page.points
    assert str(sentence.text).startswith("Print the compact table")
    assert "2 suspect and 10 lost" in str(finding)
    assert terminal.opening(page) == ["All checks are met.", str(sentence.text), str(finding)]
    lines = {str(row[0].text): [str(cell.text) for cell in row[1:]] for row in table.rows}
    assert lines["Published, as our copy reads"] == ["−1.023", "+0.087", "−1.164", "+0.310"]
    assert lines["Published, mended"] == ["−0.041", "+0.087", "−0.150", "+0.310"]
    assert any("1.16 below" in str(getattr(block, "text", "")) for block in page.blocks)
    assert any("config/several.yaml" in str(getattr(block, "text", "")) for block in page.blocks)


def with_row(keys):
    return SMALL_TABLES.replace("years: 50", keys)


ON_PUBLISHED = "published: mori2002\nacceptance: [{variant: published, max_error: 0.5}]"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (SMALL_TABLES + "audit_tolerance: 0.05", "no effect: audit_tolerance"),
        (with_row("years: 20") + "published: mori2002", "none of the study's rows"),
        (SMALL_TABLES + "published: {file: mori2002, decimal: comma}", "no effect: decimal"),
        (with_row("years: 50, restrict: {beta_below: 2, cov_up_to: 0.3}"), "restrict of gumbel-50"),
        (with_row("years: 50, quantiles: [{p: 0.9, up_to_beta: 1}, 0.99]"), "a quantile of"),
        (SMALL_TABLES + ON_PUBLISHED, "judged only in its own range"),
        (
            with_row("years: 50}, {family: gumbel, years: 20") + ON_PUBLISHED,
            "limit 1 was not judged for 20-year Gumbel",
        ),
        (
            with_row("years: 50}, {family: gumbel, years: 20")
            + "acceptance: [{variant: regenerated, max_error: 1,"
            " rows: gumbel-50, except_rows: gumbel-20}]",
            "except_rows of limit 1",
        ),
        (BETWEEN + "optimise: {max_below: 0.01, correction: false}", "kept only at V_R = 0.2"),
    ],
)
def test_no_key_is_ignored_in_silence(text, warning):
    found = result(text)
    assert found.passed and warning in " ".join(found.warnings)
    assert found.headline.startswith("Needs attention")
