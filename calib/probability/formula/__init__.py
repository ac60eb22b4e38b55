"""A resistance formula as one variable. Start at `distribution`; it uses `line_integration`."""

from .distribution import CHECKED_BETAS, distribution_of, tabulated

__all__ = ["CHECKED_BETAS", "distribution_of", "tabulated"]
