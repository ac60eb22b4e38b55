"""Beside the calibration: what moves the factors, and what the closed forms give."""

import pandas as pd

from ....studies.code.checks import CodeStudy
from ....studies.results import Frames
from ...document import Page, Row
from ...text import Text, figures, fixed, symbol
from .numbers import sets_of, weighted_mean

_MOST_INPUTS = 12


def _influence(page: Page, influence: pd.DataFrame) -> None:
    names = list(dict.fromkeys(influence["factor"]))
    changes = influence.pivot_table("change", ["input", "given", "raised"], "factor", dropna=True)
    changes = changes.loc[
        changes.abs().max(axis=1).sort_values(ascending=False, kind="stable").index
    ]
    rows: list[Row] = [
        [name, figures(given), figures(raised), *(fixed(line[n], sign=True) for n in names)]
        for (name, given, raised), line in changes.head(_MOST_INPUTS).iterrows()
    ]
    heads = [*page.headings("input given raised"), *map(symbol, names)]
    groups = [(Text(), 3), (page.say("factor_change"), len(names))]
    notes = [page.say("influence_note", shown=len(rows), count=len(changes))]
    page.table("influence", page.say("influence_table"), heads, rows, groups=groups, notes=notes)


def sensitivities(page: Page, study: CodeStudy, frames: Frames) -> None:
    """The inputs that move the factors most, FORM's α, and what each factor does to β."""
    page.heading("sensitivities")
    if "influence" in frames and frames["influence"]["change"].notna().any():
        _influence(page, frames["influence"])
    alphas, factors = frames["sensitivities"].dropna(subset="alpha"), frames["factors"]
    columns = list(dict.fromkeys(zip(alphas["variable"], alphas["symbol"], strict=True)))
    values = alphas.set_index(["material", "variable", "symbol"])["alpha"].to_dict()
    heads = [page.say("material"), *(page.say(f"alpha_{r}", symbol=name) for r, name in columns)]
    rows: list[Row] = [
        [material, *(fixed(values.get((material, *column)), 2) for column in columns)]
        for material in dict.fromkeys(alphas["material"])
    ]
    caption = page.say("alpha_table", which=page.say(f"with_{sets_of(study)[-1]}"))
    if rows:
        page.table("alpha", caption, heads, rows, notes=[page.say("alpha_note")])
    free = factors[(factors["set"] == "rounded") & (factors["status"] != "fixed")]
    if len(free):
        rows = [
            [symbol(f.factor), fixed(0.05 * f.beta_slope, sign=True)] for f in free.itertuples()
        ]
        page.table("slopes", page.say("slopes_table"), page.headings("factor slope"), rows)


def closed_forms(page: Page, study: CodeStudy, frames: Frames) -> None:
    """The φ of each closed form and of the code's own factors, with the β that each achieves."""
    forms, achieved = frames.get("closed_forms", pd.DataFrame()), frames["achieved"]
    if forms.empty:
        return
    own = achieved[achieved["set"].isin(sets_of(study)[:2])]
    own = own.assign(form=own["set"], beta=own["beta_exact"])
    rows: list[Row] = []
    for material, part in pd.concat([own, forms]).groupby("material", sort=False):
        count = part["situation"].nunique()
        for form, lines in part.groupby("form", sort=False):
            if len(lines) == count:  # a form that suits only some of them is not comparable
                sized = lines.dropna(subset="phi")
                rows.append([material, page.say(form), fixed(weighted_mean(sized, sized["phi"]))])
                betas = (
                    weighted_mean(lines, lines["beta"]),
                    lines["beta"].min(),
                    lines["beta"].max(),
                )
                rows[-1] += [fixed(beta, 2) for beta in betas]
    page.heading("closed_heading")
    page.paragraph("closed_intro")
    for form in dict.fromkeys(forms["form"]):
        page.paragraph(f"about_{form}")
    heads = page.headings("material sized_by phi mean lowest highest")
    groups = [(Text(), 3), (page.say("exact_beta"), 3)]
    page.table("closed-forms", page.say("closed_table"), heads, rows, groups=groups, merge=1)


def companions(page: Page, study: CodeStudy, table: pd.DataFrame) -> None:
    """Each set's ψ_0 beside that of EN 1990's formula."""
    columns = [*sets_of(study), "annex_c"]
    rows: list[Row] = [
        [line["load"], line["symbol"], fixed(line["cov"], 2), figures(line["repetitions"])]
        + [fixed(line[column]) for column in columns]
        for _, line in table.iterrows()
    ]
    heads = page.headings(
        "load variable variation repetitions " + " ".join(columns[:-1]) + " table_c4"
    )
    groups = [(Text(), 4), (page.say("psi"), len(columns))]
    notes = [page.say("psi_note")]
    page.table("psi", page.say("psi_table"), heads, rows, groups=groups, notes=notes, merge=1)
