"""Released names whose code lives elsewhere. The member model is in `calib.methods.model`."""

from .periods import converted_target
from .sizing import Achieved, Sampling
from .sizing import SizedLimitState as Member

__all__ = ["Achieved", "Member", "Sampling", "converted_target"]
