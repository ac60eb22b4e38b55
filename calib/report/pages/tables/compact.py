"""The compact table with its formula and a worked example, and what other lengths would give."""

import re

import numpy as np
import pandas as pd

from ....methods import practical
from ....methods.tables.compact import form
from ....methods.tables.compact.form import COMPACT, CompactRow
from ....methods.tables.equivalence import Points
from ....probability.arrays import Array, log_std
from ....studies.results import Frames
from ....studies.tables.checks import TablesStudy
from ....studies.tables.columns import largest_error, read_compact, worst_cases
from ...document import Page, Panel, Row, Series
from ...text import Formula, Text, figures, fixed
from . import labels
from .ways import COMPACT_WAY, Way, count_of, error_ends, mended_cases

_WIDEST = 8  # loads side by side
_FACTOR = r"(x|w|V|V_R|beta)(\^\d)?"
_PRODUCT = re.compile(rf"(1|{_FACTOR})([*/]{_FACTOR})*")
_SYMBOLS = {"median": Formula("E"), "deviation": Formula(r"\sigma")}


def _term(term: str) -> Text:
    """A product of powers is typeset. Any other term of the user's stays as it was typed."""
    short = form.shortened(term)
    if not _PRODUCT.fullmatch(short):
        return Text.of(short)
    return Text.of(Formula(short.replace("*", r"\,").replace("beta", r"\beta_T")))


def _table(page: Page, study: TablesStudy, frames: Frames, count: int) -> None:
    """A line for each term and a column for each load."""
    assert study.compact
    cells, names = frames["compact"], labels.rows(page, study)
    by_row = dict(iter(cells[cells["numbers"] == count].groupby("row")))
    shown = count == count_of(frames)
    notes = [page.say("compact_formula"), labels.range_of(page, study.grid)]
    for part, start in enumerate(range(0, len(names), _WIDEST), 1):
        own = list(names)[start : start + _WIDEST]
        lines = by_row[own[0]]
        numbers = np.column_stack([by_row[name]["printed"] for name in own])
        page.table(
            COMPACT + ("" if shown else f"-{count}") + ("" if part == 1 else f"-part-{part}"),
            page.say("compact_table", count=count),
            [*page.headings("compact_sum compact_term"), *(names[name] for name in own)],
            [
                [Text.of(_SYMBOLS[p]), _term(t), *(fixed(n, study.compact.decimals) for n in line)]
                for p, t, line in zip(lines["part"], lines["term"], numbers, strict=True)
            ],
            notes=notes,
            merge=1,
        )


def _written_sum(numbers: Array, values: Array, decimals: int) -> str:
    """Such as "1.250 × 0.33333 − 0.071 × 0.11111"."""
    pairs = zip(numbers, values, strict=True)
    text = " + ".join(f"{fixed(number, decimals)} × {figures(value, 5)}" for number, value in pairs)
    return text.replace("+ −", "− ") or "0"


def _steps(page: Page, table: CompactRow, at: tuple[float, ...], decimals: int) -> list[Row]:
    """From the printed numbers to φ and γ, and the β that they achieve."""
    cov, beta, resistance_cov = at
    load = table.stand_in(COMPACT, 1.0, *at)
    design = practical.design(resistance_cov, [load], beta)
    sigma, sigma_r = table.deviation(*at), log_std(resistance_cov)
    ratios = form.values(tuple(form.RATIOS.values()), *at)
    sums = {
        name: _written_sum(table.blocks[block], form.values(terms, *at), decimals)
        for name, block, terms in zip(("e", "sigma"), (form.E, form.D), table.terms, strict=True)
    }
    values = dict(zip(form.RATIOS, ratios, strict=True)) | {
        "e": table.log_centre(cov, beta),
        "sigma": sigma,
        "sigma_r": sigma_r,
        "m": np.hypot(sigma, sigma_r),
        "phi": design.phi,
        "gamma": design.gamma[0] * load.mean,
        "resistance": design.mean_resistance,
        "beta": table.achieved(COMPACT, Points.grid(*([value] for value in at)))[0][0],
    }
    return [
        [page.say(f"compact_step_{name}", sum=sums.get(name)), fixed(float(value), 4)]
        for name, value in values.items()
    ]


