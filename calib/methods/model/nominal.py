"""Nominal values that are defined as a fractile."""

from scipy import special

from ...probability import exact
from ...probability.arrays import OK
from ...probability.margin import Margin, Variables
from ...probability.variables.variable import Variable


def fractile_of_product(factors: Variables, p: float) -> float:
    """The value that the product of these independent variables stays below with probability p."""
    if len(factors) == 1 or not any(variable.scale for variable in factors):
        return float(Margin(factors, ((),)).evaluate([v.quantile(p) for v in factors])[0])
    # It is the constant resistance that fails under the product with probability 1 − p.
    constant = Variable("normal", 1.0, 0.0)
    found = exact.required_scale(Margin((constant,), (factors,)), special.ndtri(p))
    if found.status != OK:
        raise ValueError("this fractile is not positive, or cannot be found; give nominal instead")
    return float(found.value)
