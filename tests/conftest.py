import os
import tempfile

# As in Snakemake's jobs. Small matrices gain nothing from threads, and the tests run in parallel.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# For helpers.example. The first process makes it, and the parallel ones inherit its name.
if "PYTEST_XDIST_WORKER" not in os.environ:
    _examples = tempfile.TemporaryDirectory(prefix="calib-examples-")
    os.environ["CALIB_TEST_EXAMPLES"] = _examples.name
