"""β over the design situations: by material, the worst ones, and FORM's error."""

import numpy as np
import pandas as pd

from ....studies.code.checks import CodeStudy
from ...document import Marked, Page, Panel, Row, Series
from ...text import Text, figures, fixed
from .numbers import percent, sets_of, weighted_mean

_WORST = 8
_MOST_SERIES = 8  # that a legend can tell apart


def _curves(page: Page, part: pd.DataFrame, name: str, colour: int) -> list[Series]:
    """The weighted mean of β against the load ratio, in the band of its range."""
    by_ratio = part.assign(product=part["beta"] * part["weight"]).groupby("load_ratio")
    low, high, sums = (
        by_ratio["beta"].min(),
        by_ratio["beta"].max(),
        by_ratio.sum(numeric_only=True),
    )
    mean = sums["product"] / sums["weight"]
    if len(low) == 1:
        return [Series(low.index, mean, page.say(name), colour, "points")]
    return [
        Series(low.index, low, "", colour, "band", high),
        Series(low.index, mean, page.say(name), colour),
    ]


def _points(page: Page, part: pd.DataFrame, name: str, colour: int) -> list[Series]:
    """Each situation, where few share a load ratio and a line through them would zigzag."""
    return [Series(part["load_ratio"], part["beta"], page.say(name), colour, "points")]


def by_material(page: Page, study: CodeStudy, achieved: pd.DataFrame) -> None:
    """A panel and a row for each material."""
    sets, panels = sets_of(study)[::2], []
    own_targets = any(material.beta_target for material in study.materials)
    is_grid = any(load.has_own_ratios for load in study.loads)
    draw = _points if is_grid else _curves
    rows: list[Row] = []
    for material, both in achieved.groupby("material", sort=False):
        parts = [both[both["set"] == name].reset_index() for name in sets]
        series = [s for i, part in enumerate(parts) for s in draw(page, part, sets[i], 1 - i)]
        target = both["beta_target"].iloc[0]
        panels.append(Panel(material, series, [] if np.isnan(target) else [target]))
        rows.append([material, fixed(parts[0]["weight"].sum()), *[fixed(target, 2)] * own_targets])
        for part in parts:
            rows[-1] += [fixed(weighted_mean(part, part["beta"]), 2), fixed(part["beta"].min(), 2)]
        if study.free:
            before, after = (part[parts[0]["required"] > 0] for part in parts)
            change = after["required"] / before["required"] - 1
            rows[-1] += map(percent, (weighted_mean(after, change), change.min(), change.max()))
    x, y = page.say("load_ratio"), page.say("beta")
    if achieved["situation"].nunique() > 1:
        caption = page.say("figure_situations" if is_grid else "figure_materials")
        page.figure("beta-by-material", caption, x, y, panels)
    keys = "material weight " + "beta_target " * own_targets + "mean lowest " * len(sets)
    groups = [(Text(), 2 + own_targets), *((page.say(f"beta_{name}"), 2) for name in sets)]
    if study.free:
        keys, groups = keys + "mean lowest highest", [*groups, (page.say("change"), 3)]
    caption = page.say("materials_table" if study.free else "materials_table_present")
    page.table("materials", caption, page.headings(keys), rows, groups=groups)


def worst(page: Page, study: CodeStudy, achieved: pd.DataFrame) -> None:
    """The situations of lowest β under the last set."""
    sets = sets_of(study)[::2]
    lines = achieved.set_index(["set", "situation"])
    lowest = lines.loc[sets[-1]].sort_values("beta", kind="stable", na_position="first")
    shares = [key for key in ("self_weight_share", "companion_share") if achieved[key].any()]
    updated = ["beta_without_update"] * bool("survival" in lowest and lowest["survival"].any())
    rows: list[Row] = []
    for situation, line in lowest.head(_WORST).iterrows():
        material = (
            f"{line['material']} ({line['parameters']})" if line["parameters"] else line["material"]
        )
        rows.append([material, line["load"], *(fixed(line[k], 2) for k in ("load_ratio", *shares))])
        rows[-1].append(figures(line["combination"]))
        for name in sets:
            beta, status = lines.loc[(name, situation), ["beta", "status"]]
            rows[-1].append(fixed(beta) if status == "ok" else Marked(fixed(beta), "!"))
        rows[-1] += [fixed(line[column]) for column in updated]
    keys = ["material", "load", "load_ratio_short", *shares, "combination"]
    heads = page.headings(" ".join(keys + [f"beta_{name}" for name in sets] + updated))
    page.table("worst", page.say(f"worst_{sets[-1]}"), heads, rows)


def form_against_exact(page: Page, achieved: pd.DataFrame) -> None:
    """FORM's error under the present factors, in the combinations that it sees."""
    present = achieved[achieved["set"] == "present"].eval("gap = beta_form - beta_turkstra")
    if (present := present.dropna(subset="gap")).empty:
        return
    gap = present["gap"]
    page.heading("form_heading")
    page.paragraph(
        "form_gap" if len(present) > 1 else "form_gap_of_one",
        mean=fixed(weighted_mean(present, gap), sign=True),
        lowest=fixed(gap.min(), sign=True),
        highest=fixed(gap.max(), sign=True),
    )
    if len(present) == 1:
        return
    shown = present.iloc[:: len(present) // 1000 + 1]
    if shown["load"].nunique() > _MOST_SERIES:
        shown = shown.assign(load=str(page.say("whole_load")))
    series = [
        Series(part["beta_turkstra"], part["gap"], load, colour, "points")
        for colour, (load, part) in enumerate(shown.groupby("load", sort=False))
    ]
    page.figure(
        "form-error",
        page.say("figure_form"),
        page.say("exact_beta"),
        page.say("form_minus_exact"),
        [Panel("", series)],
    )
