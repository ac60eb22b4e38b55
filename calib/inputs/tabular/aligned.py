"""Text whose columns are set apart by spaces.

There are two ways to read it: count the words of each line, or see under which heading each word
stands. Counting goes wrong where a heading or a cell holds a space, and position where nothing is
lined up. Where both are possible and differ, position must be beyond doubt, or the file is refused.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from ...errors import InputError
from ..text import fold
from .headings import MONTHS, has_all, role
from .numbers import is_number
from .rows import FilePart, has_data, is_ruler
from .table import FileTable

Span = tuple[int, int]
_WORD = re.compile(r'"[^"]*"|\S+(?: [\])*#](?!\S))?')
_PHRASE = re.compile(r'"[^"]*"|\S+(?: \S+)*')
_MONTH = "|".join(MONTHS)
_WORD_OR_DATE = re.compile(
    rf"(?i:\d\d? (?:{_MONTH})\.?(?: \d{{4}})?(?!\S))|[\d./-]{{8,10}} \d\d?:\d\d\S*|{_WORD.pattern}"
)
_INK = bytes(ord("0") if chr(code) in " \n" else ord("1") for code in range(256))
_FILLER = "\0"  # the second half of a wide character


@dataclass(frozen=True)
class _ColumnLayout:
    """The headings, and how a line is split into the cells below them."""

    header: list[str]
    split: Callable[[str], list[str]]


def _as_shown(line: str) -> str:
    """The line with one character for each position on the screen."""
    if not line.isascii():
        wide = (unicodedata.east_asian_width(c) in "WF" for c in line)
        line = "".join(c + _FILLER * w for c, w in zip(line, wide, strict=True))
        line = line.replace("\u3000" + _FILLER, "  ").replace("\xa0", " ")
    return line.expandtabs()


def _clean(cell: str) -> str:
    return cell.replace(_FILLER, "").strip().strip('"')


def _overlap(a: Span, b: Span) -> bool:
    return a[0] < b[1] and b[0] < a[1]


def words(line: str, *, phrases: bool = False) -> list[str]:
    """The words of a line, or with `phrases` the runs of words that single spaces join."""
    return [_clean(word) for word in (_PHRASE if phrases else _WORD).findall(_as_shown(line))]


def _counted(heads: list[Span], cell: re.Pattern[str]) -> Callable[[str], list[str]]:
    """Word by word. A short row's words go under the headings that they stand below."""

    def split(line: str) -> list[str]:
        cells = line.split()
        if len(cells) == len(heads) and cell is _WORD and not re.search(r'[\])*#"]', line):
            return cells
        found = list(cell.finditer(_as_shown(line)))
        cells = [_clean(match[0]) for match in found]
        if len(cells) >= len(heads):
            return cells
        below = [[i for i, h in enumerate(heads) if _overlap(h, m.span())] for m in found]
        places = [hits[0] for hits in below if len(hits) == 1]
        if len(set(places)) < len(cells):
            return cells
        placed = dict(zip(places, cells, strict=True))
        return [placed.get(i, "") for i in range(len(heads))]

    return split


def _is_lined_up(header: str, heads: list[Span], full: list[str], cell: re.Pattern[str]) -> bool:
    """Whether there is padding, and most full rows have no word under another's heading alone."""

    def is_astray(line: str) -> bool:
        spans = (match.span() for match in cell.finditer(_as_shown(line)))
        return any(
            not _overlap(own, span) and any(_overlap(head, span) for head in heads)
            for own, span in zip(heads, spans, strict=True)
        )

    padded = any("  " in re.sub('"[^"]*"', '""', line) for line in (header, *full))
    return padded and 2 * sum(map(is_astray, full[:10])) < len(full[:10])


def _by_count(header: str, sample: Sequence[str], known: Sequence[str]) -> list[_ColumnLayout]:
    """The ways to split the header that give as many headings as most rows have cells.

    The `known` headings are one each, whatever spaces they hold.
    """
    whole = "|".join(re.escape(_as_shown(name)) for name in (*known, "water year"))
    word_or_known = re.compile(rf"(?i:{whole})(?!\S)|{_WORD.pattern}")
    layouts = []
    for cell in (_WORD, _WORD_OR_DATE):
        rows = [cell.findall(_as_shown(line)) for line in sample]
        ((width, count),) = Counter(map(len, rows)).most_common(1)
        if not header:
            unheaded = _ColumnLayout([""] * width, _counted([(0, 0)] * width, cell))
            return [unheaded] if count == len(rows) else []
        for heading in (_WORD, _PHRASE, word_or_known):
            heads = list(heading.finditer(_as_shown(header)))
            names, spans = [_clean(m[0]) for m in heads], [m.span() for m in heads]
            quoted = header.lstrip().startswith('"') and all(row[0][0] == '"' for row in rows)
            numbered = all(row[0] == str(n) for n, row in enumerate(rows[:5], 1))
            if width == len(names) + 1 and count == len(rows) and (quoted or numbered):
                names, spans = ["", *names], [(0, 0), *spans]  # R heads no column of row names
            fitting = [row for row in rows if len(row) == len(names)]
            full = [line for line, row in zip(sample, rows, strict=True) if len(row) == len(names)]
            if not _is_lined_up(header, spans, full, cell):
                spans = [(0, 0)] * len(names)  # a place says nothing
            if 2 * len(fitting) >= len(rows) and not _splits_a_date(names, fitting[0]):
                layouts.append(_ColumnLayout(names, _counted(spans, cell)))
    return layouts


