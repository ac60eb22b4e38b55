"""A column of annual maxima from a file, with an account of every cell left out."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from ..errors import InputError, suggest
from . import sheet
from .sheet import Row, Sheet
from .text import fold, plain

_FEWEST = 5
_MOST_UNDATED = 200  # more rows than this, with no year beside them, are hardly annual
_MARKED = re.compile(r"(?:[(\[<>≥~*]|[^\W\d]{1,6}\.?)?\s*([+-]?[\d.,]*\d)\s*[\])*#?!†eE+]{0,2}")
_NINES = re.compile(r"-?9{2,}(\.9+)?")
_YEAR = r"(1[5-9]\d\d|2[01]\d\d)"
_YEAR_HEADING = re.compile(
    r"(water )?(years?|yr|yyyy|season|winter|jahr|annee|ano)|年度?|西暦|寒候年"
)
_TIME_HEADING = re.compile(
    r"(.*[ _])?(date|datum|time|timestamp|day|month|monat|mon)([ _].*)?|.*[月日]|日付|日時"
)


@dataclass(frozen=True)
class LeftOut:
    """A cell that is not among the values. The reason is missing, code, marked or no_year."""

    line: int
    text: str
    reason: str
    value: float | None = None


@dataclass
class Column:
    """The values read, the cells left out, and warnings as (key, details)."""

    values: list[float] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    warnings: list[tuple[str, dict[str, str]]] = field(default_factory=list)


def _cell(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def _year(text: str) -> str | None:
    """The year of a year, a season such as 1979-80, or a date in a usual form."""
    text = plain(text)
    if match := re.match(rf"{_YEAR}((\d\d){{0,5}}$|\D)", text) or re.search(
        rf"\D{_YEAR}(\s|$)", text
    ):
        return match[1]
    short = re.fullmatch(r"(\d\d?[./-]\d\d?|(\d\d?[ -])?[A-Za-z]{3})[ ./-](\d\d)(\s.*)?", text)
    return short[3] if short else None


def _years(table: Sheet, index: int, rows: list[Row]) -> tuple[list[str | None], bool] | None:
    """Each row's year from the column that has them, and whether that column holds full dates."""
    found = []
    for i, heading in enumerate(map(fold, table.header)):
        texts = [plain(_cell(cells, i)) for _, cells in rows]
        years, named = [_year(text) for text in texts], bool(_YEAR_HEADING.fullmatch(heading))
        if named and sum(y is not None for y in years) < len(rows) / 2:
            years = [
                m[0] if (m := re.match(r"\D*?(\d+|元)", text)) else None for text in texts
            ]  # 1, 2, … or an era
        known = [y for y in years if y is not None]
        turns = min(sum(a > b for a, b in pairwise(known)), sum(a < b for a, b in pairwise(known)))
        dated = sum(
            len(re.findall(r"\d+|[A-Za-z]{3}", t)) > 2 or bool(re.fullmatch(r"\d{8}", t))
            for t in texts
        )
        is_date = dated > len(rows) / 2
        running = turns <= len(known) / 10 and len(set(texts)) > 1  # unlike a station's number
        timed = named or is_date or _TIME_HEADING.fullmatch(heading) or running
        if i != index and len(known) >= 0.6 * len(rows) and timed:
            found.append((not named, i, years, is_date))
    return min(found)[2:] if found else None


def _check_annual(
    table: Sheet, index: int, rows: list[Row], stated: bool, column: Column
) -> set[int]:
    """Refuse anything but one row a year. Returns the lines that have no year, such as totals."""
    found = _years(table, index, rows)
    if found is None:
        timed = [h for h in table.header if _TIME_HEADING.fullmatch(fold(h))]
        if not stated and (timed or len(rows) > _MOST_UNDATED):
            sign = f"the column '{timed[0]}'" if timed else f"the count of {len(rows)} rows"
            raise InputError(
                f"{table.name}: {sign} suggests daily or monthly rows, and no column"
                " gives the year."
                " Give one maximum a year with its year, or state that they are annual"
                " (annual: true, or --annual)"
            )
        if not stated:
            column.warnings.append(("undated", {}))
        return {
            n
            for n, cells in rows
            if index and re.search(r"[^\W\d]", cells[0]) and _is_summary(cells[0])
        }
    years, is_date = found
    counts = Counter(year for year in years if year is not None)
    year, most = counts.most_common(1)[0]
    # Maxima of winters, dated by their day, can fall twice in one calendar year.
    winters = is_date and most == 2 and counts.total() < 1.5 * len(counts) and year.isdecimal()
    if most > 1 and not (winters and counts.total() <= int(max(counts)) - int(min(counts)) + 2):
        lines = [n for (n, _), y in zip(rows, years, strict=True) if y == year]
        raise InputError(
            f"{table.name}, lines {lines[0]} and {lines[1]}: the year {year} has {most} rows. These"
            " are daily or monthly rows, or repeats, not annual maxima; keep each year's largest"
        )
    return {n for (n, _), y in zip(rows, years, strict=True) if y is None}


def _is_summary(label: str) -> bool:
    return bool(
        re.match(
            r"mean|average|total|sum|max|min|std|median|count|平均|合計|最大|最小", fold(label)
        )
    )


def _locate(table: Sheet, name: str) -> tuple[int, int | None]:
    """The column's position, and that of its quality flags in a Japanese weather download."""
    same = [i for i, heading in enumerate(table.header) if fold(heading) == fold(name)]
    same = [i for i in same if table.header[i] == name] or same
    if len(same) == 1:
        return same[0], None
    below = [cells for _, cells in table.rows[:3] if not any(re.search(r"\d", c) for c in cells)]
    labels = {i: "".join(_cell(cells, i) for cells in below) for i in same}
    bare = [i for i in same if not labels[i]]
    if len(bare) != 1:
        raise InputError(
            f"{table.name}: {len(same)} columns are headed '{name}'; rename all but one"
        )
    return bare[0], next((i for i in same if labels[i] == "品質情報"), None)


