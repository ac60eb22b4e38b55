"""Text as LaTeX that pdflatex compiles, whatever characters it holds; and table layout."""

import re
import unicodedata

from .document import Table
from .text import GREEK, Formula, Text

JAPANESE = re.compile("[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]")

_MATHEMATICAL = {letter: f"\\{name}" for name, letter in GREEK.items()} | {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "≠": r"\ne", "∞": r"\infty",
    "→": r"\to", "√": r"\surd", "†": r"^\dagger", "‡": r"^\ddagger", "Ṽ": r"\tilde V",
    "ϕ": r"\phi", "ς": r"\varsigma",
}  # fmt: skip
_ESCAPES = (
    {c: f"\\{c}" for c in "&%$#{}"}
    | {c: f"{{{c}}}" for c in "[]*"}  # after \\ these would start an option
    | {c: f"\\ensuremath{{{command}}}" for c, command in _MATHEMATICAL.items()}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}"}
    | {
        "_": r"\_\allowbreak{}",
        "`": r"\textasciigrave{}",
        "…": r"\dots{}",
        "–": "--{}",
        "—": "---{}",
    }
    | {
        "‘": "`{}",
        "’": "'{}",
        "“": "``{}",
        "”": "''{}",
        "€": r"\texteuro{}",
        "‰": r"\textperthousand{}",
    }
)
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"
_LINE = 104  # characters of \small type across the text width
_GAP = 2.2  # between columns, in characters
_LONG = 32  # rows from which a table may break across pages


class Raw(str):
    """LaTeX that is printed as it is."""


def _character(c: str) -> str:
    if c in _ESCAPES:
        return _ESCAPES[c]
    if c.isspace() or unicodedata.category(c) in ("Cc", "Cf"):
        return " "
    if ord(c) < 0x180 and c not in _NOT_IN_T1:
        return c
    if JAPANESE.match(c) and c.encode("shift_jis", "ignore"):
        return c
    simpler = unicodedata.normalize("NFKC", c)
    return escape(simpler) if simpler != c else f"{{[}}U+{ord(c):04X}{{]}}"


def escape(text: str) -> str:
    """Plain text. A character that no font at hand has is shown by its code, never dropped."""
    pieces = re.split(r"(?<=[-,'])(?=[-,'])", unicodedata.normalize("NFC", text))  # no ligatures
    return "{}".join("".join(map(_character, piece)) for piece in pieces)


def finalize(value: object) -> str:
    """What a template prints: everything is escaped but formulas and Raw."""
    if isinstance(value, Raw):
        return value
    parts = Text.of(value).parts
    return Raw("".join(f"${p}$" if isinstance(p, Formula) else escape(p) for p in parts))


def _width(text: str) -> float:
    wide = sum(0.4 for c in text if c in "−+" or c.isupper()) + 2 * sum(map(text.count, "=≤≥<>"))
    return len(text) + len(JAPANESE.findall(text)) + wide


def _longest_word(text: str) -> float:
    return min(max(map(_width, re.split(f"[ _]|{JAPANESE.pattern}", text))), 20.0)


def is_long(table: Table) -> bool:
    """Whether the table may need more than one page."""
    lines = sum(1 + sum(_width(str(c.text)) for c in row) // 90 for row in table.rows)
    return lines > _LONG


def columns(table: Table) -> Raw:
    """The column specification: natural widths if they fit the page, else wrapped columns."""
    natural, least = [], []
    for i, heading in enumerate(table.columns):
        texts = [str(row[i].text) for row in table.rows]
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
