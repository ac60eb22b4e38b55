import numpy as np
import pytest
from helpers import compute, example, refusal, study

from calib import Variable, reliability_index

HEAD = "kind: factors\nresistance: {cov: 0.15, fractile: 0.05}\nmethods: [design_point, exact]\n"
ONE_LOAD = """\
kind: factors
beta_target: 3
resistance: {cov: 0.2}
loads: [{name: wind, type: annual, family: gumbel, mean: 1, cov: 0.4}]
"""


def of(frames, method, table="factors"):
    return frames[table].query("method == @method")


def test_sorensen_one_variable_load():
    frames = compute(
        study(
            HEAD
            + """
beta_target: 3.8
loads:
  - {name: G, type: permanent, family: normal, mean: 2, std: 0.2}
  - {name: Q, type: lifetime, family: gumbel, mean: 3, std: 0.6, fractile: 0.98}
"""
        )
    )
    phi, *gamma = of(frames, "design_point")["factor"]
    assert [1 / phi, *gamma] == pytest.approx([1.103, 1.039, 1.278], abs=6e-4)
    z = of(frames, "design_point", "designs")["required"].item() / Variable(
        "lognormal", 1, 0.15
    ).quantile(0.05)
    assert z == pytest.approx(11.256, abs=1e-3)


@pytest.mark.slow
def test_sorensen_two_variable_loads():
    frames = compute(
        study(
            HEAD
            + """
beta_target: 4.3
loads:
  - {name: G, type: permanent, family: normal, mean: 0.4, std: 0.04}
  - {name: Q1, type: lifetime, family: gumbel, mean: 0.6, std: 0.12, fractile: 0.98,
     companion: {family: gumbel, mean: 0.534, std: 0.12}}
  - {name: Q2, type: lifetime, family: gumbel, mean: 0.3, std: 0.12, fractile: 0.98,
     companion: {family: gumbel, mean: 0.231, std: 0.12}}
"""
        )
    )
    found = of(frames, "design_point")
    by_role = dict(list(found.groupby("role")))
    z = by_role["resistance"]["nominal"] / Variable("lognormal", 1, 0.15).quantile(0.05)
    assert z.max() == pytest.approx(3.0477, abs=1e-4)
    assert by_role["resistance"]["factor"].tolist() == pytest.approx([0.8469, 0.8465], abs=2e-4)
    assert by_role["permanent"]["factor"].tolist() == pytest.approx([1.0371, 1.0371], abs=2e-4)
    assert by_role["leading"]["factor"].tolist() == pytest.approx([1.0692, 1.1026], abs=2e-4)
    assert by_role["companion"]["psi"].tolist() == pytest.approx([0.8982, 0.9318], abs=2e-4)
    assert found["beta"].iloc[0] == pytest.approx(4.160, abs=5e-4)
    assert of(frames, "exact")["beta"].iloc[0] == pytest.approx(4.3, abs=1e-4)


@pytest.mark.slow
def test_pile_example_holds_the_pile_table():
    found = of(example("pile")[1], "design_point")
    found = found[(found["sweep:safety_factor"] == 3) & (found["sweep:loads.P.cov"] == 0.2)]
    assert found["factor"].tolist() == pytest.approx([0.4264, 1.2792], abs=1e-4)
    assert found[["beta_target", "beta"]].iloc[0].tolist() == pytest.approx(
        [2.5248, 2.4977], abs=1e-4
    )


