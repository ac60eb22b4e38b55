"""A situation's loads as shares of the whole load, so that no unit changes a result."""

from collections.abc import Iterable, Mapping

import numpy as np

from ...probability.arrays import Array

_SAME_SHARE = 0.011  # 0.33 and 0.67 are thirds
#: Shares and ratios this close may have been meant as the same.
NEAR_MISS = 0.051


def load_shares(ratio: Array, self_weight: Array, mix: Array) -> tuple[list[Array], list[Array]]:
    """The shares of the permanent load and the self-weight, and those of the variable loads.

    Args:
        ratio: a, the variable loads' share of the whole.
        self_weight: s, the self-weight's share of the rest.
        mix: Each variable load's share of a, one row a load.
    """
    return [(1 - ratio) * (1 - self_weight), (1 - ratio) * self_weight], [ratio * m for m in mix]


def of_own_ratios(own: Array) -> tuple[Array, Array]:
    """a, and each load's share of it, from each load's χ = Q / (Q + G) on the last axis."""
    over_permanent = own / (1 - own)  # Q / G
    total = over_permanent.sum(-1, keepdims=True)
    mix = np.divide(over_permanent, total, np.full(own.shape, 1 / own.shape[-1]), where=total > 0)
    return (total / (1 + total))[..., 0].round(12), mix


def near(first: Iterable[float], second: Iterable[float], within: float = _SAME_SHARE) -> bool:
    """Whether two lists of shares are alike."""
    first, second = list(first), list(second)
    return len(first) == len(second) and bool(np.all(np.abs(np.subtract(first, second)) < within))


def could_be_one_member(first: Mapping[str, float], second: Mapping[str, float]) -> bool:
    """Whether two entries have the same loads at nearly the same shares. See `same_member`."""
    if not first or first.keys() != second.keys():
        return False
    if next(iter(first)) != next(iter(second)):
        return near(first.values(), (second[symbol] for symbol in first), NEAR_MISS)
    return near(sorted(first.values()), sorted(second.values()), NEAR_MISS)


def same_member(first: Mapping[str, float], second: Mapping[str, float], one_load: bool) -> bool:
    """Whether two entries have the same loads at the same shares, and another of them leads.

    Args:
        first: The shares of one entry's variable loads by symbol, its leading load first.
        second: Those of the other entry.
        one_load: Whether the two leading loads have the same statistics.
    """
    leader, other_leader = next(iter(first)), next(iter(second))
    if first.keys() != second.keys():
        return False
    if leader != other_leader:  # each load keeps its symbol
        return near(first.values(), (second[symbol] for symbol in first))
    # The symbols stand for "the leading load" and "a companion", so the shares change places.
    if one_load or near([first[leader]], [second[leader]]):
        return False
    return near(sorted(first.values()), sorted(second.values()))
