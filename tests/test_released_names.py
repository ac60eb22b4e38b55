"""Every public name of version 0.2.0 keeps its import path and takes the same arguments."""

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
