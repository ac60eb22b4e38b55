"""The engineering model under every study kind: actions, resistances and members.

A study's schema builds these objects, and its steps only loop and tabulate. See docs/model.md.
"""

from .action import Action

__all__ = ["Action"]
