"""sampling."""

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
