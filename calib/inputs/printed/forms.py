"""Other ways to set a printed table, rewritten as one line of headings over lines of numbers."""

from itertools import pairwise, takewhile

from ..tabular.rows import Row
from . import labels
from .labels import bare, whole

_POLYNOMIALS = ("ej", "sj", "ei", "si")


def _upright(rows: list[Row]) -> list[Row]:
    """The table turned, if the coefficients' names run down it and the loads across."""
    names = (labels.column(cells[0]) for _, cells in rows)
    if sum(name is not None and None not in (name.i, name.j) for name in names) < 2:
        return rows
    titles = [row for row in rows if sum(map(bool, row[1])) == 1 and not labels.column(row[1][0])]
    if any(map(labels.value_columns, (cells for _, cells in rows))):
        return rows
    body = [row for row in rows if row not in titles]
    width = max(len(cells) for _, cells in body)
    lines = [[*cells, *[""] * (width - len(cells))] for _, cells in body]
    return titles + [(body[0][0], list(cells)) for cells in zip(*lines, strict=True) if any(cells)]


def _with_one_line_of_headings(rows: list[Row]) -> list[Row]:
    """`e_j` and `s_j`, each over its own 0, 1, 2, …, become e0, e1, …, s0, s1, …."""
    result: list[Row] = []
    for line, cells in rows:
        above = result[-1][1] if result else []
        names = [bare(cell)[0] for cell in above if bare(cell) in _POLYNOMIALS]
        powers = [whole(cell) for cell in cells if labels.is_number(cell)]
        half = len(powers) // 2
        if len(names) == 2 and half > 1 and powers == [*range(half)] * 2:
            headings = (f"{name}{power}" for name in names for power in range(half))
            over = ["" if bare(cell) in _POLYNOMIALS else cell for cell in result.pop()[1]]
            cells = ["" if bare(cell) in ("i", "j") else cell for cell in cells]
            cells = [
                next(headings) if labels.is_number(cell) else cell or "".join(over[n : n + 1])
                for n, cell in enumerate(cells)
            ]
        result.append((line, cells))
    return result


def _with_powers_across(rows: list[Row]) -> list[Row]:
    """Each block headed `j, e_j, s_j`, in which the powers run down, is turned."""
    result: list[Row] = []
    at = 0
    while at < len(rows):
        line, cells = rows[at]
        names = [bare(cell) for cell in cells if cell]
        block = []
        if bare(cells[0]) in ("i", "j") and names[1:] and set(names[1:]) <= set(_POLYNOMIALS):
            below = (texts for _, texts in rows[at + 1 : at + 9])
            block = list(takewhile(lambda texts: whole(texts[0]) is not None, below))
        if block and all(len(texts) == len(cells) for texts in block):
            result += [(line, list(column)) for column in zip(cells, *block, strict=True)]
            at += len(block)
        else:
            result.append((line, cells))
        at += 1
    return result


def _with_numbered_lines(rows: list[Row]) -> list[Row]:
    """Lines labelled 1, V, V², … become v0, v1, V², …."""
    result = [(line, list(cells)) for line, cells in rows]
    for (_, upper), (_, lower) in pairwise(result):
        for n, (one, cov) in enumerate(zip(upper, lower, strict=False)):
            if bare(cov) == "v" and whole(one) == 1:
                upper[n], lower[n] = "v0", "v1"
    return result


def in_usual_form(rows: list[Row]) -> list[Row]:
    """The lines of a table, none of them empty, with each coefficient under its own heading."""
    rows = _with_one_line_of_headings(_with_numbered_lines(rows))
    return _upright(_with_powers_across(rows))
