"""The report of kind `factors`: the methods side by side, and their sweeps."""

from typing import Any

import pandas as pd

from ...studies.factors.schema import FactorsStudy
from ...studies.results import Frames
from ..document import Marked, Page, Panel, Row, Series
from ..text import Text, figures, fixed, listed
from . import common

_MOST_CURVES = 8


def _name(page: Page, variable: str, role: str) -> Text | str:
    whole = role in ("load", "uncertainty") or (role, variable) == ("resistance", "resistance")
    return page.say(f"whole_{variable}") if whole else variable


def _place(study: FactorsStudy, row: Any, paths: list[str] | None = None) -> str:
    swept = [
        f"{p} = {figures(row[f'sweep:{p}'])}" for p in (study.sweep if paths is None else paths)
    ]
    return ", ".join([row["case"]] * bool(row["case"]) + swept)


def _summary(
    page: Page, study: FactorsStudy, designs: pd.DataFrame, warnings: pd.DataFrame
) -> None:
    several = designs["point"].nunique() > 1
    for method, part in designs.dropna(subset="beta").groupby("method", sort=False):
        row = part.loc[(part["beta"] - part["beta_target"]).fillna(0).round(4).idxmin()]
        page.lead(
            "lead_sweep" if several else "lead_one",
            method=page.say(f"method_{method}"),
            beta=fixed(row["beta"]),
            target=fixed(row["beta_target"]),
            required=figures(row["required"]),
            place=_place(study, row),
        )
    if not warnings.empty:
        page.lead("lead_warnings")
    for (key, method, subject), part in warnings.groupby(
        ["warning", "method", "subject"], sort=False
    ):
        extent = (
            page.say("at_points", count=len(part), points=designs["point"].nunique())
            if several
            else ""
        )
        page.warning(
            f"warn_{key}" if f"warn_{key}" in page.say.sentences else "warn_other",
            method=page.say(f"method_{method}") if method else "",
            subject=subject,
            value=figures(part["value"].min(), 2),
            status=page.say(f"status_{key}") if method else "",
            extent=extent,
        )


def _designs(
    page: Page, study: FactorsStudy, name: str, designs: pd.DataFrame, places: bool
) -> None:
    sampled = bool(designs["beta_low"].notna().any())
    rows: list[Row] = []
    for _, d in designs.iterrows():
        rows.append([_place(study, d)] if places else [])
        rows[-1] += [
            page.say(f"method_{d['method']}"),
            figures(d["required"]),
            fixed(d["safety_factor"]),
        ]
        rows[-1] += [fixed(d["beta_target"]), fixed(d["beta"])]
        rows[-1] += [fixed(d["beta_low"]), fixed(d["beta_high"])] if sampled else []
        rows[-1].append(common.status(page, d["status"]))
    keys = (
        "point " * places
        + "method required safety_factor beta_target true_beta "
        + "low high " * sampled
        + "status"
    )
    notes = [page.say("sampled_note")] if sampled else []
    page.table(name, page.say("designs"), page.headings(keys), rows, notes=notes, merge=int(places))


def _side_by_side(
    page: Page, study: FactorsStudy, factors: pd.DataFrame, column: str, name: str
) -> None:
    """One column a method."""
    factors = factors.dropna(subset=column)
    if factors.empty:
        return
    methods = list(dict.fromkeys(factors["method"]))
    swept, several = (factors[key].nunique() > 1 for key in ("point", "combination"))
    rows: list[Row] = []
    for (_, combination), within in factors.groupby(["point", "combination"], sort=False):
        where: Row = [_place(study, within.iloc[0])] * swept + [combination] * several
        lines: dict[tuple[str, str], dict[str, Any]] = {}
        for f in within.itertuples():
            value = fixed(getattr(f, column))
            lines.setdefault((f.variable, f.role), {})[f.method] = (
                value if f.status == "ok" else Marked(value, "!")
            )
        for (variable, role), values in lines.items():
            labels = [_name(page, variable, role), page.say(f"role_{role}")]
            rows.append([*where, *labels, *(values.get(m, fixed(None)) for m in methods)])
    keys = "point " * swept + "leading " * several + "variable role "
    heads = page.headings(keys + " ".join(f"method_{m}" for m in methods))
    notes = [page.say("flag_note")] if (factors["status"] != "ok").any() else []
    page.table(name, page.say(f"table_{column}"), heads, rows, notes=notes, merge=swept + several)


