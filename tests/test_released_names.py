"""Every public name of version 0.2.0 keeps its import path and takes the same arguments."""

import dataclasses
import inspect
import json
from importlib import import_module

import pytest
from helpers import DATA
from released_api import attributes, described, parameters

RELEASED = json.loads((DATA / "released/api-0.2.0.json").read_text())


def assert_takes(now, released):
    """A call that was valid stays valid and means the same. New parameters must be optional."""
    positional = [p for p in released if p[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    assert [p for p in released if p not in now] == []
    assert [p for p in now if p not in released and p[2] is None and "VAR" not in p[1]] == []


@pytest.mark.slow
@pytest.mark.parametrize("module", sorted({place.split(":")[0] for place in RELEASED}))
def test_a_released_module_has_its_names(module):
    for place, released in RELEASED.items():
        if not place.startswith(f"{module}:"):
            continue
        print(place)
        value = getattr(import_module(module), place.split(":")[1])
        now = described(value)
        assert now.get("value") == released.get("value")
        if "parameters" in released:
            assert_takes(now["parameters"], released["parameters"])
        for name, takes in released.get("attributes", {}).items():
            assert name in attributes(value), name
            if takes is not None:
                assert inspect.isroutine(getattr(value, name)), name
                assert_takes(parameters(getattr(value, name)), takes)


def test_a_released_script_runs_with_its_old_paths_and_arguments():
    from calib.methods.table import Scope  # noqa: F401
    from calib.probability.variable import Variable

    from calib.probability import exact, margin

    resistance, load, weight = (Variable("normal", mean, std=1) for mean in (10, 8, 3))
    old = margin.Margin((resistance,), ((load,),), relief=((weight,),))
    assert old.relief == ((weight,),) and dataclasses.replace(old, relief=()).relief == ()
    assert exact.reliability(old).beta == pytest.approx(5 / 3**0.5, abs=1e-4)
    names = {}
    exec("from calib.methods.fractile_rules import *", names)
    assert {"Rule", "Scope"} <= set(names)
