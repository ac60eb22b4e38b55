import pytest
from helpers import compute, example, refusal, result, study

PAIR = """\
kind: coincidence
loads:
  - {name: A, per_year: 20, hours: 30, cov: 0.1, mean: 10}
  - {name: B, per_year: 5, hours: 6, cov: 0.15}
combinations: [{name: A+B, means: {A: , B: [5, 10]}}]
counting: poisson
lifetimes: 3000
"""


@pytest.mark.slow
def test_the_papers_table_2():
    table = example("coincidence")[1]["counts"].set_index(["combination", "case"])["count"]
    assert table["L+W"].to_dict() == pytest.approx({"L": 18150, "W": 0, "L+W": 100})
    three = {
        "L": 18133.88,
        "W": 0,
        "T": 82.88,
        "L+W": 99.45,
        "L+T": 16.58,
        "W+T": 0.46,
        "L+W+T": 0.09,
    }
    assert table["L+W+T, W against T"].to_dict() == pytest.approx(three, abs=0.006)


@pytest.mark.slow
def test_the_six_independently_computed_factors_and_their_simulation():
    factors = example("coincidence")[1]["factors"].query(
        "combination in ('L+W', 'L+W+T, W against T')"
    )
    expected = {
        "5 : 15": 0.808,
        "10 : 10": 0.660,
        "15 : 5": 0.754,
        "10 : 4 : 16": 0.570,
        "10 : 10 : 10": 0.463,
        "10 : 16 : 4": 0.621,
    }
    found = factors.set_index("means").loc[list(expected)]
    assert found["factor"].to_dict() == pytest.approx(expected, abs=6e-4)
    assert found["agrees"].all()
    assert (found["turkstra"] < found["factor"]).all()
    assert found.loc["10 : 10 : 10", "turkstra"] < found.loc["10 : 10 : 10", "simulated_low"]


@pytest.mark.slow
@pytest.mark.parametrize("events", ["gumbel", "exponential"])
def test_poisson_formula_against_the_simulation(events):
    factors = compute(study(PAIR + f"events: {events}"))["factors"]
    assert factors["factor"].tolist() == pytest.approx(factors["simulated"].tolist(), abs=0.015)


@pytest.mark.slow
def test_a_winters_snow_counts_once_however_many_storms_it_meets():
    """Drawn anew at each storm, it would give 0.995 where the simulation has 0.87."""
    text = PAIR.replace("20, hours: 30, cov: 0.1", "1, hours: 2000, cov: 0.2")
    factors = compute(study(text.replace("per_year: 5", "per_year: 20")))["factors"]
    assert factors["factor"].tolist() == pytest.approx(factors["simulated"].tolist(), abs=0.02)


def test_refusals():
    assert "set counting: poisson" in refusal(PAIR.replace("poisson", "daily"))
    assert "B has no mean" in refusal(PAIR.replace("[5, 10]", "null"))


def test_unused_entries_and_a_mix_outside_the_range_are_warned_of():
    text = PAIR.replace("3000", "100").replace("[5, 10]}", "0.5}, covs: {B: 0.2}")
    text = text.replace("loads:", "loads:\n  - {name: C, per_year: 1, hours: 1, cov: 0.1}")
    warnings = " ".join(result(text).warnings)
    assert "loads: C; loads: B: cov" in warnings
    assert "covers none of its own mixes" in warnings
