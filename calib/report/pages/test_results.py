"""The section on test results, which any kind of study may have."""

from typing import Any

import numpy as np
import pandas as pd

from ...studies.results import Frames
from ...studies.shared.tests_keys import TABLES, Tests
from ..document import Marked, Page, Panel, Paragraph, Row, Series
from ..text import Text, figures, fixed, listed
from . import common

_SHORT = 10  # tests; with fewer and an unknown cov, the shortness outweighs the scatter
_MOST_NAMED = 8  # lines in one sentence


def _values(page: Page, points: pd.DataFrame) -> Text:
    named = [
        page.say("tests_line", line=p.line, text=figures(p.value)) for p in points.itertuples()
    ]
    return Text.of(listed(named[:_MOST_NAMED]), ", …" if len(named) > _MOST_NAMED else "")


def what_was_read(page: Page, tests: Tests) -> list[Text]:
    """A sentence for each column that was read."""
    return [
        page.say(
            "record_column" if source["header_line"] else "record_no_header",
            **source,
            line=source["header_line"],
        )
        for source in tests.content.get("source", [])
    ]


def _warnings(page: Page, name: str, tests: Tests, summary: Any, points: pd.DataFrame) -> None:
    for key, details in tests.content["warnings"]:
        page.blocks.append(Paragraph(page.say(f"warning_{key}", name=name, **details), True))
    if points["outlier"].any():
        page.warning("tests_outliers", name=name, lines=_values(page, points[points["outlier"]]))
    if summary.trends:
        change = fixed(100 * (2**summary.trend - 1), 1, sign=True)
        page.warning("tests_trend", name=name, change=change, p=figures(summary.trend_p_value, 2))
    if summary.exceeds_known_cov:
        known, found = figures(tests.known_cov), figures(summary.cov, 3)
        page.warning("tests_known_cov", name=name, known=known, found=found)
    if summary.n_fitted < _SHORT and not (tests.known_cov and tests.sample_uncertainty):
        key = "tests_short" if tests.sample_uncertainty else "tests_short_ignored"
        page.warning(key, name=name, count=summary.n_fitted)


def _left_out(page: Page, suffix: str, tests: Tests, points: pd.DataFrame) -> None:
    found = [
        (cell["line"], cell["text"][:60] or page.say("tests_empty"), f"reason_{cell['reason']}")
        for cell in tests.content["left_out"]
    ]
    excluded = points[points["excluded"]].itertuples()
    found += [(point.line, str(figures(point.value)), "tests_excluded") for point in excluded]
    found.sort(key=lambda entry: entry[0])
    if found:
        page.table(
            f"tests-left-out{suffix}",
            page.say("tests_left_out"),
            page.headings("tests_where tests_text tests_reason"),
            [[figures(line, 9), text, page.say(reason)] for line, text, reason in found],
        )


def _statistics(page: Page, suffix: str, tests: Tests, summary: Any) -> None:
    how = "tail" if tests.lower_tail else tests.fit
    notes = [
        page.say(f"tests_fit_{how}", count=summary.n_fitted),
        page.say(
            "tests_annex_d",
            scatter=page.say("tests_cov_known", cov=figures(tests.known_cov))
            if tests.known_cov
            else page.say("tests_cov_unknown"),
        ),
    ]
    row: Row = [
        figures(summary.n, 9),
        figures(summary.mean),
        fixed(summary.cov),
        fixed(summary.log_mean, 4),
        fixed(summary.log_std, 4),
        fixed(summary.k_characteristic, 2),
        figures(summary.characteristic, 3),
        fixed(summary.k_design, 2),
        figures(summary.design, 3),
    ]
    page.table(
        f"tests-summary{suffix}",
        page.say("tests_summary_ratio" if tests.is_ratio else "tests_summary"),
        page.headings(
            "tests_count mean variation tests_m tests_s tests_k tests_characteristic tests_k"
            " tests_design"
        ),
        [row],
        notes=notes,
    )


def _cost(page: Page, suffix: str, cost: pd.DataFrame) -> None:
    rows: list[Row] = []
    for beta, part in cost.groupby("beta"):
        factor = part.set_index("model")["factor"]
        cells: list[Text | str | Marked] = [
            figures(f.factor) if f.status == "ok" else common.status(page, f.status)
            for f in part.itertuples()
        ]
        more = 100 * (factor["fitted"] / factor["predictive"] - 1)
        rows.append([figures(beta), *cells, fixed(more, 1) if more < 1000 else figures(more, 3)])
    page.table(
        f"tests-cost{suffix}",
        page.say("tests_cost"),
        page.headings("beta tests_by_moments tests_by_fit tests_by_predictive tests_more"),
        rows,
        notes=[page.say("tests_cost_note")],
    )


def _marks(page: Page, points: pd.DataFrame, x: Any, y: Any) -> list[Series]:
    """The tests as rings, and outliers and excluded ones apart."""
    kinds: tuple[Any, ...] = (
        (~points["outlier"] & ~points["excluded"], "tests_results", 0, "rings"),
        (points["outlier"], "tests_outlier", 1, "star"),
        (points["excluded"], "tests_excluded", 6, "points"),
    )
    return [
        Series(x[chosen], y[chosen], page.say(key), colour, style)
        for chosen, key, colour, style in kinds
        if chosen.any()
    ]


def _against_prediction(page: Page, suffix: str, summary: Any, points: pd.DataFrame) -> None:
    ends = np.array([0.0, 1.05 * points["predicted"].max()])
    series = [
        Series(ends, ends, page.say("tests_equal"), 7, "dotted"),
        Series(ends, summary.mean * ends, page.say("tests_mean_bias"), 2),
        *_marks(page, points, points["predicted"], points["measured"]),
    ]
    page.figure(
        f"tests-predicted{suffix}",
        page.say("tests_figure_predicted"),
        page.say("tests_predicted"),
        page.say("tests_measured"),
        [Panel("", series)],
    )


def _probability_paper(page: Page, suffix: str, summary: Any, points: pd.DataFrame) -> None:
    used = points[~points["excluded"]]
    scores = np.array([min(used["score"].min(), -2.0), max(used["score"].max(), 2.0)])
    line = summary.log_mean + summary.log_std * scores
    series = [
        Series(scores, line, page.say("tests_fitted"), 2),
        *_marks(page, used, used["score"], np.log(used["value"])),
    ]
    page.figure(
        f"tests-paper{suffix}",
        page.say("tests_figure_paper"),
        page.say("tests_score"),
        page.say("tests_logarithm"),
        [Panel("", series)],
    )


def write(
    page: Page, named_tests: dict[str, Tests], frames: Frames, *, in_study: bool = True
) -> None:
    """What was read, what Annex D makes of it, and what the list's shortness costs."""
    for number, (name, tests) in enumerate(named_tests.items(), 1):
        suffix = f"-{number}" if len(named_tests) > 1 else ""
        summaries, points, cost = (frames[t][frames[t]["tests"] == name] for t in TABLES)
        (summary,) = summaries.itertuples()
        page.heading("tests_heading", name=name)
        page.blocks += map(Paragraph, what_was_read(page, tests))
        if in_study:
            page.paragraph("tests_allowed" if tests.sample_uncertainty else "tests_not_allowed")
        _warnings(page, name, tests, summary, points)
        _statistics(page, suffix, tests, summary)
        _left_out(page, suffix, tests, points)
        _cost(page, suffix, cost)
        if tests.is_ratio:
            _against_prediction(page, suffix, summary, points)
        _probability_paper(page, suffix, summary, points)
