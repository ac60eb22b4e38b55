from functools import cache

import numpy as np
import pytest
import yaml
from helpers import DATA, example, refusal, result, study

from calib import Variable, reliability_index, required_resistance
from calib.errors import InputError
from calib.inputs.sources import Sources
from calib.methods.fractile.rules import RULES
from calib.pipeline import parquet
from calib.pipeline.steps import call_step
from calib.studies.shared.worksheet import FractileRule, rule_from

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


def chosen(frames, keys):
    files = {"run/rules.parquet": parquet.to_bytes(frames["rules"], "")}
    block = FractileRule.model_validate(keys, context=Sources(files))
    return FractileRule.model_validate(block.model_dump(mode="json")).rules()


def test_another_study_can_take_a_runs_constants():
    printed = kept()["coefficients"].groupby("method")["printed"].agg(tuple)
    (plain,) = chosen(kept(), "run")
    assert (plain.constants, plain.scope.beta, plain.added) == (printed["two_level"], (2, 4), 0)
    assert plain.scope.resistance_cov == (0.1, 0.25) and plain.scope.loads == 3
    assert chosen(kept(), {"run": "run/", "form": "one_level"})[0].constants == printed["one_level"]
    assert chosen(kept(), {"run": "run", "safe_side": True})[0].added == printed["safe_side"][0] > 0
    assert chosen(kept(), {"form": "one_level"}) == RULES["one_level"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("one_level", "write {form: one_level}"),
        ({"safe_side": True}, "needs a run"),
        ({"constants": [0.69, 1.41, 0.65, 1.11]}, "one_level has 4 constants"),
        ({"run": "run", "constants": [1] * 6}, "not both"),
        ({"run": "run", "form": "one_level", "safe_side": True}, "no safe-side one_level"),
    ],
)
def test_a_choice_of_constants_that_cannot_be_met_is_refused(keys, words):
    with pytest.raises((ValueError, InputError)) as caught:
        chosen(kept(), keys)
    assert words in str(caught.value)


def test_a_missed_limit_fails_the_run_and_bars_its_constants():
    found = result(WIND + "acceptance: {max_error: 0.0001}")
    assert not found.passed
    with pytest.raises((ValueError, InputError), match="missed a check"):
        chosen(found, "run")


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


@pytest.mark.parametrize("typed", ["[1, 3]", "{from: 1, to: 3}", "[[1, 3]]", "[{to: 3, from: 1}]"])
def test_a_band_may_be_typed_in_any_way(typed):
    assert study(f"kind: several\nbeta_target: {typed}").beta_target == [[1, 3]]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"beta_target": [1, 2, 3]}, "between two ends"),
        ({"beta_target": {"from": 1, "to": 3, "step": 0.5}}, "between two ends"),
        ({"beta_target": {"from": 3, "to": 1}}, "write {from: 1, to: 3}"),
        ({"beta_target": [[1, 3], [2, 4]]}, "start at 3"),
        ({"beta_target": [4, 5], "paper_studies": True}, "no band holds"),
        ({"mixes": {"leading": {"cov": 40}}}, "at most 1.5"),
        ({"mixes": {"leading": {"family": []}}}, "at least one"),
        ({"mixes": {"companions": {"count": [0, 5]}}, "fit_mixes": 30}, "give 48 or more"),
        ({"further": {"name": "fresh"}}, "another name"),
        ({"acceptance": {"form": "two_level"}}, "limits nothing"),
        ({"acceptance": {"form": "one_level", "max_error": 0.1}}, "add it to forms"),
        ({"acceptance": {"mixes": "paper", "max_error": 0.1}}, "no mixes are named"),
        ({"acceptance": {"beta_target": [1, 2], "max_error": 0.1}}, "{from: 1, to: 3}"),
        ({"acceptance": {"min_within": 99}}, "at most 1"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(yaml.safe_dump({"kind": "several"} | keys))


@pytest.mark.parametrize("key", ["decimals: 3", "max_below: 0.02", "fresh_mixes: 99"])
def test_keys_of_later_steps_neither_solve_nor_fit_again(key):
    before, after = (study(f"kind: several\n{keys}").all_jobs() for keys in ("", key))
    changed = {new.name for old, new in zip(before, after, strict=True) if old != new}
    assert changed and not changed & {"solve_1", "solve_2", "fit"}


def test_every_table_has_its_columns_even_from_a_single_batch():
    for job in study(WIND).all_jobs():
        if not job.needs:
            assert all(len(table) for table in call_step(job.step, {}, job.params).values())
    paper = result(WIND)["paper"]
    assert paper.empty and paper.dtypes.equals(example("several")[1]["paper"].dtypes)
