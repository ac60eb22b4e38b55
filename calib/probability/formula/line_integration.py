"""The CDF of a function of standard normal variables, integrated along parallel lines.

On one line, the probability that the function is below a level follows exactly from the places
where it crosses that level (Hohenbichler and Rackwitz, 1988). The lines point the way the function
rises, so they all give nearly the same probability, and few of them are enough.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import linalg, ndimage, special
from scipy.optimize.elementwise import find_root

from ..arrays import Array, chunks, normal_density
from ..system.any_failure import sobol_points

#: Takes points whose first axis runs over the variables.
Function = Callable[[Array], Array]

FARTHEST = 12.0  # stands for the normal score of a probability of 0 or 1
_LENGTH = 10.5  # of a line, each way
_BLOCK = 1024  # lines worked on at once
_WIDE = 2.5  # deviation of the first, exploring points
_WIDENING = 1.1  # of the deviations, so that the outermost Sobol points get small weights
_RADIUS = 8.0  # of a grid of lines
_BENDS = (0.5, 1.0, 2.0, 4.0, 100.0)  # of the grid; the first with a fine enough rim is used
_COARSEST = 1.05  # spacing at which a grid still integrates a normal density to 1e-7
_MOST_JUMPS, _HALVINGS = 4, 12  # that are located on one line, and how finely
_TELLING_SCORES = np.array([-6.2, -5.0, -3.0, 2.5])


@dataclass(frozen=True)
class Layout:
    """The lines' direction, and the axes across it with the lines' deviation along each."""

    direction: Array
    axes: Array
    deviations: Array

    @classmethod
    def suiting(cls, function: Function, variables: int, power: int) -> Layout:
        """Lines that reach every mode of the function's tails; 2**power of them are tried."""
        points = _WIDE * sobol_points(variables, 12, 0)
        lowest = points[:, np.argsort(function(points), kind="stable")[:2000]]
        downhill = lowest @ np.linspace(1.0, 0.0, 2000)  # the lower, the more a point counts
        direction = -downhill / np.linalg.norm(downhill)
        layout = cls(direction, linalg.null_space(direction[None]), np.full(variables - 1, _WIDE))
        for _ in range(2 if variables > 3 else 0):  # fewer variables always get a grid
            layout = Lines(function, layout, power, seed=0, step=0.7).better_layout()
        return layout


def _on_grid(
    axes: int, reach: float, spacing: float, bend: float, seed: int
) -> tuple[Array, Array]:
    """The trapezoid rule on a ball, turned and shifted so that no kink runs along the grid.

    A node at the distance r moves out to bend * sinh(r / bend), which leaves the grid finest at
    the origin, where kinks matter most.
    """
    rng = np.random.default_rng(seed)
    half = int(reach / spacing) + 1
    whole = np.indices([2 * half + 1] * axes).reshape(axes, -1) - half
    turn, _ = np.linalg.qr(rng.standard_normal((axes, axes)))
    nodes = spacing * turn @ (whole + rng.uniform(-0.5, 0.5, (axes, 1)))
    nodes = nodes[:, np.linalg.norm(nodes, axis=0) < reach]
    angle = np.linalg.norm(nodes, axis=0) / bend
    stretch = np.sinh(angle) / angle
    offsets = nodes * stretch
    weights = np.cosh(angle) * stretch ** (axes - 1) * np.exp(-0.5 * (offsets**2).sum(0))
    return offsets, weights / weights.sum()


def _placed(deviations: Array, power: int, seed: int) -> tuple[Array, Array]:
    """The offsets of about 2**power lines from the origin, and their weights, which sum to 1.

    A grid is best if that many lines make it fine enough. Otherwise Sobol points place half the
    lines as widely as the tails need, and half as closely as the bulk does.
    """
    axes = len(deviations)
    for bend in _BENDS:
        reach = bend * np.arcsinh(_RADIUS / bend)
        ball = (np.sqrt(np.pi) * reach) ** axes / special.gamma(axes / 2 + 1)
        spacing = (ball / 2**power) ** (1 / axes)
        if spacing * np.hypot(1, _RADIUS / bend) < _COARSEST:
            return _on_grid(axes, reach, spacing, bend, seed)
    spreads = _WIDENING * np.stack([deviations, np.ones(len(deviations))])[:, :, None]
    offsets = np.hstack(
        [s * sobol_points(len(s), power - 1, 2 * seed + half) for half, s in enumerate(spreads)]
    )
    log_densities = (-0.5 * (offsets / spreads) ** 2 - np.log(spreads)).sum(1)
    return offsets, special.softmax(-0.5 * (offsets**2).sum(0) - np.logaddexp(*log_densities))


