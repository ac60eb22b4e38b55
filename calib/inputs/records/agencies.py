"""What a file's flags and signs mean: by the user's word, or by its agency in agencies.yaml."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import yaml

from ...errors import InputError
from ..tabular.cells import Cells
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
    missing: Sequence[float] = ()
    time_column: str | None = None
    year_starts: int = 1
    rejected: str | None = None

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


def flag_column(table: FileTable, value: int, options: RecordOptions) -> int | None:
    """The user's; or the next, if headed as flags; or one that repeats the heading over flags."""
    if options.flag_column:
        return table.locate(options.flag_column)
    heading = fold(table.header[value])
    for other in range(value + 1, min(value + 4, len(table.header))):
        name = fold(table.header[other])
        if name == heading and role(table.label(other)) == "flag":
            return other
        headed = role(name) == "flag" or name == f"q{heading}"
        if headed and name != heading and other == value + 1:
            return other
    if options.good_flags:
        raise InputError(f"{table.name}: good_flags needs a column; name it as flag_column")
    return None


class Flags:
    """A column of flags, read by the user's list of good ones, or else by the agency's rules.

    With neither, any flag marks its value if the user named the column, and none does if not.
    """

    def __init__(self, title: str, texts: list[str], agency: Agency, options: RecordOptions):
        rules = agency.finer_flags if options.maxima and agency.finer_flags else agency.flags
        good, named = options.good_flags, options.flag_column is not None
        self.title, self.texts = title, [plain(text) for text in texts]
        self.known = bool(rules or good or named)
        self.meanings = translated(self.texts, rules)
        if good or (named and not rules):
            kept = {"", *map(fold, good)}
            others = (flag for flag in set(self.texts) if fold(flag) not in kept)
            bad = (flag for flag in others if set(re.split("[,: ]+", fold(flag))) - kept)
            self.meanings = dict.fromkeys(bad, "marked")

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
