"""The lightest frame in each formulation, and how likely each is to collapse."""

import sys
import time
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ...methods import frame
from ...methods.frame import Situation, simulation
from ...probability.arrays import OK, Array
from ..results import Frames, at_most, typed, verdict
from . import checks, model
from .checks import FORMULATIONS, FrameStudy
from .model import formulated

_QUIET_SECONDS = 20.0  # a longer step says where it is
_PROBABILITY_TYPES = {
    **dict.fromkeys(("formulation", "situation", "governing"), "str"),
    **dict.fromkeys(
        ("moment_cov", "factor", "limit", "probability", "error", "lower", "upper"), float
    ),
    **dict.fromkeys(("simulated", "simulated_low", "simulated_high", "collapse"), float),
    "record_years": float,
}
_BOUNDARY_TYPES = {
    "formulation": "str",
    "situation": "str",
    "moment_cov": float,
    "first": float,
    "second": float,
}


@dataclass
class _Progress:
    """Now and then, a line on standard error."""

    last: float = field(default_factory=time.monotonic)
    subject: str = ""

    def say(self, text: str) -> None:
        if time.monotonic() - self.last >= _QUIET_SECONDS:
            print(f"  … {self.subject}: {text}", file=sys.stderr, flush=True)
            self.last = time.monotonic()

    def searching(self, weight: float) -> None:
        self.say(f"searching, weight {weight:.5g}")


def _probabilities(
    study: FrameStudy, given: checks.SituationKeys, situation: Situation, moments: Array
) -> dict[str, Any]:
    """Of the event that the formulation limits, and of collapse itself (the same unless ν > 1)."""
    actual = replace(situation, factor=1.0)
    limited = actual if situation.limit is None else situation
    probability, error = limited.probability(moments)
    collapse = probability if limited.factor == 1 else actual.probability(moments)[0]
    lower, upper = limited.bounds(moments)
    loads = model.loading(study, given)
    check = simulation.collapse_probability(
        model.structure(study),
        limited,
        dict(zip(study.lengths, moments, strict=True)),
        loads.actions,
        loads.years,
        samples=study.samples,
        seed=study.seed,
    )
    _, betas = limited.margins(moments)
    return {
        "probability": probability,
        "error": error,
        "lower": lower,
        "upper": upper,
        "simulated": check.probability,
        "simulated_low": check.low,
        "simulated_high": check.high,
        "collapse": collapse,
        "governing": situation.names[int(betas.argmin())],
    }


def _boundary(situation: Situation, moments: Array) -> list[dict[str, float]]:
    """The edge of the feasible region of two moments, along rays from the origin."""
    angles = np.linspace(0.01, np.pi / 2 - 0.01, 400 if situation.limit is None else 70)
    rays = np.linalg.norm(moments) * np.column_stack([np.cos(angles), np.sin(angles)])
    points = frame.on_boundary([situation], rays, power=min(8, situation.power))
    return [{"first": first, "second": second} for first, second in points]


def _mechanism_table(study: FrameStudy) -> pd.DataFrame:
    return pd.DataFrame(
        {"mechanism": m.name, "side": side, "name": name, "coefficient": float(value)}
        for m in model.mechanisms(study)
        for side, terms in (("hinges", m.hinges), ("work", m.work))
        for name, value in terms.items()
    )


def design_frame(frames: Frames, study: FrameStudy, moment_cov: float) -> Frames:
    """All formulations at one moment_cov."""
    lengths, progress = model.lengths(study), _Progress()
    designs, probabilities, boundaries = [], [], []
    for formulation in (f for f in FORMULATIONS if f in study.formulations):
        progress.subject = f"{formulation}, moment_cov {moment_cov:g}"
        where = {"formulation": formulation, "moment_cov": moment_cov}
        situations = formulated(study, formulation, moment_cov)
        moments, status = frame.lightest(situations, lengths, progress.searching)
        for (member, length), moment in zip(study.lengths.items(), moments, strict=True):
            sizes = {"length": length, "plastic_moment": moment, "weight": lengths @ moments}
            designs.append(where | {"member": member, **sizes, "status": status})
        for given, situation in zip(study.situations, situations, strict=True):
            progress.say(f"checking situation {given.name}")
            here = where | {"situation": given.name}
            found = _probabilities(study, given, situation, moments) if status == OK else {}
            found |= {"factor": situation.factor, "limit": situation.limit}
            if study.records_in(given):
                found["record_years"] = model.loading(study, given).years
            probabilities.append(here | found)
            if status == OK and len(lengths) == 2 and moments.any():
                boundaries += [here | point for point in _boundary(situation, moments)]
    return {
        "designs": pd.DataFrame(designs),
        "probabilities": typed(probabilities, _PROBABILITY_TYPES),
        "boundaries": typed(boundaries, _BOUNDARY_TYPES),
    }


def _is_confirmed(found: pd.DataFrame) -> pd.Series:
    """Whether integral and simulation agree within about four standard errors of each."""
    room = (found["simulated_high"] - found["simulated_low"]) + 4 * found["error"]
    return (found["probability"] - found["simulated"]).abs() <= room


def judge_frame(frames: Frames, study: FrameStudy, unused_keys: list[str]) -> Frames:
    """Every formulation must have a design, whose probability the simulation bears out."""
    designs, found = frames["designs"], frames["probabilities"].dropna(subset="probability")
    unsolved = designs[designs["status"] != OK].drop_duplicates(["formulation", "moment_cov"])
    checks = [
        at_most("unsolved", "", len(unsolved), 0),
        at_most("unconfirmed", "", (~_is_confirmed(found.dropna(subset="limit"))).sum(), 0),
    ]
    unused = typed([{"key": key} for key in unused_keys], {"key": "str"})
    return {
        "verdict": verdict(checks),
        "mechanisms": _mechanism_table(study),
        "unused_keys": unused,
    }
