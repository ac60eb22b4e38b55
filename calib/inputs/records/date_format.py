"""Dates in a format that the user states, such as DD.MM.YYYY hh:mm or %d.%m.%Y %H:%M."""

import re

from ..tabular.headings import MONTHS
from ..text import fold

#: Each spelling with the field that it stands for, and the pattern of that field.
_FIELDS = {
    "(?i:yyyy)|%Y": ("year", r"\d{4}"),
    "(?i:yy)|%y": ("short_year", r"\d\d"),
    "(?i:mmmm?)|%[bB]": ("month", r"[^\W\d]+"),
    "(?i:(?<=hh)mm|(?<=hh.)mm(?<![/ ]mm))|%M": ("minute", r"\d\d"),
    "(?i:mm?)|%m": ("month", r"\d\d?"),
    "(?i:dd?)|%d": ("day", r"\d\d?"),
    "(?i:hh)|%H": ("hour", r"\d\d?"),
    "(?i:ss)|%S": ("second", r"\d\d"),
}
_TOKEN = re.compile("|".join(f"({spelling})" for spelling in _FIELDS) + "|%?.", re.S)


def pattern_of(date_format: str) -> re.Pattern[str]:
    """What a cell must start with. Raises ValueError."""
    parts, names = [], []
    for token in _TOKEN.finditer(date_format.strip()):
        if token.lastindex:
            name, digits = list(_FIELDS.values())[token.lastindex - 1]
            parts.append(f"(?P<{name}>{digits})")
            names.append(name)
        else:
            parts.append(r"\s+" if token[0] == " " else re.escape(token[0]))
    one_year = len({"year", "short_year"} & set(names)) == 1
    if not one_year or len(set(names)) < len(names) or re.search("%[^YybBMmdHS]", date_format):
        raise ValueError(
            f"'{date_format}' is no date format; write it like DD.MM.YYYY hh:mm, with the year"
            " and each other part once"
        )
    return re.compile("".join(parts) + r"(?!\d)", re.I)


def fields_of(text: str, pattern: re.Pattern[str]) -> dict[str, int]:
    """The numbers of a cell by their fields; none if it does not fit."""
    found = match.groupdict() if (match := pattern.match(text)) else {}
    fields = {n: int(t) if t.isdecimal() else MONTHS.get(fold(t), 99) for n, t in found.items()}
    return fields if fields.get("month", 1) <= 12 and fields.get("day", 1) <= 31 else {}
