"""Trends, deterioration and age, from the study file. The values are by independent quadrature."""

import numpy as np
import pytest
from helpers import refusal, result, study
from scipy import stats

from calib.report.render import build

TREND, AGEING = ", trend: 1 + 0.006 * t", ", deterioration: 1 - 0.004 * t"
UNCERTAIN = (
    ", deterioration: {formula: '1 - a * max(t - 10, 0)',"
    " variables: [{name: a, mean: 0.004, cov: 0.3}]}"
)
WIND = "  - {name: W, type: annual, family: gumbel, mean: 0.3, cov: 0.3%s}\n"


def member(keys="", mean=None, resistance="", load="", more=""):
    size = f", mean: {mean}" if mean else ""
    return f"""
kind: factors
{keys}
resistance: {{cov: 0.15{size}{resistance}}}
loads:
  - {{name: G, type: permanent, family: normal, mean: 1, cov: 0.1}}
  - {{name: Q, type: annual, family: gumbel, mean: 0.5, cov: 0.35, uncertainty: {{cov: 0.1}}{load}}}
{more}"""


def code(keys="", resistance="", load="", size=3.4):
    """The same member as a code's one situation: G is 2/3 of a total of 1."""
    return f"""
kind: code
{keys}
factors: {{gamma: {size / 1.5}}}
design_resistance: R / gamma
combinations: G + Q
permanent: {{cov: 0.1}}
loads: [{{name: Q, type: annual, family: gumbel, cov: 0.35, uncertainty: {{cov: 0.1}}{load}}}]
load_ratios: {1 / 3}
materials: [{{name: m, resistance: {{cov: 0.15{resistance}}}}}]
"""


def said(text, language="en"):
    page = build(study(f"{text}\nlanguage: {language}"), dict(result(text)))
    return " ".join(map(str, [*page.summary, *page.warnings])), page


@pytest.mark.parametrize(
    ("resistance", "load", "betas", "required"),
    [
        ("", "", (2.6625, 3.7280, 3.8183), 4.3244),
        ("", TREND, (2.1942, 3.7148, 3.2519), 4.8314),
        (AGEING, "", (1.9637, 3.7119, 2.9848), 4.9957),
        (AGEING, TREND, (1.3826, 3.6987, 2.5070), 5.7670),
        pytest.param(UNCERTAIN, "", (2.1254, 3.7280, 3.0569), 4.9108, marks=pytest.mark.slow),
    ],
)
def test_the_reference_member(resistance, load, betas, required):
    given = result(member("methods: design_point", 3.4, resistance, load))
    years = given["by_year"]
    assert years["year"].tolist() == list(range(1, 51))
    found = (given["assessment"]["beta"][0], *years["beta_annual"].iloc[[0, -1]])
    assert found == pytest.approx(betas, abs=1e-3)
    assert years["beta_cumulative"].iloc[-1] == pytest.approx(betas[0], abs=1e-3)
    designed = result(member("beta_target: 3.8\nmethods: exact", None, resistance, load))
    assert designed["designs"]["required"][0] == pytest.approx(required, abs=1e-3)
    factors = designed["factors"].set_index("variable")
    phi_r, *loads = factors["factor"] * factors["nominal"]
    assert phi_r == pytest.approx(sum(loads), rel=1e-4)


def test_an_annual_target_is_met_in_the_worst_year():
    found = result(member("beta_target: 4.2\ntarget_years: 1\nmethods: exact", None, AGEING))
    assert found["designs"]["required"][0] == pytest.approx(4.7688, abs=1e-3)
    assert found["by_year"]["beta_annual"].min() == pytest.approx(4.2, abs=1e-3)


