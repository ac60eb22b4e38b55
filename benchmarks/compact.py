"""The compact tables: their worst error at other points, and what they add to the default run.

The designs are worked from the columns `term` and `printed` alone, at random points of which many
lie on the faces, edges and corners of the range.
"""

import tempfile
from pathlib import Path

import numpy as np
import yaml
from whole_runs import timed_run

import calib
from calib import resources
from calib.methods.tables.equivalence import LoadModel, Points, achieved
from calib.probability.expression import Expression

#: Numbers a row, the highest β_T, and the target for the worst error.
TARGETS = ((12, 3, 0.027), (16, 3, 0.01), (24, 5, 0.018))
POINTS = 40_000  # a row
SLOWDOWN = 1.3
REPEATS = 3


def worst_error(cells, highest_beta):
    rng, worst = np.random.default_rng(0), 0.0
    for (family, years), lines in cells.groupby(["family", "years"]):
        ranges = (0.1, 1.0), (1, highest_beta), (0.1, 0.4)
        p = Points(*(np.interp(rng.uniform(-0.15, 1.15, POINTS), (0, 1), ends) for ends in ranges))
        at, sums = {"V": p.cov, "beta": p.beta, "V_R": p.resistance_cov}, {}
        for line in lines.itertuples():
            sums[line.part] = sums.get(line.part, 0) + line.printed * Expression(line.term)(at)
        variance = np.log1p(p.resistance_cov**2)
        log_median = sums["median"] + p.beta * np.sqrt(sums["deviation"] ** 2 + variance)
        beta = achieved(
            LoadModel(family, years, "median"), p, np.exp(log_median + variance / 2)
        ).beta
        worst = np.maximum(worst, np.abs(beta - p.beta).max())
    return float(worst)


def accuracy():
    for count, highest_beta, target in TARGETS:
        grid = {"beta_target": {"from": 1, "to": highest_beta, "step": 0.25}}
        result = calib.compute(
            {"kind": "tables", "grid": grid, "optimise": False, "compact": count}
        )
        cases = result["worst"].query("variant == 'compact'")
        reported = cases[["lowest", "highest"]].abs().max().max()
        found = worst_error(result["compact"], highest_beta)
        yield (
            f"{count} numbers, β_T 1-{highest_beta}: {found:.5f} at {POINTS} points a row, where"
            f" calib reports {reported:.5f} (target {target})",
            found <= min(target, reported + 1e-4),
        )


def cost():
    keys = yaml.safe_load(resources.DEFAULT_STUDY.read_bytes())
    del keys["compact"]
    keys["acceptance"] = [limit for limit in keys["acceptance"] if limit["variant"] != "compact"]
    with tempfile.TemporaryDirectory() as folder:
        without = Path(folder, "without.yaml")
        without.write_text(yaml.safe_dump(keys), "utf-8")
        studies = without, resources.DEFAULT_STUDY
        pairs = [[timed_run(resources.ROOT, study) for study in studies] for _ in range(REPEATS)]
    before, now = map(min, zip(*pairs, strict=True))
    line = f"the default study: {now:.1f} s, and {before:.1f} s without the compact table"
    yield f"{line}; {now / before:.2f} times (target {SLOWDOWN})", now / before <= SLOWDOWN


def measure():
    yield from accuracy()
    yield from cost()
