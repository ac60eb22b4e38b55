"""How a study describes a load and its target period. These blocks build the model's actions."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import model_validator

from ...methods.model import Action, Member, Resistance
from ...methods.model.change import Change
from ...methods.model.periods import converted_target
from ..base import Caution, Model, NotNegative, Positive, Problem, Word, blocks_of
from .time_keys import MOST_YEARS, ShareLeft, TrendFormula, change_faults, change_of
from .variables import Family, Statistics, Term, UnitTerm, Years, whole_upper_tail

DAYS_A_YEAR = 365.0
_USUAL_YEARS = 50.0
_BY_YEAR = "a trend, deterioration or age"


class InTime(Model):
    """These keys say what a load's statistics describe."""

    type: Annotated[Literal["permanent", "annual", "lifetime", "maximum"], Word] | None = None
    """A `permanent` load never changes. For the others, the statistics describe a maximum: over one
    year (`annual`), over the study's `years` (`lifetime`), or over `period_years` (`maximum`)."""
    period_years: Years | None = None
    """With `type: maximum`: the number of years that the statistics are the maximum of."""

    @model_validator(mode="after")
    def _suits_its_period(self) -> Any:
        if getattr(self, "record", None) and (
            self.period_years or self.type not in ("annual", None)
        ):
            raise ValueError(
                "a record holds annual maxima; write type: annual, and no period_years"
            )
        if self.type == "maximum" and not self.period_years:
            raise ValueError("say over how many years it is the maximum; add period_years")
        if self.period_years and self.type != "maximum":
            raise ValueError(
                "if the statistics are those of the maximum over period_years, write type: maximum;"
                " if not, remove period_years"
            )
        return self

    def period(self, years: float) -> float | None:
        """The years whose maximum its statistics describe, in a study of this reference period."""
        return {"annual": 1.0, "lifetime": years}.get(self.type or "", self.period_years)


class ResistanceTerm(UnitTerm):
    """A resistance that is one variable.

    It needs no `mean`: that is then 1, or with a `bias` its nominal value is 1.
    """

    family: Family = "lognormal"
    """The family of its distribution."""
    deterioration: ShareLeft | None = None
    """The share of the resistance that is left t years after construction. A formula alone is
    enough, such as `1 - 0.004 * t`."""

    def resistance(self, name: str) -> Resistance:
        """The model's resistance."""
        left = self.deterioration.change() if self.deterioration else None
        return Resistance(name, self.variable(), self.nominal_value(), self.uncertainties(), left)


class LoadTerm(Term):
    """Any load. By itself it is a permanent one."""

    @model_validator(mode="before")
    @classmethod
    def _not_from_tests(cls, value: Any) -> Any:
        if isinstance(value, dict) and value.get("tests"):
            raise ValueError(
                "tests describe a resistance or an uncertainty; for a load give its statistics,"
                " or a record of annual maxima"
            )
        return value

    @model_validator(mode="after")
    def _upper_tail(self) -> Any:
        whole_upper_tail(self.uncertainty)
        return self

    def in_time(self, years: float) -> dict[str, Any]:
        """The fields of its action that say how it changes in time."""
        return {}

    def trend_at(self, age: float) -> Change | None:
        """Its trend, on a member of this age."""
        return None

    def nominal_over(self, years: float) -> float:
        """Its nominal value in a study of this reference period."""
        return self.nominal_value()

    def action(self, name: str, years: float, age: float = 0.0) -> Action:
        """The model's action, in a study of this reference period. Raises ValueError."""
        return Action(
            name,
            self.variable(),
            nominal=self.nominal_over(years),
            uncertainties=self.uncertainties(),
            favourable=bool(getattr(self, "favourable", False)),
            trend=self.trend_at(age),
            **self.in_time(years),
        )