@pytest.mark.parametrize(
    ("keys", "mean", "resistance", "beta", "without"),
    [
        ("age: 40", 2.4, "", 1.8019, 1.2989),
        ("age: 40\ntarget_years: 1", 2.4, "", 1.8019, 1.2989),
        ("age: 40\nproof_load: 1.2", 2.4, "", 2.245, 1.2989),
        ("age: 40", 2.8, AGEING, 1.2693, None),
    ],
)
def test_existing_members(keys, mean, resistance, beta, without):
    found = result(member(f"years: 15\nmethods: exact\n{keys}", mean, resistance))
    line = found["assessment"].iloc[0]
    assert line["beta"] == pytest.approx(beta, abs=1e-3)
    assert found["by_year"]["year"][0] == 41
    assert found["designs"]["required"][0] == pytest.approx(mean, abs=1e-3)
    if without:
        assert line["beta_without_update"] == pytest.approx(without, abs=1e-3)
    if "target_years" in keys:
        assert line["beta_over_target_years"] == pytest.approx(2.7876, abs=1e-3)


def test_the_chance_of_failing_the_proof_load():
    keys = "years: 15\nmethods: design_point\nage: 40\nsweep: {proof_load: [0.01, 1.2]}"
    before, after = result(member(keys, 2.4))["assessment"]["survival"]
    assert 1 - after / before == pytest.approx(0.199, abs=1e-3)


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_report_says_what_survival_assumes_and_warns_if_it_was_unlikely(language):
    text, page = said(member("years: 15\nage: 40", 1.9, AGEING), language)
    assert "by-year" in page.figures and "by-year" in page.tables
    if language == "en":
        assert "Without that update" in text and "overstate past loads" in text
        assert "was itself unlikely" in text and "1 − 0.004 × t" in text


def test_keys_that_change_nothing_give_the_steady_numbers():
    keys = "beta_target: 3.8\nmethods: [mori, design_point, exact]"
    steady = result(member(keys))
    typed = result(member(f"{keys}\nage: 0", None, ", deterioration: 1", ", trend: 1 + 0 * t"))
    assert all(typed[name].equals(steady[name]) for name in ("designs", "factors"))
    assert steady["by_year"].empty and len(typed["by_year"]) == 150


@pytest.mark.parametrize("keys", [("", "", TREND), ("", AGEING, ""), ("age: 20", "", "")])
def test_no_other_method_ignores_time(keys):
    methods = "[guideline, mori, design_point, simulation, exact, fractile, design_value]"
    found = result(member(f"beta_target: 3\nmethods: {methods}\n{keys[0]}", None, *keys[1:]))
    statuses = dict(found["designs"][["method", "status"]].to_numpy())
    assert statuses.pop("exact") == "ok" and set(statuses.values()) == {"not_applicable"}


@pytest.mark.parametrize(
    ("keys", "resistance", "load", "size", "beta"),
    [
        ("", "", TREND, 3.4, 2.1942),
        ("", AGEING, TREND, 3.4, 1.3826),
        ("years: 15\nage: 40\nproof_load: 2.4", "", "", 2.4, 2.245),
    ],
)
def test_a_code_has_the_same_member(keys, resistance, load, size, beta):
    text = code(f"beta_target: 3\n{keys}", resistance, load, size)
    found = result(text)
    assert found["achieved"]["beta"].tolist() == pytest.approx([beta] * 3, abs=1e-3)
    assert found["by_year"]["beta_cumulative"].iloc[-1] == pytest.approx(beta, abs=1e-3)
    assert found["achieved"]["beta_form"].isna().all()
    assert all(found[name].empty for name in ("closed_forms", "sensitivities", "influence"))
    assert "do not apply" in str(build(study(text), dict(found)).summary)


@pytest.mark.parametrize(
    ("keys", "load", "required"),
    [("beta_target: 3.8", TREND, 5.7670), ("beta_target: 4.2\ntarget_years: 1", "", 4.7688)],
)
def test_a_code_is_calibrated_to_it(keys, load, required):
    text = code(keys, AGEING, load, 4.5).replace("3.0}", "{present: 3.0, free: true}}")
    factors = result(text)["factors"].set_index("set")
    assert 1.5 * factors["value"]["calibrated"] == pytest.approx(required, abs=3e-3)


