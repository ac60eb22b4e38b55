"""calib beside its peers, in one run on one thread. `make bench`; exit 1 if a target is missed."""

import os
import sys

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OPENTURNS_NUM_THREADS"] = "1"

import calibration
import four_loads
import one_load


def main():
    met = True
    for benchmark in (one_load, four_loads, calibration):
        print(f"\n{benchmark.__doc__.splitlines()[0]}")
        for line, passed in benchmark.measure():
            print(
                f"  {line}{ {True: '  [met]', False: '  [MISSED]', None: ''}[passed] }", flush=True
            )
            met &= passed is not False
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
