"""What the member model had in version 0.2.0. `ReleasedX` adds its attributes to class X."""

#: As `paths.RENAMED`.
RENAMED: dict[str, str] = {}


class ReleasedDesignProblem:
    helpful_maxima = "favourable_maxima"
