"""The lifetime's β from a study file: values by lattice convolution, confirmed by simulation."""

import pytest
from helpers import example, refusal, result

DEAD = "  - {name: G, type: permanent, family: normal, mean: 2, std: 0.2}\n"
YEARLY = "  - {name: %s, type: annual, family: gumbel, mean: 1, std: 0.4, duration_years: 1}\n"
LIVE = "  - {name: L, type: lifetime, family: gumbel, mean: 1.9, std: 0.5, duration_years: 5}\n"
WIND = (
    "  - {name: W, type: annual, family: gumbel, mean: 0.8, std: 0.28, duration_days: 1.002747}\n"
)
SNOW = "  - {name: S, type: annual, family: gumbel, mean: 0.8, std: 0.4, duration_years: 0.25}\n"
UNSURE = LIVE.replace("}", ", uncertainty: {cov: 0.1}}") + WIND.replace(
    "}", ", uncertainty: {cov: 0.25}}"
)


def member(loads, resistance):
    return f"kind: factors\nmethods: exact\nresistance: {{{resistance}}}\nloads:\n{DEAD}{loads}"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("loads", "mean", "cov", "turkstra", "lifetime"),
    [
        ("".join(YEARLY % name for name in "ABC"), 11.13, 0.15, 3.000, 2.7249),
        (LIVE + WIND, 9.3, 0.1, 3.805, 3.5747),
        (LIVE + WIND + SNOW, 11.1, 0.1, 3.805, 3.8234),
        (UNSURE, 10.5, 0.1, 4.030, 3.8740),
    ],
    ids=["three alike", "live and wind", "with snow", "with uncertainties"],
)
def test_a_member_is_assessed_and_designed_for_its_lifetime(loads, mean, cov, turkstra, lifetime):
    given = result(member(loads, f"mean: {mean}, cov: {cov}"))["assessment"].iloc[0]
    assert given["rule"] == "lifetime" and given["beta"] == pytest.approx(lifetime, abs=2e-4)
    assert given["beta_turkstra"] == pytest.approx(turkstra, abs=6e-4)
    found = result(member(loads, f"cov: {cov}") + f"beta_target: {lifetime}")
    assert found["designs"]["required"].item() == pytest.approx(mean, rel=1e-4)
    demands = [
        (loads["factor"] @ loads["nominal"]) / resistance["factor"].item()
        for _, part in found["factors"].groupby("combination")
        for resistance, loads in [(part[:1], part[1:])]
    ]
    assert max(demands) == pytest.approx(mean, rel=1e-4)


def test_without_every_duration_beta_is_turkstras_and_says_so():
    found = result(
        member(LIVE + WIND.replace(", duration_days: 1.002747", ""), "mean: 9.3, cov: 0.1")
    )
    assert found["assessment"]["rule"].item() == "turkstra"
    assert found["assessment"]["beta"].item() == pytest.approx(3.805, abs=6e-4)
    assert any("no duration for W" in warning for warning in found.warnings)


@pytest.mark.slow
def test_the_building_example_has_its_lifetime_beta_and_a_worked_sheet():
    frames = example("building")[1]
    designs = frames["designs"].set_index("method")
    assert set(designs["rule"]) == {"lifetime"} and len(frames["worksheet"])
    assert designs.loc["exact", "beta"] == pytest.approx(2.5, abs=1e-4)
    assert designs.loc["fractile", "beta_turkstra"] == pytest.approx(2.5, abs=0.05)


@pytest.mark.parametrize(
    ("loads", "message"),
    [
        (SNOW.replace("0.25", "5"), "it lasts 5 years, longer than the 1"),
        (LIVE.replace("years: 5", "years: 60"), "longer than the 50"),
        (LIVE.replace("lifetime", "permanent"), "a permanent load has no duration_years"),
        (LIVE.replace("}", ", duration_days: 3}"), "not both"),
        (LIVE.replace("duration_years", "duration"), "use duration_years or duration_days"),
        (LIVE + WIND + "correlation: {between: [L, W], rho: 0.3}", "needs independent variables"),
    ],
    ids=lambda value: value[-20:],
)
def test_durations_that_contradict_the_rest_are_refused(loads, message):
    assert message in refusal(member(loads, "mean: 9, cov: 0.1"))
