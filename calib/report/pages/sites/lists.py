"""The long tables: the loads to print, their details, and the sites that need attention."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ....probability.arrays import OK
from ....studies.results import Frames
from ....studies.sites.checks import SitesStudy
from ...blocks import AllRows
from ...document import Page
from ...text import Numeral, Text, figures, fixed

_FIRST_ROWS = 100

#: A column's heading, its values, and how one is written.
_Column = tuple[Text | str, pd.Series, Callable[[Any], str]]


def _written(values: pd.Series, write: Callable[[Any], str]) -> list[str]:
    codes, distinct = pd.factorize(values, use_na_sentinel=False)
    texts = [write(value) for value in distinct]
    return [texts[code] for code in codes.tolist()]


def _table(page: Page, name: str, columns: Sequence[_Column], notes: Sequence[Text] = ()) -> None:
    """A table that can be searched by its first column."""
    first = zip(*(_written(v[:_FIRST_ROWS], write) for _, v, write in columns), strict=True)
    page.table(name, page.say(f"table_{name}"), [c[0] for c in columns], first, notes=notes)
    whole = AllRows(len(columns[0][1]), lambda: [_written(v, write) for _, v, write in columns])
    page.blocks[-1] = replace(page.tables[name], whole=whole)


def _to_figures(values: pd.Series, digits: int) -> pd.Series:
    """Rounded all at once, so that few distinct numbers are left to write."""
    unit = 10 ** (
        np.floor(np.log10(values.where(np.isfinite(values) & (values > 0), 1.0))) + 1 - digits
    )
    return (values / unit).round() * unit


def _named(page: Page, table: pd.DataFrame) -> list[_Column]:
    def line(value: Any) -> Numeral:
        return Numeral("–" if pd.isna(value) else int(value))

    return [(page.say("site"), table["site"], str), (page.say("site_line"), table["line"], line)]


def _remarks(page: Page, statuses: pd.Series) -> list[_Column]:
    def words(status: str) -> str:
        return "" if status == OK else str(page.say(f"status_{status}"))

    return [(page.say("status"), statuses, words)] if (statuses != OK).any() else []


_load = partial(figures, digits=9)
_beta = partial(fixed, decimals=2)


def _loads(page: Page, study: SitesStudy, table: pd.DataFrame) -> None:
    """As a code prints it: a row for each site, and a column for each target."""
    count = len(study.beta_target)
    columns = _named(page, table[::count])
    if table["present"].count():
        columns.append((page.say("present"), table["present"][::count], _load))
    for i, target in enumerate(study.beta_target):
        heading = page.say("for_target", target=figures(target))
        columns.append((heading, table["printed"][i::count], _load))
    # A site without a load for some target says why.
    statuses = table["status"].where(table["printed"].isna(), OK).to_numpy().reshape(-1, count)
    first = statuses[np.arange(len(statuses)), (statuses != OK).argmax(1)]
    _table(page, "loads", columns + _remarks(page, pd.Series(first)))


def _details(page: Page, study: SitesStudy, table: pd.DataFrame) -> None:
    numbers: dict[str, tuple[pd.Series, Callable[[Any], str]]] = {
        "beta_target": (table["beta_target"], figures),
        "required": (_to_figures(table["required"], 4), figures),
        "required_low": (_to_figures(table["required_low"], 3), figures),
        "required_high": (_to_figures(table["required_high"], 3), figures),
        "printed": (table["printed"], _load),
        "beta": (table["beta"].round(2), _beta),
        "return_period": (_to_figures(table["return_period"], 2), figures),
        "present": (table["present"], _load),
        "present_beta": (table["present_beta"].round(2), _beta),
        "change": ((100 * table["change"]).round(), partial(fixed, decimals=0, sign=True)),
    }
    shown = [(page.say(key), v, write) for key, (v, write) in numbers.items() if v.count()]
    notes = [page.say("interval_note")] if study.load.record else []
    _table(page, "details", [*_named(page, table), *shown, *_remarks(page, table["status"])], notes)


def _attention(page: Page, study: SitesStudy, frames: Frames) -> None:
    table, doubts = frames["sites"], frames["doubts"]
    table = table.assign(number=np.arange(len(table)) // len(study.beta_target))
    left = table[table["printed"].isna()].drop_duplicates(["number", "status"])
    if len(left) or len(doubts):
        page.heading("attention_heading")
    if len(left):
        cause = (page.say("cause"), frames["statistics"]["detail"].iloc[left["number"]], str)
        _table(page, "unsolved", [*_named(page, left), *_remarks(page, left["status"]), cause])
    if len(doubts):
        texts = pd.Series(
            str(page.say(f"warning_{warning}", name=site, **json.loads(details)))
            for site, warning, details in doubts.to_numpy()
        )
        _table(
            page,
            "doubts",
            [(page.say("site"), doubts["site"], str), (page.say("doubt"), texts, str)],
        )


def write(page: Page, study: SitesStudy, frames: Frames) -> None:
    """The sections with a row for each site."""
    _attention(page, study, frames)
    page.heading("table_heading")
    _loads(page, study, frames["sites"])
    _details(page, study, frames["sites"])
