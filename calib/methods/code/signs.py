"""Whether a code's formulas take each load the way that it acts. Numbers run from 0."""

import numpy as np

from ..model import Action
from .situations import Situations


def unsuited(situations: Situations) -> list[int]:
    """The combinations whose signs suit no situation."""
    return np.flatnonzero(~situations.suits.any(1)).tolist()


def wrong_signs(situations: Situations) -> dict[int, int]:
    """The combinations whose wrong sign matters, each with a situation in which it does."""
    found = []
    for group, at in situations:  # a load that stands only in combinations that do not suit
        for symbol in group.entries[0].symbols:
            holds = np.array([symbol in c.names for c in situations.code.combinations])
            left_out = at[~situations.suits[holds][:, at].any(0)]
            found += [(int(holds.argmax()), int(situation)) for situation in left_out[:1]]
    governing = situations.demands({}, of_all=True)[:, 0].argmax(0)
    for combination in unsuited(situations):  # one that would have sized a member
        governs = np.flatnonzero((governing == combination) & (situations.favourable == 0))
        found += [(combination, int(situation)) for situation in governs[:1]]
    return dict(reversed(found))


def reversed_load(situations: Situations, combination: int, situation: int) -> tuple[str, Action]:
    """The first load that a combination of `wrong_signs` takes the wrong way, with its symbol."""
    entry = situations.group_at(situation).entries[0]
    return next(
        (symbol, action)
        for symbol, action in zip(entry.symbols, entry.member.actions, strict=True)
        if situations.slopes({}, symbol)[combination, situation] * entry.direction(symbol) < 0
    )


def never_together(situations: Situations) -> list[list[str]]:
    """Variable loads that a combination joins, although no member has two of them."""
    on_members = [
        {s for s, a in zip(entry.symbols, entry.member.actions, strict=True) if not a.is_permanent}
        for group in situations.groups
        for entry in group.entries
    ]
    variable = set().union(*on_members)
    joined = [combination.names & variable for combination in situations.code.combinations]
    return [sorted(j) for j in joined if len(j) > 1 and all(len(j & on) < 2 for on in on_members)]
