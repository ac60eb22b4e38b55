"""What `calib.probability` had in version 0.2.0. `ReleasedX` adds its attributes to class X."""

#: As `paths.RENAMED`.
RENAMED = {"probability.variable:factors_of": "probability.variables.variable:variables_of"}


class ReleasedMargin:
    relief = "favourable"


class ReleasedProduct:
    factors = "variables"
