"""What particular agencies mean by their flags and signs."""

import re
from collections.abc import Callable

from ..tabular.cells import Cells
from ..tabular.table import FileTable
from ..text import fold
from .dates import Dates

#: From a flag to the reason for leaving its value out; "" keeps it, "doubtful" keeps it and warns.
Convention = Callable[[str], str]


def _japan(flag: str) -> str:
    """Japan Meteorological Agency: 8 is a normal value."""
    return "" if flag == "8" else "marked"


def _japan_finer(flag: str) -> str:
    """5 is quasi-normal: a few readings lack, and the agency's own statistics use the value."""
    return "" if flag in ("8", "5") else "marked"


def _france(flag: str) -> str:
    """Météo-France: 2 is doubtful; 0, 1 and 9 have passed its checks."""
    return "marked" if flag == "2" else ""


def _accumulated(days: str) -> str:
    """Bureau of Meteorology: a gauge that was not read daily gives several days' rain as one."""
    return "" if days in ("", "1") else "doubtful"


def _usgs_peak(flag: str) -> str:
    """7 and O: outside the systematic record. 3: a dam failed. 4 and 8: only a bound."""
    codes = set(re.split(r"[, ]+", flag))
    return "historic" if codes & {"7", "O"} else "doubtful" if codes & {"3", "4", "8"} else ""


def _eca(flag: str) -> str:
    """European Climate Assessment & Dataset: 0 is valid, 1 suspect and 9 missing."""
    return {"1": "marked", "9": "code"}.get(flag, "")


def _ghcn(flag: str) -> str:
    """GHCN-Daily: the second of measurement, quality, source and time names a failed check."""
    return "marked" if re.fullmatch(r"[A-Z]?,[A-Z],\w?(,(\d{4})?)?", flag) else ""


def convention(table: FileTable, index: int, finer: bool) -> Convention | None:
    """How to read this column of flags, if its agency is known by it."""
    heading = fold(table.header[index])
    if table.label(index) == "品質情報":
        return _japan_finer if finer else _japan
    if "NUM_POSTE" in table.header and heading.startswith("q"):
        return _france
    if heading.startswith("period over which"):
        return _accumulated
    if heading == "peak_cd":
        return _usgs_peak
    if heading.endswith("_attributes"):
        return _ghcn
    eca = heading.startswith("q_") and {row[index] for row in table.sample} <= {"0", "1", "9", ""}
    return _eca if eca else None


def rejected(table: FileTable, cells: Cells, dates: Dates) -> list[int]:
    """The rows of the water years that a file of the UK's National River Flow Archive rejects."""
    above = "\n".join(",".join(texts) for _, texts in table.above)
    section = re.search(r"(?is)\[AM Rejected\](.*?)\[END\]", above)
    spans = re.findall(r"(\d{4}),(\d{4})", section[1]) if section else []
    years = dates.year - (dates.month < 10)
    rows = cells.having("") if spans else []
    return [row for row in rows if any(int(a) <= years[row] <= int(b) for a, b in spans)]


#: NOAA's Integrated Surface Database: the wind speed and the gust, each with its quality code.
_PACKED = {"WND": r"\d{3},\w,\w,(\d{4}),(\w)", "OC1": r"(\d{4}),(\w)"}


def unpacked(table: FileTable, index: int, texts: list[str]) -> list[str]:
    """The speeds in cells such as 160,1,N,0046,1. Suspect and erroneous ones get a mark.

    In NOAA's Global Summary of the Day, A to G and * only say which reports gave the value.
    """
    heading = table.header[index]
    if "YEARMODA" in table.header and heading in ("PRCP", "MAX", "MIN"):
        return [text.rstrip("ABCDEFG*") for text in texts]
    if heading not in _PACKED:
        return texts
    found = {text: re.fullmatch(_PACKED[heading], text) for text in set(texts)}
    speeds = {text: m[1] + "*" * (m[2] in "2367") for text, m in found.items() if m}
    return [speeds.get(text, text) for text in texts]


def too_small_to_measure(texts: list[str]) -> list[str]:
    """Such days are observed, not missing: a trace of rain counts as 0, and a gust of <31 as 31."""
    small = {text: "0" for text in set(texts) if fold(text) in ("t", "tr", "trace")}
    small |= {text: text[1:].strip() for text in set(texts) if re.match(r"< ?\d", text)}
    return [small.get(text, text) for text in texts] if small else texts
