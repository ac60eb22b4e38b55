"""Correlated maxima of the same year, over many independent years.

The correlation of two annual maxima is that within one year. It says nothing of one load's largest
value in fifty years beside the other's value in some year. What counts is the worst year: the one
in which their joint effect is largest. The loads of a year are taken to act at the same time.

The effect's annual distribution F is integrated, and its maximum over n years has F^n. Each load
is then written as a function of that maximum, along one path on which the loads rise together.
That is exact if the same year is the worst whatever the other variables are.
"""

from collections.abc import Callable, Mapping, Sequence, Set

import numpy as np
from scipy import special

from ...probability.arrays import Array
from ...probability.formula import distribution_of, tabulated
from ...probability.variables.variable import Variable
from .combination import Correlations, mixing_of

#: g, from the variables' values and a size.
LimitFunction = Callable[[list[Array], float], Array]

_PATH = np.linspace(-12.0, 12.0, 241)  # the normal score of the load that matters most
_LEAST_PACE = 0.3  # of any load along the path
_TOP = 20.0  # above the path; a formula is checked in its lower tail, so the path is turned over
_NEEDED = (-1.5, 6.2)  # annual scores that the path must span

_UNCLEAR = (
    "{} and {} are not given as maxima over the same period, or one has a companion, so it is not"
    " known of which values this is the correlation; give both as the values that act together"
    " over the reference period (type: lifetime, or without annual: true; no companion and no"
    " target_years) with the correlation of those, or remove it"
)
_NO_WORST_YEAR = (
    "which year is the worst for {} depends on other variables, or cannot be found; let them enter"
    " as one sum, with any uncertainty on the whole of it (load_uncertainty), or give their maxima"
    " over the reference period with the correlation of those"
)


def groups_of(periods: Mapping[str, float | None], correlations: Correlations) -> list[list[str]]:
    """The names of maxima over one and the same period that correlations link, in their order."""
    linked = {name: {name} for name in periods}
    for (first, second), rho in correlations.items():
        if rho and periods.get(first) and periods[first] == periods.get(second):
            joined = linked[first] | linked[second]
            linked |= dict.fromkeys(joined, joined)
    groups = (tuple(name for name in periods if name in names) for names in linked.values())
    return [list(group) for group in dict.fromkeys(groups) if len(group) > 1]


def refuse_unclear(correlations: Correlations, changed: Set[str], groups: list[list[str]]) -> None:
    """Raise ValueError for a correlation of values other than those that act together.

    The `changed` variables do not act as they are given; the `groups` act as in one year.
    """
    for pair, rho in correlations.items():
        if rho and changed & set(pair) and not any(set(pair) <= set(group) for group in groups):
            raise ValueError(_UNCLEAR.format(*pair))


@np.errstate(all="ignore")
def acting_together(
    variables: Sequence[Variable],
    positions: Mapping[str, int],
    correlations: Correlations,
    g: LimitFunction,
    repeated: Sequence[tuple[list[str], float]],
) -> tuple[list[Variable], Array | None]:
    """The variables with each group as in its worst year, and their mixing. Raises ValueError.

    Args:
        variables: The arguments of g; those of a group as in any one year.
        positions: Of the variables, by name.
        correlations: None may link a group to a variable outside it.
        g: The limit state.
        repeated: Each group's names, and its number of independent years.
    """
    mixing, found = mixing_of(variables, positions, correlations), list(variables)
    for names, count in repeated:
        assert mixing is not None
        at = sorted(positions[name] for name in names)  # the mixing is triangular in this order
        worst = _Group(variables, at, mixing[np.ix_(at, at)], g).in_worst_of(count)
        if worst is None:
            raise ValueError(_NO_WORST_YEAR.format(" and ".join(names)))
        mixing[at] = 0.0
        for i, (variable, sign) in zip(at, worst, strict=True):
            found[i], mixing[i, at[0]] = variable, sign
    return found, mixing


class _Group:
    """The correlated variables at the positions `at` of a limit state."""

    def __init__(
        self, variables: Sequence[Variable], at: list[int], mixing: Array, g: LimitFunction
    ) -> None:
        self.variables, self.at, self.mixing, self.g = variables, at, mixing, g

    def effect(self, scores: Array, others: Array | None = None, size: float = 1.0) -> Array:
        """−g at the group's normal scores, with the other variables at theirs, or their medians."""
        each = list(np.zeros(len(self.variables)) if others is None else others)
        for i, score in zip(self.at, scores, strict=True):
            each[i] = score
        return -self.g([v.from_normal(z) for v, z in zip(self.variables, each, strict=True)], size)

    def has_one_worst_year(self) -> bool:
        """Whether some years keep their order, whatever the other variables and the size are."""
        rng = np.random.default_rng(0)
        years = 1.0 + 2 * rng.standard_normal((len(self.at), 500)).clip(-3, 3)
        years = years[:, np.argsort(self.effect(years))]
        for size in np.geomspace(1e-3, 1e3, 25):
            effects = self.effect(years, 2 * rng.standard_normal(len(self.variables)), size)
            if np.any(np.diff(effects) < -1e-9 * np.abs(effects[1:]) - 1e-12):
                return False
        return True

    def paces(self) -> Array:
        """How fast each score rises along the path, which heads for the likeliest bad year."""
        count = len(self.at)
        scores = np.ones(count)
        for _ in range(4):
            around = scores[:, None] + 0.25 * np.hstack([np.eye(count), -np.eye(count)])
            slopes = np.subtract(*self.effect(around).reshape(2, count))
            steepest = self.mixing.T @ slopes
            scores = 4 * self.mixing @ steepest / np.linalg.norm(steepest)
        paces = (np.sign(slopes) * scores / np.abs(scores).max()).clip(_LEAST_PACE)
        return np.copysign(paces, slopes)

    def in_worst_of(self, count: float) -> list[tuple[Variable, float]] | None:
        """Each variable in the worst of so many years, and whether it rises (1) or falls (−1)."""
        paces = self.paces()
        effects = self.effect(np.outer(paces, _PATH))
        # Far from the middle the effect may stop rising, as a square or a bounded load does.
        stops, middle = np.flatnonzero(~(np.diff(effects) > 0)), len(_PATH) // 2
        first = stops[stops < middle].max(initial=-1) + 1
        rising = slice(first, stops[stops >= middle].min(initial=len(_PATH)) + 1)
        path, effects = _PATH[rising], effects[rising]
        if len(path) < 10 or not self.has_one_worst_year():
            return None

        def left_of_path(u: list[Array]) -> Array:
            effect = self.effect(np.tensordot(self.mixing, np.array(u), 1))
            return _TOP - np.interp(effect, effects, path)

        standard = [Variable("normal", 0.0, std=1.0)] * len(self.at)
        left, _ = distribution_of(left_of_path, standard)
        if left is None:
            return None
        path = path[1:-1]
        annual = -left.to_normal(_TOP - path)
        if annual[0] > _NEEDED[0] or annual[-1] < _NEEDED[1]:
            return None
        worst = special.ndtri_exp(count * special.log_ndtr(annual))
        kept = np.abs(worst) < 12
        found = []
        for i, pace in zip(self.at, paces, strict=True):
            values = self.variables[i].from_normal(pace * path[kept])
            values, places = np.unique(values, return_index=True)
            found.append((tabulated(values, np.sign(pace) * worst[kept][places]), np.sign(pace)))
        return found
