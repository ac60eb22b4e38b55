import numpy as np
import pytest
from helpers import SMALL_TABLES, compute, example, refusal, study

from calib import Variable, reliability_index

pytestmark = pytest.mark.slow

CELL = ["table", "family", "years", "quantile", "i", "j"]
#: Guideline and Mori at V_R = 0.2, lowest and highest; then Mori's worst at V_R of 0.1 or 0.4.
PUBLISHED = {
    "normal-1": (-0.542, -0.017, -0.040, 0.087, 0.310),
    "gumbel-1": (-0.271, 0.084, -0.022, 0.029, 0.098),
    "frechet-1": (-0.052, 0.233, -0.029, 0.044, 0.150),
    "normal-50": (-0.032, 0.039, -0.037, 0.019, 0.047),
    "lognormal-50": (-0.200, 0.046, -1.023, -0.002, None),
    "gumbel-50": (-0.048, 0.077, -0.033, 0.033, 0.131),
    "frechet-50": (-0.040, 0.227, -0.038, 0.060, 0.114),
}


@pytest.fixture(scope="module")
def frames():
    return example("config")[1]


def worst_by_hand(cells, row, resistance_covs, corrected):
    """Use a printed row as an engineer would, at random points, and find its worst error."""
    rng, n = np.random.default_rng(0), 4000
    v, target, vr = rng.uniform(0.1, 1, n), rng.uniform(1, 3, n), rng.uniform(*resistance_covs, n)
    if row.restrict:
        v = np.where(target < 1.5, np.minimum(v, 0.6), v)
    cells = cells[(cells["row"] == row.name) & (cells["quantile"].fillna(0.99) == 0.99)]

    def polynomial(letter):
        return sum(
            c.printed * v**c.i / target**c.j for c in cells.itertuples() if c.table == letter
        )

    equivalent = polynomial("b") + corrected * np.log(vr / 0.2) * polynomial("c")
    variance = np.log1p(equivalent**2)
    centre = -variance / 2 if row.years == 1 else polynomial("e")
    mean = np.exp(centre + target * np.sqrt(np.log1p(vr**2) + variance)) * np.hypot(1, vr)
    load = Variable(row.family, 1.0, v).maximum(row.years)
    return np.abs(reliability_index(Variable("lognormal", mean, vr), [load]) - target).max()


def test_regenerated_table_1_matches_every_legible_cell_but_the_misprint(frames):
    cells = frames["coefficients"].query("table in ('e', 's')")
    both = cells.query("variant == 'published'").merge(
        cells.query("variant == 'regenerated'"), on=CELL
    )
    both = both.dropna(subset="printed_x")
    far = both[(both["printed_x"] - both["printed_y"]).abs().round(9) > 0.02]
    assert len(both) == 70
    assert far[["table", "family", "i"]].to_numpy().tolist() == [["e", "lognormal", 2]]


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_tables_achieve_the_independently_computed_figures(frames, name):
    points = frames["achieved"].query("variant == 'published' and row == @name and on_grid")
    points = points.query("status == 'ok'").eval("error = beta - beta_target")
    ends = points.query("resistance_cov == 0.2").groupby("method")["error"].agg(["min", "max"])
    *expected, elsewhere = PUBLISHED[name]
    assert ends.to_numpy().ravel() == pytest.approx(expected, abs=6e-4)
    if elsewhere:
        others = points.query("method == 'mori' and resistance_cov in (0.1, 0.4)")
        assert others["error"].abs().max() == pytest.approx(elsewhere, abs=6e-4)


def test_printed_tables_meet_their_limits_at_random_points(frames):
    cells = frames["coefficients"]
    assert np.array_equal(cells["printed"].dropna(), cells["printed"].dropna().round(2))
    regenerated, optimised = (cells[cells["variant"] == v] for v in ("regenerated", "optimised"))
    for row in example("config")[0].rows:
        assert worst_by_hand(regenerated, row, (0.2, 0.2), False) <= 0.09
        assert worst_by_hand(optimised, row, (0.2, 0.2), False) <= 0.02
        assert worst_by_hand(optimised, row, (0.1, 0.4), True) <= (
            0.085 if row.name == "normal-1" else 0.05
        )


def test_audit_marks_the_two_misprints_and_the_lost_cells_and_nothing_else(frames):
    audit = frames["audit"]
    suspect = audit[audit["finding"] == "suspect"][["table", "row", "i", "j", "suggested"]]
    assert suspect.to_numpy().tolist() == [
        ["e", "lognormal-50", 2, 0, -1.01],
        ["b", "lognormal-50", 2, 0, 0.12],
    ]
    assert ((audit["finding"] == "lost") == audit["printed"].isna()).all()
    estimates = [-0.2, 4.01, -19.06, 28.41, 0.26, 0.14, -1.08, 1.93, -1.02, 0.26]
    assert audit[audit["finding"] == "lost"]["suggested"].tolist() == estimates


