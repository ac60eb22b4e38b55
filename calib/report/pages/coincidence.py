"""The report of kind `coincidence`."""

from ...studies.coincidence.schema import CoincidenceStudy
from ...studies.results import Frames
from ..document import Marked, Page, Panel, Series
from ..text import figures, fixed
from . import common

_NEGATIVE = 0.1  # share of negative events from which the formula is noticeably too low


def _explain(page: Page, study: CoincidenceStudy, frames: Frames) -> None:
    """Whether the simulation agrees, and if not, why."""
    for name, part in frames["factors"].groupby("combination", sort=False):
        apart, loads = part[~part["agrees"]], frames["maxima"].query("combination == @name")
        if apart.empty:
            page.paragraph("agrees", name=name, points=len(part))
            continue
        gap = apart["factor"] - apart["simulated"]
        negative = loads[loads["negative_events"] > _NEGATIVE]
        if len(negative) and gap.min() < 0:
            shares = ", ".join(
                f"{n.load} {fixed(100 * n.negative_events, 0)} %" for n in negative.itertuples()
            )
            reason = page.say("because_negative", shares=shares)
        else:
            reason = page.say("because_chance" if gap.abs().max() < 0.01 else "because_overlaps")
        worst = fixed(gap[gap.abs().idxmax()] if gap.notna().any() else None, sign=True)
        page.warning(
            "disagrees", name=name, count=len(apart), points=len(part), gap=worst, reason=reason
        )
        page.lead("lead_disagrees", name=name, gap=worst)
    if study.events == "exponential":
        loads = frames["maxima"].drop_duplicates("load")
        page.warning(
            "exponential_cov",
            covs=", ".join(f"{n.load} {fixed(n.modelled_cov)}" for n in loads.itertuples()),
        )


def _figures(page: Page, frames: Frames) -> None:
    say, recommended = page.say, frames["recommended"].set_index("combination")["factor"]
    panels = []
    for name, part in frames["factors"].query("not corner").groupby("combination", sort=False):
        x, covered = part["share"], part[part["in_range"]]["share"]
        series = [
            Series(
                x, part["simulated_low"], say("simulation_band"), 2, "band", part["simulated_high"]
            ),
            Series(x, part["factor"], say("coincidence"), 0),
            Series(x, part["turkstra"], say("turkstra"), 1, "dashed"),
            Series(covered, [recommended[name]] * len(covered), say("recommended"), 7, "dotted"),
        ]
        panels.append(Panel(say("share_of", name=name, load=part["swept"].iloc[0]), series))
    page.figure("factor", say("figure_factor"), say("share"), say("factor"), panels)
    panels = [
        Panel(
            name,
            [
                Series(d["value"], d["cdf"], say("coincidence")),
                Series(d["value"], d["simulated"], say("simulated"), 2, "rings"),
            ],
        )
        for name, d in frames["distribution"].groupby("combination", sort=False)
    ]
    page.figure(
        "distribution",
        say("figure_distribution"),
        say("combined_maximum"),
        say("probability"),
        panels,
    )


def write(page: Page, study: CoincidenceStudy, frames: Frames) -> None:
    """Lay out the report."""
    say, factors, recommended = page.say, frames["factors"], frames["recommended"]
    for r in recommended.itertuples():
        page.lead(
            "lead",
            name=r.combination,
            factor=figures(r.factor),
            share=figures(100 * r.min_share),
            highest=fixed(r.highest),
        )
    missed = (factors["turkstra"] / factors["factor"] - 1).fillna(0)
    worst = factors.loc[missed.idxmin()]
    page.lead(
        "lead_turkstra",
        percent=fixed(-100 * missed.min(), 1),
        name=worst["combination"],
        means=worst["means"],
    )
    common.checks(page, frames["verdict"])
    page.heading("factors_heading")
    page.table(
        "recommended",
        say("recommended_table"),
        page.headings("combination min_share points lowest highest recommended"),
        [
            [
                r.combination,
                figures(r.min_share),
                figures(r.points),
                fixed(r.lowest),
                fixed(r.highest),
                figures(r.factor),
            ]
            for r in recommended.itertuples()
        ],
        notes=[say("recommended_note", step=figures(study.step))],
    )
    _figures(page, frames)
    page.heading("check_heading")
    page.paragraph("simulation_intro", lifetimes=study.lifetimes, seed=study.seed)
    _explain(page, study, frames)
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
        notes=[] if factors["agrees"].all() else [say("apart_note")],
        merge=1,
    )
    page.heading("counts_heading")
    page.table(
        "counts",
        say("counts_table", years=figures(study.years)),
        page.headings("combination case expected_count"),
        [
            [c.combination, c.case, figures(c.count, 2) if c.count < 0.01 else fixed(c.count, 2)]
            for c in frames["counts"].itertuples()
        ],
        merge=1,
    )
    page.heading("inputs")
    loads = {load.name: load for load in study.loads}
    page.table(
        "input",
        say("loads_table"),
        page.headings("combination load per_year hours variation"),
        [
            [
                m.combination,
                m.load,
                figures(loads[m.load].per_year),
                figures(loads[m.load].hours),
                figures(m.cov, 3),
            ]
            for m in frames["maxima"].itertuples()
        ],
        merge=1,
    )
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
