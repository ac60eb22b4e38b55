"""A variable from the numbers that an author states: mean and cov, or location and scale."""

import numpy as np
from numpy.typing import ArrayLike

from .variable import Variable

#: The numbers that can be stated, by the names that study files give them.
NUMBERS = ("mean", "cov", "std", "location", "scale", "shape", "lower", "zero_share")


def stated(
    family: str,
    *,
    mean: ArrayLike | None = None,
    cov: ArrayLike | None = None,
    std: ArrayLike | None = None,
    location: ArrayLike | None = None,
    scale: ArrayLike | None = None,
    shape: ArrayLike | None = None,
    lower: ArrayLike | None = None,
    zero_share: ArrayLike | None = None,
) -> Variable:
    """0 with the probability `zero_share`, and otherwise as the other numbers say.

    Arrays give an array of variables. A ValueError says what to type instead.
    """
    if cov is not None and (largest := np.max(cov)) > 3:
        raise ValueError(f"cov is a ratio, and {largest:g} is too large; write 20 % as 0.2")
    if location is None and scale is None:
        if mean is None:
            raise ValueError("mean is missing; add it, or name a record")
        variable = Variable(family, mean, cov, std=std, shape=shape, lower=lower)
    elif any(number is not None for number in (mean, cov, std, lower)):
        raise ValueError(
            "location and scale take the place of mean, cov, std and lower; remove one set"
            " (in a case, set its keys to null)"
        )
    else:
        variable = Variable.located(family, location, scale, shape=shape)
    return variable if zero_share is None else variable.sometimes_zero(zero_share)
