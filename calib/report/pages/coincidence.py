"""The report of kind `coincidence`."""

import pandas as pd

from ...studies.coincidence.checks import CoincidenceStudy
from ...studies.coincidence.keys import IntermittentLoad
from ...studies.results import Frames
from ..document import Marked, Page, Panel, Series
from ..text import Text, figures, fixed, listed
from . import common

_MANY_NEGATIVE = 0.01  # share of a load's events


def _agreement(page: Page, factors: pd.DataFrame) -> None:
    """Whether the simulation agrees, and if not, why. Only a formula below it needs attention."""
    gaps = (factors["factor"] - factors["simulated"])[~factors["agrees"]].dropna()
    width = factors["simulated_high"] - factors["simulated_low"]
    if factors["agrees"].all():
        page.paragraph("agrees", points=len(factors))
    for side, apart, add in (
        ("below", gaps[gaps < 0], page.warning),
        ("above", gaps[gaps > 0], page.paragraph),
    ):
        if len(apart):
            largest = apart.abs().max()
            by_chance = (apart.abs() <= width[apart.index]).all()
            add(
                f"formula_{side}",
                names=listed(factors["combination"][apart.index].unique(), "; "),
                count=len(apart),
                points=len(factors),
                gap=fixed(largest),
                reason=page.say("because_chance" if by_chance else f"because_{side}"),
            )


def _opening(page: Page, study: CoincidenceStudy, frames: Frames) -> None:
    """The design load to use, and one factor for each combination."""
    page.lead_sentence("opening", percent=figures(100 * study.fractile), years=figures(study.years))
    table = frames["recommended"]
    page.table(
        "recommended",
        page.say("recommended_table"),
        *page.columns(
            combination=table["combination"],
            min_share=map(figures, table["min_share"]),
            points=map(figures, table["points"]),
            lowest=map(fixed, table["lowest"]),
            highest=map(fixed, table["highest"]),
            recommended=map(figures, table["factor"]),
        ),
        groups=[("", 2), (page.say("computed"), 3), ("", 1)],
        notes=[page.say("recommended_note", step=figures(study.step))],
        opening=True,
    )


def _outside_range(page: Page, frames: Frames) -> None:
    """The study's own mixes that need more than the recommended factor."""
    factors, recommended = frames["factors"], frames["recommended"].set_index("combination")
    given = factors[~factors["corner"]]
    short = given[given["factor"] > given["combination"].map(recommended["factor"]) + 1e-9]
    if short.empty:
        return
    # A sweep may run past the range on purpose; a combination with no mix inside it does not.
    covered = given.groupby("combination")["in_range"].any()
    missed = short[~short["combination"].map(covered)]
    add, shown = (page.warning, missed) if len(missed) else (page.lead_sentence, short)
    worst = shown.loc[shown["factor"].idxmax()]
    key = "none_in_range" if len(missed) else "outside_range"
    add(key, name=worst["combination"], means=worst["means"], factor=fixed(worst["factor"]))


def _turkstra(page: Page, factors: pd.DataFrame) -> None:
    missed = (1 - factors["turkstra"] / factors["factor"]).fillna(0)
    worst = factors.loc[missed.idxmax()]
    percent = fixed(100 * missed.max(), 1)
    page.paragraph("turkstra_gap", percent=percent, name=worst["combination"], means=worst["means"])


def _figures(page: Page, frames: Frames) -> None:
    say, recommended = page.say, frames["recommended"].set_index("combination")["factor"]
    panels = []
    for name, part in frames["factors"].query("not corner").groupby("combination", sort=False):
        x, covered = part["share"], part[part["in_range"]]["share"]
        low, high = part["simulated_low"], part["simulated_high"]
        series = [
            Series(x, low, say("simulation_band"), 2, "band", high),
            Series(x, part["factor"], say("coincidence"), 0),
            Series(x, part["turkstra"], say("turkstra"), 1, "dashed"),
            Series(covered, [recommended[name]] * len(covered), say("recommended"), 7, "dotted"),
        ]
        panels.append(Panel(say("share_of", name=name, load=part["swept"].iloc[0]), series))
    page.figure("factor", say("figure_factor"), say("share"), say("factor"), panels)
    panels = []
    for name, part in frames["distribution"].groupby("combination", sort=False):
        formula = Series(part["value"], part["cdf"], say("coincidence"))
        simulated = Series(part["value"], part["simulated"], say("simulated"), 2, "rings")
        panels.append(Panel(name, [formula, simulated]))
    labels = say("combined_maximum"), say("probability")
    page.figure("distribution", say("figure_distribution"), *labels, panels)


