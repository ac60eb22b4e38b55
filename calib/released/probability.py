"""What `calib.probability` had in version 0.2.0. `ReleasedX` adds its attributes to class X."""

#: As `paths.RENAMED`.
RENAMED: dict[str, str] = {}


class ReleasedMargin:
    relief = "favourable"
