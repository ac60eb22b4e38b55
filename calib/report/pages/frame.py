"""The report of kind `frame`."""

import numpy as np
import pandas as pd

from ...probability.arrays import Array
from ...studies.frame.checks import FrameStudy
from ...studies.frame.keys import PointLoad
from ...studies.results import Frames
from ..document import Page, Panel, Row, Series
from ..text import Numeral, Text, figures, fixed, listed
from . import common

_FEW_MEMBERS = 4  # their moments fit in the opening table
_LIKELY = 0.1  # chance of collapse in one event that is too high where the study states no limit
_LAX = 0.5  # a limit that lets collapse be likelier than not
_ROOM = 1.02  # a probability this close to its limit prints the same


def _probability(value: float) -> Numeral:
    if pd.isna(value):
        return fixed(None)
    return Numeral(f"{value:.2e}".replace("e-0", "e-").replace("-", "−"))


def _feasible(edges: Array, far: float) -> Array:
    """The outline of the region beyond all edges, which are (situations, rays, 2), out to `far`."""
    outermost = np.linalg.norm(edges, axis=2).argmax(0)
    near = edges[outermost, np.arange(edges.shape[1])]
    near = near[np.isfinite(near).all(1)]
    distance = np.linalg.norm(near, axis=1, keepdims=True)
    beyond = near / distance.clip(1e-300) * np.maximum(distance, far)
    return np.vstack([near, beyond[::-1]])


def _regions(page: Page, study: FrameStudy, frames: Frames) -> None:
    """Each situation's boundary, the region that meets them all, and the optimum."""
    say, by = page.say, ["moment_cov", "formulation"]
    (first, a), (second, b) = study.lengths.items()
    optima = frames["designs"].groupby(by)["plastic_moment"]
    top, panels = 1.7 * frames["designs"]["plastic_moment"].max(), []
    for (cov, formulation), part in frames["boundaries"].groupby(by, sort=False):
        x, y = optima.get_group((cov, formulation))
        weight = a * x + b * y
        points = part.groupby("situation", sort=False)[["first", "second"]]
        edges = {name: edge.to_numpy() for name, edge in points}
        region = _feasible(np.array(list(edges.values())), 2 * top)
        series = [
            Series(region[:, 0], region[:, 1], say("feasible"), 2, "region"),
            *(Series(e[:, 0], e[:, 1], name, c) for c, (name, e) in enumerate(edges.items())),
            Series([0, weight / a], [weight / b, 0], say("equal_weight"), 6, "dotted"),
            Series([x], [y], say("optimum"), 7, "star"),
        ]
        title = say("panel", formulation=say(f"short_{formulation}"), cov=figures(cov))
        panels.append(Panel(title, series, limits=(0, top, 0, top)))
    x_label, y_label = (say("moment_of", member=member) for member in (first, second))
    page.figure("regions", say("figure_regions"), x_label, y_label, panels)


def _too_likely(page: Page, table: pd.DataFrame) -> None:
    """Safety factors and Ang's risk do not limit collapse itself, so they can leave it likely."""
    by_probability = table["formulation"] == "failure_probability"
    stated = table[by_probability].groupby("situation")["limit"].first()
    allowed = table["situation"].map(stated).fillna(_LIKELY)
    excess = (table["collapse"] / allowed)[~by_probability]
    if (excess > _ROOM).any():
        worst = table.loc[excess.idxmax()]
        page.warning(
            "too_likely" if len(stated) else "likely",
            formulation=page.say(f"short_{worst['formulation']}"),
            cov=figures(worst["moment_cov"]),
            situation=worst["situation"],
            collapse=figures(worst["collapse"], 3),
            limit=figures(allowed[excess.idxmax()], 3),
        )


def _design_warnings(page: Page, study: FrameStudy, frames: Frames) -> None:
    """Designs that meet their own limit, and still need a second look."""
    table, designs = frames["probabilities"], frames["designs"]
    _too_likely(page, table)
    lax = table[(table["formulation"] == "failure_probability") & (table["limit"] > _LAX)]
    if len(lax):
        worst = lax.loc[lax["limit"].idxmax()]
        page.warning("limit_likely", situation=worst["situation"], limit=figures(worst["limit"], 3))
    own = {mechanism.name for mechanism in study.mechanisms}
    if own and (added := [name for name in table["governing"].dropna() if name not in own]):
        page.warning("reverse_governs", names=listed(dict.fromkeys(added)))
    vanishing = designs["plastic_moment"] * designs["length"] <= 1e-6 * designs["weight"]
    if vanishing.any():
        page.warning("no_moment", names=listed(designs["member"][vanishing].unique()))


