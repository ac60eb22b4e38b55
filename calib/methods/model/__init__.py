"""The engineering model under every study kind: actions, resistances and members.

A study's schema builds these objects, and its steps only loop and tabulate. See docs/model.md.
"""

from .action import Action
from .combination import Combination, Part
from .expression_member import ExpressionMember, NamedVariable
from .member import Member
from .resistance import Resistance

__all__ = [
    "Action",
    "Combination",
    "ExpressionMember",
    "Member",
    "NamedVariable",
    "Part",
    "Resistance",
]
