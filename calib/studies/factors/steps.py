"""Each method's factors at each point of the sweep, with the β that they truly achieve."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods import practical
from ...methods.sizing import Achieved, Sampling
from ...probability.arrays import INACCURATE, NOT_CONVERGED, OK
from ...probability.sampling import UNDEFINED
from ..results import Frames, at_most, joined, typed, verdict
from . import methods
from .methods import Answer
from .model import RESISTANCE, Combination, combinations
from .schema import METHODS, FactorsStudy

#: Below this r_σ the practical method, and Turkstra's rule, are unsafe. Mori (2002), section 5.
WEAK_DOMINANCE = 4.0
_FAILURES = (NOT_CONVERGED, INACCURATE, UNDEFINED)
_FACTOR_TYPES = {
    **dict.fromkeys(("method", "combination", "variable", "role", "status"), "str"),
    **dict.fromkeys(("nominal", "factor", "psi", "alpha", "beta"), float),
}
_WARNING_TYPES = {"warning": "str", "method": "str", "subject": "str", "value": float}


def _given_size(study: FactorsStudy, cases: list[Combination]) -> float | None:
    """The size of a member that is assessed rather than designed."""
    if study.safety_factor:
        return study.safety_factor * max(c.means[1] / c.means[0] for c in cases)
    if study.beta_target:
        return None
    return study.resistance.nominal_value() if study.resistance else 1.0


def _answers(
    study: FactorsStudy, cases: list[Combination]
) -> tuple[float, dict[str, list[Answer]]]:
    """The target, and each method's answer for each combination."""
    how, size = Sampling(study.samples, study.seed), _given_size(study, cases)
    if size is None:
        target = study.converted(study.beta_target or 0.0)
        base = [methods.design_point(c, target) for c in cases]
    else:
        results = [c.member.form(size) for c in cases]
        target = float(np.min([result.beta for result in results]))
        base = [methods.at_design_point(c, size, r) for c, r in zip(cases, results, strict=True)]
        if cases[0].member.sides is None or not 0 < target < np.inf:
            # The member's true β is still worth having.
            return target, {"design_point": [Answer(a.status, size, a.factors) for a in base]}

    def answer(method: str, combination: Combination, point: Answer) -> Answer:
        if method == "design_point":
            return point
        if method == "exact":
            return methods.scaled(combination, target, point, how)
        if method == "simulation":
            return methods.simulated(combination, target, how)
        return methods.practical_method(study, method, combination, target)

    return target, {
        method: [answer(method, c, point) for c, point in zip(cases, base, strict=True)]
        for method in METHODS
        if method in study.methods
    }


def _dominance(cases: list[Combination]) -> Iterator[dict[str, Any]]:
    for c in cases:
        spreads = {}
        for part in (p for p in c.parts if p.role in ("permanent", "leading", "companion")):
            factors = [c.member.variables[i] for i in part.variables]
            square = np.prod([v.mean**2 + v.std**2 for v in factors])
            spreads[part.name] = np.sqrt(max(square - np.prod([v.mean**2 for v in factors]), 0.0))
        leading = spreads.pop(c.name, None)
        if leading is not None and any(spreads.values()):
            ratio = float(practical.dominance(leading, list(spreads.values())))
            if ratio < WEAK_DOMINANCE:
                yield {"warning": "weak_dominance", "method": "", "subject": c.name, "value": ratio}


def _point(study: FactorsStudy) -> tuple[float, Frames]:
    cases = combinations(study)
    target, found = _answers(study, cases)
    factors, designs, warnings = [], [], list(_dominance(cases))
    for method, answers in found.items():
        size = float(np.max([answer.size for answer in answers]))
        status = next((answer.status for answer in answers if answer.status != OK), OK)
        true = Achieved(np.nan, status)
        if np.isfinite(size):
            each = [c.member.achieved(size, Sampling(study.samples, study.seed)) for c in cases]
            true = min(each, key=lambda a: -np.inf if np.isnan(a.beta) else a.beta)
        status = true.status if status == OK or true.status in _FAILURES else status
        governing = cases[int(np.argmax([answer.size for answer in answers]))]
        two_sided = governing.member.sides is not None
        designs.append(
            {
                "method": method,
                "required": size * governing.nominal[0] if two_sided else size,
                "safety_factor": size * min(c.means[0] / c.means[1] for c in cases)
                if governing.means[1]
                else np.nan,
                "governing": governing.name if np.isfinite(size) else "",
                "beta": true.beta,
                "beta_low": true.low,
                "beta_high": true.high,
                "status": status,
            }
        )
        subjects = dict.fromkeys(s for a in answers for s in a.subjects if a.status == status)
        if status not in (OK, methods.NOT_APPLICABLE):
            warnings.append(
                {
                    "warning": status,
                    "method": method,
                    "subject": ", ".join(subjects),
                    "value": np.nan,
                }
            )
        leading = {f.name: f.factor for a in answers for f in a.factors if f.role == "leading"}
        for c, answer in zip(cases, answers, strict=True):
            for f in answer.factors if np.isfinite(size) else ():
                factors.append(
                    vars(f)
                    | {
                        "method": method,
                        "combination": c.name,
                        "variable": f.name,
                        "status": status,
                    }
                    | {
                        "nominal": size * f.nominal if f.role == RESISTANCE else f.nominal,
                        "beta": true.beta,
                    }
                    | {
                        "psi": f.factor / leading.get(f.name, np.nan)
                        if f.role == "companion"
                        else np.nan
                    }
                )
    return target, {
        "factors": typed(factors, _FACTOR_TYPES),
        "designs": pd.DataFrame(designs),
        "warnings": typed(warnings, _WARNING_TYPES),
    }


def compute(frames: Frames, study: FactorsStudy, first: int, count: int) -> Frames:
    """Some points of the sweep. Each swept path becomes a column, behind `sweep:`."""
    parts: dict[str, list[pd.DataFrame]] = {}
    for number, (case, values) in list(enumerate(study.points(), 1))[first : first + count]:
        target, tables = _point(study.at(case, values))
        where = {"point": number, "case": case, "beta_target": target}
        where |= {f"sweep:{path}": value for path, value in values.items()}
        for name, frame in tables.items():
            parts.setdefault(name, []).append(frame.assign(**where).astype({"case": "str"}))
    return {name: joined(tables) for name, tables in parts.items()}


def assess(frames: Frames) -> Frames:
    """A result that could not be computed fails the run; a method's own limits do not."""
    designs = frames["designs"]
    without = designs["beta"].isna().groupby(designs["point"]).all().sum()
    checks = [
        at_most("failed", "", designs["status"].isin(_FAILURES).sum(), 0),
        at_most("unanswered", "", without, 0),
    ]
    return {"verdict": verdict(checks)}
