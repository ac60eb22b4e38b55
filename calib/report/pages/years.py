"""What a report says of a member that changes with time or has stood, and its β by year."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...studies.base import blocks_of, path_of
from ...studies.shared.loads import LoadTerm, Target
from ...studies.shared.variations import VariedStudy
from ..document import Page, Panel, Row, Series
from ..text import Text, figures, fixed
from . import common

_MOST_CURVES = 8
_MOST_ROWS = 10  # years of one curve in the table; by_year.parquet has them all


def _changes(page: Page, study: Target) -> list[Text]:
    """A sentence for each trend and deterioration, with what it comes to in the last year."""
    age, sentences = study.age or 0.0, []
    last = np.array([age + study.years])
    for location, block in blocks_of(study):
        left = getattr(block, "deterioration", None)
        trend = block.trend_at(age) if isinstance(block, LoadTerm) else None
        for key, change in (("trend", trend), ("deterioration", left and left.change())):
            if not change:
                continue
            name = path_of(study, location).removesuffix(".resistance").rpartition(".")[2]
            formula = change.formula.replace("*", "×").replace(" - ", " − ")
            if record := getattr(block, "record", None):
                found, since = record.fitted_trend, f"(t − {figures(age)})" if age else "t"
                formula = f"1 + {figures(found.rate, 3)} × {since}" if found else formula
            values = {"name": name, "formula": formula, "value": fixed(change.at(last)[0], 2)}
            sentence = page.say(f"with_{key}", t=figures(last[0]), **values)
            for v in left.variables if left else ():
                family, mean, cov = common.statistics(page, v)
                said = page.say("with_parameter", name=v.name, family=family, mean=mean, cov=cov)
                sentence = Text.of(sentence, said)
            sentences.append(sentence)
    return sentences


def lead(page: Page, study: VariedStudy, lines: pd.DataFrame) -> None:
    """Say in the opening what changes, and what survival is taken to prove.

    `lines` are the results that the opening is about; their lowest β stands for them.
    """
    plain = [each for each in study.plain_studies() if isinstance(each, Target)]
    sentences = list(dict.fromkeys(s for each in plain for s in _changes(page, each)))
    page.summary += sentences[:_MOST_CURVES]
    uses_time = any(getattr(each, "uses_time", False) for each in plain)
    if uses_time:
        page.lead("lead_uses_time")
    stood = [each for each in plain if each.age or each.proof_load]
    if (sentences or uses_time or stood) and any(e.stated_years < e.years for e in plain):
        page.lead("lead_worst_period")
    if sentences:
        page.lead(f"lead_changing_{study.kind}")
    updated = lines.dropna(subset="survival") if stood else lines[:0]
    if len(updated):
        line = updated.loc[updated["beta_without_update"].fillna(-np.inf).idxmin()]
        own, place = plain[int(line["point"]) - 1], common.place(page, study, line)
        proof = page.say(f"proof_in_{study.kind}", load=figures(own.proof_load))
        page.lead_sentence(
            "lead_survived",
            place=page.say("bracketed", text=place) if place else "",
            age=figures(own.age),
            proof=proof if own.proof_load else "",
            beta=fixed(line["beta"], 2),
            without=fixed(line["beta_without_update"], 2),
        )
        page.lead_sentence("lead_survival_assumes")
        if not sentences:
            page.lead(f"lead_changing_{study.kind}")


def by_year(page: Page, curves: Sequence[tuple[Text | str, pd.DataFrame]]) -> None:
    """The section on β by year, from the lines of by_year for each member, with its label."""
    if not curves:
        return
    page.heading("by_year_heading")
    page.paragraph("by_year_intro")
    shown, columns = curves[:_MOST_CURVES], ("beta_annual", "beta_cumulative")
    panels = [
        Panel(
            page.say(column),
            [Series(part["year"], part[column], name, n) for n, (name, part) in enumerate(shown)],
        )
        for column in columns
    ]
    x, y = page.say("year_since"), page.say("beta")
    page.figure("by-year", page.say("by_year_figure"), x, y, panels)
    rows: list[Row] = []
    for name, part in shown:
        step = next(s for s in (1, 2, 5, 10, 20, 50) if len(part) <= s * _MOST_ROWS)
        picked = sorted({0, *range(step - 1, len(part), step), len(part) - 1})
        for _, line in part.iloc[picked].iterrows():
            rows.append([name, figures(line["year"]), *(fixed(line[c]) for c in columns)])
    heads = page.headings("by_year_member year_since beta_annual beta_cumulative")
    notes = [page.say("by_year_note", shown=len(shown), count=len(curves))]
    page.table("by-year", page.say("by_year_heading"), heads, rows, notes=notes, merge=1)
