"""Mechanisms of collapse, and a frame that is given by a list of them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import hypot
from typing import Protocol

import numpy as np

from ...probability.arrays import Array

#: A mechanism is left out if the loads point the way that it needs with less than this chance.
#: Leaving it out changes the probability of collapse by about this share of itself.
UNLIKELY = 1e-6


@dataclass(frozen=True)
class Mechanism:
    """Hinge rotations by member, and displacements by load."""

    name: str
    hinges: dict[str, float]
    work: dict[str, float]
    #: Whether the same plastic moments resist the opposite movement.
    reversible: bool = True

    def reversed(self) -> Mechanism:
        """The opposite movement: the hinges do the same work, and every load the opposite."""
        opposite = {load: -displacement for load, displacement in self.work.items()}
        return Mechanism(f"{self.name} (reversed)", self.hinges, opposite)

    def opposes(self, other: Mechanism) -> bool:
        """Whether the loads move exactly against their movement in the other mechanism."""
        product = sum(own * other.work.get(load, 0.0) for load, own in self.work.items())
        return product < -(1 - 1e-9) * hypot(*self.work.values()) * hypot(*other.work.values())


class Structure(Protocol):
    """A frame, described twice: by its mechanisms for design, and by its reserve for the check."""

    def mechanisms(self, negative: Mapping[str, float]) -> list[Mechanism]:
        """All that matter, given each load's chance of being negative."""

    def reserve(self, moments: Mapping[str, Array], loads: Mapping[str, Array]) -> Array:
        """Negative for those samples of the plastic moments and the loads that collapse it."""


def chance_of_sign(sign: float, negative: float) -> float:
    """The chance that a load has this sign, from its chance of being negative."""
    return negative if sign < 0 else 1 - negative


@dataclass(frozen=True)
class ListedFrame:
    """Any frame, by the mechanisms that its engineer has listed."""

    listed: list[Mechanism]

    @cached_property
    def two_way(self) -> set[str]:
        """The names of the reversible mechanisms whose reverse is not listed."""
        return {
            mechanism.name
            for mechanism in self.listed
            if mechanism.reversible
            and any(mechanism.hinges.values())
            and not any(mechanism.opposes(other) for other in self.listed)
        }

    def mechanisms(self, negative: Mapping[str, float]) -> list[Mechanism]:
        """The listed ones, and the reverse of each that some load can drive backwards."""
        found = list(self.listed)
        for mechanism in self.listed:
            backwards = [
                chance_of_sign(-displacement, negative[load])
                for load, displacement in mechanism.work.items()
                if displacement
            ]
            if sum(backwards) > UNLIKELY and mechanism.name in self.two_way:
                found.append(mechanism.reversed())
        return found

    def reserve(self, moments: Mapping[str, Array], loads: Mapping[str, Array]) -> Array:
        """The least excess of the hinges' work over the loads', whichever way they push."""
        driven = [m for m in self.listed if any(m.work.get(load) for load in loads)]
        hinges = np.array([[m.hinges.get(member, 0.0) for member in moments] for m in driven])
        work = np.array([[m.work.get(load, 0.0) for load in loads] for m in driven])
        internal = hinges @ np.array(list(moments.values()))
        external = work @ np.array(list(loads.values()))
        two_way = np.array([m.name in self.two_way for m in driven])
        np.abs(external, out=external, where=two_way[:, None])
        return (internal - external).min(0)
