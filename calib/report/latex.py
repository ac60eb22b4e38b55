"""What a LaTeX template prints, and the layout of tables."""

import re
from collections.abc import Iterable, Sequence

from .document import Table
from .latex_text import JAPANESE, escape
from .text import Formula, Text

_LINE = 104  # characters of \small type across the text width
_GAP = 2.2  # between columns, in characters
_LONG = 32  # rows from which a table may break across pages


class Raw(str):
    """LaTeX that is printed as it is."""

    def strip(self, chars: str | None = None) -> "Raw":
        """It stays LaTeX through the filter `trim`."""
        return Raw(super().strip(chars))


def joined(pieces: Iterable[str]) -> Raw:
    """What a block or macro printed, as `super()` returns it: escaped already."""
    return Raw("".join(pieces))


def _printed(part: str) -> str:
    if isinstance(part, Formula):
        return f"${part}$"
    return part if isinstance(part, Raw) else escape(part)


def finalize(value: object) -> str:
    """What a template prints: everything is escaped but formulas and Raw."""
    return joined(map(_printed, Text.of(value).parts))


def _width(text: str) -> float:
    wide = sum(0.4 for c in text if c in "−+" or c.isupper()) + 2 * sum(map(text.count, "=≤≥<>"))
    if not text.isascii():
        wide += 10 * escape(text).count("{[}U+")  # a character that pdflatex shows by its code
    return len(text) + len(JAPANESE.findall(text)) + wide


def _longest_word(text: str) -> float:
    return min(max(map(_width, re.split(f"[ _]|{JAPANESE.pattern}", text))), 20.0)


def is_long(table: Table) -> bool:
    """Whether the table may need more than one page."""
    lines = sum(1 + sum(_width(str(c.text)) for c in row) // 90 for row in table.rows)
    return lines > _LONG or table.whole is not None


def all_columns(table: Table) -> list[list[str]]:
    """The cells of a table that has more rows than its own, if LaTeX is to have them all."""
    whole = table.whole
    return whole.columns() if whole and whole.count <= whole.MOST_IN_LATEX else []


def all_rows(cells: list[list[str]]) -> Raw:
    """The lines of `all_columns`."""
    escaped = {text: escape(text) for text in set().union(*cells)}
    rows = zip(*cells, strict=True)
    return Raw("".join(" & ".join(map(escaped.__getitem__, row)) + " \\\\\n" for row in rows))


def columns(table: Table, cells: Sequence[list[str]] = ()) -> Raw:
    """The column specification: natural widths if they fit the page, else wrapped columns."""
    natural, least = [], []
    for i, heading in enumerate(table.columns):
        texts = set(cells[i]) if cells else {str(row[i].text) for row in table.rows}
        natural.append(max(map(_width, [str(heading), *texts])) + 0.5)
        body = max(map(_width if table.numeric[i] else _longest_word, ["", *texts]))
        least.append(min(natural[-1], max(body, _longest_word(str(heading)), 4.0) + 0.5))
    room = _LINE - _GAP * len(natural)
    if sum(natural) <= room and not is_long(table):
        return Raw("".join("r" if numeric else "l" for numeric in table.numeric))
    # A long table gets fixed widths, which make its pages line up after one pass of TeX.
    wanted = [
        n - m if not numeric else (n - m) / 3
        for n, m, numeric in zip(natural, least, table.numeric, strict=True)
    ]
    share = min(3.0, max(room - sum(least), 0.0) / (sum(wanted) or 1.0))
    widths = [min(n, m + share * w) for n, m, w in zip(natural, least, wanted, strict=True)]
    scale = min(1.0, room / sum(widths)) / _LINE
    return Raw(
        "".join(
            rf">{{\ragged{'left' if numeric else 'right'}\arraybackslash}}"
            rf"p{{{w * scale:.3f}\linewidth}}"
            for w, numeric in zip(widths, table.numeric, strict=True)
        )
    )
