"""The paper's conclusions, and its ten figures drawn anew."""

from typing import Final

import pandas as pd

from ....studies.results import Frames
from ...document import Marked, Page, Panel, Row, Series
from ...text import Formula, Text, figures, fixed
from . import labels

_Parts = list[tuple[Text, pd.DataFrame]]
_TARGETS = (1.0, 2.0, 3.0)
_LINES: Final = ("line", "dashed", "dotted")


def _setting(symbol: str, value: float) -> Text:
    return Text.of(Formula(symbol), f" = {figures(value)}")


def _curves(points: pd.DataFrame, x: str, by: str, names: dict[str, Text]) -> list[Series]:
    """β against x: one curve for each target and each value of the column `by`."""
    xs, betas, targets, kinds = (points[name].to_numpy() for name in (x, "beta", "beta_target", by))
    return [
        Series(xs[at], betas[at], label, colour, _LINES[colour % 3])
        for colour, (value, label) in enumerate(names.items())
        for target in _TARGETS
        if (at := (kinds == value) & (targets == target)).any()
    ]


def _by_load(page: Page, points: pd.DataFrame) -> _Parts:
    groups = points.groupby(["family", "years"], sort=False)
    return [(labels.load(page, family, years), part) for (family, years), part in groups]


def _equivalent_covs(page: Page, points: pd.DataFrame) -> list[Series]:
    cov, equivalent, targets, methods, resistance_covs = (
        points[name].to_numpy()
        for name in ("cov", "equivalent_cov", "beta_target", "method", "resistance_cov")
    )
    series = []
    for colour, target in enumerate(_TARGETS):
        fitted = (targets == target) & (methods == "mori") & (resistance_covs == 0.2)
        solved = (targets == target) & (methods == "solved")
        series.append(Series(cov[fitted], equivalent[fitted], _setting(r"\beta_T", target), colour))
        series.append(Series(cov[solved], equivalent[solved], "", colour, "points"))
    at = (targets == 2) & (methods == "guideline") & (resistance_covs == 0.2)
    return [*series, Series(cov[at], equivalent[at], page.say("method_guideline"), 6, "dashed")]


def _figures(page: Page, paper: pd.DataFrame) -> None:
    say, p = page.say, paper[paper["variant"] != "regenerated"]
    cov, beta, dominance = say("cov"), say("beta"), say("dominance")
    methods = {key: say(f"method_{key}") for key in ("mori", "guideline", "solved")}
    two_loads, four_loads = ({n: say("case", name=n) for n in names} for names in ("123", "ABCD"))

    def panels(parts: _Parts, x: str, by: str, names: dict[str, Text]) -> list[Panel]:
        return [Panel(title, _curves(part, x, by, names), _TARGETS) for title, part in parts]

    parts = _by_load(page, p.query("figure in (1, 9) and resistance_cov == 0.2"))
    page.figure("paper-1-9", say("paper_1_9"), cov, beta, panels(parts, "cov", "method", methods))
    groups = p.query("figure == 2 and resistance_cov == 0.2").groupby("companion_cov")
    parts = [(_setting("V_{S1}", value), part) for value, part in groups]
    page.figure("paper-2", say("paper_2"), cov, beta, panels(parts, "cov", "case", two_loads))
    parts = [
        (Text.of(_setting("V_R", v), ", ", _setting("u", u)), part)
        for (_, v, u), part in p.query("figure in (3, 4)").groupby(
            ["figure", "resistance_cov", "u"]
        )
    ]
    shown = panels(parts, "dominance", "case", four_loads)
    page.figure("paper-3-4", say("paper_3_4"), dominance, beta, shown)
    shown = []
    for title, part in _by_load(page, p.query("figure in (5, 8)")):
        curves = [s for _, c in part.groupby("case") for s in _curves(c, "cov", "method", methods)]
        shown.append(Panel(title, curves, _TARGETS))
    page.figure("paper-5-8", say("paper_5_8"), cov, beta, shown)
    parts = _by_load(page, p.query("figure in (1, 6, 7, 9)"))
    shown = [Panel(title, _equivalent_covs(page, part)) for title, part in parts]
    page.figure("paper-6-7", say("paper_6_7"), cov, say("equivalent_cov"), shown)
    shown = [
        Panel(title, _curves(part, "dominance", "case", four_loads), _TARGETS, log_x=True)
        for title, part in _by_load(page, p.query("figure == 10"))
    ]
    page.figure("paper-10", say("paper_10"), dominance, beta, shown)


def write(page: Page, frames: Frames) -> None:
    """The table of conclusions, the errors by figure, and the figures."""
    claims, paper = frames["claims"], frames["paper"]
    page.heading("paper")
    counts = {word: int((claims["finding"] == word).sum()) for word in ("holds", "mostly", "fails")}
    page.paragraph("paper_intro", count=len(claims), **counts)
    rows: list[Row] = []
    for c in claims.itertuples():
        finding = page.say(f"claim_{c.finding}", true=c.true_at, points=c.points)
        ends = [fixed(c.lowest, 2), fixed(c.highest, 2)]
        shown = finding if c.finding == "holds" else Marked(finding)
        source = page.say("figure_number", number=c.figure)
        rows.append([source, page.say(f"claim_{c.claim}"), *ends, shown])
    heads = page.headings("source conclusion lowest highest finding")
    page.table("claims", page.say("claims_table"), heads, rows, notes=[page.say("claims_note")])
    tabled = paper[paper["variant"] != "equations"].eval("error = beta - beta_target")
    ends = tabled.pivot_table("error", ["figure", "method"], "variant", ["min", "max"])
    variants = [v for v in ("published", "regenerated") if ("min", v) in ends]
    page.table(
        "paper-errors",
        page.say("paper_errors"),
        page.headings("source method" + " lowest highest" * len(variants)),
        [
            [page.say("figure_number", number=figure), page.say(f"method_{method}")]
            + [fixed(row[end, v], sign=True) for v in variants for end in ("min", "max")]
            for (figure, method), row in ends.iterrows()
        ],
        groups=[("", 2), *((page.say("mended" if v == "published" else v), 2) for v in variants)],
    )
    page.paragraph("several_loads_in_the_paper")
    _figures(page, paper)
