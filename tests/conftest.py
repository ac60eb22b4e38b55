import gc
import os
import tempfile
from importlib import import_module

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

# As in Snakemake's jobs. Small matrices gain nothing from threads, and the tests run in parallel.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000)  # as in the program; the usual searches take 7 % of the tests' time

# For helpers.made_once. The first process makes it, and the parallel ones inherit its name.
if "PYTEST_XDIST_WORKER" not in os.environ:
    _examples = tempfile.TemporaryDirectory(prefix="calib-examples-")
    os.environ["CALIB_TEST_EXAMPLES"] = _examples.name

# Generated tests are seeded and few in CI. `make fuzz` draws many new examples.
_always = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=40, derandomize=True, **_always)
settings.register_profile("long", max_examples=2000, derandomize=False, print_blob=True, **_always)
settings.load_profile(os.getenv("CALIB_FUZZ", "quick"))
if settings().derandomize:
    # Hypothesis also draws the numbers that it finds in whichever modules are imported by then.
    # The examples would change with the order of the tests, and with every edit of the source.
    pytest.MonkeyPatch().setattr(providers, "_get_local_constants", providers.Constants)


@pytest.fixture(scope="session", autouse=True)
def _warm_engine():
    """Runs that begin in the tests' own process start their engine by warm.py."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("calib.pipeline.runner.subprocess", import_module("warm"))
        yield
