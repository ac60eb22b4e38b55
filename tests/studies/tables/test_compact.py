"""The variant `compact`, from the study file to the printed table."""

import json

import numpy as np
import pandas as pd
import pytest
from helpers import SMALL_TABLES, example, refusal, result, study
from scipy import special, stats

from calib.methods.tables.equivalence import Points
from calib.pipeline import parquet
from calib.probability.expression import Expression
from calib.report.render import build
from calib.studies.tables.columns import read_compact

pytestmark = pytest.mark.slow

ONE = SMALL_TABLES.replace("[0.2]", "[0.1, 0.2, 0.4]")
OWN = "compact: {terms: {median: [x, V^2], deviation: [x, x*w*β_T, 'sqrt(V)', x^2]}}\n"


def whole_range(frames):
    """The worst cases of the compact tables over every V_R."""
    return frames["worst"].query("variant == 'compact' and resistance_cov_from < resistance_cov_to")


def by_formula(lines, cov, beta, resistance_cov):
    """ln of the median resistance, from the terms and the printed numbers alone."""
    at = {"V": cov, "beta": beta, "V_R": resistance_cov}
    sums = {"median": 0.0, "deviation": 0.0}
    for line in lines.itertuples():
        sums[line.part] += line.printed * Expression(line.term)(at)
    return sums["median"] + beta * np.sqrt(sums["deviation"] ** 2 + np.log1p(resistance_cov**2))


def gumbel_errors(lines, years, ranges):
    """β − β_T by SciPy's Gumbel, at random points of which many lie on edges and corners."""
    rng, u = np.random.default_rng(1), np.linspace(-9, 9, 721)
    cov, beta, v_r = (np.interp(rng.uniform(-0.2, 1.2, (1500, 1)), (0, 1), r) for r in ranges)
    resistance = np.exp(by_formula(lines, cov, beta, v_r) + np.sqrt(np.log1p(v_r**2)) * u)
    scale = cov * np.sqrt(6) / np.pi
    exceeded = -np.expm1(
        years * stats.gumbel_r.logcdf(resistance, 1 - np.euler_gamma * scale, scale)
    )
    return -special.ndtri(np.trapezoid(exceeded * stats.norm.pdf(u), u)) - beta.ravel()


@pytest.mark.parametrize(
    ("name", "count", "highest_beta", "target"), [("config", 16, 3, 0.01), ("compact", 24, 5, 0.03)]
)
def test_the_examples_hold_their_targets_between_all_points(name, count, highest_beta, target):
    frames = example(name)[1]
    cells, cases = frames["compact"].query("numbers == @count"), whole_range(frames)
    cases = cases[cases["numbers"] == count].set_index("row")
    assert frames["verdict"]["passed"].all() and len(cases) == 7 and len(cells) == 7 * count
    assert cases[["lowest", "highest"]].abs().max().max() < target
    assert cells["printed"].equals(cells["printed"].round(3))
    assert cells.groupby("row")["term"].agg(tuple).nunique() == 1
    for years in (1, 50):
        own, case = cells[cells["row"] == f"gumbel-{years}"], cases.loc[f"gumbel-{years}"]
        errors = gumbel_errors(own, years, [(0.1, 1), (1, highest_beta), (0.1, 0.4)])
        assert errors.min() - 0.002 < case["lowest"] < errors.min() + 1e-4
        assert errors.max() - 1e-4 < case["highest"] < errors.max() + 0.002


def test_twelve_numbers_are_enough_for_the_papers_range():
    limit = "acceptance: [{variant: compact, max_error: 0.04}]"
    assert result(f"kind: tables\noptimise: false\ncompact: 12\n{limit}").passed


def test_the_median_and_the_deviation_stay_those_of_the_load():
    checked, frames = example("config")
    points = Points.grid(np.linspace(0.1, 1, 10), [1, 2, 3], [0.1, 0.4])
    for row in checked.rows:
        table = read_compact(frames["compact"], 16, row, checked.grid)
        drift = table.log_centre(points.cov, points.beta) - table.model.log_median(points.cov)
        assert np.abs(drift).max() < 0.01 and table.deviation(*vars(points).values()).min() > 0.02


def test_the_shortest_table_that_meets_the_limit_is_judged_and_printed():
    text = ONE + "compact: [12, 4, 7]\n"
    free = result(text)
    sizes = whole_range(free).set_index("numbers")[["lowest", "highest"]].abs().max(axis=1)
    assert sizes[4] > sizes[7] > sizes[12] and "with 12 numbers" in str(
        build(study(text), free).summary[0]
    )
    text += f"acceptance: [{{variant: compact, max_error: {sizes[7] + 1e-5:.6f}}}]"
    limited = result(text)
    assert limited.passed and limited["verdict"]["value"][0] == sizes[7]
    page = build(study(text), limited)
    lengths = [len(page.tables[name].rows) for name in ("compact", "compact-4", "compact-12")]
    assert lengths == [7, 4, 12] and "with 7 numbers" in str(page.summary[0])
    assert list(page.figures["lengths"].panels[0].series[0].y) == sizes.tolist()
    alone = result(ONE + "compact: 7")["compact"]
    pd.testing.assert_frame_equal(
        alone, free["compact"].query("numbers == 7").reset_index(drop=True), check_exact=True
    )