@pytest.mark.slow
def test_the_search_follows_the_worst_year_from_the_first_to_the_last():
    text = code("beta_target: 2.2\ntarget_years: 1", "", TREND, 4.5)
    text = text.replace("3.0}", "{present: 3.0, free: true}}").replace(f"{1 / 3}", "[0.1, 1]")
    assert result(text)["achieved"].query("set != 'present'")["curve_error"].max() < 1e-3


def test_a_proof_load_that_meets_the_target_by_itself():
    found = result(member("beta_target: 3\nmethods: exact\nyears: 5\nage: 5\nproof_load: 3"))
    assert found["designs"]["status"][0] == "no_root"
    assert "survival_suffices" in set(found["warnings"]["warning"])


def test_with_two_loads_a_constant_trend_is_a_larger_load():
    keys = "methods: exact"
    trend = result(member(keys, 4.5, "", ", trend: 1.2", WIND % ""))["assessment"]
    larger = result(member(keys, 4.5, more=WIND % "").replace("0.5,", "0.6,"))["assessment"]
    assert trend["beta"][0] == pytest.approx(larger["beta"][0], abs=1e-3)
    assert trend["rule"][0] == "turkstra"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (member("", 3, "", ", trend: 1 - 0.03 * t"), "must stay positive"),
        (member("age: 40", 3, ", deterioration: 1 - 0.012 * t"), "at t = 84"),
        (member("", 3, ", deterioration: 0.004 * t"), "share that is left"),
        (member("", 3, "", ", trend: 0.006"), "multiplies the load"),
        (member("", 3, "", ", trend: 1 + c * t"), "'c' is unknown"),
        (member("", 3, ", deterioration: 1 - a * t"), "variables"),
        (member("", 3, ", deterioration: sqrt(1 - t / 20)"), "no value at t = 21"),
        (member("proof_load: 1", 3), "needs the age"),
        (member("", 3, "", TREND).replace("annual", "lifetime"), "type: annual"),
        (member("", 3, "", TREND).replace("annual", "permanent"), "has no trend"),
        (member("age: 5", 3, more=WIND % ""), "one variable load only"),
        (member("", 3, AGEING, ", duration_days: 7", WIND % ", duration_days: 1"), "Turkstra"),
        (member("age: 5", 3, "", ", duration_years: 5").replace("annual", "lifetime"), "longer"),
        (member("age: 5\ncorrelation: {between: [R, G], rho: 0.3}", 3), "independent"),
        (member("age: 5\ntarget_years: 0.5", 3), "must be whole"),
        (member("age: 600", 3), "at most 500"),
        (member("beta_target: {marginal_cost: 1e-4}\ntarget_years: 50"), "annual target"),
        (member("beta_target: 3\nalpha: {Q: 0.7}"), "write -0.7"),
        (member("beta_target: 3\nalpha: {q: -0.7}"), "no resistance or load"),
        (code("age: 5\nmethods: [exact, form]"), "not applicable"),
        (code("", "", ", trend: 1 - 0.03 * t"), "must stay positive"),
    ],
)
def test_refusals(text, words):
    assert words in refusal(text)


def test_design_values():
    keys = "beta_target: 3.8\nmethods: design_value\nalpha: {G: -0.4}"
    found = result(member(keys, None, ", fractile: 0.05"))
    factors = found["factors"].set_index("variable")["factor"]
    assert 1 / factors["R"] == pytest.approx(1.231, abs=5e-4)
    assert factors["G"] == pytest.approx(1 + 0.4 * 3.8 * 0.1)
    scale = 0.175 * 6**0.5 / np.pi
    largest = stats.gumbel_r(0.5 + scale * (np.log(50) - np.euler_gamma), scale)
    model = stats.lognorm(np.log(1.01) ** 0.5, scale=1.01**-0.5).ppf(stats.norm.cdf(0.28 * 3.8))
    assert factors["Q"] == pytest.approx(largest.ppf(stats.norm.cdf(0.7 * 3.8)) * model / 0.5)
    size = found["designs"]["required"][0]
    same = result(member("methods: exact", None, f", fractile: 0.05, nominal: {size}"))
    assert found["designs"]["beta"][0] == pytest.approx(same["assessment"]["beta"][0])


