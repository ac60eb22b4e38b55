"""The coefficients of a table that is laid out as a page prints it, or with one cell a line.

The lines are read from the top. A line of headings says which cell each column holds. A title or a
label holds until another replaces it, so it may be given once for a block.
"""

import re
from dataclasses import dataclass, field

from ..tabular.rows import Row, tidy
from ..text import fold, plain
from . import labels
from .forms import in_usual_form
from .labels import LISTED, Facts, PrintedColumn, is_number, is_value, whole

#: A label's text, after the field that the heading above it names, if it names one.
_Label = tuple[str | None, str]
_OF_A_LOAD = {"family", "shape", "keep", "row", "label"}
_OF_A_BAND = {"quantile", "band"}
_FOOTNOTE = re.compile(r"[*†‡※]|note|range|適用範囲|但し|注")
_NOT_IN_LINE = (
    "the numbers do not line up with the {} headings; put each under its own, write ? for a lost"
    " one, and quote a decimal comma"
)


@dataclass(frozen=True)
class PrintedEntry:
    """The text of one coefficient, and what the page says of it."""

    line: int
    heading: str
    text: str
    facts: Facts
    variant: str | None = None


def _first(*choices: int | None) -> int:
    return next(choice for choice in choices if choice is not None)


def _joined(words: list[str]) -> list[_Label] | None:
    """Words as one label, but for a last digit. None if a number among them means nothing."""
    last = [words[-1]] if words and re.fullmatch(r"\d", words[-1]) else []
    if last and words[-2:-1] in (["="], ["i="], ["v"]):
        last = []
    words = words[: len(words) - len(last)]
    said = labels.facts(" ".join(words))
    for n, word in enumerate(words):
        if is_number(word) and labels.facts(" ".join(words[:n] + words[n + 1 :])) == said:
            return None
    return [(None, text) for text in (" ".join(words), *last) if text]


