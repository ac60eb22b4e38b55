"""CSV, TSV, space-aligned text and xlsx as rows of text cells, found by their header."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from .. import limits
from ..errors import InputError
from .text import decode, plain

#: The line number and the cells.
Row = tuple[int, list[str]]
DecimalMark = Literal["point", "comma"]

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True)
class Sheet:
    """A table: its header, the rows below it, and the lines above it."""

    name: str
    header: list[str]
    rows: list[Row]
    above: list[Row]
    separator: str  # "," ";" "\t" "|", " " for aligned text, or "" for a workbook


class Typed(str):
    """A workbook cell that was stored as a number, so that its point is surely decimal."""


def _workbook(data: bytes, name: str, sheet: str | None) -> Iterator[tuple[str, list[Row]]]:
    import openpyxl

    def text(value: object) -> str:
        if isinstance(value, int | float) and not isinstance(value, bool):
            return Typed(f"{value:.15g}")
        return "" if value is None else str(value).removesuffix(" 00:00:00")

    try:
        size = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if size > limits.UNPACKED_BYTES:
            raise InputError(
                f"{name}: unpacks to over {limits.UNPACKED_BYTES // 10**6} MB; trim it"
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            if sheet is not None and sheet not in book.sheetnames:
                raise InputError(
                    f"{name}: has no sheet '{sheet}', only {', '.join(book.sheetnames)}"
                )
            for page in book.worksheets if sheet is None else [book[sheet]]:
                page.reset_dimensions()
                rows, cells = [], 0
                for number, values in enumerate(page.iter_rows(values_only=True), 1):
                    if (cells := cells + len(values) + 1) > limits.SHEET_CELLS:
                        raise InputError(f"{name}: has over {limits.SHEET_CELLS} cells; trim it")
                    rows.append((number, [text(value) for value in values]))
                yield page.title, rows
    except InputError:
        raise
    except Exception:  # openpyxl has no error class of its own for a damaged file
        raise InputError(
            f"{name}: is not a readable xlsx workbook; save it as xlsx or CSV"
        ) from None


def _delimited(lines: list[str], separator: str) -> list[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows, start = [], 1
    try:
        for cells in reader:
            if reader.line_num - start > 3:
                raise csv.Error  # a stray quote has swallowed the lines after it
            rows.append((start, cells))
            start = reader.line_num + 1
    except csv.Error:
        return [(n, line.rstrip("\n").split(separator)) for n, line in enumerate(lines, 1)]
    return rows


def _words(line: str, gap: str) -> list[re.Match[str]]:
    """Cells of aligned text. With a `gap` of two spaces a cell may hold single ones."""
    pattern = r"\S+(?: \S+)*" if gap == "  " else r"\S+(?: [\])*#](?!\S))?"
    return list(re.finditer(f'"[^"]*"|{pattern}', line))


def _aligned(lines: list[str], is_header: Callable[[list[str]], bool]) -> list[Row] | None:
    """Columns split at spaces. A short row's cells go under the headings that they stand below."""
    lines = [re.sub(r"^(\s*)#(?=\s*[^\d\s])", r"\1 ", line.rstrip()) for line in lines]
    for start in reversed(range(len(lines))):
        for gap in (" ", "  "):
            heads = _words(lines[start], gap)
            if not is_header([m[0].strip('"') for m in heads]):
                continue
            body = [_words(line, " ") for line in lines[start + 1 :]]
            sizes = [len(words) for words in body if words and re.search(r"\d", words[0][0])]
            if not sizes or 2 * sum(size == len(heads) for size in sizes) < len(sizes):
                continue
            rows = [(n, [line]) for n, line in enumerate(lines[:start], 1)]
            for number, words in enumerate([heads, *body], start + 1):
                cells = [m[0].strip('"') for m in words]
                below = [
                    [i for i, h in enumerate(heads) if h.start() < m.end() and m.start() < h.end()]
                    for m in words
                ]
                places = [hits[0] for hits in below if len(hits) == 1]
                if len(words) < len(heads) and len(set(places)) == len(words):
                    placed = dict(zip(places, cells, strict=True))
                    cells = [placed.get(i, "") for i in range(len(heads))]
                rows.append((number, cells))
            return rows
    return None


