"""What a file's flags and signs mean: by the user's word, or by its agency in agencies.yaml."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import takewhile
from pathlib import Path

import numpy as np
import yaml

from ...errors import InputError
from ..tabular.cells import Cells
from ..tabular.choice import rejected_flags
from ..tabular.headings import role
from ..tabular.table import FileTable
from ..text import fold, plain
from .dates import Dates
from .record import RecordOptions


@dataclass(frozen=True)
class Agency:
    """One entry of agencies.yaml, which describes the fields."""

    name: str = ""
    source: str = ""
    known_by: Mapping[str, str] = field(default_factory=dict)
    flags: Mapping[str, str] = field(default_factory=dict)
    finer_flags: Mapping[str, str] = field(default_factory=dict)
    cells: Mapping[str, str] = field(default_factory=dict)
    flag_field: int | None = None
    regime: str | None = None
    regime_column: str | None = None
    missing: Sequence[float] = ()
    time_column: str | None = None
    year_starts: int = 1
    hour_starts: int = 0
    rejected: str | None = None

    def turn_the_year(self, dates: Dates) -> None:
        """Date what came before the hour at which the year turns on the day before.

        Without times of day, that is a maximum whose year has another, while the last has none.
        """
        if not self.hour_starts:
            return
        years, timed = dates.years_from(self.year_starts).tolist(), len(set(dates.minute)) > 1
        for row in np.flatnonzero((dates.month == self.year_starts) & (dates.day == 1)):
            crowded = years.count(years[row]) > 1 and years[row] - 1 not in years
            known = timed and dates.minute[row] >= 0
            if dates.minute[row] < 60 * self.hour_starts if known else crowded:
                dates.month[row], dates.day[row] = self.year_starts - 1, 30

    def regimes_in(self, table: FileTable, value: int, flag: int | None) -> int | None:
        """The column that shows a change of site, instrument or river."""
        if not self.regime_column:
            return flag if self.regime else None
        later = range(value + 1, len(table.header))
        own = takewhile(lambda i: table.header[i] == table.header[value], later)
        return next((i for i in own if table.label(i) == self.regime_column), None)

    def warn_of_a_break(self, cells: Cells, title: str, texts: list[str], lines: list[int]) -> None:
        """Warn if the maxima on these lines are not all of one regime."""
        rows = sorted(bisect_left(cells.lines, line) for line in lines)
        regimes = [set(re.findall(self.regime or "", texts[row])) for row in rows]
        others = [row for row, regime in zip(rows, regimes, strict=True) if regime != regimes[0]]
        if others:
            flags = {"first": texts[rows[0]], "flag": texts[others[0]]}
            cells.warn("break", others[0], column=title, count=len(others), **flags)

    def mark_rejected(self, cells: Cells, dates: Dates) -> None:
        """Mark the values of the years that the rows above the table reject."""
        above = "\n".join(map(",".join, cells.table.above))
        if self.rejected and (section := re.search(self.rejected, above, re.I | re.S)):
            years = dates.years_from(self.year_starts)
            for first, last in re.findall(r"(\d{4}),(\d{4})", section[1]):
                rows = [row for row in cells.having("") if int(first) <= years[row] <= int(last)]
                cells.set_reason(rows, "marked")


@cache
def agencies() -> list[Agency]:
    """The entries of agencies.yaml."""
    entries = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_bytes())
    return [Agency(**entry) for entry in entries]


def agency_of(table: FileTable, value: int, flag: int | None) -> Agency:
    """The first agency that fits the table and these columns; an empty one if none does."""
    seen: dict[str, Iterable[str]] = {"heading": table.header, "column": [table.header[value]]}
    seen["above"] = list(map(",".join, table.above))
    seen["row"] = [",".join([str(value + 1), *row]) for row in table.sample[:1]]
    seen["label"] = [cell for cells in table.labels for cell in cells]
    if flag is not None:
        seen["flag_column"] = [table.header[flag], table.label(flag)]
        seen["flags"] = [",".join(sorted({row[flag] for row in table.sample}))]

    def fits(place: str, pattern: str) -> bool:
        return any(re.fullmatch(pattern, text, re.I) for text in seen.get(place, ()))

    known = (a for a in agencies() if all(fits(*sign) for sign in a.known_by.items()))
    return next(known, Agency())


def translated(texts: Iterable[str], rules: Mapping[str, str]) -> dict[str, str]:
    """What each text becomes by the first of the patterns that fits it, if one does."""
    distinct = set(texts) if rules else ()
    return {
        text: match.expand(result)
        for pattern, result in reversed(list(rules.items()))
        for text in distinct
        if (match := re.fullmatch(pattern, text))
    }


def flags_beside(table: FileTable, value: int) -> int | None:
    """The next column, if headed as flags; or one that repeats the heading over flags."""
    heading = fold(table.header[value])
    for other in range(value + 1, min(value + 4, len(table.header))):
        name = fold(table.header[other])
        if name == heading and role(table.label(other)) == "flag":
            return other
        headed = role(name) == "flag" or name == f"q{heading}"
        if headed and name != heading and other == value + 1:
            return other
    return None


class Flags:
    """A column of flags, read by the user's list of flags, or else by the agency's rules.

    With neither, any flag marks its value if the user named the column, and none does if not.
    """

    def __init__(self, title: str, texts: list[str], agency: Agency, options: RecordOptions):
        rules = agency.finer_flags if options.maxima and agency.finer_flags else agency.flags
        listed, named = options.good_flags or options.bad_flags, options.flag_column is not None
        self.title, self.texts = title, [plain(text) for text in texts]
        self.known = bool(rules or listed or named)
        self.meanings = translated(self.texts, rules)
        if listed or (named and not rules):
            self.meanings = dict.fromkeys(rejected_flags(self.texts, options), "marked")

    def apply(self, cells: Cells, include_marked: bool) -> None:
        """Give the flagged cells their reasons. If no value is left, some flag must mean "good"."""
        bad = {f: why for f, why in self.meanings.items() if why not in ("good", "doubtful")}
        for row in cells.having("") if bad else ():
            cells.reasons[row] = bad.get(self.texts[row], "")
        if self.known and not include_marked and "" not in cells.reasons and cells.having("marked"):
            seen = ", ".join(f"'{flag}'" for flag, _ in Counter(self.texts).most_common(8))
            raise InputError(
                f"{cells.file}: every value has a flag in the column '{self.title}' ({seen}); list"
                " those that mean a sound value as good_flags (--good-flags)"
            )

    def warn(self, cells: Cells, lines: list[int]) -> None:
        """Warn if one of these lines has a doubtful flag, or an unusual one of unknown meaning."""
        maxima = [bisect_left(cells.lines, line) for line in lines]
        if self.known:
            odd = [row for row in maxima if self.meanings.get(self.texts[row]) == "doubtful"]
        else:
            usual = Counter(self.texts[row] for row in cells.having("")).most_common(1)[0][0]
            odd = [row for row in maxima if self.texts[row] not in ("", usual)]
        if odd:
            row = max(odd, key=cells.value)
            cells.warn("flagged", row, count=len(odd), column=self.title, flag=self.texts[row])
