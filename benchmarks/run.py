"""calib beside its peers, in one run on one thread. `make bench`; exit 1 if a target is missed.

To run only some benchmarks, name them: python benchmarks/run.py lifetime records
"""

import os
import sys
from importlib import import_module

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OPENTURNS_NUM_THREADS"] = "1"

BENCHMARKS = (
    *("one_load", "four_loads", "lifetime", "years", "calibration"),
    *("sampling", "records", "what_if", "sites", "compact", "whole_runs"),
)


def main():
    met = True
    for benchmark in map(import_module, sys.argv[1:] or BENCHMARKS):
        print(f"\n{benchmark.__doc__.splitlines()[0]}")
        for line, passed in benchmark.measure():
            print(
                f"  {line}{ {True: '  [met]', False: '  [MISSED]', None: ''}[passed] }", flush=True
            )
            met &= passed is not False
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
