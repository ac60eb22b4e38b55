"""Constants of the fractile rule, each set with the range on which it was validated."""

from dataclasses import dataclass

Span = tuple[float, float]


@dataclass(frozen=True)
class RuleScope:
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

    #: A name in sheet.FORMS.
    form: str
    constants: tuple[float, ...]
    #: None for constants that were not validated.
    scope: RuleScope | None = None
    #: The lowest and highest β − β_T that the validation found.
    error: Span | None = None
    #: What a safe-side rule adds to β_T.
    added: float = 0.0


_LOW = RuleScope(
    beta=(1.0, 3.0), resistance_cov=(0.1, 0.4), loads=6, tail=(-0.25, 1.25), spread=1.0
)
_HIGH = RuleScope(
    beta=(3.0, 5.0), resistance_cov=(0.1, 0.4), loads=6, tail=(-0.25, 1.65), spread=1.2
)

#: What config/several.yaml yields, by form; a test holds the two together.
RULES: dict[str, tuple[Rule, ...]] = {
    "two_level": (
        Rule("two_level", (0.78, -0.03, 0.49, 0.95, 1.77, 3.61), _LOW, (-0.06, 0.05)),
        Rule("two_level", (0.54, 0.16, -0.02, -0.34, 1.96, 8.23), _HIGH, (-0.21, 0.14)),
    ),
    "one_level": (
        Rule("one_level", (0.7, 1.59, 0.55, 0.86), _LOW, (-0.09, 0.1)),
        Rule("one_level", (0.24, -2.87, 0.14, -0.35), _HIGH, (-0.42, 0.32)),
    ),
}
DEFAULT_FORM = "two_level"
