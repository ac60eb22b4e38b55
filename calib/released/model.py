"""What the member model had in version 0.2.0. `ReleasedX` adds its attributes to class X."""

from typing import Any

#: As `paths.RENAMED`.
RENAMED = {
    "methods.factor_sets:scaled": "released.model:scaled",
    "methods.factor_sets:scaled_over_life": "released.model:scaled_over_life",
    "methods.factor_sets:vanishing_size": "released.model:vanishing_size",
    "methods.model.member:LIFETIME": "released.model:LIFETIME",
    "methods.model.member:SINGLE": "released.model:SINGLE",
    "methods.model.member:TURKSTRA": "released.model:TURKSTRA",
    "methods.model.member:lowest": "methods.model.sizing:lowest",
}
SINGLE, TURKSTRA, LIFETIME = "single", "turkstra", "lifetime"


class ReleasedExpressionMember:
    rule = property(lambda self: self.time.name)

    def achieved(self: Any, size: float, years: float, how: Any) -> Any:
        return self.beta([size], years, how).one()


class ReleasedMember:
    rule, achieved = ReleasedExpressionMember.rule, ReleasedExpressionMember.achieved

    def turkstra_beta(self: Any, sizes: Any, years: float) -> Any:
        return self.beta(sizes, years, time=self.time.of_combinations)

    def sketches(self: Any, sizes: Any, years: float) -> Any:
        return self.curves(sizes, years, sketch=True)

    def lifetime_size(self: Any, beta: float, years: float) -> tuple[float, str]:
        from ..methods.model.sizing import Sampling, Sized
        from ..methods.model.time_model import WHOLE_HISTORY

        return WHOLE_HISTORY.sizes_for(self, beta, years, Sampling(), [Sized()])[0]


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
