import numpy as np
import pytest
from helpers import compute, example, refusal, result, study
from scipy import special, stats

from calib import resources
from calib.methods import frame
from calib.studies.frame import steps

EXAMPLE = (resources.EXAMPLES / "frame.yaml").read_text()
BEAM = """\
kind: frame
members: {beam: 6}
mechanisms: [{name: midspan, hinges: {beam: 4}, work: {P: 3}}]
loads: [{name: P, mean: 100, cov: 0.1}]
situations: [{name: normal, loads: P, safety_factor: 2, probability_limit: 1e-6}]
"""


def moments(frames, formulation, cov=0.1):
    return (
        frames["designs"]
        .query("formulation == @formulation and moment_cov == @cov")["plastic_moment"]
        .to_numpy()
    )


@pytest.mark.slow
def test_deterministic_optimum_equals_the_hand_solution():
    # Beam mechanism with hinges in the columns: 2 Mb + 2 Mc = 2 × 100 × 4.
    # Combined mechanism, likewise: 2 Mb + 4 Mc = 4/3 × (100 × 4 + 90 × 5).
    assert moments(example("frame")[1], "safety_factors") == pytest.approx([700 / 3, 500 / 3])


@pytest.mark.slow
@pytest.mark.parametrize("formulation", ["failure_probability", "extended_reliability"])
@pytest.mark.parametrize("cov", [0.1, 0.05])
def test_optimum_against_an_independent_simulation(formulation, cov):
    """Both moments and H are sampled; the vertical load's critical value is then integrated."""
    frames = example("frame")[1]
    beam, column = moments(frames, formulation, cov)
    nu = 1.3 if formulation == "extended_reliability" else 1.0
    u = 2 * stats.norm.ppf(stats.qmc.Sobol(3, rng=5).random_base2(19)).T  # wider, for the tails
    weight = 8 * np.exp(-3 * (u**2).sum(0) / 8)
    mb, mc, h = beam * (1 + cov * u[0]), column * (1 + cov * u[1]), nu * 90 * (1 + 0.2 * u[2])
    joint = np.minimum(mb, mc)
    found = []
    for push in (0 * h, 5 * h):
        carried = np.minimum(2 * mb + 2 * joint, 2 * mb + 2 * joint + 2 * mc - push) / 4
        failure = np.where(2 * mc + 2 * joint < push, 1.0, stats.norm.sf(carried / nu, 100, 10))
        found.append(np.mean(weight * failure))
    reported = frames["probabilities"].query("formulation == @formulation and moment_cov == @cov")
    assert reported["probability"].tolist() == pytest.approx(found, rel=0.01)
    assert (reported["probability"] / reported["limit"]).max() == pytest.approx(1, abs=1e-3)
    assert (reported["lower"] * 0.9999 <= reported["probability"]).all()
    assert (reported["probability"] <= reported["upper"] * 1.0001).all()


@pytest.mark.slow
@pytest.mark.parametrize("formulation", ["failure_probability", "extended_reliability"])
@pytest.mark.parametrize("cov", [0.1, 0.05])
def test_no_lighter_design_on_a_fine_grid_is_feasible(formulation, cov):
    """More strength never hurts, so it is enough to search the line 0.05 % lighter."""
    checked, frames = example("frame")
    situations = steps._frame(checked).situations(formulation, cov)
    weight = 0.9995 * moments(frames, formulation, cov) @ [8, 10]
    for beam in np.linspace(0, weight / 8, 1000):
        assert any(
            s.slack(np.array([beam, (weight - 8 * beam) / 10]), power=9) < 0 for s in situations
        )


def test_listed_mechanisms_have_a_closed_form():
    frames = compute(study(BEAM))
    (moment,) = moments(frames, "failure_probability")
    assert (4 * moment - 300) / np.hypot(0.4 * moment, 30) == pytest.approx(
        -special.ndtri(1e-6), abs=1e-4
    )
    # Ang's limit defaults to the risk of the safety-factor design, which it then returns.
    assert moments(frames, "extended_reliability") == pytest.approx([150], rel=1e-4)