class TimedLoad(LoadTerm, InTime):
    """A load of kind `factors` or `code`, with what is known of it in time."""

    duration_years: Positive | None = None
    """How long a variable load holds one value, in years; at most the period that its statistics
    describe. If several loads vary and each has a duration, β is that of their whole history;
    otherwise it rests on Turkstra's rule."""
    duration_days: Positive | None = None
    """The same time in days, in place of `duration_years`. A year has 365."""
    companion: Statistics | None = None
    """Its distribution while another load leads, in the load's own unit. Without it, a load with a
    duration accompanies with its annual maximum, or with one pulse if that lasts longer. Any other
    load accompanies as it is given, but with at least its annual maximum and at most its maximum
    over the period. The β of the whole history takes no notice of this key."""
    fractile_years: Years | None = None
    """The `fractile` is that of the load's maximum over so many years. A code's usual 98 % is that
    of one year. Without this key, the fractile is that of the load as it is given. It cannot go
    with `nominal`."""
    favourable: bool = False
    """Whether it acts against the other loads. Only a permanent load can; give its size as a
    positive number."""
    trend: TrendFormula | None = None
    """What multiplies a variable load t years after construction, such as `1 + 0.006 * t`. It must
    stay positive, and lie between 0.5 and 2 in the first year. The load's statistics must be those
    of the annual maximum."""

    @model_validator(mode="after")
    def _suits_its_type(self) -> Any:
        if self.duration_years and self.duration_days:
            raise ValueError("give duration_years or duration_days, not both")
        if self.fractile_years and (self.fractile is None or self.nominal is not None):
            raise ValueError("fractile_years needs a fractile, and no nominal")
        for key in ("duration_years", "duration_days", "companion", "fractile_years", "trend"):
            if getattr(self, key) and self.type == "permanent":
                raise ValueError(f"a permanent load has no {key}; remove it, or change the type")
            if getattr(self, key) and self.type is None and key != "trend":
                raise ValueError(f"{key} needs the load's own maximum; give that, with its type")
        if self.trend and self.record and self.record.trend:
            raise ValueError("the record gives the trend; remove one of the two")
        of_many_years = self.type == "lifetime" or (self.period_years or 0) > 1
        if of_many_years and self.trend_at(0.0):
            raise ValueError(
                "a trend acts year by year, and these statistics are those of a maximum over many"
                " years; give the annual maximum with type: annual, or remove the trend"
            )
        return self

    def trend_at(self, age: float) -> Change | None:
        """A record ends today, when the member has this age."""
        if self.record and (found := self.record.fitted_trend):
            return Change(f"1 + {found.rate!r} * t", since=age)
        return change_of(self.trend) if self.trend else None

    @property
    def duration(self) -> float | None:
        """In years."""
        return self.duration_days / DAYS_A_YEAR if self.duration_days else self.duration_years

    def in_time(self, years: float) -> dict[str, Any]:
        """Without a type, its statistics are those of a companion."""
        return {
            "period": self.period(years),
            "duration": self.duration,
            "companion": self.companion.variable() if self.companion else None,
            "only_accompanies": self.type is None,
        }

    def nominal_over(self, years: float) -> float:
        """A fractile is of the load as given, or of its maximum over `fractile_years`."""
        described = self.variable()
        if self.fractile_years:
            described = Action("", described, **self.in_time(years)).maximum(self.fractile_years)
        if (nominal := self.nominal_of(described)) <= 0:
            raise ValueError("this fractile is not positive; raise it, or fractile_years")
        return nominal


