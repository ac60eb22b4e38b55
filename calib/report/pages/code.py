"""The report of kind `code`: the factors, and β before and after."""

import pandas as pd

from ...studies.code.schema import CodeStudy
from ...studies.results import Frames
from ..document import Marked, Page, Panel, Row, Series
from ..text import Text, figures, fixed, listed
from . import common

_SETS = ("present", "calibrated", "rounded")
_WORST = 8


def _percent(ratio: float) -> str:
    return fixed(100 * ratio, 1, sign=True)


def _mean(part: pd.DataFrame, values: pd.Series) -> float:
    return float((values * part["weight"]).sum(skipna=False) / part["weight"].sum())


def _summary(page: Page, study: CodeStudy, frames: Frames, method: str) -> None:
    factors, summary, achieved = (
        f[f["method"] == method] for f in (frames[n] for n in ("factors", "summary", "achieved"))
    )
    free = factors[factors["status"] != "fixed"]
    for row in summary.itertuples():
        chosen = free[free["set"] == row.set]
        if row.set == "present" or len(chosen):
            page.lead(
                "lead_set",
                set=page.say(row.set),
                factors=", ".join(f"{f.factor} {figures(f.value)}" for f in chosen.itertuples())
                or page.say("all_fixed"),
                mean=fixed(row.mean, 2),
                lowest=fixed(row.lowest, 2),
                highest=fixed(row.highest, 2),
            )
    last = achieved[(achieved["set"] == "rounded") & (achieved["weight"] > 0)]
    worst = last.loc[last["beta"].fillna(-99).idxmin()]
    page.lead(
        "lead_worst",
        target=figures(summary["beta_target"].iloc[0]),
        method=page.say(f"method_{method}"),
        material=worst["material"],
        load=worst["load"],
        ratio=figures(worst["load_ratio"], 3),
        change=_percent(summary["resistance_change"].iloc[-1]),
    )
    calibrated = frames["factors"][frames["factors"]["set"] == "calibrated"]
    for status in ("not_identifiable", "at_bound", "infeasible"):
        if names := list(dict.fromkeys(calibrated[calibrated["status"] == status]["factor"])):
            page.lead(f"lead_{status}", factors=", ".join(names))


def _factors(page: Page, study: CodeStudy, frames: Frames) -> None:
    factors, methods = frames["factors"], study.methods
    columns = [(methods[0], "present"), *((m, s) for m in methods for s in _SETS[1:])]
    cells = factors.set_index(["factor", "method", "set"])
    rows: list[Row] = []
    for name, given in study.factors.items():
        span = (
            f"{figures(given.span[0])}–{figures(given.span[1])}"
            if given.free
            else page.say("fixed")
        )
        rows.append([name, span])
        for method, which in columns:
            cell = cells.loc[name, method, which]
            short = len(figures(cell["value"], 6).partition(".")[2]) <= 2
            value = fixed(cell["value"], 2 if short and which != "calibrated" else 3)
            rows[-1].append(value if cell["status"] in ("ok", "fixed") else Marked(value, "!"))
    flagged = factors[~factors["status"].isin(["ok", "fixed"])]
    notes = [
        page.say(
            "flag",
            factors=", ".join(dict.fromkeys(part["factor"])),
            status=page.say(f"status_{status}"),
        )
        for status, part in flagged.groupby("status")
    ]
    notes.append(page.say("searched_all" if factors["exhaustive"].all() else "searched_near"))
    page.table(
        "factors",
        page.say("factors_table"),
        page.headings("factor bounds " + " ".join(which for _, which in columns)),
        rows,
        groups=[("", 3), *((page.say(f"method_{m}"), 2) for m in methods)],
        notes=notes,
    )
    page.table(
        "summary",
        page.say("summary_table"),
        page.headings("method set mean deviation lowest highest penalty mean_exact change"),
        [
            [
                page.say(f"method_{s.method}"),
                page.say(s.set),
                *map(fixed, (s.mean, s.deviation, s.lowest, s.highest)),
                fixed(s.penalty, 4),
                fixed(s.mean_exact),
                _percent(s.resistance_change),
            ]
            for s in frames["summary"].itertuples()
        ],
        merge=1,
    )


def _by_material(page: Page, achieved: pd.DataFrame, target: float) -> None:
    panels = []
    rows: list[Row] = []
    for material, both in achieved.groupby("material", sort=False):
        before, after = (both[both["set"] == name].reset_index() for name in ("present", "rounded"))
        series = []
        for name, part, colour in (("present", before, 1), ("rounded", after, 0)):
            by_ratio = part.assign(product=part["beta"] * part["weight"]).groupby("load_ratio")
            low, high, sums = (
                by_ratio["beta"].min(),
                by_ratio["beta"].max(),
                by_ratio[["product", "weight"]].sum(),
            )
            series.append(Series(low.index, low, "", colour, "band", high))
            series.append(
                Series(low.index, sums["product"] / sums["weight"], page.say(name), colour)
            )
        panels.append(Panel(material, series, [target]))
        change = after["required"] / before["required"] - 1
        rows.append([material, fixed(before["weight"].sum())])
        rows[-1] += [
            fixed(v, 2)
            for part in (before, after)
            for v in (_mean(part, part["beta"]), part["beta"].min())
        ]
        rows[-1] += [_percent(v) for v in (_mean(after, change), change.min(), change.max())]
    page.figure(
        "beta-by-material",
        page.say("figure_materials"),
        page.say("load_ratio"),
        page.say("beta"),
        panels,
    )
    page.table(
        "materials",
        page.say("materials_table"),
        page.headings("material weight mean lowest mean lowest mean lowest highest"),
        rows,
        groups=[
            ("", 2),
            (page.say("beta_present"), 2),
            (page.say("beta_rounded"), 2),
            (page.say("change"), 3),
        ],
    )