def _data_rows(table: Sheet, index: int) -> list[Row]:
    """The rows below the header, without rulers, comments, unit lines and repeated headers."""
    rows: list[Row] = []
    width, header = len(table.header), [fold(heading) for heading in table.header]
    for line, cells in table.rows:
        numbers = [cell for cell in cells if re.match(r"[(\[<>'+-]?[.,]?\d", plain(cell))]
        comment = cells[0].startswith("#") and not cells[0].upper().startswith("#N/A")
        if comment or [fold(cell) for cell in cells] == header or not (numbers or rows):
            continue
        uneven = any(cells[width:]) or (table.separator == " " and len(cells) < width)
        if uneven and cells[0] not in numbers and not re.search(r"\d", cells[0]):
            cells = [""] * index + [re.sub(r"\d", "", " ".join(cells))]  # a footnote
        elif uneven:
            raise InputError(
                f"{table.name}, line {line}: {len(cells)} cells under {width}"
                " headings, so the column"
                " is unclear; fill empty cells, or separate with semicolons if commas are decimal"
            )
        rows.append((line, cells))
    return rows


def _codes(values: list[float], given: list[float]) -> set[float]:
    """Numbers that stand for a missing value: −999 and its kin, and 999 far above the rest."""
    nines = {v for v in values if _NINES.fullmatch(f"{v:.10g}") or v in (-32768, -888, -8888)}
    top = max((v for v in values if v not in nines), default=0.0)
    return {*given, *(v for v in nines if v < 0 or v > 2 * top or (v >= 999 and v > 1.3 * top))}


def read_column(
    data: bytes,
    name: str,
    column: str,
    *,
    include_marked: bool = False,
    annual: bool = False,
    missing: list[float] | None = None,
    decimal: str | None = None,
    worksheet: str | None = None,
    encoding: str | None = None,
) -> Column:
    """The annual maxima under a heading, matched in any letter case. Raises InputError."""
    wanted = fold(column.lstrip("# "))
    table = sheet.read(
        data, name, lambda cells: wanted in map(fold, cells), sheet=worksheet, encoding=encoding
    )
    if not isinstance(table, Sheet):
        hint = suggest(column, table) if table else "add a header line above the numbers"
        if longer := [f"'{heading}'" for heading in table if fold(heading).startswith(wanted)]:
            hint = f"did you mean {' or '.join(longer[:4])}?"
        raise InputError(f"{name}: no column is headed '{column}'; {hint}")
    index, quality = _locate(table, column.lstrip("# "))
    rows, result = _data_rows(table, index), Column()
    mark = sheet.decimal_mark(name, [(n, _cell(cells, index)) for n, cells in rows], decimal)
    read: list[LeftOut] = []
    for line, cells in rows:
        text = _cell(cells, index)
        value, reason = sheet.number(text, mark), ""
        if value is None and (marked := _MARKED.fullmatch(plain(text))):
            value, reason = sheet.number(marked[1], mark), "marked"
        if value is None and re.match(r"[^\w]*\d", plain(text)):
            raise InputError(
                f"{name}, line {line}: '{text}' is not a plain number; correct or empty it"
            )
        if quality is not None and plain(_cell(cells, quality)) != "8":
            reason = "marked"
        read.append(LeftOut(line, str(text), "missing" if value is None else reason, value))
    numbered = [row for row, cell in zip(rows, read, strict=True) if cell.value is not None]
    yearless = _check_annual(table, index, numbered, annual, result) if numbered else set()
    codes = _codes(
        [c.value for c in read if c.value is not None and c.line not in yearless], missing or []
    )
    for cell in read:
        reason = (
            "code" if cell.value in codes else "no_year" if cell.line in yearless else cell.reason
        )
        if cell.value is not None and (not reason or (reason == "marked" and include_marked)):
            result.values.append(cell.value)
        else:
            result.left_out.append(LeftOut(cell.line, cell.text, reason, cell.value))
    _judge(result, name, column)
    return result


def _judge(result: Column, name: str, column: str) -> None:
    values = result.values
    if len(values) < _FEWEST or min(values) == max(values):
        marked = sum(cell.reason == "marked" for cell in result.left_out)
        raise InputError(
            f"{name}: column '{column}' has {len(values)} usable numbers"
            f" ({len(result.left_out)} cells"
            f" left out, {marked} of them marked); give at least {_FEWEST} that are not all equal"
        )
    if all(abs(a - b) == 1 and _year(f"{a:g}") for a, b in pairwise(values)):
        raise InputError(f"{name}: column '{column}' holds years; name the column of the maxima")
    for reason in ("marked", "no_year"):
        above = [c for c in result.left_out if c.reason == reason and (c.value or 0) > max(values)]
        if above:
            top = max(above, key=lambda cell: cell.value or 0)
            details = {"line": str(top.line), "text": top.text, "largest": f"{max(values):g}"}
            result.warnings.append((f"{reason}_maximum", details))
    for cell in result.left_out:
        if cell.reason == "code" and max(values) < (cell.value or 0) < 999:  # 99 may be real
            result.warnings.append(("code_maximum", {"line": str(cell.line), "text": cell.text}))
            break
    if len(values) < 20:
        result.warnings.append(("short", {"count": str(len(values))}))
    ordered = sorted(values)
    if ordered[-1] > 5 * ordered[-2] > 0 or ordered[0] < 0 < ordered[1]:
        odd = ordered[0] if ordered[0] < 0 else ordered[-1]
        result.warnings.append(("outlier", {"value": f"{odd:g}"}))
