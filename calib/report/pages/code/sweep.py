"""The tables that committees print: the factors over cases and swept keys."""

import pandas as pd

from ....methods.model.time_model import time_models_in
from ....studies.code.checks import CodeStudy
from ....studies.results import Frames
from ...document import Page, Row
from ...text import Text, figures, fixed, listed, symbol
from .. import common
from .factors import flags
from .numbers import printed

_MOST_COLUMNS = 9
_SMALL = 12  # rows of a table that may stand in the opening


def _by_point(page: Page, study: CodeStudy, factors: pd.DataFrame, summary: pd.DataFrame) -> None:
    """One row a point: its calibrated and rounded factors, and β under the rounded ones."""
    names = list(dict.fromkeys(factors["factor"]))
    lines = {(f["point"], f["set"], f["factor"]): f for _, f in factors.iterrows()}
    sets = ("calibrated", "rounded") if names else ()
    rows: list[Row] = []
    for _, line in summary[summary["set"] == "rounded"].iterrows():
        keys = [(line["point"], which, name) for which in sets for name in names]
        rows.append([common.place(page, study, line)])
        rows[-1] += [printed(lines[key]) if key in lines else fixed(None) for key in keys]
        rows[-1] += [fixed(line[column], 2) for column in ("beta_target", "mean", "lowest")]
    heads = [page.say("point"), *(symbol(name) for _ in sets for name in names)]
    heads += page.headings("target mean lowest")
    groups = [(Text(), 1), *((page.say(which), len(names)) for which in sets)]
    groups.append((page.say("beta_rounded" if names else "beta_present"), 3))
    opening = len(rows) <= _SMALL and len(study.sweep) < 2
    notes = flags(page, factors)
    page.table(
        "points", page.say("points_table"), heads, rows, groups=groups, notes=notes, opening=opening
    )


def _two_way(
    page: Page, study: CodeStudy, name: str, caption: Text, lines: pd.DataFrame, opening: bool
) -> None:
    """The second swept key across, and everything else down. `lines` have a column `cell`."""
    across = list(study.sweep)[1]
    down = [path for path in study.sweep if path != across]
    values = list(dict.fromkeys(study.sweep[across]))
    notes = flags(page, lines) if "factor" in lines else []
    for part, start in enumerate(range(0, len(values), _MOST_COLUMNS), 1):
        shown = values[start : start + _MOST_COLUMNS]
        rows: list[Row] = []
        for (case, *swept), row in lines.groupby(
            ["case", *(f"sweep:{p}" for p in down)], sort=False
        ):
            cells = dict(zip(row[f"sweep:{across}"], row["cell"], strict=True))
            rows.append([case] * bool(study.cases) + [figures(value, 6) for value in swept])
            rows[-1] += [cells.get(value, fixed(None)) for value in shown]
        labels = [page.say("case")] * bool(study.cases) + [common.swept_key(page, p) for p in down]
        page.table(
            name if part == 1 else f"{name}-{part}",
            caption,
            [*labels, *(figures(value, 6) for value in shown)],
            rows,
            groups=[("", len(labels)), (common.swept_key(page, across), len(shown))],
            notes=notes,
            merge=len(labels) - 1,
            opening=opening and len(rows) <= _SMALL and len(values) <= _MOST_COLUMNS,
        )


def _grids(page: Page, study: CodeStudy, factors: pd.DataFrame, summary: pd.DataFrame) -> None:
    for number, (name, own) in enumerate(factors.groupby("factor", sort=False), 1):
        for which in ("calibrated", "rounded"):
            lines = own[own["set"] == which]
            cells = pd.Series([printed(f) for _, f in lines.iterrows()], lines.index, dtype=object)
            caption = page.say(f"grid_{which}", factor=symbol(name))
            first = (number, which) == (1, "calibrated")
            _two_way(page, study, f"{which}-{number}", caption, lines.assign(cell=cells), first)
    lines = summary[summary["set"] == "present"]
    cells = pd.Series([fixed(mean, 2) for mean in lines["mean"]], lines.index, dtype=object)
    _two_way(
        page, study, "present-beta", page.say("grid_beta"), lines.assign(cell=cells), factors.empty
    )


def _spreads(page: Page, study: CodeStudy, factors: pd.DataFrame) -> None:
    """How far each varied key moves each factor, the others being held."""
    keys = {f"sweep:{path}": Text.of(common.swept_key(page, path)) for path in study.sweep}
    keys |= {"case": page.say("case")} if len(study.cases) > 1 else {}
    calibrated, names = (
        factors[factors["set"] == "calibrated"],
        list(dict.fromkeys(factors["factor"])),
    )
    spreads = {}
    for key in keys:
        values = calibrated.groupby(["factor", *(other for other in keys if other != key)])["value"]
        spreads[key] = (values.max() - values.min()).groupby("factor").max()
    ranked = sorted(keys, key=lambda key: -spreads[key].max())
    rows: list[Row] = [[keys[k], *(fixed(spreads[k][name]) for name in names)] for k in ranked]
    page.table("spreads", page.say("spreads_table"), [page.say("input"), *map(symbol, names)], rows)


def write(page: Page, study: CodeStudy, frames: Frames) -> None:
    """`frames` hold each point's main method."""
    factors, summary = frames["factors"].query("status != 'fixed'"), frames["summary"]
    periods = listed([common.period(page, years) for years in sorted(set(summary["period"]))])
    key = "lead_points" if len(factors) else "lead_points_assessed"
    page.lead_sentence(key, count=len(study.points()), period=periods)
    if any(time.has_own_beta for time in time_models_in(frames["achieved"]["rule"])):
        page.lead("lead_points_lifetime")
    page.heading("points_heading")
    if len(study.sweep) > 1:
        _grids(page, study, factors, summary)
    _by_point(page, study, factors, summary)
    if len(factors):
        _spreads(page, study, factors)
    common.cases(page, study)
