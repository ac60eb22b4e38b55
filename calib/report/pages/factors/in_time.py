"""The member's β by year, and the cost that its target comes from."""

import numpy as np

from ....studies.factors.checks import FactorsStudy
from ....studies.results import Frames
from ...document import Page, Panel, Series
from ...text import figures, fixed, listed
from .. import common, years

_MOST_CURVES = 8
_DEAREST = 2.0  # of the least cost; the plot ends there


def lead(page: Page, study: FactorsStudy, frames: Frames) -> None:
    """What the opening must add."""
    given, designs = frames["assessment"], frames["designs"]
    years.lead(page, study, given if len(given) else designs)
    if (cost := study.first_point().marginal_cost) and np.isfinite(designs["beta_target"].iloc[0]):
        page.lead("lead_cost", cost=figures(cost), beta=fixed(designs["beta_target"].iloc[0]))


def _costs(page: Page, study: FactorsStudy, frames: Frames) -> None:
    targets, series = frames["designs"].groupby("point")["beta_target"].first(), []
    for n, (point, part) in enumerate(list(frames["cost"].groupby("point"))[:_MOST_CURVES]):
        relative = part["cost"] / part["cost"].min()
        shown, label = relative <= _DEAREST, common.place(page, study, part.iloc[0])
        series.append(Series(part["beta"][shown], relative[shown], label, n))
        series.append(Series([targets[point]], [1.0], "", n, "star"))
    page.heading("cost_heading")
    page.paragraph("cost_intro")
    x, y = page.say("beta_annual"), page.say("cost_relative")
    page.figure("cost", page.say("cost_figure"), x, y, [Panel("", series)])


def write(page: Page, study: FactorsStudy, frames: Frames) -> None:
    """The sections, where the study has them. An older result lacks their tables."""
    if "cost" in frames and len(frames["cost"]):
        _costs(page, study, frames)
    if "by_year" not in frames:
        return
    curves = []
    several = frames["by_year"]["method"].nunique() > 1
    for (_, method), part in frames["by_year"].groupby(["point", "method"], sort=False):
        place = common.place(page, study, part.iloc[0])
        name = page.say(f"method_{method}" if method else "assessment")
        curves.append((listed([place, name] if place and several else [place or name]), part))
    years.by_year(page, curves)
