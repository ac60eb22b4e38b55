"""Tables as CSV that Excel opens correctly: UTF-8 with a byte-order mark, and no live formulas."""

import csv
import io
import re
import unicodedata

from .document import Table

#: Words that a spreadsheet reads as part of a date, a time or a number.
_IN_NUMBERS = re.compile(
    r"\b(jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sept?|oct|okt|nov|dec|dez)"
    r"(uary?|ruary?|ch|z|il|[eiy]|ust|ober|e?mber)?\b"
    r"|(?<=\d )\s*(am|pm| a| p)$|(?<=\d )[et]\b|^[mshr](?=\s*\d+[./年]\s*\d)"
    r"|[年月日時分秒]|令和|平成|昭和"
)


def _reads_as_a_value(text: str) -> bool:
    """Such as .5, (5), $5, 1e5, Dec-1, 1 Mar, 3 pm, R6.4.1, TRUE or #N/A."""
    if re.fullmatch(r"true|false|wahr|falsch|#[a-z/0]+[!?]?", text):
        return True
    apart = re.sub(r"(\d+)", r" \1 ", text).strip()
    rest = _IN_NUMBERS.sub(" ", re.sub(r"(?<=\d) (?=[./年])", "", apart))
    return bool(re.search(r"\d", text) and re.fullmatch(r"[\d\s.,/:%()$€£¥'+-]+", rest))


def _inert(text: str) -> str:
    """An apostrophe keeps a spreadsheet from taking text for a formula, a number or a date."""
    bare = unicodedata.normalize("NFKC", text).lstrip()
    risky = bare.startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if risky or _reads_as_a_value(bare.rstrip().lower()) else text


def _field(text: str, numeric: bool) -> str:
    number = text.replace("−", "-").removeprefix("+")
    if numeric and re.fullmatch(r"-?[\d.]+(e[+-]\d+)?", number):
        return number
    return "" if numeric and text == "–" else _inert(text)


def to_csv(table: Table) -> bytes:
    """The table as printed; a heading that spans columns is repeated in each."""
    groups = [str(text) for text, span in table.groups for _ in range(span)]
    groups = groups or [""] * len(table.columns)
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(_inert(f"{g} {c}".strip()) for g, c in zip(groups, table.columns, strict=True))
    if table.whole:
        columns = table.whole.columns()
        for i, numeric in enumerate(table.numeric):
            fields = {text: _field(text, numeric) for text in set(columns[i])}
            columns[i] = [fields[text] for text in columns[i]]
        writer.writerows(zip(*columns, strict=True))
    else:
        writer.writerows([_field(str(c.text), c.numeric) for c in row] for row in table.rows)
    return stream.getvalue().encode("utf-8-sig")