def _splits_a_date(header: list[str], row: list[str]) -> bool:
    """Whether the month of "1 Jan" falls under a heading that is not a month's."""
    return any(
        day.isdecimal() and len(day) < 3 and fold(month) in MONTHS and role(heading) != "month"
        for (day, month), heading in zip(pairwise(row), header[1:], strict=True)
    )


def _inked(lines: Sequence[str]) -> list[Span]:
    """The runs of positions at which some line has a character."""
    ink = 0
    for line in lines:
        ink |= int(b"0" + _as_shown(line).encode("ascii", "replace").translate(_INK)[::-1], 2)
    return [match.span() for match in re.finditer("1+", f"{ink:b}"[::-1])]


def _fields(heads: list[Span], body: Sequence[str], sample: list[str]) -> list[Span] | None:
    """The columns of the body; None if one word of the header stands over two of numbers."""

    def holds(span: Span, test: Callable[[str], object]) -> bool:
        cells = [cell for line in sample if (cell := _clean(line[span[0] : span[1]]))]
        return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)

    def continues(cell: str) -> bool:
        return fold(cell) in MONTHS or bool(re.fullmatch(r"[\])*#]|\d\d?:\d\d\S*", cell))

    fields: list[Span] = []
    for span in _inked(body):
        last = fields[-1] if fields else (-9, -9)
        above_last, above = ({h for h in heads if _overlap(h, s)} for s in (last, span))
        if above & above_last and holds(last, is_number) and holds(span, is_number):
            return None
        touching = span[0] - last[1] == 1 and not (above and above_last)
        worded = touching and holds(last, lambda cell: cell[-1].isalpha())
        if above & above_last or worded or (touching and holds(span, continues)):
            fields[-1] = last[0], span[1]
        else:
            fields.append(span)
    return fields


def _headed(fields: list[Span], header: str) -> dict[Span, list[Span]]:
    """Each column with the words above it. A heading over nothing gets an empty column."""

    def distance(word: Span, field: Span) -> int:
        return max(field[0] - word[1], word[0] - field[1])

    columns: dict[Span, list[Span]] = {field: [] for field in fields}
    phrases = [match.span() for match in _PHRASE.finditer(header)]
    bare = [field for field in fields if not any(_overlap(field, p) for p in phrases)]
    for left, phrase, right in zip([(0, 0), *phrases], phrases, [*phrases[1:], None], strict=False):
        below = [field for field in fields if _overlap(field, phrase)]
        beside = [f for f in bare if f[0] >= left[1] and (right is None or f[1] <= right[0])]
        beside = [field for field in beside if not columns[field] and field[0] >= phrase[1]]
        # A heading set to the left of its column, over numbers set to the right.
        below = below or beside[:1] or [phrase]
        for match in _WORD.finditer(header, *phrase):
            nearest = min(below, key=lambda field: distance(match.span(), field))
            columns.setdefault(nearest, []).append(match.span())
    return dict(sorted(columns.items()))


def _by_position(header: str, body: Sequence[str], sample: Sequence[str]) -> _ColumnLayout | None:
    """The columns that blank strips set apart in every line, under the words above them."""
    header, shown = _as_shown(header), [_as_shown(line) for line in sample]
    fields = _fields([match.span() for match in _WORD.finditer(header)], body, shown)
    if not fields or not any("  " in line for line in (header, *shown)):
        return None
    columns = _headed(fields, header)
    names = [
        _clean(header[above[0][0] : above[-1][1]]) if above else "" for above in columns.values()
    ]
    return _ColumnLayout(names, _cut_between(list(columns)))


