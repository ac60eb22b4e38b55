"""A report as data. Pages build it once; the HTML, LaTeX and CSV writers all read it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import Any, Literal

from .blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Heading,
    Marked,
    Panel,
    Paragraph,
    Row,
    Series,
    Table,
    WhatIf,
)
from .text import Formula, Numeral, Text, Wording, listed

__all__ = [
    "Block", "Cell", "Equation", "Figure", "Heading", "Marked", "Page",
    "Panel", "Paragraph", "Row", "Series", "Table", "WhatIf",
]  # fmt: skip

_MOST_PANELS = 12  # of one figure, so that it fits on a page
_MOST_WARNINGS = 4  # under the headline; the rest stand where they arise


@dataclass
class Page:
    """A report under construction. `key` arguments name sentences in reports/text."""

    say: Wording
    language: str
    title: str
    authors: list[str]
    notes: list[str]
    passed: bool | None  # None: the page judges nothing
    #: Every sentence of the opening, which the command prints too.
    summary: list[Text] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    #: Whether the user stated limits that were checked. Without any, the headline is never green.
    limits_stated: bool = False
    #: Short phrases that the headline must say.
    concerns: list[Text] = field(default_factory=list)
    #: The sentences that explain the headline, such as which check was missed.
    reasons: list[Text] = field(default_factory=list)
    #: What follows the headline: sentences, displayed lines and a small table, in order.
    opening: list[Paragraph | Table] = field(default_factory=list)
    #: Whether the terminal leaves out the table of the opening, as its sentences say enough.
    brief: bool = False
    #: Kept apart from `blocks`, so that a template which knows nothing of them is not misled.
    what_ifs: list[WhatIf] = field(default_factory=list)

    @property
    def warnings(self) -> list[Text]:
        """Every warning in the report, each once."""
        found = (b.text for b in self.blocks if isinstance(b, Paragraph) and b.warning)
        return list(dict.fromkeys(found))

    @property
    def tone(self) -> Literal["passed", "failed", "attention", "unjudged"]:
        """The headline's colour. Only `passed` is green."""
        if self.passed is False:
            return "failed"
        if self.concerns or self.warnings:
            return "attention"
        return "passed" if self.passed and self.limits_stated else "unjudged"

    @property
    def headline(self) -> Text:
        """The verdict in one line, saying no more than was checked."""
        if self.tone == "passed":
            return self.say("passed")
        if self.tone == "unjudged":
            return self.say("verdict_not_judged")
        phrases = [*self.concerns]
        if count := len(self.warnings):
            key = "verdict_one_warning" if count == 1 else "verdict_warnings"
            phrases.append(self.say(key, count=count))
        what = listed(phrases, str(self.say("verdict_separator")))
        if self.tone == "failed":
            also = self.say("verdict_also", what=what) if phrases else ""
            return Text.of(self.say("failed"), also)
        limits = "verdict_limits_met" if self.limits_stated else "verdict_limits_none"
        return Text.of(self.say("verdict_attention", what=what), self.say(limits))

    @property
    def alerts(self) -> list[Text]:
        """The lines under the headline: its reasons and the first warnings."""
        shown = max(_MOST_WARNINGS, sum(isinstance(b, Paragraph) for b in self.in_opening))
        more = len(self.warnings) - shown
        if more <= 1:
            return [*self.reasons, *self.warnings]
        rest = self.say("verdict_more_warnings", count=more)
        return [*self.reasons, *self.warnings[:shown], rest]

    @property
    def in_opening(self) -> list[Block]:
        """The blocks that the opening shows: its table, and the warnings before any heading."""
        early = takewhile(lambda block: not isinstance(block, Heading), self.blocks)
        judged = self.passed is not None  # or else there is no headline
        warnings = [b for b in early if judged and isinstance(b, Paragraph) and b.warning]
        return [*warnings, *(table for table in self.tables.values() if table.opening)]

    @property
    def points(self) -> list[Text]:
        """The sentences of the summary that close the opening, as a list."""
        sentences = [block.text for block in self.opening if isinstance(block, Paragraph)]
        shown = {*self.reasons, *self.warnings, *sentences}
        return [line for line in self.summary if line not in shown]

    @property
    def tables(self) -> dict[str, Table]:
        """The tables by name."""
        return {block.name: block for block in self.blocks if isinstance(block, Table)}

    @property
    def figures(self) -> dict[str, Figure]:
        """The figures by name."""
        return {block.name: block for block in self.blocks if isinstance(block, Figure)}

    def lead(self, key: str, /, **values: object) -> None:
        """Add a point to the list that closes the opening."""
        self.summary.append(self.say(key, **values))

    def lead_sentence(self, key: str, /, **values: object) -> None:
        """Add a paragraph to the opening, under the headline."""
        self.lead(key, **values)
        self.opening.append(Paragraph(self.summary[-1]))

    def lead_equation(self, equation: Text | str) -> None:
        """Display a line in the opening: calib's own LaTeX, or Text that may hold users' names."""
        text = equation if isinstance(equation, Text) else Text.of(Formula(equation))
        self.summary.append(text)
        self.opening.append(Paragraph(text, display=True))

    def attention(self, text: Text | str) -> None:
        """Have the headline say a short phrase, such as "the printed table is faulty"."""
        if Text.of(text) not in self.concerns:
            self.concerns.append(Text.of(text))

    def reason(self, key: str, /, **values: object) -> None:
        """Add a sentence to the headline's box, such as which check was missed."""
        self.lead(key, **values)
        self.reasons.append(self.summary[-1])

    def heading(self, key: str, /, **values: object) -> None:
        """Start a section."""
        self.blocks.append(Heading(self.say(key, **values)))

    def paragraph(self, key: str, /, **values: object) -> None:
        """Add a paragraph."""
        self.blocks.append(Paragraph(self.say(key, **values)))

    def warning(self, key: str, /, **values: object) -> None:
        """Add a paragraph that stands out and that the headline counts. A repeat is dropped."""
        text = self.say(key, **values)
        if text not in self.warnings:
            self.blocks.append(Paragraph(text, warning=True))

    def equation(self, formula: str, number: str = "") -> None:
        """Add a displayed formula."""
        self.blocks.append(Equation(formula, number))

    def what_if(self, name: str, data: Any, *, title: Text | None = None, **view: Any) -> None:
        """Add reports/whatif/<name>.html.j2, run by <name>.js. It needs scripts and never prints.

        The script gets `data` through JSON, with null for a number that is not finite. The template
        gets `data` and `view` as they are. A `title` becomes a heading and a link in the contents.
        """
        self.what_ifs.append(WhatIf(name, len(self.blocks), title, data, view))

    def headings(self, keys: str) -> list[Text]:
        """Column headings from keys separated by spaces."""
        return [self.say(key) for key in keys.split()]

    def columns(self, **cells: Iterable[Any]) -> tuple[list[Text], Iterable[Sequence[Any]]]:
        """Headings and rows for `table`, from each column's cells under the key of its heading."""
        return [self.say(key) for key in cells], zip(*cells.values(), strict=True)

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
        opening: bool = False,
    ) -> None:
        """Add a table. In its first `merge` columns, a cell equal to the one above is blank.

        With `opening`, it is shown in the opening summary and in the terminal: keep it small.
        """
        cells: list[list[Cell]] = []
        above: Sequence[object] = ()
        for row in rows:
            assert len(row) == len(columns), name
            cells.append(
                [_cell(c, i < merge and row[: i + 1] == above[: i + 1]) for i, c in enumerate(row)]
            )
            above = row
        heads, spans = [Text.of(c) for c in columns], [(Text.of(t), n) for t, n in groups]
        number = 1 + sum(table.opening or not opening for table in self.tables.values())
        for i, later in enumerate(self.blocks):  # tables are numbered in the order shown
            if isinstance(later, Table) and later.number >= number:
                self.blocks[i] = replace(later, number=later.number + 1)
        table = Table(name, number, caption, heads, cells, spans, [*notes], opening)
        self.blocks.append(table)
        if opening:
            self.opening.append(table)

    def figure(
        self, name: str, caption: Text, x: Text | str, y: Text | str, panels: Sequence[Panel]
    ) -> None:
        """Add a figure, or several if it has more panels than fit on a page."""
        labels, target = (Text.of(x), Text.of(y)), self.say("target")
        for part, start in enumerate(range(0, len(panels), _MOST_PANELS), 1):
            own_name, number = name if part == 1 else f"{name}-{part}", len(self.figures) + 1
            shown = panels[start : start + _MOST_PANELS]
            self.blocks.append(Figure(own_name, number, caption, *labels, shown, target))


def _cell(content: Text | str | Marked, repeat: bool) -> Cell:
    if isinstance(content, Marked):
        numeric = isinstance(content.content, Numeral)
        return Cell(Text.of(content.content, content.sign), numeric, marked=True)
    return Cell(Text.of(content), isinstance(content, Numeral), repeat=repeat)