def _check(page: Page, study: CoincidenceStudy, factors: pd.DataFrame) -> None:
    say = page.say
    page.heading("check_heading")
    page.paragraph("simulation_intro", lifetimes=study.lifetimes, seed=study.seed)
    _agreement(page, factors)
    page.table(
        "factors",
        say("factors_table"),
        page.headings("combination means design_value factor turkstra simulated low high"),
        [
            [
                f.combination,
                say("corner", means=f.means) if f.corner else f.means,
                figures(f.design_value),
                fixed(f.factor) if f.agrees else Marked(fixed(f.factor), "!"),
                *map(fixed, (f.turkstra, f.simulated, f.simulated_low, f.simulated_high)),
            ]
            for f in factors.itertuples()
        ],
        notes=[say("factors_note"), *([] if factors["agrees"].all() else [say("apart_note")])],
        merge=1,
    )


def _counts(page: Page, study: CoincidenceStudy, frames: Frames) -> None:
    page.heading("counts_heading")
    page.table(
        "counts",
        page.say("counts_table", years=figures(study.years)),
        page.headings("combination case expected_count"),
        [
            [c.combination, c.case, figures(c.count, 2) if c.count < 0.01 else fixed(c.count, 2)]
            for c in frames["counts"].itertuples()
        ],
        merge=1,
    )


def _input_warnings(page: Page, study: CoincidenceStudy, maxima: pd.DataFrame) -> None:
    if study.events == "exponential":
        loads = maxima.drop_duplicates("load").itertuples()
        covs = [f"{load.load} {fixed(load.modelled_cov)}" for load in loads]
        page.warning("exponential_cov", covs=listed(covs))
    if unused := list(study.unused_keys()):
        page.warning("unused", keys=listed(unused, "; "))
    often = maxima[maxima["negative_events"] > _MANY_NEGATIVE].drop_duplicates(["load", "cov"])
    if len(often):
        shares = [f"{n.load} {fixed(100 * n.negative_events, 0)} %" for n in often.itertuples()]
        page.paragraph("negative_events", shares=listed(shares))


def _as_typed(page: Page, load: IntermittentLoad) -> Text:
    """A load that is not typed by the mean and cov of its lifetime maximum."""
    what = common.load_type(page, load) if load.type else page.say("type_lifetime")
    keys = load.changed("mean", "cov", "location", "scale")
    numbers = [f"{key} = {figures(getattr(load, key), 6)}" for key in keys]
    return page.say("load_as_typed", name=load.name, typed=listed([what, *numbers]))


def _input(page: Page, study: CoincidenceStudy, maxima: pd.DataFrame) -> None:
    page.heading("inputs")
    _input_warnings(page, study, maxima)
    loads = {load.name: load for load in study.loads}
    page.table(
        "input",
        page.say("loads_table"),
        *page.columns(
            combination=maxima["combination"],
            load=maxima["load"],
            per_year=[figures(loads[name].per_year) for name in maxima["load"]],
            hours=[figures(loads[name].hours) for name in maxima["load"]],
            variation=[figures(cov, 3) for cov in maxima["cov"]],
        ),
        notes=[_as_typed(page, load) for load in study.loads if load.type or load.scale],
        merge=1,
    )


def _method(page: Page, study: CoincidenceStudy) -> None:
    page.heading("method")
    page.paragraph(f"method_{study.counting}")
    page.paragraph(f"method_{study.events}")
    if study.events == "gumbel":
        page.equation(r"\mu_1 = \mu_N - \frac{\sqrt{6}}{\pi}\, \sigma_N \ln N", "1")
    else:
        page.equation(r"\mu_1 = \frac{\mu_N}{\ln N + 0.5772}", "2")
    page.paragraph("method_factor", percent=figures(100 * study.fractile))
    page.equation(r"F_S(s) = \prod_c F_c(s)^{n_c},\qquad \phi = \frac{S^*}{\sum_i X_i^*}", "3, 5")
    page.paragraph("method_turkstra")


def write(page: Page, study: CoincidenceStudy, frames: Frames) -> None:
    """Lay out the report."""
    _opening(page, study, frames)
    common.checks(page, frames["verdict"])
    page.heading("factors_heading")
    _outside_range(page, frames)
    _turkstra(page, frames["factors"])
    _figures(page, frames)
    _check(page, study, frames["factors"])
    _counts(page, study, frames)
    _input(page, study, frames["maxima"])
    _method(page, study)
