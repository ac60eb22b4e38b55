"""Tables as CSV that Excel opens correctly: UTF-8 with a byte-order mark, and no live formulas."""

import csv
import io
import re
import unicodedata

from .document import Cell, Table


def _inert(text: str) -> str:
    """An apostrophe keeps a spreadsheet from taking text for a formula, a number or a date."""
    bare = unicodedata.normalize("NFKC", text).lstrip()
    risky = bare.startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if risky or re.fullmatch(r"\d[\d.,/:%eE -]*", bare) else text


def _field(cell: Cell) -> str:
    text = str(cell.text)
    number = text.replace("−", "-").removeprefix("+")
    if cell.numeric and re.fullmatch(r"-?[\d.]+(e[+-]\d+)?", number):
        return number
    return "" if cell.numeric and text == "–" else _inert(text)


def to_csv(table: Table) -> bytes:
    """The table as printed; a heading that spans columns is repeated in each."""
    groups = [str(text) for text, span in table.groups for _ in range(span)]
    groups = groups or [""] * len(table.columns)
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(_inert(f"{g} {c}".strip()) for g, c in zip(groups, table.columns, strict=True))
    writer.writerows([_field(cell) for cell in row] for row in table.rows)
    return stream.getvalue().encode("utf-8-sig")
