"""The moments of a product, such as a load times its model uncertainties."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from ...probability.arrays import Array
from ...probability.variables.variable import Variable


class Moments(NamedTuple):
    """A variable of which only the mean and the standard deviation matter."""

    mean: Any
    std: Any


@np.errstate(all="ignore")
def product_moments(variables: Iterable[Variable | Moments]) -> tuple[Array, Array]:
    """Mean and variance of a product of independent variables: means and mean squares multiply."""
    mean: Any = np.ones(())
    square_of_mean = mean_square = mean
    for variable in variables:
        mean = mean * variable.mean
        square_of_mean = square_of_mean * variable.mean**2
        mean_square = mean_square * (variable.mean**2 + variable.std**2)
    return mean, np.maximum(mean_square - square_of_mean, 0.0)
