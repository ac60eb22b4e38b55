"""What the member model had in version 0.2.0. `ReleasedX` adds its attributes to class X."""

from typing import Any

_HERE = {
    "methods.factor_sets": ("scaled", "scaled_over_life", "vanishing_size"),
}
#: As `paths.RENAMED`.
RENAMED = {f"{old}:{name}": f"released.model:{name}" for old in _HERE for name in _HERE[old]}


class ReleasedDesignProblem:
    helpful_maxima = "favourable_maxima"


def vanishing_size(combination: Any) -> float:
    return combination.vanishing_size


def scaled(combination: Any, target: float, base: Any, how: Any) -> Any:
    size, status = combination.limit_state.size_exactly(target, base.size, how)
    if (status, base.status) == ("inaccurate", "no_root"):
        return base
    return base.resized(size) if status == "ok" else type(base)(status)


def scaled_over_life(member: Any, years: float, target: float, bases: list[Any]) -> list[Any]:
    size, status = member.lifetime_size(target, years)
    largest = max((base.size for base in bases if base.factors), default=None)
    if status != "ok" or largest is None:
        return [type(base)(status, size) for base in bases]
    return [base.resized(base.size * size / largest) if base.factors else base for base in bases]
