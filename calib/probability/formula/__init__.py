"""formula."""

from .distribution import CHECKED_BETAS, distribution_of

__all__ = ["CHECKED_BETAS", "distribution_of"]
