"""A favourable load keeps its model uncertainty."""

import numpy as np
import pytest
from helpers import result

UPLIFT = """\
kind: factors
beta_target: 3
methods: [exact]
resistance: {family: normal, cov: 0.1}
loads:
  - {name: W, type: lifetime, family: normal, mean: 2, cov: 0.2}
  - {name: G, type: permanent, family: normal, favourable: true, mean: 1, cov: 0,
     uncertainty: {family: normal, mean: 0.9, cov: 0.25}}
"""


def test_the_uncertainty_of_a_favourable_load_counts():
    found = result(UPLIFT)
    size = found["designs"]["required"].item()
    assert (size + 0.9 - 2) / np.linalg.norm([0.1 * size, 0.4, 0.225]) == pytest.approx(3, abs=1e-4)
