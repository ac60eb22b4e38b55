"""Choosing the terms that all rows share.

The misfit is linear in the numbers, so least squares tells at once what every exchange of one term
for another would gain. A tabu search makes the best exchange again and again, but may not soon undo
one. The best sets that it meets are then judged by their worst misfit. Lawson's reweighting finds
that, and its weights steer the next round of the search towards the points that decide it.
"""

from collections.abc import Sequence

import numpy as np

from ....probability.arrays import Array
from .fit import Misfit, Solution
from .form import CANDIDATES, Terms

_SEED = 0
_ROUNDS = 8
_EXCHANGES = 120  # a round
_JUDGED = 4  # sets a round
_REWEIGHTINGS = 25
_NEW_WEIGHT = 0.4  # the share of the best set's weights in those of the next round
_RIDGE = 1e-8  # on the squares of the numbers; it also settles ties between equivalent sets
_MOST_ROWS = 16  # of a longer table, so many are taken at even steps

#: Places in the list of candidates.
Chosen = list[int]


class _LeastSquares:
    """The weighted normal equations of all candidates. The first axis runs over the rows."""

    def __init__(self, matrix: Array, wanted: Array, weights: Array) -> None:
        weighted = (matrix * weights[:, :, None]).swapaxes(1, 2)
        self.gram = weighted @ matrix + _RIDGE * np.eye(matrix.shape[2])
        self.right = (weighted @ wanted[:, :, None])[:, :, 0]
        self.total = (weights * wanted**2).sum(1)

    def _fit(self, chosen: Chosen) -> tuple[Array, ...]:
        """The fit of the chosen terms, and what they leave unexplained of each candidate."""
        gram = self.gram[:, chosen]
        inverse = np.linalg.inv(gram[:, :, chosen])
        numbers, shares = inverse @ self.right[:, chosen, None], inverse @ gram
        square = self.total - (self.right[:, chosen] * numbers[:, :, 0]).sum(1)
        length = np.maximum(self.gram.diagonal(0, 1, 2) - (gram * shares).sum(1), _RIDGE)
        overlap = self.right - (gram * numbers).sum(1)
        return square, length, overlap, numbers, shares, inverse.diagonal(0, 1, 2)[:, :, None]

    def best_to_add(self, chosen: Chosen) -> int:
        """The candidate that gains most. Mean squares are squared, so the worst rows count most."""
        square, length, overlap, *_ = self._fit(chosen)
        costs = ((square[:, None] - overlap**2 / length) ** 2).sum(0)
        costs[chosen] = np.inf
        return int(costs.argmin())

    def exchanges(self, chosen: Chosen) -> Array:
        """The cost with each chosen term (a line) replaced by each candidate (a column)."""
        square, length, overlap, numbers, shares, pivots = self._fit(chosen)
        without = square[:, None, None] + numbers**2 / pivots
        gain = (overlap[:, None] + shares * (numbers / pivots)) ** 2
        squares = without - gain / (length[:, None] + shares**2 / pivots)
        costs = np.einsum("rij,rij->ij", squares, squares)
        costs[:, chosen] = np.inf
        return costs


def _tabu_search(squares: _LeastSquares, start: Chosen, rng: np.random.Generator) -> list[Chosen]:
    """The sets of least cost that it meets."""
    chosen, barred_until = list(start), np.zeros(squares.right.shape[1])
    met: dict[tuple[int, ...], float] = {}
    for step in range(_EXCHANGES):
        costs, barred = squares.exchanges(chosen), barred_until > step
        costs[:, barred] = costs[barred[chosen]] = np.inf
        place, new = divmod(int(costs.argmin()), costs.shape[1])
        barred_until[chosen[place]] = step + rng.integers(5, 25)  # it may not come back so soon
        barred_until[new] = step + rng.integers(1, len(chosen) // 2 + 1)  # nor this one leave
        chosen[place] = new
        met[tuple(sorted(chosen))] = costs[place, new]
    return [list(each) for each in sorted(met, key=met.__getitem__)[:_JUDGED]]


def _worst_misfit(matrix: Array, wanted: Array) -> tuple[float, Array]:
    """Nearly the least worst misfit of any row with these columns, and the weights that give it."""
    weights, worst = np.full(wanted.shape, 1 / wanted.shape[1]), np.full(len(wanted), np.inf)
    ridge = _RIDGE * 1e-2 * np.eye(matrix.shape[2])
    for _ in range(_REWEIGHTINGS):
        weighted = (matrix * weights[:, :, None]).swapaxes(1, 2)
        numbers = np.linalg.solve(weighted @ matrix + ridge, weighted @ wanted[:, :, None])
        misfit = np.abs((matrix @ numbers)[:, :, 0] - wanted)
        worst = np.minimum(worst, misfit.max(1))
        weights = weights * misfit + 1e-12
        weights /= weights.sum(1, keepdims=True)
    return float(worst.max()), weights


def _stacked(rows: Sequence[Solution]) -> tuple[Array, Array]:
    """The linearised misfit of each row in all candidates. Zeros stand for points that it lacks."""
    places = np.unique(np.linspace(0, len(rows) - 1, _MOST_ROWS).round().astype(int))
    systems = [Misfit(rows[n].where(rows[n].coarse), CANDIDATES).linearised() for n in places]
    most = max(len(wanted) for _, wanted in systems)
    return (
        np.array([np.pad(matrix, ((0, most - len(matrix)), (0, 0))) for matrix, _ in systems]),
        np.array([np.pad(wanted, (0, most - len(wanted))) for _, wanted in systems]),
    )


def choose(rows: Sequence[Solution], count: int) -> Terms:
    """The `count` candidates with which the worst row was found to miss its solution least."""
    matrix, wanted = _stacked(rows)
    rng, weights = np.random.default_rng(_SEED), np.full(wanted.shape, 1 / wanted.shape[1])
    best: Chosen = []
    least, best_weights = np.inf, weights
    for _ in range(_ROUNDS):
        squares = _LeastSquares(matrix, wanted, weights)
        while len(best) < count:
            best.append(squares.best_to_add(best))
        for chosen in _tabu_search(squares, best, rng):
            worst, own_weights = _worst_misfit(matrix[:, :, chosen], wanted)
            if worst < least:
                best, least, best_weights = chosen, worst, own_weights
        weights = (1 - _NEW_WEIGHT) * weights + _NEW_WEIGHT * best_weights
    return Terms.from_lines(CANDIDATES.lines()[n] for n in best)
