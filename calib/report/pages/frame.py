"""The report of kind `frame`."""

import numpy as np
import pandas as pd

from ...studies.frame.checks import FrameStudy
from ...studies.results import Frames
from ..document import Page, Panel, Row, Series
from ..text import Numeral, Text, figures, fixed
from . import common, frame_warnings

_FEW_MEMBERS = 4  # their moments fit in the opening table


def _probability(value: float) -> Numeral:
    return (
        fixed(None)
        if pd.isna(value)
        else Numeral(f"{value:.2e}".replace("e-0", "e-").replace("-", "−"))
    )


def _regions(page: Page, study: FrameStudy, frames: Frames) -> None:
    """Each situation's boundary, the region that meets them all, and the optimum."""
    (first, a), (second, b) = study.lengths.items()
    designs, panels = frames["designs"], []
    top = 1.7 * designs["plastic_moment"].max()
    for (cov, formulation), part in frames["boundaries"].groupby(
        ["moment_cov", "formulation"], sort=False
    ):
        x, y = designs[(designs["moment_cov"] == cov) & (designs["formulation"] == formulation)][
            "plastic_moment"
        ]
        edges = [
            edge[["first", "second"]].to_numpy()
            for _, edge in part.groupby("situation", sort=False)
        ]
        rays = np.array(edges)
        outer = rays[np.linalg.norm(rays, axis=2).argmax(0), np.arange(rays.shape[1])]
        outer = outer[np.isfinite(outer).all(1)]
        far = outer[::-1] / np.linalg.norm(outer[::-1], axis=1, keepdims=True).clip(1e-300)
        region = np.vstack(
            [outer, far * np.maximum(np.linalg.norm(outer[::-1], axis=1, keepdims=True), 2 * top)]
        )
        series = [Series(region[:, 0], region[:, 1], page.say("feasible"), 2, "region")]
        series += [
            Series(e[:, 0], e[:, 1], s.name, c)
            for c, (e, s) in enumerate(zip(edges, study.situations, strict=True))
        ]
        weight = a * x + b * y
        series.append(
            Series([0, weight / a], [weight / b, 0], page.say("equal_weight"), 6, "dotted")
        )
        series.append(Series([x], [y], page.say("optimum"), 7, "star"))
        title = page.say("panel", formulation=page.say(f"short_{formulation}"), cov=figures(cov))
        panels.append(Panel(title, series, limits=(0, top, 0, top)))
    page.figure(
        "regions",
        page.say("figure_regions"),
        page.say("moment_of", member=first),
        page.say("moment_of", member=second),
        panels,
    )


def _probabilities(page: Page, study: FrameStudy, frames: Frames) -> None:
    table = frames["probabilities"]
    page.heading("probabilities_heading")
    page.paragraph("probabilities_intro" if study.portal else "probabilities_intro_listed")
    frame_warnings.about_designs(page, study, frames)
    notes = [page.say("probabilities_note")]
    if "extended_reliability" in study.formulations:
        notes.append(page.say("risk_note"))
    for number, (cov, part) in enumerate(table.groupby("moment_cov", sort=False), 1):
        page.table(
            f"probabilities-{number}",
            page.say("probabilities_table", cov=figures(cov)),
            page.headings("formulation situation limit integrated lower upper low high collapse"),
            [
                [
                    page.say(f"short_{p.formulation}"),
                    p.situation,
                    *map(
                        _probability,
                        (
                            p.limit,
                            p.probability,
                            p.lower,
                            p.upper,
                            p.simulated_low,
                            p.simulated_high,
                            p.collapse,
                        ),
                    ),
                ]
                for p in part.itertuples()
            ],
            groups=[("", 4), (page.say("bounds"), 2), (page.say("simulation"), 2), ("", 1)],
            notes=notes,
            merge=1,
        )


def _terms(part: pd.DataFrame) -> str:
    """One side of a mechanism's work equation."""
    terms = [f"{figures(t.coefficient)} × {t.name}" for t in part.itertuples() if t.coefficient]
    signed = [f" − {term[1:]}" if term.startswith("−") else f" + {term}" for term in terms[1:]]
    return "".join([*terms[:1], *signed]) or "0"


