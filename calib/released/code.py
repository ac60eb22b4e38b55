"""What code calibration had in version 0.2.0. `ReleasedX` adds its attributes to class X."""

#: As `paths.RENAMED`.
RENAMED: dict[str, str] = {}


class ReleasedSituations:
    relief = "favourable"


class ReleasedPieceMaker:
    relief = "favourable"
