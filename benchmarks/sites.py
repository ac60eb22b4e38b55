"""Snow loads by site for the member of ASCE 7-22, on synthetic stations, for four targets.

The peer is SciPy's `quad` over a site's maximum, with `brentq` on the size. Given the load and the
roof's factor, its margin is normal, and the factor is summed between its kinks by Gauss's rule.
calib's time includes the fragility. Whole runs are `calib run` into an empty folder on all cores.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import integrate, optimize, special

from calib import resources
from calib.pipeline import steps
from calib.studies.loading import load

SOLVE_TARGET, RUN_TARGET, MOST_BYTES = 500, 2.8, 0.9e9
NATIONAL, GRID = 8_000, 100_000
NODES, WEIGHTS = special.roots_legendre(32)
#: Runs a command, and prints the most memory that one of its processes took, in kB.
WATCH = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
    " print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def write_study(folder, count):
    """The study sites.yaml, with so many stations. Returns its path and its stations."""
    random = np.random.default_rng(0)
    north, east = random.random((2, count))
    location = 0.06 * np.exp(3.5 * north + 2 * random.random(count) ** 4)
    stations = pd.DataFrame(
        {
            "name": [f"Synthetic {i}" for i in range(count)],
            "latitude": 30 + 20 * north,
            "longitude": -120 + 50 * east,
            "location": location,
            "scale": location * random.uniform(0.3, 0.5, count),
            "shape": (0.25 - 0.3 * north).clip(0.001),
            "zero_share": (0.6 - 2 * north).clip(0),
            "today": np.ceil(100 * location),
        }
    ).round(5)
    stations.to_csv(folder / "stations.csv", index=False)
    shutil.copy(Path(__file__).with_suffix(".yaml"), folder / "s.yaml")
    return folder / "s.yaml", stations


def failure(size, snow):
    resistance, centre = (
        (18 + 0.7 * size) / 0.9,
        0.9865 - 0.11921 * np.log(np.clip(snow, 0.002, 50)),
    )
    root = np.r_[0, (NODES + 1) / 2, 1]
    inside = WEIGHTS / 2 * np.exp(-0.5 * ((root[1:-1] - centre) / 0.18645) ** 2)
    ends = special.ndtr(np.array([-centre, centre - 1]) / 0.18645)
    chances = np.r_[ends[0], inside / (0.18645 * np.sqrt(2 * np.pi)), ends[1]]
    margin = 1.049 * resistance - 15.75 - snow * root**2
    return chances @ special.ndtr(-margin / np.hypot(0.09 * 1.049 * resistance, 1.575))


def by_quadrature(site, target):
    def at(score, size):
        exceeded = -np.expm1(special.log_ndtr(score) / 50) / (1 - site.zero_share)
        reduced = (-np.log1p(-exceeded)) ** -site.shape - 1
        snow = 20.8855 * (site.location + site.scale * reduced / site.shape)
        return failure(size, snow) * np.exp(-0.5 * score**2) / np.sqrt(2 * np.pi)

    def gap(size):
        return target + special.ndtri(integrate.quad(at, -5, 8, (size,), epsabs=0, epsrel=1e-4)[0])

    return optimize.brentq(gap, 1, 3000, rtol=1e-4)


def whole_run(study):
    """Wall seconds, and the bytes of the largest process."""
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-c", WATCH, sys.executable, "-m", "calib", "run", study]
        start = time.perf_counter()
        said = subprocess.run([*command, "--out", out], capture_output=True, check=True).stdout
        return time.perf_counter() - start, 1024 * int(said.split()[-1])


def solves(path, stations):
    study, start = load(path).study, time.process_time()
    table = steps.compute(study)["sites"]
    own = (time.process_time() - start) / len(table)
    sites = list(stations.itertuples())
    tried, start = table[::1001], time.process_time()
    peers = [by_quadrature(sites[i // 4], row.beta_target) for i, row in tried.iterrows()]
    peer = (time.process_time() - start) / len(tried)
    apart = np.abs(tried["required"] / peers - 1).max(skipna=False)
    return (
        f"a solve: {1e6 * own:.0f} µs against {1e3 * peer:.0f} ms, {peer / own:.0f} times as fast"
        f" (target {SOLVE_TARGET}); the loads differ by at most {apart:.3%}",
        bool(peer / own >= SOLVE_TARGET and apart < 0.003),
    )


def measure():
    with tempfile.TemporaryDirectory() as scratch:
        path, stations = write_study(Path(scratch), NATIONAL)
        yield solves(path, stations)
        (pile, _), (national, _) = whole_run(resources.EXAMPLES / "pile.yaml"), whole_run(path)
        yield (
            f"{NATIONAL:,} sites: {national:.1f} s, {national / pile:.1f} times the pile example"
            f" (target {RUN_TARGET})",
            national / pile <= RUN_TARGET,
        )
        seconds, memory = whole_run(write_study(Path(scratch), GRID)[0])
        ratio = (seconds / GRID) / (national / NATIONAL)
        yield (
            f"{GRID:,} sites: {seconds:.0f} s, {ratio:.2f} of the cost a site (target 0.33)",
            ratio <= 0.33,
        )
        yield f"their largest process: {memory / 1e9:.2f} GB (target 0.9)", memory < MOST_BYTES
