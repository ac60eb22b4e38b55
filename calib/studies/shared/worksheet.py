"""The fractile rule in a study: whose constants to use, and its worked sheet as a table."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import model_validator

from ...errors import InputError
from ...inputs.sources import Sources
from ...methods.fractile import FractileDesign
from ...methods.fractile.rules import DEFAULT_FORM, RULES, Rule, RuleScope
from ...methods.fractile.sheet import FORMS
from ..base import FromFiles, Real, Word

if TYPE_CHECKING:
    import pandas as pd

FormName = Annotated[Literal["two_level", "one_level"], Word]


def rule_record(rule: Rule) -> dict[str, Any]:
    """A rule as a row of the table `rules`."""
    record: dict[str, Any] = {"form": rule.form, "added": rule.added}
    record |= {f"k{i}": k for i, k in enumerate(rule.constants, 1)}
    if (scope := rule.scope) is None or rule.error is None:
        return record
    spans = {"beta": scope.beta, "resistance_cov": scope.resistance_cov, "tail": scope.tail}
    for name, (low, high) in (spans | {"error": rule.error}).items():
        record |= {f"{name}_from": low, f"{name}_to": high}
    return record | {"loads_to": scope.loads, "spread_to": scope.spread}


def rule_from(record: dict[str, Any]) -> Rule:
    """The rule in a row of the table `rules`."""

    def span(name: str) -> tuple[float, float]:
        return float(record[f"{name}_from"]), float(record[f"{name}_to"])

    constants = tuple(float(record[f"k{i + 1}"]) for i in range(FORMS[record["form"]].constants))
    loads, spread = int(record["loads_to"]), float(record["spread_to"])
    scope = RuleScope(span("beta"), span("resistance_cov"), loads, span("tail"), spread)
    return Rule(record["form"], constants, scope, span("error"), float(record["added"]))


class FractileRule(FromFiles):
    """The constants of the fractile rule: calib's own, or those of a run of kind `several`."""

    shorthand = "run"
    run: str | None = None
    """The result folder of a finished run of kind `several` that met its checks."""
    form: FormName | None = None
    """The form of the rule. Without it, that is `two_level`, or the first form of the run."""
    safe_side: bool = False
    """Whether to take the run's safe-side rule."""
    constants: list[Real] | None = None
    """The constants k1, k2, … as they are printed elsewhere, in place of a run. They count as not
    validated."""

    @model_validator(mode="before")
    @classmethod
    def _not_a_form(cls, value: Any) -> Any:
        name = value.get("run") if isinstance(value, dict) else value
        if isinstance(name, str) and name in RULES:
            raise ValueError(f"plain text names a result folder; write {{form: {name}}}")
        return value

    @model_validator(mode="after")
    def _one_source(self) -> Any:
        if self.safe_side and self.run is None:
            raise ValueError("safe_side needs a run of kind several; name its folder as run")
        if self.constants is not None:
            if self.run is not None:
                raise ValueError("give run or constants, not both")
            counts = {name: form.constants for name, form in FORMS.items()}
            if len(self.constants) != counts[self.form or DEFAULT_FORM]:
                needs = ", ".join(f"{form} has {count}" for form, count in counts.items())
                raise ValueError(f"{needs} constants; give form and all of its constants")
        return self

    def _refusal(self, text: str) -> InputError:
        return InputError(f"{self.run}: {text}")

    def read(self, sources: Sources) -> Any:
        """The run's rows of the table `rules` for this form."""
        if self.run is None:
            return None
        import pyarrow as pa
        import pyarrow.parquet as pq

        data = sources.read(f"{self.run.rstrip('/')}/rules.parquet")
        try:
            rows = pq.read_table(io.BytesIO(data)).to_pylist()
            form = self.form or rows[0]["form"]
            rows = [row for row in rows if row["form"] == form]
            chosen = [row for row in rows if row["safe_side"] == self.safe_side]
            content = [rule_record(rule_from(row)) for row in chosen]
            accepted = all(row["accepted"] for row in chosen)
        except (ValueError, LookupError, TypeError, pa.ArrowException):
            raise self._refusal("holds no finished run of kind several; run that first") from None
        if not rows:
            raise self._refusal(f"has no {form} rule; add it to that study's forms")
        if not chosen:
            remedy = "give it a max_below and that form first"
            raise self._refusal(f"has no safe-side {form} rule; {remedy}")
        if not accepted:
            raise self._refusal("that run missed a check, so its rule is unfit; see its report")
        return content

    def rules(self) -> tuple[Rule, ...]:
        """The rules to design with, by rising β_T."""
        if self.constants is not None:
            return (Rule(self.form or DEFAULT_FORM, tuple(self.constants)),)
        if self.run is None:
            return RULES[self.form or DEFAULT_FORM]
        return tuple(map(rule_from, self.content))


def _rows(
    design: FractileDesign, loads: Sequence[str]
) -> Iterator[tuple[str, str, str | None, float]]:
    for name, value in rule_record(design.rules[int(design.band)]).items():
        if name != "form":
            yield "rule", name, None, value
    for name, value in design.lines.items():
        if value.ndim:
            yield from (("sheet", name, *pair) for pair in zip(loads, value, strict=True))
        else:
            yield "sheet", name, None, float(value)
    for reason in design.reasons:
        load = None if reason.load is None else loads[reason.load]
        yield reason.status, reason.name, load, float("nan")


def worksheet(design: FractileDesign, loads: Sequence[str], combination: str = "") -> pd.DataFrame:
    """The table `worksheet` for one member; join those of several combinations.

    Args:
        design: The rule's design of one member, not of an array of them.
        loads: The names of the margin's loads, in its order.
        combination: The name of the combination, usually that of its leading load.
    """
    from ..results import typed

    form = design.rules[0].form
    names: dict[str, Any] = dict.fromkeys(["combination", "form", "part", "line", "load"], "str")
    rows = ((combination, form, *row) for row in _rows(design, loads))
    return typed(rows, names | {"value": float})
