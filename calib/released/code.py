"""What code calibration had in version 0.2.0. `ReleasedX` adds its attributes to class X."""

from typing import Any

#: As `paths.RENAMED`.
RENAMED = {
    "methods.code_calibration:Aim": "methods.code.calibration:CalibrationAim",
    "methods.situations:Binding": "methods.code.groups:Binding",
    "methods.situations:Description": "methods.code.groups:CodeMember",
    "methods.situations:Group": "methods.code.groups:Group",
}


class ReleasedGroup:
    descriptions = "entries"
    rule = property(lambda self: self.time.name)

    def turkstra_beta(self: Any, sizes: Any, years: float) -> Any:
        from ..methods.model.sizing import lowest

        return lowest([m.beta(sizes, years, time=m.time.of_combinations) for m in self.members])

    def sketches(self: Any, sizes: Any, years: float) -> Any:
        return self.curves("exact", sizes, years, sketch=True)

    def checked_curves(self: Any, method: str, sizes: Any, years: float, at: Any) -> Any:
        return self.take(at).curves(method, sizes, years)


class ReleasedSituations:
    relief = "favourable"

    def suits_in(self: Any, description: int) -> Any:
        return self.formulas[description].suits


class ReleasedPiece:
    def holds(self: Any, x: Any) -> Any:
        return (x >= self.stretch.low - 1e-9) & (x <= self.stretch.high + 1e-9)

    def beta(self: Any, x: Any) -> Any:
        from numpy.polynomial.chebyshev import chebval

        _, low, high = self.stretch
        return chebval((2 * x - low - high) / (high - low), self.series.T).min(0)


class ReleasedPieceMaker:
    relief = "favourable"
