"""A member typed as `factors` and as `code` is the same member of the model."""

import json
from dataclasses import fields, is_dataclass

import numpy as np
import pytest
from helpers import study

from calib import Variable
from calib.studies.code.members import Builder

THETA = {"mean": 0.95, "cov": 0.1}
RESISTANCE = {"cov": 0.15, "fractile": 0.05, "uncertainty": THETA}
DEAD = {"family": "normal", "bias": 1.05, "cov": 0.1, "uncertainty": THETA}
SNOW = {"type": "annual", "family": "gumbel", "bias": 0.5, "cov": 0.4, "duration_days": 70}
LIVE = {"type": "lifetime", "family": "gumbel", "bias": 0.8, "cov": 0.25, "duration_years": 5}


def numbers(value):
    """Every field but the names, and of a variable its fractiles."""
    if isinstance(value, Variable):
        return [np.ravel(value.quantile(p)).item() for p in (0.01, 0.5, 0.99)]
    if is_dataclass(value):
        value = tuple(getattr(value, f.name) for f in fields(value) if f.name != "name")
    if isinstance(value, tuple):
        return [number for each in value for number in numbers(each)]
    return [value.item() if isinstance(value, np.ndarray) else float(value or 0)]


@pytest.mark.parametrize("favourable", [False, True])
def test_both_kinds_build_the_same_member(favourable):
    dead = DEAD | {"favourable": favourable}
    both = {"beta_target": 3, "years": 30, "load_uncertainty": THETA}
    loads = [
        dead | {"name": "G", "type": "permanent", "nominal": 0.4},
        SNOW | {"name": "Q", "nominal": 0.45},
        LIVE | {"name": "L", "nominal": 0.15},
    ]
    factors = both | {"kind": "factors", "resistance": RESISTANCE, "loads": loads}
    code = both | {
        "kind": "code",
        "design_resistance": "0.9 * R",
        "combinations": f"1.5 * Q + 1.5 * L {'-' if favourable else '+'} G",
        "materials": [{"name": "steel", "resistance": RESISTANCE}],
        "permanent": dead,
        "load_ratios": [0.6],
        "loads": [SNOW | {"name": "snow", "companions": LIVE | {"symbol": "L", "share": 0.25}}],
    }
    (group,) = Builder(study(json.dumps(code))).situations().groups
    (of_code,), of_factors = group.members, study(json.dumps(factors)).member()
    assert numbers(of_code) == pytest.approx(numbers(of_factors), rel=1e-12)
    assert of_code.time is of_factors.time and of_code.actions[0].favourable == favourable
