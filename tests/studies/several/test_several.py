from functools import cache

import numpy as np
import pytest
from helpers import DATA, example, result, study

from calib import Variable, reliability_index, required_resistance
from calib.methods.fractile.rules import RULES
from calib.pipeline.steps import call_step
from calib.studies.shared.worksheet import rule_from

pytestmark = pytest.mark.slow

KEPT = (DATA / "kept" / "several.yaml").read_text()
SMALL = "kind: several\nfit_mixes: 24\nfresh_mixes: 24\n"
WIND = SMALL + "mixes: {leading: {family: gumbel, years: 50}, companions: false}\n"


@cache
def kept():
    return result(KEPT)


def errors_of(method, band):
    points = example("several")[1]["achieved"]
    points = points[(points["set"] == "fresh") & (points["method"] == method)]
    points = points[points["beta_from"] == band]
    return (points["beta"] - points["beta_target"]).to_numpy()


def test_the_example_regenerates_the_default_rules():
    rules = example("several")[1]["rules"].query("not safe_side")
    found = {form: tuple(map(rule_from, f.to_dict("records"))) for form, f in rules.groupby("form")}
    assert found == RULES


@pytest.mark.parametrize(
    ("method", "band", "worst", "share"),
    [("one_level", 1, 0.085, 0.99), ("two_level", 1, 0.05, 1.0), ("two_level", 3, 0.1, 0.95)],
)
def test_accuracy_on_fresh_points_with_two_decimals(method, band, worst, share):
    error = np.abs(errors_of(method, band))
    assert len(error) >= 5000 and error.max() <= worst and (error <= 0.05).mean() >= share
    printed = example("several")[1]["coefficients"]["printed"]
    assert (printed == printed.round(2)).all()


def test_no_u_rescues_eqs_13_and_14_and_the_safe_side_holds():
    assert all(np.nanmax(np.abs(errors_of(u, 1))) > 0.3 for u in ("u_1.00", "u_1.05", "u_fitted"))
    assert min(errors_of("safe_side", band).min() for band in (1, 3)) >= -0.01
    assert example("several")[1]["verdict"]["passed"].all()


def test_the_papers_case_d_has_its_known_beta():
    """Loads (5, 0.1), (5, 0.4), (5, 1.0) and (25, 0.5), all lognormal, by eqs 13-14."""
    frames = example("several")[1]
    loads = frames["mixes"].query("set == 'paper' and role == 'leading' and family == 'lognormal'")
    points = frames["achieved"].merge(loads.query("cov == 0.5")[["set", "mix"]])
    point = points.query(
        "case == '4-D' and method == 'u_1.05' and resistance_cov == 0.2 and beta_target == 2"
    )
    assert point["mean_resistance"].item() == pytest.approx(82.2391, abs=1e-4)
    assert point["beta"].item() == pytest.approx(1.9377, abs=2e-4)
    assert point["dominance"].item() == pytest.approx(12.5 / np.sqrt(0.25 + 4 + 25))


def test_fresh_mixes_span_the_range_and_are_not_those_of_the_fit():
    mixes = example("several")[1]["mixes"]
    leading = mixes.query("set == 'fresh' and role == 'leading'")
    assert leading.groupby(["family", "years"]).size().tolist() == [630] * 8
    assert leading["cov"].isin([0.1, 1.0]).mean() == pytest.approx(1 / 6, abs=0.02)
    dead = mixes.query("set == 'fresh' and role == 'permanent'")["mean"]
    assert dead.quantile([0, 0.5, 1]).tolist() == pytest.approx([0.1, 0.4**0.5, 4], rel=0.06)
    assert set(leading["cov"]) & set(mixes.query("set == 'fit'")["cov"]) <= {0.1, 1.0}


def loads_of(frames, name, mix):
    rows = frames["mixes"].query("set == @name and mix == @mix").itertuples()
    return [Variable(r.family, r.mean, r.cov).maximum(r.years) for r in rows]


def test_the_tables_describe_the_members_that_were_computed():
    frames = kept()
    for p in frames["achieved"].query("set == 'fresh'").iloc[::170].itertuples():
        resistance = Variable("lognormal", p.mean_resistance, p.resistance_cov)
        beta = reliability_index(resistance, loads_of(frames, "fresh", p.mix))
        assert beta == pytest.approx(p.beta, abs=2e-4)
    for p in frames["solved"].iloc[::90].itertuples():
        mean = required_resistance(loads_of(frames, "fit", p.mix), p.beta_target, p.resistance_cov)
        assert p.median_resistance * np.hypot(1, p.resistance_cov) == pytest.approx(mean, rel=2e-4)


def test_further_mixes_inherit_what_they_leave_out():
    further = study(KEPT).further[0]
    assert further.leading.cov == [0.2, 0.6] and further.companions is None
    longer = study(KEPT.replace("companions: false", "leading: {years: 100}")).further[0].leading
    assert (longer.family, longer.years) == (["gumbel"], [100])
    roles = kept()["mixes"].query("set == 'wind alone'")
    assert set(roles["role"]) == {"leading", "permanent"}
    assert roles["uncertainty_cov"].to_numpy() == pytest.approx(0.2)


@pytest.mark.parametrize(
    "keys",
    [
        "beta_target: 3.8\nmixes: {leading: {family: gumbel, years: 50}, companions: false}",
        "mixes: {leading: {family: lognormal, years: 1}, permanent: false, companions: false}",
    ],
)
def test_constants_that_the_mixes_cannot_tell_apart_stay_small(keys):
    found = result(SMALL + keys)
    assert found.passed and found["coefficients"]["printed"].abs().max() < 20
    own = found["errors"].query("method == 'two_level'")
    assert own[["lowest", "highest"]].abs().max().max() < 0.05
    assert "not judged" in found.headline


@pytest.mark.parametrize("key", ["decimals: 3", "max_below: 0.02", "fresh_mixes: 99"])
def test_keys_of_later_steps_neither_solve_nor_fit_again(key):
    before, after = (study(f"kind: several\n{keys}").all_jobs() for keys in ("", key))
    changed = {new.folder for old, new in zip(before, after, strict=True) if old != new}
    assert changed and not changed & {"solve_mixes/1", "solve_mixes/2", "fit_constants"}


def test_every_table_has_its_columns_even_from_a_single_batch():
    for job in study(WIND).all_jobs():
        if job.folder.startswith("solve_mixes"):
            assert all(len(table) for table in call_step(job.step, {}, job.params).values())
    paper = result(WIND)["paper"]
    assert paper.empty and paper.dtypes.equals(example("several")[1]["paper"].dtypes)