class Target(Model):
    """The periods of a study of kind `factors` or `code`, and what the member has survived."""

    years: Years = _USUAL_YEARS
    """The reference period, in years."""
    target_years: Years | None = None
    """The period that `beta_target` is stated for, in years. Without it, that is `years`. Where the
    member changes with time, the target holds for the worst such period of its life."""
    target_conversion: Annotated[Literal["none", "independent_years"], Word] = "none"
    """With `none`, the design meets the target over `target_years`. With `independent_years`, it
    aims instead at Φ(β_n) = Φ(β_1)^n over `years`, as EN 1990 relates its 4.7 and 3.8."""
    age: NotNegative | None = None
    """The years for which the member has stood. `years` is then the life that remains, and β allows
    for its survival so far. `age` and `years` together may be up to 500. The member may have only
    one variable load, and no `correlation` or `limit_state`."""
    proof_load: Positive | None = None
    """A load that the member carried at its `age`, beside its permanent loads; for a new member
    write `age: 0`. In kind `factors` it is in the unit of the loads. In kind `code` it is a
    multiple of each situation's nominal variable load."""

    @property
    def stated_years(self) -> float:
        """The period that the target is stated for."""
        return self.target_years or self.years

    @property
    def follows_years(self) -> bool:
        """Whether a trend, deterioration or age is typed, even one that changes nothing."""
        keys = ("trend", "deterioration")
        typed = (getattr(block, key, None) for _, block in blocks_of(self) for key in keys)
        return self.age is not None or any(typed)

    @property
    def converts(self) -> bool:
        """Whether the target is converted to the reference period."""
        return self.target_conversion != "none" and self.target_years not in (None, self.years)

    @property
    def target_period(self) -> float:
        """The years over which the design aims at its target."""
        return self.years if self.converts else self.stated_years

    @property
    def periods(self) -> dict[str, float]:
        """The periods that β is given for, by the column that holds it."""
        return {"beta_over_years": self.years, "beta_over_target_years": self.stated_years}

    def converted(self, beta: float) -> float:
        """The β to aim at over `target_period`."""
        if self.converts and self.target_years:
            return converted_target(beta, self.target_years, self.years)
        return beta

    def target_problems(self, beta: float | None) -> Iterator[Problem]:
        """A target that is out of range over the reference period."""
        if not (beta and self.target_years):
            return
        converted = converted_target(beta, self.target_years, self.years)
        if converted > 8 or (converted <= 0 and (self.converts or self.target_years < 1)):
            yield (
                ("target_years",),
                f"makes the target {converted:.2f} over {self.years:g} years; it must"
                " lie between 0 and 8",
            )

    def change_problems(self) -> Iterator[Problem]:
        """Faults of each trend and deterioration over the study's years, and of its age."""
        age, years = self.age or 0.0, max(self.periods.values())
        if self.proof_load and self.age is None:
            yield ("proof_load",), "needs the age at which it was carried; add age, or age: 0"
        if age + years > MOST_YEARS:
            if self.follows_years:
                yield (
                    ("years",),
                    f"at most {MOST_YEARS} years, with the age, are followed; lower it",
                )
            return
        for location, block in blocks_of(self):
            left = getattr(block, "deterioration", None)
            trend = block.trend_at(age) if isinstance(block, LoadTerm) else None
            for key, change in (("trend", trend), ("deterioration", left and left.change())):
                faults = change_faults(change, key, age, years) if change else ()
                yield from (((*location, key), text) for text in faults)

    def changing_problems(self, member: Member) -> Iterator[Problem]:
        """What cannot be followed year by year, if the member has to be."""
        varying = [action for action in member.actions if not action.is_permanent]
        if not member.changes:
            return
        if member.correlations:
            yield ("correlation",), f"{_BY_YEAR} needs independent variables; remove one of the two"
        if member.has_stood and len(varying) > 1:
            yield (
                ("age",),
                "what survival proves can be found for one variable load only; keep the one that"
                " governs, or remove age and proof_load",
            )
        elif member.time.has_own_beta:
            yield (
                ("loads",),
                f"{_BY_YEAR} cannot go with the whole history of several loads; remove the"
                " durations to use Turkstra's rule",
            )
        for action in (a for a in varying if (a.duration or 0.0) > 1):
            yield (
                ("loads",),
                f"{_BY_YEAR} needs years that are independent, and {action.name} lasts longer than"
                " one; give its annual maximum, without a duration",
            )
        yield from self.window_problems()

    def window_problems(self) -> Iterator[Problem]:
        """The worst period of a life is sought among whole years."""
        if self.stated_years < self.years and self.stated_years % 1:
            yield ("target_years",), "must be whole where the years differ; write 1 for the worst"

    def target_cautions(self, anything_varies: bool) -> Iterator[Caution]:
        """Periods that make no difference."""
        two_periods = self.target_years not in (None, self.years)
        if self.target_conversion != "none" and not two_periods:
            yield Caution("ignored_one_period", "target_conversion")
        if not anything_varies and (two_periods or self.years not in (1, _USUAL_YEARS)):
            yield Caution("nothing_varies")

    def time_cautions(self, member: Member) -> Iterator[Caution]:
        """What had to be assumed of the member's actions in time."""
        changing = [action for action in member.actions if not action.is_permanent]
        for action in changing:
            shortest = min(self.periods.values())
            if action.takes_years_as_independent(1.0 if member.changes else shortest):
                yield Caution("independent_years", action.name)
            warnings = list(member.time.assumed(action, changing, self.target_period))
            if action.companion is not None:
                warnings += member.time.doubts(action, action.companion, self.years)
            yield from (Caution(warning, action.name) for warning in warnings)