def test_every_methods_factors_demand_the_resistance_whose_beta_is_shown():
    frames = compute(
        study(
            ONE_LOAD.replace(
                "cov: 0.2}", "cov: 0.2, bias: 1.1, uncertainty: {mean: 1.05, cov: 0.05}}"
            ).replace(
                "}]",
                ", nominal: 2, uncertainty: {cov: 0.1}}, {name: dead, type:"
                " permanent, family: normal, mean: 1, cov: 0.1}]",
            )
            + "load_uncertainty: {mean: 0.95, cov: 0.08}"
        )
    )
    loads = [
        Variable("gumbel", 1, 0.4).maximum(50) * Variable("lognormal", 1, 0.1),
        Variable("normal", 1, 0.1),
    ]
    assert len(frames["designs"]) == 5
    for design in frames["designs"].itertuples():
        phi, *rest = of(frames, design.method).dropna(subset="factor").itertuples()
        nominal = sum(f.factor * f.nominal for f in rest) / phi.factor
        assert nominal == pytest.approx(design.required)
        resistance = Variable("lognormal", 1.1 * nominal, 0.2) * Variable("lognormal", 1.05, 0.05)
        beta = reliability_index(
            resistance, loads, load_uncertainty=Variable("lognormal", 0.95, 0.08)
        )
        assert beta == pytest.approx(design.beta, abs=1e-4)
        assert design.method == "simulation" or abs(beta - 3) < 0.2


@pytest.mark.slow
def test_simulation_method_agrees_with_form_only_for_a_linear_normal_problem():
    factors = example("simulation")[1]["factors"].query("beta_target == 4")

    def both(case, column, variable):
        rows = factors.query("case == @case and variable == @variable and method != 'exact'")
        return rows[column].tolist()

    for column, variable in (
        ("factor", "resistance"),
        ("factor", "load"),
        ("alpha", "strength"),
        ("alpha", "action"),
    ):
        by_form, by_simulation = both("linear, normal", column, variable)
        assert by_simulation == pytest.approx(by_form, abs=0.01)
    by_form, by_simulation = both("nonlinear, lognormal", "beta", "load")
    assert by_form - by_simulation > 0.5


@pytest.mark.slow
def test_warnings_for_range_missing_rows_and_weak_dominance():
    frames = compute(
        study(ONE_LOAD + "sweep: {beta_target: [3, 4], years: [50, 100]}\nmethods: mori")
    )
    assert frames["designs"]["status"].tolist() == ["ok", "no_table", "outside_range", "no_table"]
    assert set(example("building")[1]["warnings"]["warning"]) == {"weak_dominance"}


@pytest.mark.slow
def test_a_bare_expression_is_assessed_or_sized():
    text = """
kind: factors
variables:
  - {name: x1, family: normal, mean: 0, std: 1}
  - {name: x2, family: normal, mean: 0, std: 1}
  - {name: unused, family: gumbel, mean: 1, cov: 1}
"""
    design = compute(study(text + "limit_state: 2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2"))[
        "designs"
    ].iloc[0]
    assert (design["beta_target"], design["beta"]) == pytest.approx((2.5, 2.635), abs=0.01)
    text += "limit_state: {g: 1/z - x1 - x2, size: z}\nbeta_target: 3\n"
    text += "correlation: {between: [x1, x2], rho: 0.5}"
    designs = compute(study(text))["designs"].set_index("method")
    assert designs.loc["design_point", "required"] == pytest.approx(1 / (3 * np.sqrt(3)), rel=1e-5)
    assert designs.loc["exact", "beta"] == pytest.approx(3, abs=0.01)
    assert designs.loc["mori", "status"] == "not_applicable"


def test_an_unsolvable_limit_state_fails_the_verdict():
    text = "kind: factors\nvariables: [{name: x, family: normal, mean: 0, std: 1}]\n"
    text += "limit_state: x^2 - 2*x + 2"
    frames = compute(study(text))
    assert frames["designs"]["beta"].isna().all() and not frames["verdict"]["passed"].all()


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("sweep: {loads.wnd.cov: [0.1]}", "did you mean 'wind'"),
        ("sweep: {loads.wind.cov: [0.1, -1]}", "loads.wind.cov = -1"),
        ("target_years: 0.001", "must lie between 0 and 8"),
        ("safety_factor: 2", "exactly one of"),
        ("correlation: {between: [R, snow], rho: 0.3}", "no variable is named 'snow'"),
        ("years: 1\ncorrelation: {between: [R, wind], rho: -0.99}", "only between"),
    ],
)
def test_refusals(extra, message):
    assert message in refusal(ONE_LOAD + extra)
