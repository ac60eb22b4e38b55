"""Roofs designed for the printed wind speeds, in a simulation that shares no code with calib."""

from statistics import NormalDist

import numpy as np
import pytest
from helpers import result

STUDY = """\
kind: sites
years: 30
beta_target: 2.3
sites: {file: s.csv}
load: {name: V, type: annual, family: gumbel, location: {column: u}, scale: {column: a}}
variables:
  - {name: steel, family: lognormal, mean: 1.2, cov: 0.1}
  - {name: anchor, family: normal, mean: 1.4, cov: 0.15}
  - {name: C, family: gamma, mean: 0.9, cov: 0.2}
limit_state:
  g: min(steel, anchor) * 0.6 * v^2 + 150 - C * 0.6 * V^2
  size: v
step: 0.5
"""
SITES = {"Inland": (18, 2), "Coast": (28, 6)}
ROOFS = 400_000


@pytest.mark.slow
def test_roofs_fail_as_often_as_their_beta_says():
    rows = "".join(f"{name},{u},{a}\n" for name, (u, a) in SITES.items())
    table = result(STUDY, {"s.csv": "name,u,a\n" + rows})["sites"]
    random = np.random.default_rng(0)
    for (u, a), row in zip(SITES.values(), table.itertuples(), strict=True):
        steel = random.lognormal(np.log(1.2 / 1.01**0.5), np.log(1.01) ** 0.5, ROOFS)
        strength = np.minimum(steel, random.normal(1.4, 0.21, ROOFS))
        shape = random.gamma(25, 0.9 / 25, ROOFS)
        worst = np.max([random.gumbel(u, a, ROOFS) for _ in range(30)], axis=0)
        for speed, beta in ((row.required, 2.3), (row.printed, row.beta)):
            failed = shape * 0.6 * worst**2 > strength * 0.6 * speed**2 + 150
            expected = NormalDist().cdf(-beta) * ROOFS
            assert abs(failed.sum() - expected) < 3 * expected**0.5