def _usual(value: float, axis: list[float]) -> float:
    return value if axis[0] <= value <= axis[-1] else axis[(len(axis) - 1) // 2]


def _example(page: Page, study: TablesStudy, frames: Frames) -> None:
    """One design, at round values if the range has them."""
    assert study.compact
    grid = study.grid
    row = next((r for r in study.rows if r.family == "gumbel" and r.years > 1), study.rows[0])
    at = _usual(0.4, grid.cov), _usual(2.5, grid.beta_target), grid.reference_resistance_cov
    table = read_compact(frames["compact"], count_of(frames), row, grid)
    given = dict(zip(("cov", "beta", "resistance"), map(figures, at), strict=True))
    place = page.say("place", load=labels.rows(page, study)[row.name], **given)
    page.table(
        "compact-example",
        page.say("compact_example", place=place),
        page.headings("try_step value"),
        _steps(page, table, at, study.compact.decimals),
        notes=[page.say("compact_example_note")],
    )


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """The table that is judged."""
    if not study.compact:
        return
    page.heading("compact_heading")
    page.paragraph("compact_intro")
    page.paragraph("compact_own_terms" if study.compact.terms else "compact_search")
    if study.compact_safe_side is not None:
        page.paragraph("compact_safe_side", amount=figures(study.compact_safe_side))
    _table(page, study, frames, count_of(frames))
    _example(page, study, frames)


def _numbers_a_row(cells: pd.DataFrame, way: Way) -> int:
    """The most that a design reads of one row. e_j and s_j count once, whatever their quantiles."""
    letters = {"guideline": "es", "mori": "eb", "mori_c": "ebc"}[way.method]
    own = cells[(cells["variant"] == way.variant) & cells["table"].isin(list(letters))]
    return int(own.drop_duplicates(["row", "table", "i", "j"]).groupby("row").size().max())


def _others(page: Page, study: TablesStudy, frames: Frames) -> list[tuple[Text, int, pd.DataFrame]]:
    """The label, the length and the worst cases of the published and the optimised tables."""
    found, span = [], study.grid.whole_span
    narrower = any(labels.beyond_its_range(p.grid, study.grid) for p in study.printed_rows())
    for way in (Way(v, m) for v in ("published", "optimised") for m in ("mori", "mori_c")):
        cases, label = worst_cases(frames["worst"], *way, span), labels.way(page, *way)
        if (mended := mended_cases(study, frames, way, span)) is not None:
            cases, label = mended, labels.way(page, "mended", way.method)
        if narrower and way.variant == "published":
            label = page.say("in_its_range", tables=label)
        if not cases.empty:
            found.append((label, _numbers_a_row(frames["coefficients"], way), cases))
    return found


def write_lengths(page: Page, study: TablesStudy, frames: Frames, worst: pd.DataFrame) -> None:
    """Worst error against length, and the tables not shown yet. `worst` has every length."""
    if not study.compact or len(study.compact.counts) < 2:
        return
    cases = worst_cases(worst, *COMPACT_WAY, study.grid.whole_span)
    own = [(page.say(COMPACT), int(count), part) for count, part in cases.groupby("numbers")]
    others = _others(page, study, frames)
    page.heading("lengths")
    page.paragraph("lengths_intro", count=count_of(frames))
    curve = [count for _, count, _ in own], [largest_error(part) for *_, part in own]
    series = [Series(*curve, page.say(COMPACT)), Series(*curve, style="rings")]
    for colour, (label, count, part) in enumerate(others, 1):
        series.append(Series([count], [largest_error(part)], label, colour, "star"))
    x, y = page.headings("numbers_a_row worst_error")
    page.figure("lengths", page.say("lengths_caption"), x, y, [Panel("", series)])
    rows: list[Row] = [[label, fixed(n, 0), *error_ends(part)] for label, n, part in own + others]
    heads = page.headings("which_tables numbers_a_row lowest highest")
    unusable = any(part["unusable"].any() for *_, part in own + others)
    notes = [labels.range_of(page, study.grid), *[page.say("unusable_note")] * unusable]
    page.table("lengths", page.say("lengths_table"), heads, rows, notes=notes, merge=1)
    for count in study.compact.counts:
        if count != count_of(frames):
            _table(page, study, frames, count)