def test_own_terms_are_written_out_and_a_missed_limit_is_said():
    text = ONE + OWN + "acceptance: [{variant: compact, max_error: 0.001}]"
    found = result(text)
    assert found["compact"]["term"].tolist()[1:4] == [
        "V^2",
        "(V/(1+V))",
        "(V/(1+V))*(V/(V+V_R))*beta",
    ]
    errors = gumbel_errors(found["compact"], 50, [(0.1, 0.6), (2, 3.5), (0.1, 0.4)])
    assert found["verdict"]["value"][0] == pytest.approx(np.abs(errors).max(), abs=1e-3)
    page = build(study(text), found)
    assert not found.passed and "do not print it yet" in str(page.opening[0].text)
    assert [str(row[1].text) for row in page.tables["compact"].rows][3:5] == ["x w β_T", "sqrt(V)"]


@pytest.mark.parametrize(
    "text",
    [
        ONE + "compact: {numbers: 8, decimals: 2, max_below: 0}",
        SMALL_TABLES.replace("false", "{max_below: 0, correction: false}") + "compact: 6",
    ],
)
def test_the_safe_side_holds_everywhere(text):
    found, grid = result(text), study(text).grid
    errors = gumbel_errors(found["compact"], 50, [(0.1, 0.6), (2, 3.5), grid.whole_span])
    assert errors.min() >= 0 and errors.max() < 0.08 and found.headline == "All checks are met."
    assert found["verdict"].query("subject == 'compact'")["check"].tolist() == ["shortfall"]


def test_a_safe_side_that_is_missed_fails(monkeypatch):
    monkeypatch.setattr("calib.methods.tables.optimised._CLEARANCE", -0.003)
    monkeypatch.setattr("calib.methods.tables.compact.fit._REFITS", 0)
    text = ONE + "compact: {numbers: 6, max_below: 0}"
    found = result(text)
    assert not found.passed and "With the compact table β falls" in str(
        build(study(text), found).reasons[-1]
    )


def test_a_row_that_dips_below_its_safe_side_is_fitted_again(monkeypatch):
    """The first fit is that of the test above."""
    text = ONE + "compact: {numbers: 6, max_below: 0}"
    whole = [(0.1, 0.6), (2, 3.5), study(text).grid.whole_span]
    usual = gumbel_errors(result(text)["compact"], 50, whole)
    monkeypatch.setattr("calib.methods.tables.optimised._CLEARANCE", -0.003)
    found = result(text)
    errors = gumbel_errors(found["compact"], 50, whole)
    assert found.passed and errors.min() >= 0 and errors.max() < usual.max() + 0.01


def test_a_change_redoes_only_the_steps_that_it_touches():
    def changed(text):
        before, after = (study(ONE + each).all_jobs() for each in ("compact: 8", text))
        return [a.folder for a, b in zip(after, before, strict=True) if a != b]

    assert changed("compact: {numbers: 8, decimals: 2}") == ["round_compact/1"]
    limit = "acceptance: [{variant: compact, max_error: 0.1}]"
    assert changed(f"compact: 8\n{limit}") == ["judge_tables"]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("compact: 3", "4"),
        ("compact: {terms: [x, x*beta]}", "needs two lists"),
        ("compact: {terms: {median: x*beta, deviation: x}}", "depends on V alone"),
        ("compact: {terms: {median: x, deviation: VR}}", "'VR' is not known"),
        ("compact: {terms: {median: x, deviation: 1/(beta - 2.7)}}", "may be undefined"),
        ("compact: {terms: {median: x, deviation: 'max(V, 0.3)'}}", "must be smooth"),
        ("compact: {terms: {median: [x, x], deviation: x}}", "a second term"),
        ("compact: {numbers: 8, terms: {median: x, deviation: x}}", "the terms make 2 numbers"),
        ("acceptance: [{variant: compact, max_error: 1}]", "has no compact tables"),
        (
            "compact: true\nacceptance: [{variant: compact, method: mori, max_error: 1}]",
            "only compact",
        ),
    ],
)
def test_refusals(keys, message):
    assert message in refusal(ONE + keys)


MEMBER = """\
kind: factors
beta_target: 2.5
years: 50
methods: [guideline, mori]
resistance: {cov: 0.13}
loads: [{name: S, type: annual, family: gumbel, mean: 1, cov: 0.45}]
"""


def test_kind_factors_designs_with_the_compact_table():
    text = ONE + "compact: [6, 10]"
    run = result(text)
    files = {f"run/{n}.parquet": parquet.to_bytes(run[n], "") for n in ("coefficients", "compact")}
    files["run/manifest.json"] = json.dumps({"study": study(text).model_dump(mode="json")})
    member = MEMBER + "tables: {run: run, variant: compact, numbers: 10}"
    found = result(member, files)
    designs, page = found["designs"], build(study(member, files), found)
    design = designs.set_index("method").loc["mori"]
    median = np.exp(by_formula(run["compact"].query("numbers == 10"), 0.45, 2.5, 0.13))
    assert design["required"] == pytest.approx(median * np.hypot(1, 0.13), rel=1e-9)
    assert design["beta"] == pytest.approx(2.5, abs=0.01) and set(designs["status"]) == {"ok"}
    assert "calib's own form" in " ".join(str(getattr(b, "text", "")) for b in page.blocks)
    assert "of 6, 10 numbers" in refusal(MEMBER + "tables: {run: run, variant: compact}", files)
    assert "add variant: compact" in refusal(MEMBER + "tables: {run: run, numbers: 6}", files)
    case = MEMBER + "tables: run\ncases: {a: {tables.variant: VARIANT}}"
    assert "compact in the study" in refusal(case.replace("VARIANT", "compact"), files)
    assert "has no optimised" in refusal(case.replace("VARIANT", "optimised"), files)
    files["run/manifest.json"] = json.dumps({"study": study(ONE).model_dump(mode="json")})
    assert "has no compact" in refusal(MEMBER + "tables: {run: run, variant: compact}", files)