def _split(
    name: str, rows: list[Row], separator: str, is_header: Callable[[list[str]], bool]
) -> Sheet | None:
    """The table under the last header line above the numbers: a title may look like one too."""
    rows = [(n, [c if isinstance(c, Typed) else c.strip() for c in cells]) for n, cells in rows]
    rows = [(n, cells) for n, cells in rows if any(cells)]
    found = None
    for at, (_, cells) in enumerate(rows):
        header = [cells[0].lstrip("#").strip(), *cells[1:]]
        if is_header(header):
            if found and sum(map(bool, header)) == 1 < sum(map(bool, found.header)):
                continue
            found = Sheet(name, header, rows[at + 1 :], rows[:at], separator)
        elif found and any(_NUMBER.fullmatch(plain(cell)) for cell in cells):
            break
    return found


def read(
    data: bytes,
    name: str,
    is_header: Callable[[list[str]], bool],
    *,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Sheet | list[str]:
    """The table whose header line `is_header` accepts; failing that, the headings seen."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name}: is an old or locked Excel file; save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        pages = dict(_workbook(data, name, sheet))
        found = {t: s for t, rows in pages.items() if (s := _split(name, rows, "", is_header))}
        if len(found) > 1:
            raise InputError(f"{name}: sheets {', '.join(found)} all fit; name the sheet to use")
        return next(iter(found.values())) if found else _headings(list(pages.values()))
    lines = decode(data, name, encoding, lenient=True).splitlines(keepends=True)
    readings = {s: _delimited(lines, s) for s in "\t;|," if any(s in line for line in lines)}
    tables = [t for s, rows in readings.items() if (t := _split(name, rows, s, is_header))]
    if wide := [t for t in tables if len(t.header) > 1]:
        return max(wide, key=lambda t: sum(len(c) == len(t.header) for _, c in t.rows))
    if (rows := _aligned(lines, is_header)) and (table := _split(name, rows, " ", is_header)):
        return table
    single = [(n, [line.strip().strip('"')]) for n, line in enumerate(lines, 1)]
    spaced = [(n, line.split()) for n, line in enumerate(lines, 1)]
    return _split(name, single, " ", is_header) or _headings([*readings.values(), spaced])


def _headings(readings: list[list[Row]]) -> list[str]:
    """The last line of words above the first line of numbers, in the first reading that has one."""
    for rows in readings:
        words: list[str] = []
        for _, cells in rows:
            texts = [cell.strip("# ") for cell in cells if re.search(r"[^\W\d]", cell)]
            if words and any(_NUMBER.fullmatch(plain(c).replace(",", ".")) for c in cells):
                return words
            words = texts if len(texts) >= min(2, len(words) + 1) else words
    return []


def decimal_mark(name: str, cells: list[tuple[int, str]], given: str | None = None) -> str:
    """The decimal mark, as one column's cells show it. `1,234` alone does not show it."""
    if given:
        return "," if given == "comma" else "."
    seen: dict[str, tuple[int, str]] = {}
    unsure: dict[str, tuple[int, str]] = {}
    for line, cell in cells:
        match = re.search(r"[+-]?[\d.,]*\d", plain(cell))
        if isinstance(cell, Typed) or not match or not (marks := re.findall("[.,]", match[0])):
            continue
        if _GROUPED.fullmatch(match[0]):
            unsure.setdefault(marks[0], (line, cell))
        elif marks.count(marks[-1]) == 1:
            seen.setdefault(marks[-1], (line, cell))
    if len(seen) == 2:
        (a, x), (b, y) = seen.values()
        raise InputError(
            f"{name}: line {a} has '{x}' but line {b} has '{y}'; use one decimal mark throughout"
        )
    # 987 beside 1.234 may be grouped thousands; 4.030 beside 3.830 is taken as it stands.
    whole = any(re.fullmatch(r"\d{3}", plain(c)) and not isinstance(c, Typed) for _, c in cells)
    doubtful = unsure.get(",") or (unsure.get(".") if whole else None)
    if doubtful and not seen:
        raise InputError(
            f"{name}, line {doubtful[0]}: '{doubtful[1]}' may hold a decimal mark or a thousands"
            " separator; remove separators, or set decimal to point or comma"
        )
    return next(iter(seen), ".")


def number(cell: str, mark: str) -> float | None:
    """The number in a cell, or None if it holds anything else."""
    text = plain(cell).lstrip("'")
    if not isinstance(cell, Typed):
        group = "[ '’" + ("," if mark == "." else ".") + "]"
        if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}({group}\d{{3}})+(\{mark}\d*)?", text):
            text = re.sub(group, "", text)
        elif mark == "," and "." in text:
            return None
        text = text.replace(mark, ".")
    return float(text) if _NUMBER.fullmatch(text) and abs(float(text)) < 1e100 else None
