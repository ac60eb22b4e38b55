"""β over one period against β over another."""

from scipy import special


def converted_target(beta: float, years: float, to_years: float) -> float:
    """The β over `to_years` that equals β over `years`, if the years fail independently."""
    return float(special.ndtri_exp(special.log_ndtr(beta) * to_years / years))
