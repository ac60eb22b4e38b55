"""A page as plain text, for the commands that answer without writing a report."""

import textwrap
import unicodedata

from .document import Page, Paragraph, Table


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _table(table: Table) -> str:
    rows = [[str(heading) for heading in table.columns]]
    if table.groups:
        rows.insert(0, [str(text) * (n == 0) for text, span in table.groups for n in range(span)])
    rule = len(rows)
    rows += [["" if cell.repeat else str(cell.text) for cell in row] for row in table.rows]
    widths, numeric = (
        [max(map(_width, column)) for column in zip(*rows, strict=True)],
        table.numeric,
    )
    rows.insert(rule, ["-" * width for width in widths])
    lines = []
    for row in rows:
        gaps = [" " * (width - _width(text)) for text, width in zip(row, widths, strict=True)]
        cells = (g + t if right else t + g for t, g, right in zip(row, gaps, numeric, strict=True))
        lines.append("  ".join(cells).rstrip())
    return "\n".join(
        [str(table.caption), *lines, *(textwrap.fill(str(n), 100) for n in table.notes)]
    )


def to_text(page: Page, tables: tuple[str, ...]) -> str:
    """The headline, the warnings, and the tables whose names start with one of `tables`."""
    parts = [] if page.passed is None else [str(page.headline)]
    parts += [textwrap.fill(str(text), 100) for text in (*page.reasons, *page.warnings)]
    parts += [_table(table) for name, table in page.tables.items() if name.startswith(tables)]
    return "\n\n".join(parts)


def opening(page: Page) -> list[str]:
    """What the report opens with, and all its warnings."""
    lines = [str(text) for text in (page.headline, *page.reasons, *page.warnings)]
    for block in page.opening:
        if isinstance(block, Paragraph):
            lines.append("    " * block.display + str(block.text))
        elif not page.brief:
            lines.append(f"\n{_table(block)}\n")
    return lines + [str(text) for text in page.points]