def _worst(page: Page, achieved: pd.DataFrame) -> None:
    before = achieved[achieved["set"] == "present"].set_index("situation")["beta"]
    worst = achieved[achieved["set"] == "rounded"].sort_values(
        "beta", kind="stable", na_position="first"
    )
    page.table(
        "worst",
        page.say("worst_table"),
        page.headings(
            "material load load_ratio_short self_weight_share combination beta_present beta_rounded"
        ),
        [
            [
                w.material,
                w.load,
                fixed(w.load_ratio, 2),
                fixed(w.self_weight_share, 2),
                figures(w.combination),
                fixed(before[w.situation]),
                fixed(w.beta) if w.status == "ok" else Marked(fixed(w.beta), "!"),
            ]
            for w in worst.head(_WORST).itertuples()
        ],
    )
    for status, count in achieved[achieved["status"] != "ok"]["status"].value_counts().items():
        page.warning("status_count", count=count, status=page.say(f"status_{status}"))


def _sensitivities(page: Page, frames: Frames, method: str) -> None:
    alphas, factors = (
        f[f["method"] == method] for f in (frames["sensitivities"], frames["factors"])
    )
    columns = list(dict.fromkeys(zip(alphas["variable"], alphas["symbol"], strict=True)))
    values = alphas.set_index(["material", "variable", "symbol"])["alpha"].to_dict()
    page.table(
        "alpha",
        page.say("alpha_table"),
        [
            page.say("material"),
            *(page.say(f"alpha_{role}", symbol=symbol) for role, symbol in columns),
        ],
        [
            [m, *(fixed(values.get((m, *c)), 2) for c in columns)]
            for m in dict.fromkeys(alphas["material"])
        ],
    )
    free = factors[(factors["set"] == "rounded") & (factors["status"] != "fixed")]
    if len(free):
        rows = [[f.factor, fixed(0.05 * f.beta_slope, sign=True)] for f in free.itertuples()]
        page.table("slopes", page.say("slopes_table"), page.headings("factor slope"), rows)


def _form_against_exact(page: Page, achieved: pd.DataFrame) -> None:
    present = achieved[achieved["set"] == "present"].eval("gap = beta_form - beta_exact")
    gap = present["gap"]
    page.heading("form_heading")
    page.paragraph(
        "form_gap",
        mean=fixed(_mean(present, gap), sign=True),
        lowest=fixed(gap.min(), sign=True),
        highest=fixed(gap.max(), sign=True),
    )
    shown = present.iloc[:: len(present) // 1000 + 1]
    series = [
        Series(part["beta_exact"], part["gap"], load, colour, "points")
        for colour, (load, part) in enumerate(shown.groupby("load", sort=False))
    ]
    page.figure(
        "form-error",
        page.say("figure_form"),
        page.say("exact_beta"),
        page.say("form_minus_exact"),
        [Panel("", series)],
    )


def _input(page: Page, study: CodeStudy) -> None:
    page.heading("inputs")
    page.paragraph("situations", count=study.count(), years=figures(study.years))
    common.converted(page, study, study.beta_target)
    numbered = [Text.of(f"({n}) {text}") for n, text in enumerate(study.combinations, 1)]
    page.paragraph(
        "format", resistance=study.design_resistance, combinations=listed(numbered, "; ")
    )
    rows = common.term_rows(
        page, study.permanent.symbol or "G", page.say("role_permanent"), study.permanent
    )
    for load in study.loads:
        rows += common.term_rows(page, load.name, page.say(f"type_{load.type}"), load)
        for other in load.companions:
            rows += common.term_rows(
                page, load.name, Text.of(page.say("role_companion"), " ", other.symbol), other
            )
    rows += common.uncertainty_rows(page, page.say("whole_load"), study.load_uncertainty)
    for m in study.materials:
        rows += common.term_rows(page, m.name, page.say("role_resistance"), m.resistance)
        rows += (
            common.term_rows(page, m.name, page.say("self_weight"), m.self_weight)
            if m.self_weight
            else []
        )
    common.input_table(page, rows)
    page.table(
        "weights",
        page.say("weights_table"),
        page.headings("group weight own_factors"),
        [
            [
                item.name,
                figures(item.weight),
                ", ".join(f"{k} = {v}" for k, v in item.factors.items()),
            ]
            for items in (study.materials, study.loads)
            for item in items
        ],
    )


def write(page: Page, study: CodeStudy, frames: Frames) -> None:
    """Lay out the report. Its details are those of the exact method, where the study has it."""
    method = min(study.methods)
    achieved = frames["achieved"].query("method == @method and weight > 0")
    _summary(page, study, frames, method)
    common.checks(page, frames["verdict"])
    page.heading("factors_heading")
    _factors(page, study, frames)
    page.heading("before_after")
    page.paragraph("details_by", method=page.say(f"method_{method}"))
    _by_material(page, achieved, frames["summary"]["beta_target"].iloc[0])
    _worst(page, achieved)
    page.heading("sensitivities")
    _sensitivities(page, frames, method)
    _form_against_exact(page, achieved)
    _input(page, study)
    page.heading("method")
    page.paragraph("method_limit_state")
    page.equation(r"g = z\, \theta_R R - \theta_E \left( (1 - a)\, G + a\, \theta_Q Q \right)")
    page.paragraph("method_penalty")
    if study.penalty == "squared":
        page.equation(r"\sum_j w_j \left(\beta_j - \beta_T\right)^2")
    else:
        page.equation(
            rf"\sum_j w_j \left(d_j - 1 + e^{{-d_j}}\right),\qquad d_j ="
            rf" {study.asymmetry:g}\, (\beta_j - \beta_T)"
        )
    page.paragraph("method_search")
