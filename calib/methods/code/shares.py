"""A situation's loads as shares of the whole load, so that no unit changes a result."""

from collections.abc import Iterable, Mapping

from ...probability.arrays import Array

_SAME_SHARE = 0.011  # 0.33 and 0.67 are thirds


def load_shares(ratio: Array, self_weight: Array, mix: Array) -> tuple[list[Array], list[Array]]:
    """The shares of the permanent load and the self-weight, and those of the variable loads.

    Args:
        ratio: a, the variable loads' share of the whole.
        self_weight: s, the self-weight's share of the rest.
        mix: Each variable load's share of a, one row a load.
    """
    return [(1 - ratio) * (1 - self_weight), (1 - ratio) * self_weight], [ratio * m for m in mix]


def _near(first: Iterable[float], second: Iterable[float]) -> bool:
    return all(abs(a - b) < _SAME_SHARE for a, b in zip(first, second, strict=True))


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
        return _near(first.values(), (second[symbol] for symbol in first))
    # The symbols stand for "the leading load" and "a companion", so the shares change places.
    if one_load or _near([first[leader]], [second[leader]]):
        return False
    return _near(sorted(first.values()), sorted(second.values()))
