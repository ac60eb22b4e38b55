"""The tables laid out as a code would print them, with their range of application."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

import pandas as pd

from ....studies.results import Frames
from ....studies.shared.table_rows import Row as LoadRow
from ....studies.tables.checks import TablesStudy
from ...document import Marked, Page, Row
from ...text import Formula, Text, figures, fixed, listed
from . import labels

_WIDEST = 9  # columns of numbers that fit side by side


class _Layout:
    def __init__(self, page: Page, study: TablesStudy, frames: Frames) -> None:
        self.page, self.study, self.names = page, study, labels.rows(page, study)
        self.reference = figures(study.grid.reference_resistance_cov)
        keys = ["table", "row", "quantile", "i", "j"]
        audit = frames["audit"][[*keys, "finding", "decimals"]].assign(variant="published")
        cells = frames["coefficients"].merge(audit, how="left", on=["variant", *keys])
        #: The cells of each (variant, letter).
        self.cells: dict[tuple[str, str], list[Any]] = {}
        for c in cells.itertuples():
            self.cells.setdefault((c.variant, c.table), []).append(c)

    def numbers(self, cells: Iterable[Any], index: str, count: int) -> Row:
        shown: Row = [""] * count
        for c in cells:
            number = fixed(c.used, self.study.decimals if pd.isna(c.decimals) else int(c.decimals))
            sign = {"suspect": "†", "lost": "‡"}.get(c.finding)
            shown[getattr(c, index)] = Marked(number, sign) if sign else number
        return shown

    def lines(self, row: LoadRow, letter: str, depth: int) -> Iterator[tuple[Text, Any]]:
        """Each printed line of a row: its label, and a test for the cells on it."""
        if letter in "bc":
            for i in range(depth):
                yield Text.of(Formula(f"i={i}")), lambda c, i=i: c.i == i
            return
        below = None
        for band in row.quantiles:
            text = rf"\beta_T > {below:g}" if below else ""
            if band.up_to_beta:
                text = (f"{below:g} < " if below else "") + rf"\beta_T \le {band.up_to_beta:g}"
            label = Text.of(Formula(text)) if text else Text()
            yield label, lambda c, p=band.p: c.quantile == p or pd.isna(c.quantile)
            below = band.up_to_beta

    def table(self, name: str, parts: list[tuple[str, str]], notes: list[Text]) -> None:
        """Blocks (variant, letter) side by side; one below the other if they are too wide."""
        blocks = [(*part, self.cells[part]) for part in parts if part in self.cells]
        if not blocks:
            return
        index = "i" if parts[0][1] in "es" else "j"
        widths = [max(getattr(c, index) for c in cells) + 1 for _, _, cells in blocks]
        if sum(widths) > _WIDEST and len(blocks) > 1:
            for variant, letter, _ in blocks:
                self.table(f"{letter}-{variant}", [(variant, letter)], notes)
            return
        rows: list[Row] = []
        for row in self.study.rows:
            own = [[c for c in cells if c.row == row.name] for _, _, cells in blocks]
            if not any(own):
                continue
            depth = max(c.i for cells in own for c in cells) + 1
            for label, on_line in self.lines(row, parts[0][1], depth):
                rows.append([self.names[row.name], label])
                for cells, width in zip(own, widths, strict=True):
                    rows[-1] += self.numbers(filter(on_line, cells), index, width)
        heads = [
            labels.cell(letter, *((k, 0) if index == "i" else ("i", k)))
            for (_, letter, _), width in zip(blocks, widths, strict=True)
            for k in range(width)
        ]
        findings = {c.finding for _, _, cells in blocks for c in cells}
        marks = [self.page.say(f"mark_{word}") for word in ("suspect", "lost") if word in findings]
        groups = [(self.page.say(v), w) for (v, _, _), w in zip(blocks, widths, strict=True)]
        self.page.table(
            name,
            self.page.say(f"table_{blocks[-1][1]}", reference=self.reference),
            [self.page.say("load"), "", *heads],
            rows,
            groups=[("", 2), *groups],
            notes=marks + notes,
            merge=1,
        )


def _range_notes(page: Page, study: TablesStudy, names: dict[str, Text]) -> list[Text]:
    restricted: dict[tuple[float, float], list[Text]] = {}
    for row in study.rows:
        for r in row.restrict:
            restricted.setdefault((r.beta_below, r.cov_up_to), []).append(names[row.name])
    return [labels.range_of(page, study.grid)] + [
        page.say("restriction", loads=listed(loads), beta=figures(beta), cov=figures(cov))
        for (beta, cov), loads in restricted.items()
    ]


def _root_notes(
    page: Page, study: TablesStudy, solved: pd.DataFrame, names: dict[str, Text]
) -> Iterator[Text]:
    """Where eq. 23 has no solution, read off the statuses of the grid points."""
    solved = solved[solved["resistance_cov"] == study.grid.reference_resistance_cov]
    for name, points in solved[solved["status"] != "ok"].groupby("row", sort=False):
        places = []
        for beta, at in points.groupby("beta_target"):
            failed = set(at["cov"])
            runs = [list(run) for bad, run in groupby(study.grid.cov, failed.__contains__) if bad]
            covs = ", ".join(labels.ends(run) for run in runs)
            places.append(page.say("no_root_at", beta=figures(beta), cov=covs))
        inside = int(points["in_range"].sum())
        key = "no_root_inside" if inside else "no_root"
        yield page.say(key, load=names[name], places=listed(places, "; "), count=inside)


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """Published beside regenerated, then the optimised set."""
    layout = _Layout(page, study, frames)
    scope = _range_notes(page, study, layout.names)
    roots = list(_root_notes(page, study, frames["solved"], layout.names))
    keeps_mean = [layout.names[r.name] for r in study.rows if r.keep == "mean" and r.years == 1]
    unused = [page.say("e_unused", loads=listed(keeps_mean))] if keeps_mean else []
    page.heading("tables")
    page.paragraph("tables_intro", decimals=study.decimals)
    for letter, notes in (("e", unused), ("s", []), ("b", scope + roots)):
        layout.table(letter, [("published", letter), ("regenerated", letter)], notes)
    layout.table("c-published", [("published", "c")], scope)
    if study.optimise:
        page.heading("optimised_tables")
        page.paragraph(f"optimised_{study.optimise.objective}")
        if study.optimise.max_below is not None:
            key = "safe_side" if study.optimise.correction else "safe_side_at_reference"
            page.paragraph(key, amount=figures(study.safe_side), reference=layout.reference)
        for letter, notes in (("e", unused), ("b", scope + roots), ("c", scope)):
            layout.table(f"{letter}-optimised", [("optimised", letter)], notes)
