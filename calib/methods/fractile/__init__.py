"""The fractile rule, calib's own hand formula for a member under several loads.

Start at `sheet`, its arithmetic. `design_by_rule` applies it with the constants in `rules`.
`load_mixes`, `constants_fit` and `validation` make such constants.
"""

from .design_by_rule import FractileDesign, design

__all__ = ["FractileDesign", "design"]
