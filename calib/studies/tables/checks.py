"""A study of kind `tables`, and the faults between its keys."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from pydantic import Field

from ... import limits
from ...errors import suggest
from ...methods.tables import regenerated
from ...methods.tables.compact import form
from ...methods.tables.equivalence import Points
from ...probability.expression import Expression
from ..base import Positive, Problem, Study, Whole, repeated, switch
from ..shared.printed import Printed, PrintedRow
from ..shared.table_cells import table_row
from ..shared.table_rows import Grid, Row, paper_rows
from .keys import CompactOrCounts, CorrectionDegrees, Degree, Degrees, Optimise, Span, TableLimit

_LARGEST_TERM = 1e6


class TablesStudy(Study):
    """Regenerates, improves and audits the coefficient tables of the practical method.

    The method is that of Mori (2002), whose equation numbers are used here. V is always the
    coefficient of variation of the annual maximum.
    """

    rows: Annotated[list[Row], Field(min_length=1, max_length=500, default_factory=paper_rows)]
    """The loads that the tables have a row for. Without it, they are the paper's seven."""
    grid: Grid = Grid()
    """The points that the tables are fitted on, and so the range in which they apply."""
    guideline_degree: Degree = 3
    """The highest power of V in the guideline's polynomials, e_j and s_j."""
    degrees: Degrees = Degrees()
    """The highest powers in the table b_ij."""
    decimals: Annotated[Whole, Field(ge=1, le=6)] = 2
    """How many decimals the printed tables have. The compact table has its own."""
    optimise: Annotated[Optimise | None, switch] = Optimise()
    """How to make the variant `optimised`. Write `false` to skip it."""
    compact: CompactOrCounts = None
    """Also make one short table, whose terms calib chooses too. `compact: 12` is short for
    `compact: {numbers: 12}`."""
    subdivide: Annotated[Whole, Field(ge=2, le=20)] = 2
    """The validation cuts each step of the grid in V and β_T into this many parts."""
    published: Printed | None = None
    """A printed table to audit: `mori2002` for the bundled copy of the paper's, or the name of your
    own file, or a list of files."""
    audit_tolerance: Positive = 0.1
    """How far a printed table may move β from that of calib's own fit, and still count as sound."""
    paper_studies: bool = False
    """Whether to redo the paper's Tables 2 to 4 and figures 1 to 10, and test its conclusions."""
    acceptance: list[TableLimit] = []
    """The limits on the error in β that the verdict checks."""

    def points_a_row(self) -> int:
        """At how many points each table of a row is validated."""
        axes = self.grid.cov, self.grid.beta_target
        v, beta = ((len(axis) - 1) * self.subdivide + 1 for axis in axes)
        return v * beta * len(self.grid.resistance_cov)

    @property
    def safe_side(self) -> float | None:
        """How far β may fall below its target, if the fit is on the safe side."""
        return self.optimise.max_below if self.optimise else None

    @property
    def compact_safe_side(self) -> float | None:
        """The same for the compact table."""
        if not self.compact:
            return None
        return self.safe_side if self.compact.max_below is None else self.compact.max_below

    def spans(self) -> Iterator[Span]:
        """The spans that the limits need, besides the reference V_R and the whole range."""
        asked = dict.fromkeys((a.variant, a.method, a.span(self.grid)) for a in self.acceptance)
        for variant, method, span in asked:
            if span not in (self.grid.reference_span, self.grid.whole_span):
                yield Span(variant=variant, method=method, resistance_cov=span)

    def printed_rows(self) -> list[PrintedRow]:
        """The published counterparts of the rows."""
        if not self.published:
            return []
        correction = (self.optimise and self.optimise.correction) or CorrectionDegrees()
        shapes = dict.fromkeys("es", (self.guideline_degree + 1, 1))
        shapes["b"] = self.degrees.shape
        shapes["c"] = (
            min(correction.cov + 1, len(self.grid.cov)),
            min(correction.beta + 1, len(self.grid.beta_target)),
        )
        return self.published.rows(self.rows, self.grid, shapes)

    def problems(self) -> Iterator[Problem]:
        """Grids too short for their degrees, and limits on what the study does not make."""
        grid = self.grid
        yield from repeated(("rows",), [row.name for row in self.rows], "row")
        yield from (grid_faults := list(self._grid_problems()))
        yield from self._term_problems()
        # The limit allows for the other variants' tables, of which there are up to seven.
        weight = 1 + (len(self.compact.counts) // 7 if self.compact else 0)
        if (points := self.points_a_row() * len(self.rows) * weight) > limits.GRID_POINTS:
            excess = f"{points} points, over the limit of {limits.GRID_POINTS}"
            yield ("grid",), f"{excess}; thin the grid"
            return
        for i, row in enumerate(self.rows):
            if any(r.cov_up_to < grid.cov[0] for r in row.restrict):
                yield ("rows", i, "restrict"), f"cov_up_to must be at least {grid.cov[0]}; raise it"
        if not grid_faults:
            yield from self._root_problems()
        if self.published:
            for text in self.published.mismatches(self.rows, grid):
                yield ("published",), text
        for i, limit in enumerate(self.acceptance):
            for key, text in self._limit_problems(limit):
                yield ("acceptance", i, key), text

    def _grid_problems(self) -> Iterator[Problem]:
        grid = self.grid
        if grid.reference_resistance_cov not in grid.resistance_cov:
            yield ("grid", "resistance_cov"), f"add the reference, {grid.reference_resistance_cov}"
        correction = self.optimise and self.optimise.correction
        if correction and len(grid.resistance_cov) < 2:
            remedy = "c_ij needs more values; or set optimise.correction: false"
            yield ("grid", "resistance_cov"), remedy
        tables = [self.degrees, *([correction] if correction else [])]
        for key, degree in (
            ("cov", max(self.guideline_degree, *(t.cov for t in tables))),
            ("beta_target", max(t.beta for t in tables)),
            ("guideline_cov", self.guideline_degree),
        ):
            if len(getattr(grid, key)) <= degree:
                yield ("grid", key), f"degree {degree} needs at least {degree + 1} values; add some"

    def _root_problems(self) -> Iterator[Problem]:
        """b_ij is fitted where Ṽ has a root. A thinned grid is tried first, as that is quick."""
        grid, shape = self.grid, self.degrees.shape
        covs, betas, reference = grid.cov, grid.beta_target, grid.reference_resistance_cov
        skip = max(1, min(len(covs), len(betas)) // (max(shape) + 2))
        grids = [Points.grid(covs[::n], betas[::n], reference) for n in (skip, 1)]
        for i, row in enumerate(self.rows):
            if not any(regenerated.fixes_b(table_row(row, grid), at, shape) for at in grids):
                yield (
                    ("rows", i),
                    f"too few of its grid points have a root to fix {np.prod(shape)} coefficients;"
                    " lower degrees, widen grid, or set keep: median",
                )

    def _term_problems(self) -> Iterator[Problem]:
        if not (self.compact and self.compact.terms):
            return
        (count,), grid = self.compact.counts, self.grid
        if self.compact.numbers not in (None, [count]):
            yield ("compact", "numbers"), f"the terms make {count} numbers; remove numbers or terms"
        axes = {"V": grid.cov, "beta": grid.beta_target, "V_R": grid.resistance_cov}
        ranges = {name: (axis[0], axis[-1]) for name, axis in axes.items()}
        for part, terms in self.compact.terms.written_out()._asdict().items():
            yield from repeated(("compact", "terms", part), list(terms), "term")
            for i, term in enumerate(map(Expression, terms)):
                place = ("compact", "terms", part, i)
                if part == "median" and term.names - {"V"}:
                    yield place, "the median depends on V alone; move this term to deviation"
                elif not np.abs(term.bounds(ranges)).max() < _LARGEST_TERM:
                    yield place, "may be undefined or huge somewhere in the grid's range; change it"

    def _limit_problems(self, limit: TableLimit) -> Iterator[tuple[str, str]]:
        names = [row.name for row in self.rows]
        for key in ("rows", "except_rows"):
            for name in sorted(set(getattr(limit, key)) - set(names)):
                yield key, f"no row is named '{name}'; {suggest(name, names)}"
        if not set(limit.rows or names) - set(limit.except_rows):
            yield "except_rows", "leaves no row to judge; remove this limit"
        for value in sorted(set(limit.resistance_cov or []) - set(self.grid.resistance_cov)):
            yield "resistance_cov", f"{value} is not in grid.resistance_cov; add it there"
        methods = {"regenerated": ["guideline", "mori"]}
        if self.published:
            methods["published"] = ["guideline", "mori", "mori_c"]
        if self.optimise:
            methods["optimised"] = ["mori", "mori_c"] if self.optimise.correction else ["mori"]
        if self.compact:
            methods[form.COMPACT] = [form.COMPACT]
        if limit.variant not in methods:
            yield "variant", f"this study has no {limit.variant} tables; remove this limit"
        elif limit.method not in methods[limit.variant]:
            yield "method", f"this variant has only {', '.join(methods[limit.variant])}; change it"


STUDY = TablesStudy
