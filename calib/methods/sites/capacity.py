"""The probability that a member of one size fails, as a function of the load on it.

It is integrated along parallel lines in the space of the other variables' normal scores
(`probability.formula.line_integration`), and kept as a normal score at a ladder of loads.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg, special

from ...probability.arrays import Array, chunks, normal_density
from ...probability.expression import Expression
from ...probability.formula.line_integration import Layout, Lines
from ...probability.system.any_failure import sobol_points
from ...probability.variables.variable import Variable

SURE = 8.2  # stands for the normal score of a probability of 0 or 1
#: Stands for a load or a size of zero, over the least other one; g may have no value at zero.
NEARLY_ZERO = 1e-9

_LENGTH = 8.5  # of a line, each way
_TOLERANCE = 0.002  # in the score, of the curve at a new load before that load is added to it
_LONGEST = 1.5  # rise of the score between two loads, before the last is added
_FINEST = 1e-4  # spacing of ln load
_MOST_LOADS = 300
_BRACKET = 4e-4  # of a crossing that counts; it bounds the error in the score, even at a jump
_BLOCK = 400_000  # values of g at once
_FEW = 200  # brackets
_UNDEFINED = 1e-9  # the probability with which g may lack a value; it then counts as failure


class UnfitMember(ValueError):
    """The limit state is not of the sort for which the largest load decides."""


def _from_normal(variable: Variable) -> Callable[[Array], Array]:
    if variable.has_plain_score:
        return variable.from_normal
    scores = np.linspace(-12.0, 12.0, 6001)
    values = variable.from_normal(scores)
    return lambda u: np.interp(u, scores, values)


class SiteMember:
    """It fails where g < 0. g has the names of the size, the load and the other variables."""

    def __init__(self, g: Expression, size: str, load: str, others: dict[str, Variable]) -> None:
        self.expression, self.size, self.load = g, size, load
        self._constants = {name: v.mean for name, v in others.items() if v.std == 0}
        self._scattering = {name: _from_normal(v) for name, v in others.items() if v.std != 0}
        self.dimensions = max(len(self._scattering), 1)
        #: The coarse rule has at least 2**least_power lines.
        self.least_power = {1: 4, 2: 6, 3: 8}.get(self.dimensions, 9)

    def values(self, scores: Sequence[Array] | Array) -> dict[str, Array]:
        """The other variables at these normal scores."""
        pairs = zip(self._scattering.items(), scores, strict=False)
        return self._constants | {name: value(u) for (name, value), u in pairs}

    def g(self, size: Array | float, load: Array | float, values: dict[str, Array]) -> Array:
        """The limit state."""
        return self.expression(values | {self.size: size, self.load: load})


def _between(x: Array, y: Array, at: Array) -> Array:
    """Cubics with the slopes of parabolas, limited so that they never overshoot (Hyman, 1983)."""
    widths = np.diff(x)
    chords = np.diff(y) / widths
    inner = (chords[:-1] * widths[1:] + chords[1:] * widths[:-1]) / (widths[:-1] + widths[1:])
    most = 3 * np.minimum(np.abs(chords[:-1]), np.abs(chords[1:])) * (chords[:-1] * chords[1:] > 0)
    slopes = np.concatenate([chords[:1], inner.clip(-most, most), chords[-1:]])
    i = (np.searchsorted(x, at) - 1).clip(0, len(widths) - 1)
    t = (at - x[i]) / widths[i]
    bend = (1 - t) * (slopes[i] - chords[i]) - t * (slopes[i + 1] - chords[i])
    return y[i] + widths[i] * t * (chords[i] + (1 - t) * bend)


@dataclass(frozen=True)
class FailureCurve:
    """Φ⁻¹ P(failure) at rising loads. The first load stands for zero."""

    loads: Array
    scores: Array

    def other_loads(self) -> Array:
        """The same ends, and the loads half way between its own."""
        return np.r_[self.loads[:2], np.sqrt(self.loads[1:-1] * self.loads[2:]), self.loads[-1]]

    def probability(self, log_loads: Array) -> Array:
        """P(failure) between the second load and the last."""
        scores = np.maximum.accumulate(self.scores)[1:]
        return special.ndtr(_between(np.log(self.loads[1:]), scores, log_loads))


def _crossings_of_few(
    g: Callable[[Array, Array], Array], numbers: Array, a: Array, b: Array, width: Array
) -> Array:
    """Each bracket is cut into many parts at once, as a call of g costs more than its values."""
    parts, rows = np.linspace(0, 1, 17)[:, None], np.arange(len(a))
    while True:
        places = a + (b - a) * parts
        values = g(places.ravel(), np.tile(numbers, len(parts))).reshape(places.shape)
        cell = np.diff(values >= 0, axis=0).argmax(0)
        (a, b), (g_a, g_b) = (each[[cell, cell + 1], rows] for each in (places, values))
        if np.all(np.abs(a - b) <= width):
            return b + (a - b) * np.fmin(np.fmax(g_b / (g_b - g_a), 0.0), 1.0)


def _crossings(
    g: Callable[[Array, Array], Array], ends: Array, values: Array, width: Array
) -> Array:
    """Where g(place, bracket's number) changes sign in each bracket (Anderson and Björck, 1973).

    Within `width`, g is taken as straight. SciPy's `find_root` costs several times what g does.
    """
    (a, b), (g_a, g_b) = ends, values
    found = np.empty(len(a))
    left: Array = np.arange(len(a))
    weight: Array = np.ones(len(a))
    for step in range(100):
        found[left] = b + (a - b) * np.fmax(g_b / (g_b - g_a), 0.0)
        if not (wide := np.flatnonzero(np.abs(a - b) > width)).size:
            break
        a, b, g_a, g_b, weight, width, left = (
            each[wide] for each in (a, b, g_a, g_b, weight, width, left)
        )
        if len(left) <= _FEW:
            found[left] = _crossings_of_few(g, left, a, b, width)
            break
        least = 0.45 * width / np.abs(a - b)
        share = np.fmin(np.fmax(g_b / (g_b - weight * g_a), least), 1 - least)
        place = b + (a - b) * (0.5 if step % 4 == 3 else share)  # halving finds a jump too
        value = g(place, left)
        crossed = (value >= 0) != (g_b >= 0)
        a, g_a = np.where(crossed, b, a), np.where(crossed, g_b, g_a)
        shrunk = 1 - value / g_b
        weight = np.where(crossed, 1.0, weight * np.where(shrunk > 0, shrunk, 0.5))
        b, g_b = place, value
    return found


def _evened(layout: Layout) -> Layout:
    """Lines turned towards the lesser variables, which decide where a min() holds the main one."""
    direction = np.sign(layout.direction) * np.sqrt(np.abs(layout.direction))
    direction /= np.linalg.norm(direction)
    across = layout.axes - np.outer(direction, direction @ layout.axes)
    return Layout(direction, linalg.qr(across, mode="economic")[0], layout.deviations)


class SizedMember:
    """The member at one size, between two loads.

    Loads above `likely` are too rare to matter to the checks, and scores below −`beta` to any β.
    """

    def __init__(
        self, member: SiteMember, size: float, loads: Array, likely: float, beta: float
    ) -> None:
        self.member, self.size, self.likely, self.beta = member, size, likely, beta
        self.ends = np.log(loads[[0, -1]])
        self._layout = _evened(Layout.suiting(self._capacity, member.dimensions, 7))
        self._capacities = self._capacity(2.5 * sobol_points(member.dimensions, 9, 0))

    def _capacity(self, scores: Array) -> Array:
        """Roughly the ln of the load that fails the member. It only guides the lines and loads."""
        values, (low, high) = self.member.values(scores), self.ends
        found = np.full(scores.shape[1:], (low + high) / 2)
        for halving in range(2, 14):
            g = self.member.g(self.size, np.exp(found), values)
            found += np.where(g >= 0, 1, -1) * (high - low) / 2**halving
        # Beyond the ends, g itself tells the weaker from the stronger.
        beyond = np.minimum(found - low, high - found) < (high - low) / 2**12
        return found + beyond * np.arctan(np.nan_to_num(g / np.median(np.abs(g))))

    def _refuse(self, load: float, fault: str, remedy: str) -> UnfitMember:
        place = f"{self.member.load} = {load:.3g} and {self.member.size} = {self.size:.3g}"
        return UnfitMember(f"{fault} near {place}; {remedy}")

    def _scores(self, loads: Array, feet: Array, weights: Array, places: Array) -> Array:
        """Φ⁻¹ P(g < 0) at each load, from the places where g changes sign on each line."""
        member, direction = self.member, self._layout.direction[:, None]
        nodes = member.values(feet[:, :, None] + direction[:, :, None] * places)
        g = member.g(self.size, loads[:, None, None], nodes)
        g = np.broadcast_to(g, (len(loads), len(weights), len(places)))
        if (undefined := np.isnan(g)).any():
            chance = undefined @ normal_density(places) @ weights
            for load in loads[(chance > _UNDEFINED) & (loads <= self.likely)]:
                raise self._refuse(load, "g has no value", "guard roots and logarithms with max()")
        holds = g >= 0
        at, line, cell = np.nonzero(holds[:, :, 1:] != holds[:, :, :-1])

        def along(place: Array, i: Array) -> Array:
            scores = feet.take(line[i], axis=1) + direction * place
            return np.broadcast_to(
                member.g(self.size, loads[at[i]], member.values(scores)), i.shape
            )

        # Each line counts as its middle does, but for the tails beyond its crossings.
        fails_outward = np.where(holds[at, line, cell] == (places[cell] >= 0), 1.0, -1.0)
        middle = holds[:, :, len(places) // 2]

        def chances(place: Array) -> tuple[Array, Array, Array]:
            tails = weights[line] * special.ndtr(-np.abs(place))
            beyond = np.bincount(at, fails_outward * tails, len(loads))
            return tails, ~middle @ weights + beyond, middle @ weights - beyond

        # The less a crossing counts, the more roughly it is found.
        ends = np.array([cell, cell + 1])
        tails, *rough = chances(places[ends].mean(0))
        even_share = np.abs(np.minimum(*rough))[at] / len(weights)
        width = _BRACKET * np.fmax(even_share / tails, 1.0)
        _, failing, holding = chances(_crossings(along, places[ends], g[at, line, ends], width))
        rarer = special.ndtri(np.minimum(failing, holding).clip(0))
        return np.where(failing < holding, rarer, -rarer).clip(-SURE, SURE)

    def _rule(self, power: int) -> Callable[[Array], Array]:
        """The scores at any ln loads, by 2**power lines. No two powers share a point."""
        lines = Lines(lambda u: u[0], self._layout, power, seed=power, step=_LENGTH)
        used = lines.weights > 1e-5 * special.ndtr(-self.beta)
        feet, weights = lines.feet[:, used], lines.weights[used]
        half = 4 + max(power - self.member.least_power, 0)
        half *= 20 if self.member.dimensions == 1 else 1
        places = _LENGTH * np.arange(-half, half + 1) / half
        at_once = max(_BLOCK // (len(weights) * len(places)), 2)
        return lambda log_loads: np.concatenate(
            [
                self._scores(some, feet, weights, places)
                for some in chunks(np.exp(log_loads), at_once)
            ]
        )

    def _allowance(self, first: Array, second: Array) -> Array:
        """The error allowed between two scores: more where too little probability is left."""
        nearest = np.clip(0.0, np.minimum(first, second), np.maximum(first, second))
        return _TOLERANCE * np.exp((nearest**2 - nearest.clip(-self.beta, 1.5) ** 2) / 2)

    def _check_rising(self, curve: FailureCurve) -> None:
        highest = np.maximum.accumulate(curve.scores)
        fallen = highest - curve.scores > 10 * self._allowance(highest, curve.scores)
        for load in curve.loads[fallen & (curve.loads <= self.likely)]:
            raise self._refuse(
                load,
                "failure gets less likely as the load rises",
                "the largest load then does not decide, so correct g, which fails below zero",
            )

    def curve(self, power: int, care: float = 1.0) -> FailureCurve:
        """By 2**power lines. Loads are added until the curve is right, to `care` tolerances."""
        scores_at, (low, high) = self._rule(power), self.ends
        guesses = np.quantile(self._capacities, special.ndtr(np.linspace(-2.7, 1.8, 9)))
        inner = np.round(guesses[(guesses > low + 0.01) & (guesses < high - 0.01)], 3)
        x = np.union1d(inner, np.linspace(low, high, 9))
        zero = low + np.log(NEARLY_ZERO)
        at_zero, z = np.split(scores_at(np.r_[zero, x]), [1])
        doubtful = np.ones(len(x) - 1, dtype=bool)
        while len(x) < _MOST_LOADS:
            allowed = self._allowance(z[:-1], z[1:])
            # A cell far wider than the next may have passed by chance, with a kink in it.
            widths = np.diff(x)
            beside = np.minimum(np.r_[widths[1:], np.inf], np.r_[np.inf, widths[:-1]])
            doubtful |= (widths > 4 * beside) & (allowed < 10 * _TOLERANCE)
            if not (cells := np.flatnonzero(doubtful & (widths > _FINEST) & (allowed < 50))).size:
                break
            # Off the centre, where a cubic with wrong slopes would still be right.
            middles = 0.58 * x[cells] + 0.42 * x[cells + 1]
            found = scores_at(middles)
            wrong = np.abs(_between(x, z, middles) - found) > allowed[cells] * care
            wrong |= np.abs(np.diff(z))[cells] > _LONGEST * allowed[cells] / _TOLERANCE
            doubtful[:] = False
            doubtful[cells] = wrong
            doubtful = np.insert(doubtful, cells + 1, wrong)
            x, z = np.insert(x, cells + 1, middles), np.insert(z, cells + 1, found)
        curve = FailureCurve(np.exp(np.r_[zero, x]), np.r_[at_zero, z])
        self._check_rising(curve)
        return curve

    def curve_at(self, power: int, loads: Array) -> FailureCurve:
        """By 2**power lines, at these loads."""
        return FailureCurve(loads, self._rule(power)(np.log(loads)))
