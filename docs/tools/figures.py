"""Draws the figures in docs/figures from real results: `python docs/tools/figures.py`."""

from pathlib import Path

import matplotlib as mpl
import numpy as np
import yaml
from matplotlib.figure import Figure

import calib
from calib import resources
from calib.methods.tables.equivalence import Points
from calib.studies.from_dict import load_data
from calib.studies.tables.columns import read_row

FOLDER = Path(__file__).resolve().parents[1] / "figures"
BLUE, ORANGE, GREY = "#0072b2", "#d55e00", "#666666"
STYLE = {
    "axes.spines.right": False,
    "axes.spines.top": False,
    "figure.constrained_layout.use": True,
    "font.size": 10,
    "legend.frameon": False,
    "svg.fonttype": "none",  # text stays text, which keeps the files small
    "svg.hashsalt": "calib",  # the same names in every drawing
}


def pulses() -> Figure:
    """One life of 50 years, under a load that lasts five years and one that lasts one."""
    scores = np.random.default_rng(37).normal(size=60)
    live = np.repeat(calib.Variable("gumbel", 1.0, 0.4).from_normal(scores[:10]), 5)
    snow = calib.Variable("gumbel", 0.8, 0.4).from_normal(scores[10:])
    total = live + snow
    histories = {"Live load": live, "Snow": snow, "Sum": total}
    figure = Figure(figsize=(6.4, 3.4))
    panels = figure.subplots(3, sharex=True, height_ratios=[1, 1, 1.5])
    for panel, (name, load) in zip(panels, histories.items(), strict=True):
        years = np.arange(len(load) + 1)
        panel.stairs(load, years, color=BLUE, alpha=0.45, fill=True)
        panel.stairs(np.where(load == load.max(), load, 0), years, color=ORANGE, fill=True)
        panel.axvline(total.argmax() + 0.5, color=GREY, linestyle=":")
        panel.set(ylabel=name, xlim=(0, 50))
    panels[-1].set_xlabel("Year (orange: the largest value of each)")
    return figure


def load_ratio() -> Figure:
    """The example `companions` under its present factors, with wind as half the variable load."""
    study = yaml.safe_load((resources.EXAMPLES / "companions.yaml").read_text())
    study["factors"] = {name: factor["present"] for name, factor in study["factors"].items()}
    study["load_ratios"] = {"from": 0.1, "to": 0.9, "step": 0.1}
    study["loads"][0]["companions"]["share"] = 0.5
    found = calib.compute(study)["achieved"].query("set == 'present'")
    figure = Figure(figsize=(6.4, 3.0))
    panel = figure.subplots()
    for column, label, colour, line in (
        ("beta_form", "FORM, worst combination", GREY, ":"),
        ("beta_turkstra", "Integrated, worst combination", ORANGE, "--"),
        ("beta", "Integrated, whole lifetime", BLUE, "-"),
    ):
        panel.plot(found["load_ratio"], found[column], line, color=colour, label=label)
    panel.set(xlabel="Load ratio: the variable loads' share of the total", ylabel="β over 50 years")
    panel.legend()
    return figure


def rounding() -> Figure:
    """The regenerated row of the annual Fréchet load, at β_T = 2.5 and V_R = 0.2."""
    keys = {"kind": "tables", "rows": [{"family": "frechet", "years": 1}], "optimise": False}
    study = load_data(keys).study
    cells = calib.compute(study)["coefficients"]
    fitted, printed = (
        read_row(cells, "regenerated", study.rows[0], study.grid, column)
        for column in ("value", "printed")
    )
    cov = np.linspace(0.1, 1.0, 37)
    points = Points(cov, np.full_like(cov, 2.5), np.full_like(cov, 0.2))
    figure = Figure(figsize=(6.4, 2.8))
    panel = figure.subplots()
    panel.axhline(0, color="black", linewidth=0.5)
    for row, label, style in (
        (fitted, "Not rounded", {"color": "#cccccc", "linewidth": 6}),
        (fitted.plainly_rounded(2), "Each cell rounded alone", {"color": ORANGE, "dashes": (4, 2)}),
        (printed, "Rounded together", {"color": BLUE}),
    ):
        error = row.achieved("mori", points)[0] - points.beta
        panel.plot(cov, error, label=label, **style)
    panel.set(xlabel="V of the annual maximum", ylabel="β less its target")
    panel.legend()
    return figure


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    with mpl.rc_context(STYLE):
        for draw in (pulses, load_ratio, rounding):
            name = draw.__name__.replace("_", "-")
            draw().savefig(FOLDER / f"{name}.svg", metadata={"Date": None, "Creator": None})