def _probabilities(page: Page, study: FrameStudy, frames: Frames) -> None:
    table = frames["probabilities"]
    page.heading("probabilities_heading")
    page.paragraph("probabilities_intro" if study.portal else "probabilities_intro_listed")
    _design_warnings(page, study, frames)
    notes = [page.say("probabilities_note")]
    if "extended_reliability" in study.formulations:
        notes.append(page.say("risk_note"))
    for number, (cov, part) in enumerate(table.groupby("moment_cov", sort=False), 1):
        page.table(
            f"probabilities-{number}",
            page.say("probabilities_table", cov=figures(cov)),
            *page.columns(
                formulation=[page.say(f"short_{name}") for name in part["formulation"]],
                situation=part["situation"],
                limit=map(_probability, part["limit"]),
                integrated=map(_probability, part["probability"]),
                lower=map(_probability, part["lower"]),
                upper=map(_probability, part["upper"]),
                low=map(_probability, part["simulated_low"]),
                high=map(_probability, part["simulated_high"]),
                collapse=map(_probability, part["collapse"]),
            ),
            groups=[("", 4), (page.say("bounds"), 2), (page.say("simulation"), 2), ("", 1)],
            notes=notes,
            merge=1,
        )


def _terms(part: pd.DataFrame) -> str:
    """One side of a mechanism's work equation."""
    terms = [f"{figures(t.coefficient)} × {t.name}" for t in part.itertuples() if t.coefficient]
    signed = [f" − {term[1:]}" if term.startswith("−") else f" + {term}" for term in terms[1:]]
    return "".join([*terms[:1], *signed]) or "0"


def _records(page: Page, study: FrameStudy, table: pd.DataFrame) -> None:
    """Which maximum each situation takes from its records, and from loads typed as maxima."""
    years = table.groupby("situation")["record_years"].first()
    timed = [s for s in study.situations if study.maxima_in(s)]
    periods = [
        page.say("record_period", situation=s.name, years=figures(years[s.name])) for s in timed
    ]
    page.paragraph("record_periods", periods=listed(periods))
    if untimed := [s.name for s in timed if s.interval is None]:
        page.warning("record_one_year", names=listed(untimed))
    if together := [s.name for s in timed if s.interval and s.interval < years[s.name]]:
        page.warning("records_together", names=listed(together))
    if normal := [load.name for load in study.loads if load.varies and load.family == "normal"]:
        page.warning("record_normal", names=listed(normal))
    shortened = [
        load.name
        for s in timed
        for load in study.maxima_in(s)
        if (load.period(study.years) or 1.0) > max(years[s.name], 1.0)
    ]
    if shortened:
        page.warning("maximum_shortened", names=listed(dict.fromkeys(shortened)))


def _named(page: Page, load: PointLoad) -> Text | str:
    """A load's name, and its type if it has one."""
    if not load.type:
        return load.name
    return Text.of(load.name, page.say("bracketed", text=common.load_type(page, load)))


def _input(page: Page, study: FrameStudy, frames: Frames) -> None:
    page.heading("inputs")
    if portal := study.portal:
        sizes = {"span": figures(portal.span), "height": figures(portal.height)}
        page.paragraph("portal", **sizes, base=page.say(f"base_{portal.base}"))
    if any(load.varies for load in study.loads) and "record_years" in frames["probabilities"]:
        _records(page, study, frames["probabilities"])
    if len(frames.get("unused_keys", ())):
        page.warning("unused", keys=listed(frames["unused_keys"]["key"], "; "))
    if any(load.direction == "horizontal" and load.at != 0.5 for load in study.loads):
        page.paragraph("horizontal_at")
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
            [s.name, _named(page, load), *common.statistics(page, load), figures(s.safety_factor)]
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
        label: Row = [figures(cov), page.say(f"short_{formulation}")]
        weight, status = figures(first["weight"], 5), common.status(page, first["status"])
        rows.append([*label, *map(figures, moments), weight, status])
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
    works = r"R_i = \sum_j a_{ij} M_j,\qquad S_i = \sum_k b_{ik} P_k"
    page.equation(rf"\min \sum_j L_j M_j,\qquad {works}", "5")
    page.paragraph("method_formulations", nu=figures(study.nu))
    page.equation(r"\bar{R}_i \ge F\, \bar{S}_i", "3")
    page.equation(r"P\left(\min_i (R_i - S_i) < 0\right) \le P_0", "2, 4")
    page.equation(r"P\left(\min_i (R_i - \nu S_i) < 0\right) \le \alpha", "10")
    probability, years = figures(study.lifetime_probability), figures(study.years)
    page.paragraph("method_allowable", probability=probability, years=years)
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
