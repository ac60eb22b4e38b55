"""The formula of a compact table. The lognormal that stands in for the load keeps its median.

    E = ln(median load / annual mean) = Σ e_n · term_n(V)
    σ                                 = Σ d_n · term_n(V, β_T, V_R)

φ and γ follow by Mori (2002), eqs 2, 3 and 6.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ....probability.arrays import Array, Number, lognormal_cov
from ....probability.expression import Expression
from ..equivalence import Points
from ..row import Block, TableRow

#: The name of the variant, and of its one method.
COMPACT = "compact"
E: Block = ("e", None)
D: Block = ("d", None)

#: Two ratios between 0 and 1. σ levels off as V grows, which x follows better than V does; and
#: V_R acts only by moving the design point, which w follows as the load's share of the scatter.
RATIOS = {"x": "(V/(1+V))", "w": "(V/(V+V_R))"}

_parsed = lru_cache(maxsize=1024)(Expression)


def written_out(term: str) -> str:
    """The term in V, beta and V_R alone."""
    return re.sub(r"\b[xw]\b", lambda name: RATIOS[name[0]], term)


def shortened(term: str) -> str:
    """The term with x and w for their ratios."""
    for name, ratio in RATIOS.items():
        term = re.sub(rf"(?<!\w){re.escape(ratio)}", name, term)
    return term


def values(terms: tuple[str, ...], cov: Number, beta: Number, resistance_cov: Number) -> Array:
    """Each term's value at each point. The last axis runs over the terms."""
    at = {"V": cov, "beta": beta, "V_R": resistance_cov}
    columns = np.empty((*np.broadcast(cov, beta, resistance_cov).shape, len(terms)))
    for n, term in enumerate(terms):
        columns[..., n] = _parsed(term)(at)
    return columns


class Terms(NamedTuple):
    """The terms of the two sums, as expressions in V, beta and V_R."""

    median: tuple[str, ...]
    deviation: tuple[str, ...]

    @classmethod
    def from_lines(cls, lines: Iterable[tuple[str, str]]) -> Terms:
        """The reverse of `lines`."""
        given = list(lines)
        return cls(*(tuple(term for own, term in given if own == part) for part in cls._fields))

    def lines(self) -> list[tuple[str, str]]:
        """The part and the term of each line of the table."""
        return [(part, term) for part, terms in self._asdict().items() for term in terms]


def _products(*factors: tuple[str, ...]) -> tuple[str, ...]:
    """Every product that takes one of each set of factors."""
    terms = ("*".join(filter(None, each)) or "1" for each in product(*factors))
    return tuple(written_out(term.replace("*1/", "/")) for term in terms)


_POWERS_OF_X = ("x", "x^2", "x^3", "x^4")
_OF_RESISTANCE = ("", "w", "w^2", "w^3", "V_R")
#: What calib chooses from: products of at most three factors, for a pocket calculator.
CANDIDATES = Terms(
    median=_products(("", *_POWERS_OF_X, "V", "V^2", "V^3")),
    # Without x, β_T² is so large that the last decimal of its number would be too coarse.
    deviation=_products(_OF_RESISTANCE, ("", "beta", "1/beta"))
    + _products(_POWERS_OF_X, _OF_RESISTANCE, ("", "beta", "beta^2", "1/beta")),
)


@dataclass(frozen=True)
class CompactRow(TableRow):
    """The numbers of one load: the blocks E and D, with one number for each of their terms."""

    terms: Terms

    @classmethod
    def of(cls, row: TableRow, terms: Terms, numbers: Array) -> CompactRow:
        """For the load of `row`, anywhere in its ranges: this form needs no corner excluded."""
        e, d = np.split(np.asarray(numbers, dtype=float), [len(terms.median)])
        model, scope = replace(row.model, keep="median"), replace(row.scope, restrictions=())
        return cls(model, scope, row.reference_cov, (), {E: e, D: d}, terms)

    @classmethod
    def of_lines(cls, row: TableRow, lines: Iterable[Sequence[Any]]) -> CompactRow:
        """The same from each line's part, term and number, in any order."""
        ordered = sorted(lines, key=lambda line: Terms._fields.index(line[0]))
        terms = Terms.from_lines((part, term) for part, term, _ in ordered)
        return cls.of(row, terms, np.array([number for _, _, number in ordered]))

    @property
    def methods(self) -> list[str]:
        """Its one method."""
        return [COMPACT]

    @property
    def degrees(self) -> tuple[int, int]:
        """Those of a polynomial whose error has as many ripples, or more."""
        return 7, 3

    def has_root(self, points: Points) -> Array:
        """The table is judged at every point in range."""
        return np.ones(len(points.cov), dtype=bool)

    def log_centre(self, cov: Number, beta: Number) -> Array:
        """E, which depends on V alone."""
        return values(self.terms.median, cov, beta, np.nan) @ self.blocks[E]

    def deviation(self, cov: Number, beta: Number, resistance_cov: Number) -> Array:
        """σ, the logarithmic deviation of the stand-in."""
        return values(self.terms.deviation, cov, beta, resistance_cov) @ self.blocks[D]

    def cov(self, method: str, cov: Number, beta: Number, resistance_cov: Number) -> Array:
        """Ṽ, negative where a poor table makes σ so. Mori (2002), eq. 19."""
        sigma = self.deviation(cov, beta, resistance_cov)
        return np.copysign(lognormal_cov(sigma), sigma)