@dataclass
class PageReading:
    """The coefficients found so far, the faults, and what the lines above have said."""

    by_spaces: bool = False  # then a gap does not show which cell is missing
    entries: list[PrintedEntry] = field(default_factory=list)
    faults: list[tuple[int, str]] = field(default_factory=list)
    said: Facts = field(default_factory=dict)
    headings: list[str] = field(default_factory=list)
    columns: dict[int, PrintedColumn] = field(default_factory=dict)
    next_line: int = 0  # of a matrix whose lines have no labels

    @property
    def is_list(self) -> bool:
        """Whether the table in hand has one cell a line."""
        return LISTED in self.columns.values()

    def read(self, line: int, cells: list[str]) -> None:
        """Take in one line of the file. Raises ValueError."""
        if columns := labels.value_columns(cells, by_number=not self.is_list):
            self._take_headings(cells, columns)
        elif self._holds_coefficients(cells):
            self._take_coefficients(line, cells)
        elif not self.is_list:
            self._take_title(cells)

    def _learn(self, new: Facts) -> None:
        """Naming a load forgets the particulars of the last one; naming a row, its period too."""
        stale = set()
        if new.keys() & {"family", "row"}:
            stale |= _OF_A_LOAD | _OF_A_BAND | ({"years"} if "family" not in new else set())
        if new.keys() & {"table", "years", *_OF_A_BAND}:
            stale |= _OF_A_BAND
        if stale:
            self.next_line = 0
        self.said = {k: v for k, v in self.said.items() if k not in stale}
        self.said |= {k: v for k, v in new.items() if k not in ("i", "j")}

    def _take_title(self, cells: list[str]) -> None:
        text = " ".join(cell for cell in cells if cell)
        if _FOOTNOTE.match(fold(text)):
            return
        said = labels.facts(text)
        letters = {column.table for column in self.columns.values()} - {None}
        if letters and said.get("table") not in (None, *letters):
            self.headings, self.columns = [], {}  # another table begins
        self._learn(said | {"label": text} if "family" in said else said)
        if text and not said:
            self.said["label"] = text  # perhaps the name of a row

    def _take_headings(self, cells: list[str], columns: dict[int, PrintedColumn]) -> None:
        self._take_title([cell for cell in cells[: min(columns)] if not labels.heading(cell)])
        # Beside a column `table`, one headed `coefficient` is a remark and not a second of it.
        own = {fold(cell) for cell in cells}
        cells = ["remark" if labels.heading(c) in own - {fold(c)} else c for c in cells]
        self.headings, self.columns, self.next_line = cells, columns, 0
        if any(column.table for column in columns.values()):
            self.said.pop("table", None)
        fields = [name for name in map(labels.heading, cells) if name]
        if twice := [name for name in fields if fields.count(name) > 1]:
            raise ValueError(f"the column '{twice[0]}' appears twice; remove one")
        if len(set(columns.values())) < len(columns):
            raise ValueError("a heading appears twice; put the blocks one below the other")

    def _holds_coefficients(self, cells: list[str]) -> bool:
        filled = [cell for cell in cells if cell]
        if not self.headings:  # a matrix may stand under its title alone
            return self.said.get("table") in ("b", "c") and sum(map(is_number, cells)) > 2
        if self.is_list:
            return any(map(is_number, cells))
        values, said = sum(map(is_value, filled)), labels.facts(" ".join(filled))
        if not said and not any(map(is_number, filled)):
            return False  # such as a line of dashes, or of units
        if self.by_spaces:
            return values > len(filled) / 2 or (values > 1 and is_value(filled[-1]))
        under = any(cell and is_value(cell) for n, cell in enumerate(cells) if n in self.columns)
        return values > 1 or under or "i" in said

    def _by_place(self, cells: list[str]) -> tuple[list[_Label], list[str]] | None:
        """The line's labels and coefficients, if each stands under its heading."""
        if self.by_spaces and len(cells) != len(self.headings):
            return None
        width, first = max(len(self.headings), len(cells)), min(self.columns)
        heads, cells = ([*texts, *[""] * (width - len(texts))] for texts in (self.headings, cells))
        found: list[_Label] = []
        for n, (head, text) in enumerate(zip(heads, cells, strict=True)):
            if n in self.columns or not text:
                continue
            if name := labels.heading(head):
                found.append((name, text))
            elif is_number(text) and not (head if n > first or self.is_list else text.isdigit()):
                return None
            elif n < first and not self.is_list:
                found.append((None, text))
        values = [cells[n] for n in self.columns]
        return (found, values) if self.is_list or all(map(is_value, values)) else None

    def _by_count(self, cells: list[str]) -> tuple[list[_Label], list[str]]:
        """The same for labels that do not line up with their headings, as in text from a page."""
        if self.is_list:
            if len(cells) < len(self.headings):
                raise ValueError("fewer cells than headings; write ? for an empty one")
            raise ValueError("more cells than headings; quote a decimal comma")
        filled = [cell for cell in cells if cell]
        run = next(
            (n for n, cell in enumerate(reversed(filled)) if not is_value(cell)), len(filled)
        )
        if not self.headings:
            count = run - (run > 0 and bool(re.fullmatch(r"\d", filled[-run])))
            self.columns = {n: PrintedColumn(power=n) for n in range(count)}
        count = len(self.columns)
        last = max(n for n, cell in enumerate(cells) if cell) + 1
        no_gaps = cells[max(last - count, 0) : last] == filled[-count:]
        found = _joined(filled[:-count]) if 0 < count <= run and no_gaps else None
        if found is not None and not self._takes_a_label(filled[:-count], filled[-count]):
            return found, filled[-count:]
        for n in self.columns if self.headings and len(cells) == len(self.headings) else ():
            if not is_value(cells[n]):
                raise ValueError(f"{self.headings[n]}: '{cells[n]}' is not a number; correct it")
        raise ValueError(_NOT_IN_LINE.format(count))

    def _takes_a_label(self, words: list[str], first_value: str) -> bool:
        """Whether a line that lacks a coefficient would have its period or number taken for one."""
        if not first_value.isdigit() or any(word[-1].isdigit() for word in words):
            return False
        return whole(first_value) != 0 or (not words and self.next_line == 0)

    def _labels(self, texts: list[_Label]) -> Facts:
        """What the labels of a line say. A last small number is the line's own in its matrix."""
        column = next(iter(self.columns.values()))
        index = "i" if column.i is None else "j" if column.j is None else None
        said, unknown = Facts(), []
        for place, (name, text) in enumerate(texts, 1):
            if not labels.coefficient(text) or text in ('"', "〃") or (not name and text == index):
                continue
            if name:
                said |= labels.under(name, text)
            elif index and index not in said and place == len(texts) and whole(text) in range(9):
                said[index] = whole(text)
            elif whole(text) and "years" not in said:
                said["years"] = labels.number(text)
            elif is_number(text):
                raise ValueError(f"'{text}' has no heading that says what it is; add one")
            elif found := labels.facts(text):
                said |= found | ({"label": text} if found.keys() & {"family", "years"} else {})
            else:
                unknown.append(text)
        if unknown and not said.keys() & {"family", "row"}:
            said |= {"label": unknown[0], "row": unknown[0]}
        return said

    def _take_coefficients(self, line: int, cells: list[str]) -> None:
        texts, values = (self.headings and self._by_place(cells)) or self._by_count(cells)
        own = self._labels(texts)
        self._learn(own)
        for (n, column), text in zip(self.columns.items(), values, strict=True):
            table = column.table or self.said.get("table") or (None if self.is_list else "b")
            if self.is_list:
                needed = ("i",) if table in ("e", "s") else ("i", "j")
                if empty := [k for k in needed if k not in own] if table else ["table"]:
                    raise ValueError(f"{empty[0]}: is empty; fill it in")
                i, j = own["i"], own.get("j", 0)
            elif table in ("e", "s"):
                i, j = _first(column.i, column.power), 0
            else:
                i = _first(column.i, own.get("i"), self.next_line)
                j = _first(column.j, column.power, own.get("j"), self.next_line)
            heading = self.headings[n] if self.headings else f"number {n + 1}"
            facts = self.said | {"table": table, "i": i, "j": j}
            self.entries.append(PrintedEntry(line, heading, text, facts, column.variant))
        self.next_line = _first(own.get("i"), own.get("j"), self.next_line) + 1


def read(rows: list[Row], *, by_spaces: bool = False) -> PageReading:
    """The coefficients on these lines of cells; `by_spaces` if the cells were split at spaces."""
    kept = []
    for line, cells in tidy(rows):
        if plain(cells[0]).startswith("#"):
            cells = [cells[0].lstrip("# "), *cells[1:]]
            cells = cells if labels.value_columns(cells) else []
        if any(cells):
            kept.append((line, cells))
    reading = PageReading(by_spaces)
    for line, cells in in_usual_form(kept):
        try:
            reading.read(line, cells)
        except ValueError as error:
            reading.faults.append((line, str(error)))
    return reading
