"""The what-if of config/eurocode.yaml in Chromium: the time of an update, and its error."""

import sys
import tempfile
from pathlib import Path

import numpy as np

from calib import api, resources
from calib.report import render
from calib.studies.code.members import Builder
from calib.studies.loading import load

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from browser import move_controls

CORNERS = [(1.0, 1.0), (2.0, 1.0), (1.0, 2.5), (2.0, 2.5)]
MOVES = 60


def measure():
    study = load(resources.EXAMPLES / "eurocode.yaml").study
    frames = dict(api.compute(study))
    report = render.html_files(study, render.build(study, frames), frames)["report.html"]
    typed = [{"#factor-1": g, "#factor-2": q} for g, q in CORNERS]
    slid = [{"[type=range][name=gamma_Q]": q} for q in np.linspace(1, 2.5, MOVES).tolist()]
    with tempfile.TemporaryDirectory() as folder:
        read = {"beta": "output[name=mean], output[name=lowest]"}
        _, *seen = move_controls(report, Path(folder), typed + slid, read)
    median, longest = np.percentile([each["ms"] for each in seen[len(typed) :]], [50, 100])
    line = f"an update with its layout: median {median:.0f} ms, at most {longest:.0f} (target 18)"
    yield line, bool(median < 18)

    situations, gaps = Builder(study).situations(), []
    columns = np.array(CORNERS).T[..., None]
    sizes = situations.size(dict(zip(study.factors, columns, strict=True))).T
    beta = np.vstack([group.beta(sizes[at], study.years).beta for group, at in situations])
    for shown, own in zip(seen, beta.T, strict=False):
        gaps.append(np.array(shown["beta"], dtype=float) - [situations.weights @ own, own.min()])
    gap = np.abs(gaps).max()
    yield f"mean and lowest β at the sliders' ends: within {gap:.4f} (target 0.001)", gap <= 0.001
