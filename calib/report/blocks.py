"""The parts of a report: paragraphs, equations, tables and figures, as data."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from .text import Text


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
    """Running text, a warning, or a line that is displayed like an equation."""

    kind: ClassVar[str] = "paragraph"
    text: Text
    warning: bool = False
    display: bool = False


@dataclass(frozen=True)
class Equation:
    """A displayed formula, with its number in the source paper."""

    kind: ClassVar[str] = "equation"
    formula: str
    number: str = ""


@dataclass(frozen=True)
class AllRows:
    """Every row of a table that is too long to be built from cells.

    `columns` makes them as plain text, a list for each column. CSV always has them all. LaTeX and
    the search in HTML have them if `count` is within their limits, and else the table's own rows.
    """

    MOST_IN_LATEX: ClassVar[int] = 10_000
    MOST_IN_HTML: ClassVar[int] = 50_000
    count: int
    columns: Callable[[], list[list[str]]]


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
    opening: bool = False  # shown in the opening summary
    whole: AllRows | None = None  # `rows` are then only the first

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
    colour: int | str = 0  # of the palette, or as #rrggbb
    style: Literal[
        "line", "dashed", "dotted", "points", "rings", "star", "band", "region", "places"
    ] = "line"
    top: Any = None


@dataclass(frozen=True)
class Panel:
    """One pair of axes. `targets` are drawn as horizontal lines."""

    title: Text | str
    series: Sequence[Series]
    targets: Sequence[float] = ()
    log_x: bool = False
    limits: tuple[float, float, float, float] | None = None
    aspect: float | None = None  # of a map: a unit of y over a unit of x, as drawn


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


@dataclass(frozen=True)
class WhatIf:
    """Controls that only the HTML report has, shown before the block at `position`."""

    name: str
    position: int
    title: Text | None
    data: Any
    view: dict[str, Any]


Block = Heading | Paragraph | Equation | Table | Figure
