"""Least-weight plastic design under a limit on collapse, after Cho and Koyama.

A mechanism forms when the loads' virtual work exceeds the hinges'. Each member's plastic moment is
one normal variable, so mechanisms that share members or loads are correlated.

Start at `formulations`. `mechanisms` and `portal` describe the frame, `events` what one load event
brings, `situation` how likely collapse then is, `search` the lightest design, and `simulation` its
check.
"""

from .events import allowable_probability
from .mechanisms import Mechanism
from .portal import portal_mechanisms
from .search import lightest, on_boundary
from .situation import Situation

__all__ = [
    "Mechanism",
    "Situation",
    "allowable_probability",
    "lightest",
    "on_boundary",
    "portal_mechanisms",
]