def _input(page: Page, study: FrameStudy, frames: Frames) -> None:
    page.heading("inputs")
    if portal := study.portal:
        page.paragraph(
            "portal",
            span=figures(portal.span),
            height=figures(portal.height),
            base=page.say(f"base_{portal.base}"),
        )

    frame_warnings.about_input(page, study, frames)
    page.table(
        "mechanisms",
        page.say("mechanisms_table"),
        page.headings("mechanism internal external"),
        [
            [name, *(_terms(part[part["side"] == side]) for side in ("hinges", "work"))]
            for name, part in frames["mechanisms"].groupby("mechanism", sort=False)
        ],
    )
    page.table(
        "input",
        page.say("variables"),
        page.headings("situation load family mean variation safety_factor"),
        [
            [s.name, load.name, *common.statistics(page, load), figures(s.safety_factor)]
            for s in study.situations
            for load in study.loads
            if load.name in s.loads
        ],
        notes=[] if study.needs_safety_design else [page.say("no_safety_design")],
        merge=1,
    )


def _opening(page: Page, study: FrameStudy, designs: pd.DataFrame) -> None:
    """What was found, in one table. The moments of many members get a table of their own."""
    members = list(study.lengths) if len(study.lengths) <= _FEW_MEMBERS else []
    rows: list[Row] = []
    for (cov, formulation), part in designs.groupby(["moment_cov", "formulation"], sort=False):
        first, moments = part.iloc[0], part["plastic_moment"].iloc[: len(members)]
        rows.append(
            [
                figures(cov),
                page.say(f"short_{formulation}"),
                *map(figures, moments),
                figures(first["weight"], 5),
                common.status(page, first["status"]),
            ]
        )
    for status in designs["status"].unique():
        if status != "ok":
            page.reason(f"reason_{status}")
    page.lead_sentence("opening" if members else "opening_weights")
    meanings = [
        page.say(f"meaning_{formulation}", nu=figures(study.nu))
        for formulation in designs["formulation"].unique()
    ]
    groups = [(Text(), 2), (page.say("plastic_moment"), len(members)), (Text(), 2)]
    page.table(
        "designs" if members else "weights",
        page.say("designs_table"),
        [*page.headings("moment_cov formulation"), *members, *page.headings("weight status")],
        rows,
        groups=groups if members else [],
        notes=meanings,
        merge=1,
        opening=True,
    )


def _many_moments(page: Page, designs: pd.DataFrame) -> None:
    """One row a member."""
    by_member = designs.groupby(["moment_cov", "member"], sort=False)["plastic_moment"]
    formulations = [page.say(f"short_{name}") for name in designs["formulation"].unique()]
    page.heading("designs_heading")
    page.table(
        "designs",
        page.say("moments_table"),
        [*page.headings("moment_cov frame_member"), *formulations],
        [[figures(cov), member, *map(figures, moments)] for (cov, member), moments in by_member],
        merge=1,
    )


def _method(page: Page, study: FrameStudy) -> None:
    page.heading("method")
    page.paragraph("method_mechanisms")
    page.equation(
        r"\min \sum_j L_j M_j,\qquad R_i = \sum_j a_{ij} M_j,\qquad S_i = \sum_k b_{ik} P_k", "5"
    )
    page.paragraph("method_formulations", nu=figures(study.nu))
    page.equation(r"\bar{R}_i \ge F\, \bar{S}_i", "3")
    page.equation(r"P\left(\min_i (R_i - S_i) < 0\right) \le P_0", "2, 4")
    page.equation(r"P\left(\min_i (R_i - \nu S_i) < 0\right) \le \alpha", "10")
    page.paragraph(
        "method_allowable",
        probability=figures(study.lifetime_probability),
        years=figures(study.years),
    )
    page.equation(r"P_0 = 1 - (1 - P_T)^{\Delta T / T}", "9")


def write(page: Page, study: FrameStudy, frames: Frames) -> None:
    """Lay out the report."""
    page.limits_stated = True
    _opening(page, study, frames["designs"])
    common.checks(page, frames["verdict"])
    if len(study.lengths) > _FEW_MEMBERS:
        _many_moments(page, frames["designs"])
    if len(frames["boundaries"]):
        page.heading("designs_heading")
        _regions(page, study, frames)
    _probabilities(page, study, frames)
    _input(page, study, frames)
    _method(page, study)
