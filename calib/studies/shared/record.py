"""The block `record`: annual maxima from a file."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field

from ...inputs.record import read_column
from ...inputs.sheet import DecimalMark
from ...inputs.sources import Sources
from ..base import (
    FromFiles,
    OneOrMany,
    Positive,
    Real,
    Seed,
    Word,
)

if TYPE_CHECKING:
    from ...probability.variable import Variable


class Record(FromFiles):
    """A column of annual maxima in a CSV, text or xlsx file."""

    file: str
    column: str
    power: Annotated[Real, Field(gt=0, le=10)] = 1.0
    """Each value is raised to this: 2 turns wind speed into pressure."""
    scale: Positive = 1.0
    """Multiplies each value after the power."""
    fit: Annotated[Literal["moments", "likelihood"], Word] = "moments"
    include_marked: bool = False
    annual: bool = False
    """States that the rows are annual maxima where no column gives the year."""
    missing: Annotated[list[Real], OneOrMany] = []
    """Further numbers that stand for a missing value."""
    decimal: Annotated[DecimalMark, Word] | None = None
    sheet: str | None = None
    encoding: str | None = None
    seed: Seed = 0

    def read(self, sources: Sources) -> Any:
        """The values as read, the cells left out, and warnings."""
        column = read_column(
            sources.read(self.file),
            self.file,
            self.column,
            include_marked=self.include_marked,
            annual=self.annual,
            missing=self.missing,
            decimal=self.decimal,
            worksheet=self.sheet,
            encoding=self.encoding,
        )
        if self.power != 1 and min(column.values) < 0:
            raise ValueError(
                f"{self.file}: {min(column.values):g} is negative; remove it, or the power"
            )
        if max(map(abs, column.values)) > 1e30 ** (1 / max(self.power, 1)):
            raise ValueError(f"{self.file}: the values are too large; use other units")
        return asdict(column)

    @property
    def values(self) -> list[float]:
        """The annual maxima, after the power and the scale."""
        return [self.scale * value**self.power for value in self.content["values"]]

    def fitted(self, family: str, shape: float | None) -> Variable:
        """The annual maximum as a variable of this family."""
        import numpy as np

        from ...methods import extremes

        if self.fit == "moments":
            found = extremes.by_moments(family, np.array(self.values), shape)
        else:
            found = extremes.by_likelihood(family, tuple(self.values), shape)
        if found.variable is None:
            cause = found.status.replace("_", " ")
            raise ValueError(
                f"no {family} distribution fits {self.file} ({cause}); try another family"
            )
        return found.variable
