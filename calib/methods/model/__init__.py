"""The engineering model under every study kind: actions, resistances and members.

Start at `member`: ask it for `beta`, `sizes_for`, `curves` or `form`. `action` and `resistance` are
its parts, `time_model` says how the actions meet in time, and `combination` is one way of loading
it. `year_by_year` follows a member that has a `change` or an age.
`features` keeps a method from a member that it cannot honour. See docs/model.md.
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
