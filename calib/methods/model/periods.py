"""β over one period against β over another."""

from scipy import special


def converted_target(beta: float, years: float, to_years: float) -> float:
    """The β over `to_years` that equals `beta` over `years`, if the years fail independently.

    Φ(β_n) = Φ(β_1)^n, as EN 1990 relates its 4.7 and 3.8.
    """
    return float(special.ndtri_exp(special.log_ndtr(beta) * to_years / years))
