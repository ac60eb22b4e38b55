"""A report as data. Pages build it once; the HTML, LaTeX and CSV writers all read it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal

from .text import Numeral, Text, Wording


@dataclass(frozen=True)
class Marked:
    """A table cell that must catch the eye, with a sign that a note explains."""

    content: Text | str
    sign: str = ""


#: A table row as a page gives it.
Row = list[Text | str | Marked]


@dataclass(frozen=True)
class Cell:
    """A table cell. `repeat` is true where it continues the cell above and is shown blank."""

    text: Text
    numeric: bool
    marked: bool = False
    repeat: bool = False


@dataclass(frozen=True)
class Heading:
    """A section's title."""

    kind: ClassVar[str] = "heading"
    text: Text


@dataclass(frozen=True)
class Paragraph:
    """Running text, or a warning."""

    kind: ClassVar[str] = "paragraph"
    text: Text
    warning: bool = False


@dataclass(frozen=True)
class Equation:
    """A displayed formula, with its number in the source paper."""

    kind: ClassVar[str] = "equation"
    formula: str
    number: str = ""


@dataclass(frozen=True)
class Table:
    """`name` is its file name; `groups` are headings that span several columns."""

    kind: ClassVar[str] = "table"
    name: str
    number: int
    caption: Text
    columns: list[Text]
    rows: list[list[Cell]]
    groups: list[tuple[Text, int]]
    notes: list[Text]

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether it holds numbers."""
        return [any(row[i].numeric for row in self.rows) for i in range(len(self.columns))]

    @property
    def ruled(self) -> list[bool]:
        """For each row, whether it starts a new group of rows."""
        grouped = any(row[0].repeat for row in self.rows)
        return [grouped and i > 0 and not row[0].repeat for i, row in enumerate(self.rows)]


@dataclass(frozen=True)
class Series:
    """A curve, points, a filled region, or a band from `y` to `top`."""

    x: Any
    y: Any
    label: Text | str = ""
    colour: int = 0
    style: Literal["line", "dashed", "dotted", "points", "rings", "star", "band", "region"] = "line"
    top: Any = None


@dataclass(frozen=True)
class Panel:
    """One pair of axes. `targets` are drawn as horizontal lines."""

    title: Text | str
    series: Sequence[Series]
    targets: Sequence[float] = ()
    log_x: bool = False
    limits: tuple[float, float, float, float] | None = None


@dataclass(frozen=True)
class Figure:
    """Panels that share their axis labels and one legend."""

    kind: ClassVar[str] = "figure"
    name: str
    number: int
    caption: Text
    x_label: Text
    y_label: Text
    panels: Sequence[Panel]
    target_label: Text


Block = Heading | Paragraph | Equation | Table | Figure
_MOST_PANELS = 12  # of one figure, so that it fits on a page


@dataclass
class Page:
    """A report under construction. `key` arguments name sentences in reports/text."""

    say: Wording
    language: str
    title: str
    authors: list[str]
    notes: list[str]
    passed: bool | None  # None: the page judges nothing
    #: The verdict and the worst case: the report opens with these, and the command prints them.
    summary: list[Text] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)

    @property
    def tables(self) -> dict[str, Table]:
        """The tables by name."""
        return {block.name: block for block in self.blocks if isinstance(block, Table)}

    @property
    def figures(self) -> dict[str, Figure]:
        """The figures by name."""
        return {block.name: block for block in self.blocks if isinstance(block, Figure)}

    def lead(self, key: str, /, **values: object) -> None:
        """Add a sentence to the summary."""
        self.summary.append(self.say(key, **values))

    def heading(self, key: str, /, **values: object) -> None:
        """Start a section."""
        self.blocks.append(Heading(self.say(key, **values)))

    def paragraph(self, key: str, /, **values: object) -> None:
        """Add a paragraph."""
        self.blocks.append(Paragraph(self.say(key, **values)))

    def warning(self, key: str, /, **values: object) -> None:
        """Add a paragraph that stands out."""
        self.blocks.append(Paragraph(self.say(key, **values), warning=True))

    def equation(self, formula: str, number: str = "") -> None:
        """Add a displayed formula."""
        self.blocks.append(Equation(formula, number))

    def headings(self, keys: str) -> list[Text]:
        """Column headings from keys separated by spaces."""
        return [self.say(key) for key in keys.split()]

    def table(
        self,
        name: str,
        caption: Text,
        columns: Sequence[Text | str],
        rows: Iterable[Sequence[Text | str | Marked]],
        *,
        groups: Sequence[tuple[Text | str, int]] = (),
        notes: Sequence[Text] = (),
        merge: int = 0,
    ) -> None:
        """Add a table. In its first `merge` columns, a cell equal to the one above is blank."""
        cells: list[list[Cell]] = []
        above: Sequence[object] = ()
        for row in rows:
            assert len(row) == len(columns), name
            cells.append(
                [_cell(c, i < merge and row[: i + 1] == above[: i + 1]) for i, c in enumerate(row)]
            )
            above = row
        heads, spans = [Text.of(c) for c in columns], [(Text.of(t), n) for t, n in groups]
        self.blocks.append(
            Table(name, len(self.tables) + 1, caption, heads, cells, spans, [*notes])
        )

    def figure(
        self, name: str, caption: Text, x: Text | str, y: Text | str, panels: Sequence[Panel]
    ) -> None:
        """Add a figure, or several if it has more panels than fit on a page."""
        for part, start in enumerate(range(0, len(panels), _MOST_PANELS), 1):
            self.blocks.append(
                Figure(
                    name if part == 1 else f"{name}-{part}",
                    len(self.figures) + 1,
                    caption,
                    Text.of(x),
                    Text.of(y),
                    panels[start : start + _MOST_PANELS],
                    self.say("target"),
                )
            )


def _cell(content: Text | str | Marked, repeat: bool) -> Cell:
    if isinstance(content, Marked):
        numeric = isinstance(content.content, Numeral)
        return Cell(Text.of(content.content, content.sign), numeric, marked=True)
    return Cell(Text.of(content), isinstance(content, Numeral), repeat=repeat)
