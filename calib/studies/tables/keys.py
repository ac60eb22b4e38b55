"""The blocks of a study file of kind `tables`. Rows and grid are in `shared.table_rows`."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ...inputs.text import fold
from ...methods.tables.compact import form
from ...methods.tables.optimised import FitOptions
from ...probability.expression import RESERVED, Expression
from ..base import Model, NotNegative, OneOrMany, Positive, Range, Whole, Word, switch
from ..shared.table_rows import Grid, Rising

Degree = Annotated[Whole, Field(ge=0, le=6)]


class Degrees(Model):
    """The size of the table b_ij."""

    cov: Degree = 3
    """The highest power of V."""
    beta: Degree = 3
    """The highest power of 1/β_T."""

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of a table of these degrees."""
        return self.cov + 1, self.beta + 1


class CorrectionDegrees(Degrees):
    """The size of the table c_ij."""

    beta: Degree = 2
    """The highest power of 1/β_T."""


class Optimise(Model):
    """The variant whose coefficients are fitted to the β they achieve."""

    objective: Annotated[Literal["minimax", "least_squares"], Word] = "minimax"
    """What the fit makes least: `minimax` is the worst error in β, and `least_squares` the sum of
    the squared errors."""
    max_below: NotNegative | None = None
    """Makes safe-side tables, whose β is to fall at most this far below its target: at the
    reference V_R, and with c_ij at every V_R in range. The verdict fails where the fit cannot reach
    that. The fit takes several times longer."""
    correction: Annotated[CorrectionDegrees | None, switch] = CorrectionDegrees()
    """The highest powers in the table c_ij, which corrects for V_R. Write `false` for no such
    table."""

    def options(self) -> FitOptions:
        """How to fit."""
        return FitOptions(self.objective == "minimax", self.max_below)


_MOST_NUMBERS = 40
_ON_A_CALCULATOR = {"pi", "sqrt", "exp", "ln", "log", "log10"}


def _term(text: str) -> str:
    """A term as typed, with beta for each spelling of the target."""
    text = re.sub(r"\b(beta_T|beta_target|β_T|β)\b", "beta", text.strip())
    if unknown := sorted(Expression(text).names - {"V", "beta", "V_R", *form.RATIOS}):
        raise ValueError(f"'{unknown[0]}' is not known; use V, beta, V_R, x and w")
    words = set(re.findall(r"\w+", text))
    if words & (RESERVED - _ON_A_CALCULATOR) or re.search("[<>≤≥≦≧]", text):
        raise ValueError("a term must be smooth; use only + - * / ^, sqrt, exp and ln")
    return text


TermList = Annotated[
    list[Annotated[str, Field(max_length=80), AfterValidator(_term)]],
    OneOrMany,
    Field(min_length=1, max_length=_MOST_NUMBERS),
]


class CompactTerms(Model):
    """A committee's own terms for the compact table.

    A term may use `V`, `beta`, `V_R`, `x` = V / (1 + V) and `w` = V / (V + V_R), with `+ - * / ^`,
    `sqrt`, `exp` and `ln`.
    """

    median: TermList
    """The terms of ln(median load / annual mean), as in `[x, x^2]`. They may use only `V` and
    `x`."""
    deviation: TermList
    """The terms of the log deviation σ, as in `[x, x*w*beta, V_R/beta]`."""

    @model_validator(mode="before")
    @classmethod
    def _in_two_parts(cls, value: Any) -> Any:
        if isinstance(value, list | str):
            raise ValueError("needs two lists, as in {median: [x, x^2], deviation: [x, x*beta]}")
        return value

    def written_out(self) -> form.Terms:
        """In V, beta and V_R alone."""
        parts = self.median, self.deviation
        return form.Terms(*(tuple(map(form.written_out, part)) for part in parts))


class Compact(Model):
    """The variant whose terms are chosen too, so that one short table is enough."""

    numbers: (
        Annotated[list[Annotated[Whole, Field(ge=4, le=_MOST_NUMBERS)]], Range, Rising] | None
    ) = None
    """How many numbers a row may print; without it, 16. Several counts make a table each. The
    report prints the shortest that meets the limits on `compact` under `acceptance`, or else the
    most accurate."""
    decimals: Annotated[Whole, Field(ge=1, le=6)] = 3
    """How many decimals the compact table has."""
    terms: CompactTerms | None = None
    """Your own terms, in place of those that calib searches for."""
    max_below: NotNegative | None = None
    """Makes a safe-side table, whose β is to fall at most this far below its target anywhere in the
    range. The verdict checks that. Without it, the `max_below` of `optimise` holds."""

    @property
    def counts(self) -> list[int]:
        """How many numbers a row has, in each table that is made."""
        return [len(self.terms.written_out().lines())] if self.terms else self.numbers or [16]


def _as_numbers(value: Any) -> Any:
    """`compact: 12` or `compact: [12, 16]`."""
    is_range = isinstance(value, dict) and "from" in value
    return {"numbers": value} if isinstance(value, str | list) or is_range else value


#: `true`, `false`, the counts alone, or the block.
CompactOrCounts = Annotated[Compact | None, BeforeValidator(_as_numbers), switch]


class TableLimit(Model):
    """The largest error in β that a variant may have."""

    variant: Annotated[Literal["published", "regenerated", "optimised", "compact"], Word]
    """The tables that the limit holds for."""
    method: Annotated[Literal["guideline", "mori", "mori_c", "compact"], Word] = "mori"
    """How those tables are used. `guideline` takes e_j and s_j, `mori` takes e_j and b_ij, and
    `mori_c` adds c_ij. The variant `compact` has the method `compact` without saying so."""
    resistance_cov: Annotated[list[Positive], Range] | None = None
    """The limit holds from the lowest of these V_R to the highest, each of which must be in the
    grid. Without it, it holds over the whole range."""
    rows: Annotated[list[str], OneOrMany] = []
    """The names of the rows that the limit holds for. Without it, it holds for every row."""
    except_rows: Annotated[list[str], OneOrMany] = []
    """The names of rows that the limit does not hold for."""
    max_error: Positive
    """The farthest that β may lie from its target, on either side."""

    @model_validator(mode="before")
    @classmethod
    def _own_method(cls, value: Any) -> Any:
        is_compact = isinstance(value, dict) and fold(str(value.get("variant"))) == form.COMPACT
        return {"method": form.COMPACT} | value if is_compact else value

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
