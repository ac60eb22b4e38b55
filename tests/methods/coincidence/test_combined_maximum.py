import numpy as np
import pytest
from helpers import example

from calib.methods.coincidence import Combined, Process, counts, event


def paper_loads():
    return [Process(n, h, event("gumbel", 50 * n, 0.1)) for n, h in ((365, 2), (2, 24), (2, 2))]


def test_poisson_pulses_meet_more_often():
    assert counts(paper_loads()[:2], 50, daily=False)[0, 1] == pytest.approx(100 * 26 / 24)


def test_daily_cases_add_up_to_each_loads_events():
    rng = np.random.default_rng(0)
    for _ in range(50):
        loads = [
            Process(
                rng.choice([365, rng.uniform(1, 300)]), rng.choice([24, rng.uniform(1, 24)]), None
            )
            for _ in range(4)
        ]
        found = counts(loads, 10, daily=True)
        assert min(found.values()) >= 0
        for i, load in enumerate(loads):
            assert sum(n for case, n in found.items() if i in case) == pytest.approx(
                10 * load.per_year
            )


@pytest.mark.slow
def test_the_recommendation_covers_any_mix_in_its_range():
    recommended = example("coincidence")[1]["recommended"].set_index("combination")
    means = 0.2 + 0.4 * np.random.default_rng(0).dirichlet([0.3] * 3, 40).T
    combined = Combined(paper_loads(), means, 50, True, 0.9)
    assert (combined.design_value() / combined.design_sum).max() <= recommended.loc[
        "L+W+T, L varied", "highest"
    ] + 1e-4