def test_points_without_a_root_keep_a_status(frames):
    solved = frames["solved"].query("resistance_cov == 0.2")
    assert len(solved) == 7 * 19 * 17
    rootless = solved[solved["status"] == "no_root"]
    assert set(rootless["row"]) == {"normal-1", "gumbel-1"} and not rootless["in_range"].any()
    assert (
        solved.query("row == 'gumbel-1' and beta_target == 1 and cov >= 0.7")["status"] == "no_root"
    ).all()


def test_the_papers_studies_cover_every_figure(frames):
    paper = frames["paper"]
    assert set(paper["figure"]) == set(range(1, 11))
    point = paper.query(
        "figure == 2 and case == '1' and companion_cov == 0.4 and cov == 0.5"
        " and beta_target == 2 and resistance_cov == 0.2"
    )
    assert point["beta"].item() == pytest.approx(1.8556, abs=1e-4)
    point = paper.query(
        "figure == 3 and case == 'D' and u == 1.05 and cov == 0.5 and beta_target == 2"
    )
    assert point["beta"].item() == pytest.approx(1.9377, abs=1e-4)
    assert point["dominance"].item() == pytest.approx(12.5 / np.sqrt(0.25 + 4 + 25))
    claims = frames["claims"].set_index("claim")
    assert (claims["points"] > 0).all()
    assert (
        claims.loc["mori_met", "finding"] == "holds" != claims.loc["mori_any_resistance", "finding"]
    )


def test_extended_example_meets_its_limits():
    assert example("extended")[1]["verdict"]["passed"].all()


@pytest.mark.parametrize("objective", ["minimax", "least_squares"])
def test_safe_side_fit_holds_between_the_grid_points(objective):
    text = SMALL_TABLES.replace("[0.2]", "[0.1, 0.2, 0.3]").replace(
        "optimise: false", f"optimise: {{objective: {objective}, max_below: 0.002}}\nsubdivide: 7"
    )
    frames = compute(study(text))
    errors = frames["errors"].query(
        "variant == 'optimised' and (method == 'mori_c' or resistance_cov == 0.2)"
    )
    assert errors["lowest"].min() >= -0.002 and errors["highest"].max() < 0.08
    assert frames["verdict"]["passed"].all()


def test_a_row_without_its_restriction_is_not_judged_where_it_has_no_root():
    frames = compute(
        study("kind: tables\nrows: [{family: gumbel, years: 1}]\noptimise: {correction: false}")
    )
    corner = frames["achieved"].query("method == 'mori' and beta_target == 1 and cov == 1")
    assert set(corner["status"]) == {"no_root"}
    assert (
        frames["errors"]
        .query("variant == 'optimised' and resistance_cov == 0.2")["worst"]
        .abs()
        .item()
        < 0.05
    )


def test_a_users_table_is_audited():
    own = compute(study(SMALL_TABLES))["coefficients"]
    own.loc[(own["table"] == "e") & (own["i"] == 1), "printed"] *= -1
    csv = own[[*CELL, "printed"]].iloc[:-2].to_csv(index=False, sep=";", decimal=",")
    frames = compute(
        study(SMALL_TABLES + "published: ours.csv", {"ours.csv": csv.encode("utf-16")})
    )
    found = frames["audit"].query("finding != 'ok'")[["table", "i", "j", "finding"]]
    assert found.to_numpy().tolist() == [
        ["e", 1, 0, "suspect"],
        ["b", 3, 2, "lost"],
        ["b", 3, 3, "lost"],
    ]


def test_the_bundled_table_is_not_judged_outside_its_own_range():
    frames = compute(study(SMALL_TABLES + "published: mori2002"))
    beyond = frames["achieved"].query("variant == 'published' and beta_target > 3")
    assert set(beyond["status"]) == {"outside_range"}
    assert set(frames["audit"]["finding"]) == {"ok"}


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("degrees: {beta: 5}", "degree 5 needs at least 6 values"),
        ("acceptance: [{variant: optimised, max_error: 0.1}]", "has no optimised tables"),
        (
            "acceptance: [{variant: regenerated, rows: gumbel-5, max_error: 1}]",
            "did you mean 'gumbel-50'",
        ),
    ],
)
def test_keys_that_contradict_each_other(extra, message):
    assert message in refusal(SMALL_TABLES + extra)
