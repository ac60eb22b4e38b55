"""Constants of the fractile rule, each set with the range on which it was validated."""

from dataclasses import dataclass

Span = tuple[float, float]


@dataclass(frozen=True)
class Scope:
    """What the members of a validation spanned, in quantities that a worked sheet shows."""

    beta: Span
    resistance_cov: Span
    #: The most loads that vary.
    loads: int
    #: Of each load that varies: its tail t_i, and at most this spread ln(x(β) / x(0)) / β.
    tail: Span
    spread: float


@dataclass(frozen=True)
class Rule:
    """The constants for one band of β_T."""

    #: A name in fractile_sheet.FORMS.
    form: str
    constants: tuple[float, ...]
    scope: Scope
    #: The lowest and highest β − β_T that the validation found.
    error: Span
    #: What a safe-side rule adds to β_T.
    added: float = 0.0


_LOW = Scope(beta=(1.0, 3.0), resistance_cov=(0.1, 0.4), loads=6, tail=(-0.3, 1.2), spread=0.9)
_HIGH = Scope(beta=(3.0, 5.0), resistance_cov=(0.1, 0.4), loads=6, tail=(-0.3, 1.5), spread=1.3)

#: What config/several.yaml yields, by form; a test holds the two together.
RULES: dict[str, tuple[Rule, ...]] = {
    "two_level": (
        Rule("two_level", (0.77, -0.04, 0.45, 0.89, 1.75, 3.92), _LOW, (-0.05, 0.06)),
        Rule("two_level", (0.49, 0.12, 0.04, -0.09, 1.89, 6.16), _HIGH, (-0.11, 0.2)),
    ),
    "one_level": (
        Rule("one_level", (0.55, 1.38, 0.69, 1.15), _LOW, (-0.07, 0.15)),
        Rule("one_level", (0.21, -1.79, 0.6, 1.13), _HIGH, (-0.39, 0.3)),
    ),
}
DEFAULT_FORM = "two_level"
