"""The one-bay portal frame: its mechanisms by virtual work, and its collapse by statics.

A place is a share of the span from the left joint. Loads are positive downwards and to the right.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product
from math import prod

import numpy as np

from ...probability.arrays import Array
from .mechanisms import UNLIKELY, Mechanism, chance_of_sign

_JOINTS = (0.0, 1.0)


@dataclass(frozen=True)
class _Shape:
    """A movement of the portal, before it is said which member yields at the joints."""

    name: str
    #: The columns' rotation, clockwise.
    sway: float
    #: By place: the hinge's rotation, positive if it sags.
    rotations: dict[float, float]
    #: By place: the beam's deflection over its span, downwards. It is straight in between.
    deflections: dict[float, float]

    def opposite(self, name: str) -> _Shape:
        """The same hinges, turning the other way."""
        rotations = {place: -angle for place, angle in self.rotations.items()}
        deflections = {place: -sag for place, sag in self.deflections.items()}
        return _Shape(name, -self.sway, rotations, deflections)

    def deflection(self, place: float) -> float:
        """At any place on the beam."""
        line = dict.fromkeys(_JOINTS, 0.0) | self.deflections
        places = sorted(line)
        return float(np.interp(place, places, [line[p] for p in places])) + 0.0


def _beam_shape(name: str, left: float, middle: float, right: float) -> _Shape:
    """Three hinges in the beam. The part left of the middle one turns by 1."""
    turn = (middle - left) / (right - middle)
    rotations = {left: -1.0, middle: 1 + turn, right: -turn}
    return _Shape(name, 0.0, rotations, {left: 0.0, middle: middle - left, right: 0.0})


def _sway_shape(name: str, left: float, right: float) -> _Shape:
    """Two hinges in the beam. The columns turn clockwise by 1, and the beam's ends with them."""
    turn = 1 / (right - left)
    return _Shape(name, 1.0, {left: turn, right: -turn}, {left: left, right: right - 1})


def _shapes(places: list[float]) -> Iterator[_Shape]:
    """Every movement with hinges at the joints and under the loads."""
    yield (sway := _sway_shape("sway", *_JOINTS))
    yield sway.opposite("sway left")
    for place in places:
        at = f" at {place:g}" if len(places) > 1 else ""
        yield (beam := _beam_shape(f"beam{at}", 0.0, place, 1.0))
        yield (combined := _sway_shape(f"combined{at}", place, 1.0))
        yield (lifted := _sway_shape(f"combined up{at}", 0.0, place))
        yield beam.opposite(f"beam up{at}")
        yield lifted.opposite(f"combined left{at}")
        yield combined.opposite(f"combined left up{at}")
    # The rest have two or three hinges inside the span, so they need loads that point both ways.
    for left, right in combinations(places, 2):
        yield (shape := _sway_shape(f"combined at {left:g}, {right:g}", left, right))
        yield shape.opposite(f"combined left at {left:g}, {right:g}")
    for left, middle, right in combinations([0.0, *places, 1.0], 3):
        if (left, right) != _JOINTS:
            at = f" at {left:g}, {middle:g}, {right:g}"
            yield (shape := _beam_shape(f"beam{at}", left, middle, right))
            yield shape.opposite(f"beam up{at}")