def _cut_between(columns: list[Span]) -> Callable[[str], list[str]]:
    """Cut a line midway between the columns; word by word, if that would cut a word."""
    cuts = [0, *((a[1] + b[0]) // 2 for a, b in pairwise(columns))]
    cells = re.compile(
        "".join(f"(.{{{b - a}}})(?:(?<= )|(?= ))" for a, b in pairwise(cuts)) + "(.*)"
    )

    def split(line: str) -> list[str]:
        match = cells.match(_as_shown(line).ljust(cuts[-1] + 1))
        clean = str.strip if line.isascii() and '"' not in line else _clean
        return list(map(clean, match.groups())) if match else words(line)

    return split


def _by_ruler(header: str, ruler: str, body: Sequence[str]) -> _ColumnLayout | None:
    """The columns that a line such as `---- ------` marks out, if no word crosses between them."""
    spans = [match.span() for match in re.finditer(r"\S+", ruler)]
    if len(spans) < 2 or not re.fullmatch(r"[-= ]+", ruler):
        return None
    inked = _inked([header, *body])
    if not all(any(a <= start and end <= b for a, b in spans) for start, end in inked):
        return None
    split = _cut_between(spans)
    return _ColumnLayout(split(header), split)


def _disagreement(counted: _ColumnLayout, placed: _ColumnLayout, body: Sequence[str]) -> str:
    """A line in which counting and position put different numbers under one heading.

    Position has no say where it shows that the text is not lined up: it finds numbers under no
    heading, or a heading over nothing, or several cells or headings in one column.
    """
    shapes = {(len(line.split()), len(line.rstrip())): line for line in body}
    sample = [*body[:100], *islice(shapes.values(), 500)]
    rows = [(line, counted.split(line), placed.split(line)) for line in sample]
    rows = [r for r in rows if (len(r[1]), len(r[2])) == (len(counted.header), len(placed.header))]
    for index, name in enumerate(placed.header):
        cells = [by_place[index] for _, _, by_place in rows]
        several = any("  " in cell for cell in (name, *cells))
        if several or (not any(cells) if name else any(map(is_number, cells))):
            return ""
    for i, name in enumerate(counted.header):
        places = [j for j, heading in enumerate(placed.header) if f" {name} " in f" {heading} "]
        for line, by_count, by_place in rows if name and len(places) == 1 else ():
            a, b = by_count[i], by_place[places[0]]
            if a != b and (is_number(b) or (is_number(a) and not b)):
                return line
    return ""


def _block(lines: Sequence[str], start: int) -> list[str]:
    """The first block of rows below line `start`. A few lines of units may come before it."""
    below = (i for i in range(start, len(lines)) if lines[i].strip() and not is_ruler([lines[i]]))
    first = next((i for i in islice(below, 7) if has_data(words(lines[i]))), None)
    if first is None:
        return []
    numbered = words(lines[first])[0][:1].isdigit()
    block, gap = [], False
    for line in islice(lines, first, None):
        lead = line.lstrip().lstrip('"')[:1]
        if lead.isdigit() if numbered else lead != "#" and re.search(r"\d", line):
            block.append(line)
            gap = False
        elif not lead or is_ruler([line]):
            gap = True
        elif gap:
            break
    return block


def _layout(
    part: FilePart, line: int, body: list[str], names: Sequence[str]
) -> _ColumnLayout | None:
    """By the ruler, or else by count, or else by position, or else as a single column."""
    header = re.sub(r"^(\s*)#", r"\1 ", part.lines[line - 1]) if line else ""

    def fitting(*layouts: _ColumnLayout | None) -> _ColumnLayout | None:
        return next((way for way in layouts if way and has_all(way.header, names)), None)

    if line and (ruled := fitting(_by_ruler(header, part.lines[line], body))):
        return ruled
    sample = body[:100]
    counted, placed = fitting(*_by_count(header, sample, names)), _by_position(header, body, sample)
    if counted and placed and line and (odd := _disagreement(counted, placed, body)):
        # Position is beyond doubt if two spaces or more set off each heading that it finds.
        if [name for name in placed.header if name] != words(header, phrases=True):
            raise InputError(
                f"{part.name}, line {part.lines.index(odd) + 1}: the columns do not line up with"
                f" the headings of line {line}, so there are two ways to read it; give the column"
                " by its number with header_line 0, or save the file as CSV"
            )
        counted = None
    single = _ColumnLayout([header.strip().strip('"')], lambda row: [row.strip().strip('"')])
    if 2 * sum(is_number(row.strip('" ')) for row in sample) > len(sample):
        return fitting(counted, single, placed)
    return fitting(counted, placed, single if names else None)


def table(part: FilePart, line: int, start: int, names: Sequence[str]) -> FileTable | None:
    """The table below line `start`, whose header on `line` (0: none) has these headings."""
    body = _block(part.lines, start)
    layout = _layout(part, line, body, names) if body else None
    return FileTable(part, " ", layout.header, line, start, layout.split) if layout else None