def test_the_cost_optimal_target():
    text = """
kind: factors
beta_target: {marginal_cost: 1e-4}
methods: exact
resistance: {cov: 0.4}
loads: [{name: S, type: annual, family: lognormal, mean: 1, cov: 0.4}]
sweep: {beta_target.marginal_cost: [1e-3, 1e-4, 1e-5]}
"""
    designs = result(text)["designs"]
    assert designs["beta_target"].tolist() == pytest.approx([3.128, 3.709, 4.220], abs=1e-3)
    assert designs["beta"].tolist() == pytest.approx(designs["beta_target"].tolist(), abs=1e-4)
    assert set(designs["period"]) == {1} and "cost" in said(text)[1].figures


FATIGUE = """
kind: factors
years: 25
methods: [design_point, exact]
variables:
  - {name: D, family: lognormal, mean: 1, cov: 0.3}
  - {name: d, family: lognormal, mean: 1, cov: 0.5}
limit_state: {g: z * D - d * t, size: z}
"""


@pytest.mark.slow
@pytest.mark.parametrize("target", ["beta_target: 2.5", "beta_target: 3.1\ntarget_years: 1"])
def test_fatigue_in_its_last_year(target):
    found = result(FATIGUE + target)
    designs = found["designs"].set_index("method")
    median, deviation = 0.5 * np.log(1.25 / 1.09), np.log(1.25 * 1.09) ** 0.5
    whole = (np.log(designs["required"]["exact"] / np.array([24, 25])) + median) / deviation
    annual = stats.norm.isf(1 - np.divide(*stats.norm.cdf(whole[::-1])))
    is_annual = "target_years" in target
    assert (annual if is_annual else whole[1]) == pytest.approx(
        3.1 if is_annual else 2.5, abs=0.015
    )
    assert (designs["status"]["design_point"] == "not_applicable") == is_annual
    last = found["by_year"].query("method == 'exact'").iloc[-1]
    assert last[["beta_annual", "beta_cumulative"]].tolist() == pytest.approx(
        [annual, whole[1]], abs=0.015
    )


def test_an_expression_in_t_must_worsen():
    assert "gets safer" in refusal(FATIGUE.replace("d * t", "d / t") + "beta_target: 3")
    assert "age" in refusal(FATIGUE + "beta_target: 3\nage: 5")


@pytest.mark.slow
def test_a_record_gives_its_trend():
    years, rng = np.arange(1821, 2021), np.random.default_rng(1)
    values = (1 + 0.003 * (years - 2020)) * rng.gumbel(0.45, 0.05, 200)
    files = {
        "r.csv": "year,q\n" + "".join(f"{y},{v:.4f}\n" for y, v in zip(years, values, strict=True))
    }
    record = "record: {file: r.csv, column: q, trend: true}"
    text = member("methods: exact\nage: 10", 3.0).replace("mean: 0.5, cov: 0.35", record)
    load = study(text, files).loads[1]
    trend, (mean, cov) = load.record.fitted_trend, load.moments()
    assert abs(trend.rate - 0.003) < 2 * trend.error < 3e-4
    assert mean == pytest.approx(0.479, rel=0.03)
    typed = member("methods: exact\nage: 10", 3.0, "", f", trend: 1 + {trend.rate} * (t - 10)")
    same = result(typed.replace("mean: 0.5, cov: 0.35", f"mean: {mean}, cov: {cov}"))
    found = result(text, files)
    assert found["assessment"]["beta"][0] == pytest.approx(same["assessment"]["beta"][0])
    assert any("standard error" in str(warning) for warning in found.warnings)
    as_variable = FATIGUE.replace("mean: 1, cov: 0.5", f"annual: true, {record}")
    assert "only a variable load" in refusal(as_variable, files)
    coincidence = "kind: coincidence\nloads: [{name: S, per_year: 5, hours: 9, %s}]"
    assert "all years as alike" in refusal(coincidence % record, files)
