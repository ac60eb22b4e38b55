"""The blocks of a study file of kind `tables`. Rows and grid are in `shared.table_rows`."""

from typing import Annotated, Literal

from pydantic import Field

from ...methods.tables.optimised import FitOptions
from ..base import Model, NotNegative, OneOrMany, Positive, Range, Whole, Word, switch
from ..shared.table_rows import Grid

Degree = Annotated[Whole, Field(ge=0, le=6)]


class Degrees(Model):
    """Highest powers of V and of 1/β_T."""

    cov: Degree = 3
    beta: Degree = 3

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of a table of these degrees."""
        return self.cov + 1, self.beta + 1


class CorrectionDegrees(Degrees):
    """Highest powers in c_ij."""

    beta: Degree = 2


class Optimise(Model):
    """The variant whose coefficients are fitted to the β they achieve."""

    objective: Annotated[Literal["minimax", "least_squares"], Word] = "minimax"
    max_below: NotNegative | None = None
    """Safe side: β never falls more than this below its target."""
    correction: Annotated[CorrectionDegrees | None, switch] = CorrectionDegrees()
    """Degrees of c_ij, which corrects for V_R; false for none."""

    def options(self) -> FitOptions:
        """How to fit."""
        return FitOptions(self.objective == "minimax", self.max_below)


class TableLimit(Model):
    """The largest error in β that a variant may have."""

    variant: Annotated[Literal["published", "regenerated", "optimised"], Word]
    method: Annotated[Literal["guideline", "mori", "mori_c"], Word] = "mori"
    resistance_cov: Annotated[list[Positive], Range] | None = None
    """The limit holds from the lowest of these to the highest. Default: the whole range."""
    rows: Annotated[list[str], OneOrMany] = []
    """Default: every row."""
    except_rows: Annotated[list[str], OneOrMany] = []
    max_error: Positive

    def span(self, grid: Grid) -> tuple[float, float]:
        """The lowest and highest V_R that the limit holds for."""
        values = self.resistance_cov or grid.resistance_cov
        return min(values), max(values)

    def covers(self, row: str) -> bool:
        """Whether the limit holds for the row of this name."""
        return (row in self.rows or not self.rows) and row not in self.except_rows


class Span(Model):
    """The lowest and highest V_R between which one table's worst case is sought."""

    variant: str
    method: str
    resistance_cov: tuple[float, float]
