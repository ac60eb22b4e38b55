"""The factors in full, and the statistics of β under each set."""

import pandas as pd

from ....studies.code.checks import CodeStudy
from ....studies.results import Frames
from ...document import Page, Row
from ...text import Text, figures, fixed, listed, symbol
from .numbers import percent, printed, sets_of


def flags(page: Page, factors: pd.DataFrame) -> list[Text]:
    """Notes that explain the marks on these lines of the table `factors`."""
    flagged = factors[~factors["status"].isin(["ok", "fixed"])]
    return [
        page.say(
            "flag",
            factors=listed([symbol(name) for name in dict.fromkeys(part["factor"])]),
            status=page.say(f"status_{status}"),
        )
        for status, part in flagged.groupby("status")
    ]


def _factors(page: Page, study: CodeStudy, factors: pd.DataFrame) -> None:
    methods, later = study.methods, sets_of(study)[1:]
    columns = [(methods[0], "present"), *((m, s) for m in methods for s in later)]
    lines = factors.set_index(["factor", "method", "set"], drop=False)
    rows: list[Row] = []
    for name, given in study.factors.items():
        low, high = map(figures, given.span)
        rows.append([symbol(name), f"{low}–{high}" if given.is_free else page.say("fixed")])
        rows[-1] += [printed(lines.loc[name, method, which]) for method, which in columns]
    notes = flags(page, factors)
    if later:
        notes += [page.say("exact_or_form")] * ("form" in methods)
        notes.append(page.say("searched_all" if factors["exhaustive"].all() else "searched_near"))
    page.table(
        "factors",
        page.say("factors_table" if later else "present_table"),
        page.headings("factor bounds " + " ".join(which for _, which in columns)),
        rows,
        groups=[("", 3), *((page.say(f"method_{m}"), 2) for m in methods)] if later else [],
        notes=notes,
    )


def _summary(page: Page, study: CodeStudy, summary: pd.DataFrame) -> None:
    rows: list[Row] = [
        [
            page.say(f"method_{s.method}"),
            page.say(s.set),
            *map(fixed, (s.mean, s.deviation, s.lowest, s.highest)),
            fixed(s.penalty, 4),
            fixed(s.mean_exact),
            percent(s.resistance_change),
        ]
        for s in summary[summary["set"].isin(sets_of(study))].itertuples()
    ]
    heads = page.headings("method set mean deviation lowest highest penalty mean_exact change")
    notes = [page.say("summary_note")]
    page.table("summary", page.say("summary_table"), heads, rows, notes=notes, merge=1)


def write(page: Page, study: CodeStudy, frames: Frames, place: str) -> None:
    """Of one point, by every method. `place` names the point, if the study has several."""
    page.heading("factors_heading")
    if place:
        page.paragraph("first_point", place=place)
    if study.factors:
        _factors(page, study, frames["factors"])
    _summary(page, study, frames["summary"])
