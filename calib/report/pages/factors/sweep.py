"""The plots of a sweep."""

import pandas as pd

from ....studies.factors.checks import FactorsStudy
from ...document import Page, Panel, Series
from ...text import listed
from .. import common
from .results import lacks_form, name_of

_MOST_CURVES = 8


def _curves(page: Page, study: FactorsStudy, frame: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    """The points that differ only in the first swept key, with a label for each such curve."""
    others = list(study.sweep)[1:]
    groups = frame.groupby(["case", *(f"sweep:{path}" for path in others)], sort=False)
    return [(common.place(page, study, part.iloc[0], others), part) for _, part in groups]


def write(page: Page, study: FactorsStudy, designs: pd.DataFrame, factors: pd.DataFrame) -> None:
    """β, α and the factors against the first swept key."""
    path = next(iter(study.sweep))
    x = f"sweep:{path}"
    label = page.say(path) if path == "safety_factor" else common.swept_key(page, path)
    aimed_at = page.say("target" if study.has_target or lacks_form(study) else "form_of_member")
    designs = designs.round({"beta": 3, "beta_target": 3})  # or the axis shows the solver's noise
    panels = []
    for title, part in _curves(page, study, designs)[: 3 * _MOST_CURVES]:
        first = part.drop_duplicates("point")
        series = [Series(first[x], first["beta_target"], aimed_at, 7, "dotted")]
        for colour, (method, own) in enumerate(part.groupby("method", sort=False)):
            series.append(Series(own[x], own["beta"], page.say(f"method_{method}"), colour))
        panels.append(Panel(title, series))
    page.figure("sweep-beta", page.say("figure_beta"), label, page.say("beta"), panels)
    shown = factors[factors["method"].isin(["design_point", "simulation"])]
    shown = shown if len(shown) else factors[factors["method"].isin(factors["method"][:1])]
    shown = shown[shown["role"] != "companion"]
    against_beta = path == "safety_factor"  # the target then follows from the member
    for column, across, x_label in (
        ("alpha", x, label),
        (
            "factor",
            "beta_target" if against_beta else x,
            page.say("beta" if lacks_form(study) else "form_beta") if against_beta else label,
        ),
    ):
        panels = []
        for (combination, variable, role), part in shown.dropna(subset=column).groupby(
            ["combination", "variable", "role"], sort=False
        ):
            colours = {
                title: n
                for n, (title, _) in enumerate(_curves(page, study, designs)[:_MOST_CURVES])
            }
            series = [
                Series(
                    own[across],
                    own[column],
                    title * (method == shown["method"].iloc[0]),
                    colours[title],
                    "rings" if method == "simulation" else "line",
                )
                for title, curve in _curves(page, study, part)
                for method, own in curve.groupby("method", sort=False)
                if title in colours
            ]
            name = name_of(page, variable, role)
            panels.append(
                Panel(
                    page.say("while_leading", name=name, leading=combination)
                    if shown["combination"].nunique() > 1
                    else name,
                    series,
                )
            )
        methods = [
            page.say(
                f"drawn_{m}" if m == "simulation" else "drawn_line", method=page.say(f"method_{m}")
            )
            for m in dict.fromkeys(shown["method"])
        ]
        page.figure(
            f"sweep-{column}",
            page.say(f"figure_{column}", methods=listed(methods, str(page.say("semicolon")))),
            x_label,
            page.say(column),
            panels,
        )