def test_an_infeasible_problem_is_reported():
    frames = compute(
        study(EXAMPLE.replace("[0.1, 0.05]", "0.3") + "formulations: failure_probability")
    )
    assert (
        set(frames["designs"]["status"]) == {"infeasible"}
        and frames["designs"]["weight"].isna().all()
    )
    assert not frames["verdict"]["passed"].all()


def test_refusals():
    assert "did you mean 'beam'" in refusal(BEAM.replace("hinges: {beam", "hinges: {bean"))
    assert "give one of interval_years" in refusal(BEAM.replace(", probability_limit: 1e-6", ""))
    assert "safety_factor: is missing" in refusal(BEAM.replace("safety_factor: 2, ", ""))
    assert "give one of interval_years" in refusal(BEAM.replace("1e-6", "1e-6, interval_days: 1"))
    assert "long tail" in refusal(BEAM.replace("mean: 100", "family: gumbel, mean: -100"))


def test_the_check_notices_a_missing_mechanism(monkeypatch):
    monkeypatch.setattr("calib.methods.frame.events.chance_negative", lambda action: 0.0)
    text = BEAM.replace("mean: 100, cov: 0.1", "mean: 1, std: 60") + "samples: 20000"
    assert not result(text).passed


@pytest.mark.slow
def test_the_verdict_is_green_only_if_nothing_needs_attention():
    beam = BEAM.replace("1e-6", "1e-5") + "samples: 5000\n"
    assert result(beam).headline == "All checks are met."
    (warning,) = result(beam.replace("safety_factor: 2", "safety_factor: 1.2")).warnings
    assert "where 1e−5 is allowed" in warning
    lifted = result(beam.replace("mean: 100", "mean: -100"))
    assert moments(lifted, "safety_factors") == pytest.approx([150])
    assert "midspan (reversed)" in lifted.warnings[0]


def test_no_key_is_ignored_in_silence():
    text = BEAM.replace("cov: 0.1", "cov: 0.1, at: 0.5").replace("1e-6", "1e-6, risk_limit: 0.1")
    text += "formulations: failure_probability\nnu: 1.3\nyears: 50\nsamples: 5000"
    (warning,) = result(text).warnings
    assert "loads: P: at; situations: normal: risk_limit; nu; years" in warning


def test_a_long_step_says_where_it_is(monkeypatch, capsys):
    monkeypatch.setattr(steps, "_QUIET_SECONDS", 0)
    result(BEAM + "samples: 1000")
    assert "failure_probability, moment_cov 0.1: searching" in capsys.readouterr().err


@pytest.mark.slow
def test_corrections_that_do_not_settle_still_end_on_the_limit(monkeypatch):
    monkeypatch.setattr(frame.search, "_CORRECTIONS", 0)
    found = compute(study(EXAMPLE.replace("[0.1, 0.05]", "0.1\nformulations: failure_probability")))
    ratios = found["probabilities"].eval("probability / limit")
    assert ratios.max() == pytest.approx(1, abs=1e-3)


@pytest.mark.slow
def test_a_record_with_zeros_gives_one_frame_however_its_years_are_cut_into_events():
    depths = [31, 0, 48, 22, 0, 57, 0, 35, 0, 41, 0, 0, 29, 76, 0, 38, 0, 0, 26, 0] * 2
    files = {"s.csv": "year,depth\n" + "".join(f"{y},{d}\n" for y, d in enumerate(depths, 1970))}
    text = """\
kind: frame
members: {beam: 8}
mechanisms: [{name: midspan, hinges: {beam: 4}, work: {P: 4}}]
formulations: failure_probability
samples: 20000
loads:
  - {name: P, family: gumbel, record: {file: s.csv, column: depth}}
situations: [{name: snow, loads: P, interval_days: %d, safety_factor: 2}]
"""
    monthly, yearly = (result(text % days, files)["designs"] for days in (30, 365))
    assert set(monthly["status"]) == {"ok"}
    assert monthly["weight"].iloc[0] == pytest.approx(yearly["weight"].iloc[0], rel=2e-3)