def _curves(study: FactorsStudy, frame: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    """The points that differ only in the first swept key, with a label for each such curve."""
    others = list(study.sweep)[1:]
    groups = frame.groupby(["case", *(f"sweep:{path}" for path in others)], sort=False)
    return [(_place(study, part.iloc[0], others), part) for _, part in groups]


def _sweep(page: Page, study: FactorsStudy, designs: pd.DataFrame, factors: pd.DataFrame) -> None:
    path = next(iter(study.sweep))
    x = f"sweep:{path}"
    label = page.say(path) if path in ("safety_factor", "beta_target") else path
    panels = []
    for title, part in _curves(study, designs)[: 3 * _MOST_CURVES]:
        first = part.drop_duplicates("point")
        series = [Series(first[x], first["beta_target"], page.say("target"), 7, "dotted")]
        for colour, (method, own) in enumerate(part.groupby("method", sort=False)):
            series.append(Series(own[x], own["beta"], page.say(f"method_{method}"), colour))
        panels.append(Panel(title, series))
    page.figure("sweep-beta", page.say("figure_beta"), label, page.say("true_beta"), panels)
    shown = factors[factors["method"].isin(["design_point", "simulation"])]
    shown = shown if len(shown) else factors[factors["method"].isin(factors["method"][:1])]
    shown = shown[shown["role"] != "companion"]
    against_beta = path == "safety_factor"  # the target then follows from the member
    for column, across, x_label in (
        ("alpha", x, label),
        (
            "factor",
            "beta_target" if against_beta else x,
            page.say("form_beta") if against_beta else label,
        ),
    ):
        panels = []
        for (combination, variable, role), part in shown.dropna(subset=column).groupby(
            ["combination", "variable", "role"], sort=False
        ):
            colours = {
                title: n for n, (title, _) in enumerate(_curves(study, designs)[:_MOST_CURVES])
            }
            series = [
                Series(
                    own[across],
                    own[column],
                    title * (method == shown["method"].iloc[0]),
                    colours[title],
                    "rings" if method == "simulation" else "line",
                )
                for title, curve in _curves(study, part)
                for method, own in curve.groupby("method", sort=False)
                if title in colours
            ]
            name = _name(page, variable, role)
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
            page.say(f"figure_{column}", methods=listed(methods, "; ")),
            x_label,
            page.say(column),
            panels,
        )


def _input(page: Page, study: FactorsStudy) -> None:
    page.heading("inputs")
    page.paragraph("period", years=figures(study.years))
    common.converted(page, study, study.beta_target)
    rows: list[Row] = []
    if study.resistance:
        rows += common.term_rows(
            page, study.resistance.name, page.say("role_resistance"), study.resistance
        )
    for load in study.loads:
        rows += common.term_rows(page, load.name, page.say(f"type_{load.type}"), load)
        if load.companion:
            rows.append(
                [
                    load.name,
                    page.say("role_companion"),
                    *common.statistics(page, load.companion),
                    "",
                ]
            )
    rows += common.uncertainty_rows(page, page.say("whole_load"), study.load_uncertainty)
    for v in study.variables:
        role = page.say("type_annual" if v.annual else "role_variable")
        rows.append([v.name, role, *common.statistics(page, v), figures(v.nominal_value())])
    common.input_table(page, rows)
    if state := study.limit_state:
        page.paragraph("limit_state_g" if state.g else "limit_state_sides", **state.model_dump())
    for pair in study.correlation:
        page.paragraph(
            "correlated", first=pair.between[0], second=pair.between[1], rho=figures(pair.rho)
        )
    for name, changes in study.cases.items():
        text = "; ".join(f"{path}: {value}" for path, value in changes.items())
        page.paragraph("case_sets" if changes else "case_plain", name=name, changes=text)


def write(page: Page, study: FactorsStudy, frames: Frames) -> None:
    """Lay out the report."""
    designs, factors = frames["designs"], frames["factors"]
    several = designs["point"].nunique() > 1
    _summary(page, study, designs, frames["warnings"])
    common.checks(page, frames["verdict"])
    page.heading("results")
    page.paragraph("results_intro" if designs["method"].nunique() > 1 else "results_intro_one")
    if not study.beta_target and "beta_target" not in study.sweep:
        page.paragraph("assessed")
    if study.sweep and several:
        _sweep(page, study, designs, factors)
    _designs(page, study, "designs", designs, several)
    for column, name in (("factor", "factors"), ("psi", "psi"), ("alpha", "alpha")):
        _side_by_side(page, study, factors, column, name)
    _input(page, study)
    page.heading("method")
    page.equation(r"\phi\, R_n \ge \sum_i \gamma_i\, S_{ni}")
    if study.loads:
        page.paragraph("method_turkstra")
    source = (
        page.say("tables_run", run=study.tables.run, variant=study.tables.variant)
        if study.tables
        else page.say("tables_published")
    )
    for method in dict.fromkeys(designs["method"]):
        page.paragraph(f"about_{method}", tables=source, u=figures(study.u))
