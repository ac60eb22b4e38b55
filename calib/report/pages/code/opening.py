"""What a report of kind `code` opens with: the factors to print, and what they achieve."""

from typing import Any

import numpy as np
import pandas as pd

from ....methods.code.validation import CURVE_ERROR
from ....methods.model.time_model import time_models_in
from ....studies.code.checks import CodeStudy
from ....studies.code.guesses import stated_basis
from ....studies.code.keys import PRESENT
from ....studies.results import Frames
from ...document import Marked, Page, Row
from ...text import Text, figures, fixed, listed, symbol
from .. import common
from .numbers import percent, printed, sets_of


def _achieved(page: Page, line: Any, count: int) -> Text:
    betas = {name: fixed(line[name], 2) for name in ("mean", "lowest", "highest")}
    return page.say("one_situation" if count == 1 else "all_situations", count=count, **betas)


def _target(page: Page, study: CodeStudy, line: Any) -> Text:
    period = common.period(page, line["period"])
    if any(material.beta_target for material in study.materials):
        return page.say("target_each", period=period)
    if study.beta_target is None:
        return page.say("target_none", period=period)
    key = "target_present" if study.beta_target == PRESENT else "target_one"
    return page.say(key, beta=figures(line["beta_target"], 3), period=period)


def _choice(page: Page, study: CodeStudy, factors: pd.DataFrame, summary: pd.DataFrame) -> None:
    """The free factors and β under each set."""
    sets, lines = sets_of(study), factors.set_index(["factor", "set"], drop=False)
    rows: list[Row] = [
        [symbol(name), *(printed(lines.loc[name, which]) for which in sets)] for name in study.free
    ]
    for column in ("mean", "lowest", "highest"):
        rows.append([page.say(f"{column}_beta"), *(fixed(summary.loc[s, column], 2) for s in sets)])
    heads = [Text(), *(page.say(which) for which in sets)]
    page.table("choice", page.say("choice_table"), heads, rows, opening=True)


def write(page: Page, study: CodeStudy, frames: Frames) -> None:
    """Of a study with one point; `frames` hold its main method alone."""
    factors, achieved = frames["factors"], frames["achieved"]
    summary, last = frames["summary"].set_index("set"), sets_of(study)[-1]
    line, count = summary.loc[last], achieved["situation"].nunique()
    gives = _achieved(page, line, count)
    if factors["value"].isna().any():
        today = fixed(summary.loc["present", "mean"], 2)
        page.lead_sentence("lead_not_found", today=today, target=_target(page, study, line))
        return
    if study.free:
        chosen = factors[(factors["set"] == last) & (factors["status"] != "fixed")]
        values = [Text.of(symbol(f["factor"]), " = ", _bare(f)) for _, f in chosen.iterrows()]
        page.lead_sentence("lead_print", factors=listed(values), target=_target(page, study, line))
        today = fixed(summary.loc["present", "mean"], 2)
        change = page.say("resistance_changes", change=percent(line["resistance_change"]))
        change = Text() if np.isnan(line["resistance_change"]) else change
        page.lead_sentence("lead_achieves", gives=gives, today=today, change=change)
    else:
        page.lead_sentence("lead_assessed", gives=gives, target=_target(page, study, line))
    _choice(page, study, factors, summary)
    own = achieved[achieved["set"] == last]
    worst = own.loc[own["beta"].fillna(-np.inf).idxmin()]
    if count > 1:
        ratio = figures(worst["load_ratio"], 3)
        material = Text.of(worst["material"])
        if worst["parameters"]:
            material = Text.of(material, page.say("bracketed", text=worst["parameters"]))
        page.lead("lead_worst", material=material, load=worst["load"], ratio=ratio)
    above_floor = summary.loc["calibrated", "lowest_over_years"] - (study.beta_floor or np.nan)
    if study.free and abs(above_floor) < CURVE_ERROR:
        page.lead("lead_floor", floor=figures(study.beta_floor))
    for key, years in (("years", study.years), ("target_years", study.target_years)):
        if years and years != line["period"]:
            mean, lowest = (fixed(line[f"{which}_over_{key}"], 2) for which in ("mean", "lowest"))
            page.lead(
                "lead_other_period", period=common.period(page, years), mean=mean, lowest=lowest
            )
    if study.main_method == "form":
        exact = own["beta_exact"].min(skipna=False)
        page.lead("lead_exact", mean=fixed(line["mean_exact"], 2), lowest=fixed(exact, 2))
    if any(time.has_own_beta for time in time_models_in(own["rule"])):
        page.lead("lead_lifetime", turkstra=fixed(line["mean_turkstra"], 2))


def _bare(line: Any) -> Text | str:
    value = printed(line)
    return value.content if isinstance(value, Marked) else value


def reading(page: Page, study: CodeStudy) -> None:
    """What every β and load ratio of the study means."""
    if study.main_method == "form":
        page.lead("lead_form")
    if study.beta_target != PRESENT:
        common.converted(page, study, study.beta_target)
    common.long_pulses(page, study)
    page.lead(f"basis_{stated_basis(study)}")
    if own := [load.name for load in study.loads if load.has_own_ratios]:
        page.lead("lead_own_ratios", loads=listed(own))