@dataclass(frozen=True)
class PortalFrame:
    """A portal with the members `beam` and `column`.

    Attributes:
        vertical: The place of each vertical load, by name.
        horizontal: The names of the loads that push sideways at the level of the beam.
    """

    span: float
    height: float
    fixed_base: bool
    vertical: dict[str, float]
    horizontal: list[str]

    def mechanisms(self, negative: Mapping[str, float]) -> list[Mechanism]:
        """Those that the loads can drive. In a name, b and c say which member yields at a joint."""
        shapes = _shapes(sorted(set(self.vertical.values())))
        driven = (shape for shape in shapes if self._chance(shape, negative) > UNLIKELY)
        return [mechanism for shape in driven for mechanism in self._with_joints(shape)]

    def _chance(self, shape: _Shape, negative: Mapping[str, float]) -> float:
        """At most how likely the loads are to point the way that this movement needs."""

        def any_of(loads: list[str], sign: float) -> float:
            return min(1.0, sum(chance_of_sign(sign, negative[load]) for load in loads))

        # The moment peaks inside the span only under a load: sagging if it points down.
        inner = [
            any_of([load for load, at in self.vertical.items() if at == place], angle)
            for place, angle in shape.rotations.items()
            if place not in _JOINTS
        ]
        if not shape.sway:
            return prod(inner)
        pushed = any_of(self.horizontal, shape.sway)
        if not inner:
            return pushed
        # Vertical loads that all point one way sway the frame no sooner to the left than to the
        # right. Those that point both ways can sway it against the horizontal loads.
        either_way = not self.horizontal and shape.sway > 0
        twisted = min(any_of(list(self.vertical), sign) for sign in (1, -1))
        return min(prod(inner), max(pushed, twisted, either_way))

    def _with_joints(self, shape: _Shape) -> list[Mechanism]:
        """A hinge at a joint may be in the beam or in the column."""
        joints = [abs(angle) for at, angle in shape.rotations.items() if at in _JOINTS]
        in_span = sum(abs(angle) for at, angle in shape.rotations.items() if at not in _JOINTS)
        at_bases = 2 * abs(shape.sway) if self.fixed_base else 0.0
        work: dict[str, float] = {}
        if in_span:
            work |= {load: self.span * shape.deflection(at) for load, at in self.vertical.items()}
        if shape.sway:
            work |= dict.fromkeys(self.horizontal, self.height * shape.sway)
        found: dict[float, Mechanism] = {}
        for choice in product("bc", repeat=len(joints)):
            in_beam = sum(a for a, member in zip(joints, choice, strict=True) if member == "b")
            hinges = {"beam": in_span + in_beam, "column": at_bases + sum(joints) - in_beam}
            name = f"{shape.name} ({''.join(choice)})" if joints else shape.name
            found.setdefault(round(in_beam, 12), Mechanism(name, hinges, work))
        return list(found.values())

    def reserve(self, moments: Mapping[str, Array], loads: Mapping[str, Array]) -> Array:
        """By the static theorem, without mechanisms: negative if no moments carry the loads.

        The beam's moment is that of a simple beam plus a straight line. The columns' equilibrium
        limits the line's fall from left to right, and so do the plastic moments at any two places.
        The frame stands if some fall meets all of these limits.
        """
        beam, column = moments["beam"], moments["column"]
        vertical = {load: at for load, at in self.vertical.items() if load in loads}
        places = sorted({*_JOINTS, *vertical.values()})
        strength = {x: np.minimum(beam, column) if x in _JOINTS else beam for x in places}
        simple = {
            x: sum(
                loads[load] * self.span * min(x, at) * (1 - max(x, at))
                for load, at in vertical.items()
            )
            for x in places
        }
        least, most = np.full(beam.shape, -np.inf), np.full(beam.shape, np.inf)
        for left, right in combinations(places, 2):
            rise, room = simple[right] - simple[left], strength[left] + strength[right]
            least = np.maximum(least, (rise - room) / (right - left))
            most = np.minimum(most, (rise + room) / (right - left))
        overturning = self.height * sum(loads[load] for load in self.horizontal if load in loads)
        bases = 2 * column if self.fixed_base else 0.0
        return np.min([most - least, most - overturning + bases, overturning + bases - least], 0)


def portal_mechanisms(
    span: float, height: float, fixed_base: bool, vertical: dict[str, float], horizontal: list[str]
) -> list[Mechanism]:
    """The sway, beam and combined mechanisms of a portal whose loads never reverse.

    The arguments are those of `PortalFrame`.
    """
    portal = PortalFrame(span, height, fixed_base, vertical, horizontal)
    return portal.mechanisms(dict.fromkeys([*vertical, *horizontal], 0.0))
