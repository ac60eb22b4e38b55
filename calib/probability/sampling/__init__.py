"""β by sampling. Start at `confirmed`, which the studies use; `exploration` and `mixture` serve it.

`estimates` has crude and importance sampling, which nothing confirms.
"""

from .estimates import (
    NEVER_NEGATIVE,
    NO_FAILURES,
    UNCONFIRMED,
    UNDEFINED,
    Estimate,
    crude,
    importance,
    normal_batches,
)

__all__ = [
    "NEVER_NEGATIVE",
    "NO_FAILURES",
    "UNCONFIRMED",
    "UNDEFINED",
    "Estimate",
    "crude",
    "importance",
    "normal_batches",
]