class Lines:
    """2**power lines with the function's values every `step` along them.

    Each `seed` places them differently. With `jumps`, each line also gets nodes beside its jumps.
    """

    def __init__(
        self,
        function: Function,
        layout: Layout,
        power: int,
        seed: int,
        step: float,
        jumps: bool = False,
    ) -> None:
        self.function, self.layout = function, layout
        if len(layout.deviations):
            self.offsets, self.weights = _placed(layout.deviations, power, seed)
        else:
            self.offsets, self.weights, step = np.empty((0, 1)), np.ones(1), step / 100
        self.feet = layout.axes @ self.offsets
        half = int(np.ceil(_LENGTH / step))
        self.places = step * np.arange(-half, half + 1)
        self.blocks = chunks(np.arange(len(self.weights)), _BLOCK)
        self.values = np.vstack([self._at(self.places[None], b[:, None]) for b in self.blocks])
        self.jumps = [self._beside_jumps(b) for b in self.blocks] if jumps else []

    def _at(self, place: Array, line: Array) -> Array:
        return self.function(self.feet[:, line] + np.multiply.outer(self.layout.direction, place))

    def _beside_jumps(self, lines: Array) -> tuple[Array, Array]:
        """Places just before and after the likeliest jumps of these lines, and the values there."""
        values, line = self.values[lines], lines[:, None]
        rises = np.diff(values)
        usual = ndimage.median_filter(rises, size=(1, 5), mode="nearest")
        oddness = np.abs(rises - usual) * np.exp(-(self.places[1:] ** 2) / 8)
        cell = np.argpartition(-oddness, _MOST_JUMPS)[:, :_MOST_JUMPS]
        start, width = self.places[cell], self.places[1] - self.places[0]
        before, after, usual = (
            np.take_along_axis(a, cell, 1) for a in (values, values[:, 1:], usual)
        )
        for _ in range(_HALVINGS):
            width, usual = width / 2, usual / 2
            middle = self._at(start + width, line)
            later = np.abs(after - middle - usual) > np.abs(middle - before - usual)
            start = start + width * later
            before, after = np.where(later, middle, before), np.where(later, after, middle)
        # Kept inside the cell, so that the line's midpoint stays between its two halves.
        return np.hstack([start, np.minimum(start + width, self.places[cell + 1])]), np.hstack(
            [before, after]
        )

    def _nodes(self, block: int) -> tuple[Array, Array]:
        """The rising places along each line of a block, and the values there."""
        values = self.values[self.blocks[block]]
        places = np.broadcast_to(self.places, values.shape)
        if not self.jumps:
            return places, values
        places, values = map(np.hstack, zip((places, values), self.jumps[block], strict=True))
        order = np.argsort(places, kind="stable")
        return np.take_along_axis(places, order, 1), np.take_along_axis(values, order, 1)

    def rough_quantiles(self, scores: Array) -> Array:
        """The function's values at about these normal scores."""
        order = np.argsort(self.values, axis=None)
        mass = np.outer(self.weights, normal_density(self.places)).ravel()[order]
        tails = special.ndtr(-np.abs(scores)) * mass.sum()
        from_below = np.searchsorted(np.cumsum(mass), tails)
        from_above = len(mass) - 1 - np.searchsorted(np.cumsum(mass[::-1]), tails)
        return self.values.ravel()[order[np.where(scores < 0, from_below, from_above)]]

    def chance_of_drops(self) -> float:
        """The probability of the steps over which the function falls, between rising stretches."""
        rises, middles = np.diff(self.values), (self.places[1:] + self.places[:-1]) / 2
        usual = np.median(np.abs(rises[:, np.abs(middles) < 3]), axis=1, keepdims=True)
        around = np.minimum(np.roll(rises, 4, axis=1), np.roll(rises, -4, axis=1))
        drops = (rises < -0.1 * usual) & (around >= 0)
        chances = normal_density(middles)
        return float(self.weights @ drops @ chances / chances.sum())

    def better_layout(self) -> Layout:
        """The narrowest layout that holds the lines that matter at each of several levels."""
        covariance = np.eye(len(self.offsets))
        levels = self.rough_quantiles(_TELLING_SCORES)
        for score, level in zip(_TELLING_SCORES, levels, strict=True):
            in_tail = self.values <= level if score < 0 else self.values >= level
            shares = self.weights * (in_tail @ normal_density(self.places))
            needed = (self.offsets * shares) @ self.offsets.T / shares.sum()
            excess, axes = np.linalg.eigh(needed - covariance)
            covariance += (axes * excess.clip(0)) @ axes.T
        variances, axes = np.linalg.eigh(covariance)
        # The widest axes first, as Sobol points are most even in their first coordinates.
        axes = self.layout.axes @ axes[:, ::-1]
        return Layout(self.layout.direction, axes, np.sqrt(variances[::-1]))

    def _beyond_crossings(self, levels: Array, block: int) -> Array:
        """What a block's lines add to P(function < level), beyond what their midpoints suggest."""
        lines, (places, values) = self.blocks[block], self._nodes(block)
        passed = np.searchsorted(levels, values, side="right")
        change = np.diff(passed, axis=1)
        row, cell = np.nonzero(change)
        # One entry for each level that the function passes in each cell.
        counts = np.abs(change[row, cell])
        row, cell = np.repeat(row, counts), np.repeat(cell, counts)
        within = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
        level = np.minimum(passed[row, cell], passed[row, cell + 1]) + within

        def gap(place: Array, line: Array, value: Array) -> Array:
            difference = self._at(place, line) - value
            return np.where(difference == 0, 1e-300, difference)  # a plateau is not below itself

        bracket = places[row, cell], places[row, cell + 1]
        tolerances = {"xatol": 2e-4 * (self.places[1] - self.places[0]), "fatol": 0.0}
        place = find_root(gap, bracket, args=(lines[row], levels[level]), tolerances=tolerances).x
        place = np.where(np.isnan(place), np.mean(bracket, axis=0), place)
        falls_outward = np.sign(change[row, cell]) * np.where(bracket[0] < 0, 1, -1)
        beyond = self.weights[lines[row]] * special.ndtr(-np.abs(place))
        return np.bincount(level, falls_outward * beyond, len(levels))

    def scores(self, levels: Array) -> Array:
        """Φ⁻¹ P(function < level), for rising levels."""
        starts_below = self.values[:, len(self.places) // 2] < levels[:, None]
        beyond = sum(self._beyond_crossings(levels, b) for b in range(len(self.blocks)))
        below, above = starts_below @ self.weights + beyond, ~starts_below @ self.weights - beyond
        rarer = special.ndtri(np.minimum(below, above).clip(0))
        return np.where(below < above, rarer, -rarer).clip(-FARTHEST, FARTHEST)
