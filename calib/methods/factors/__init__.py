"""Partial factors for one member, by several methods side by side.

Start at `comparison`, which runs the methods. `member_design` turns their factors into a size and
its β. The methods are in `factor_sets` (FORM), `hand_factors` (tables, fractiles),
`design_values` and `simulation`. `cost_optimum` finds a target.
"""
