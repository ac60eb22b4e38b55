"""The lightest frame in each formulation, and how likely each is to collapse."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...methods import frame
from ...methods.frame import Mechanism, Situation
from ...probability import sampling, system
from ...probability.arrays import OK, Array
from ...probability.limit_state import LimitState
from ...probability.variable import Variable
from ..results import Frames, at_most, typed, verdict
from .schema import FORMULATIONS, FrameStudy

_PROBABILITY_TYPES = {
    **dict.fromkeys(("formulation", "situation", "governing"), "str"),
    **dict.fromkeys(
        ("moment_cov", "factor", "limit", "probability", "error", "lower", "upper"), float
    ),
    **dict.fromkeys(("simulated", "simulated_low", "simulated_high", "collapse"), float),
}
_BOUNDARY_TYPES = {
    "formulation": "str",
    "situation": "str",
    "moment_cov": float,
    "first": float,
    "second": float,
}


def _mechanisms(study: FrameStudy) -> list[Mechanism]:
    if study.portal is None:
        return [Mechanism(m.name, m.hinges, m.work) for m in study.mechanisms]
    return frame.portal_mechanisms(
        study.portal.span,
        study.portal.height,
        study.portal.base == "fixed",
        {load.name: load.at for load in study.loads if load.direction == "vertical"},
        [load.name for load in study.loads if load.direction == "horizontal"],
    )


def _situations(study: FrameStudy, moment_cov: float) -> list[tuple[list[str], Situation]]:
    """Each situation, without factor or limit, and the names of the mechanisms that it drives."""
    found = []
    for given in study.situations:
        loads = [load for load in study.loads if load.name in given.loads]
        driven = [m for m in _mechanisms(study) if any(m.work.get(name) for name in given.loads)]
        situation = Situation(
            np.array([[m.hinges.get(name, 0.0) for name in study.lengths] for m in driven]),
            np.array([[m.work.get(load.name, 0.0) for load in loads] for m in driven]),
            np.array([load.variable().mean for load in loads]),
            np.array([load.variable().std for load in loads]),
            moment_cov,
        )
        found.append(([m.name for m in driven], situation))
    return found


def formulated(study: FrameStudy, formulation: str, moment_cov: float) -> list[Situation]:
    """The situations with the factor and limit of one formulation."""
    pairs = [
        (given, s)
        for given, (_, s) in zip(study.situations, _situations(study, moment_cov), strict=True)
    ]
    if formulation == "safety_factors":
        return [replace(s, factor=given.safety_factor) for given, s in pairs]
    if formulation == "failure_probability":
        intervals = [g.interval_years or (g.interval_days or 0.0) / 365 for g, _ in pairs]
        return [
            replace(
                s,
                limit=g.probability_limit
                or frame.allowable_probability(study.lifetime_probability, t, study.years),
            )
            for (g, s), t in zip(pairs, intervals, strict=True)
        ]
    lengths = np.array(list(study.lengths.values()))
    usual = np.nan_to_num(
        frame.lightest(formulated(study, "safety_factors", moment_cov), lengths)[0]
    )
    result = []
    for given, s in pairs:
        risk = system.union(
            *replace(s, factor=study.nu, moment_cov=study.moment_cov[0]).margins(usual), power=16
        )
        result.append(
            replace(
                s, factor=study.nu, limit=given.risk_limit or float(np.clip(risk, 1e-15, 1 - 1e-9))
            )
        )
    return result


def _simulated(situation: Situation, moments: Array, study: FrameStudy) -> sampling.Estimate:
    """Importance sampling of the moments and loads themselves: a check on the integration."""
    means, stds = (
        np.append(moments, situation.load_mean),
        np.append(moments * situation.moment_cov, situation.load_std),
    )
    balance = np.hstack([situation.hinges, -situation.factor * situation.work])
    variables = [Variable("normal", mean, std=std) for mean, std in zip(means, stds, strict=True)]
    state = LimitState(variables, lambda x, _: (balance @ np.array(x)).min(0))
    alphas, betas = situation.margins(moments)
    near = (betas < betas.min() + 2) & (betas.min() > 1)
    return sampling.importance(
        state, alphas[near] * betas[near, None], samples=study.samples, seed=study.seed
    )


def _probabilities(
    situation: Situation, names: list[str], moments: Array, study: FrameStudy
) -> dict[str, Any]:
    """Of the event that the formulation limits, and of collapse itself (the same unless ν > 1)."""
    actual = replace(situation, factor=1.0)
    limited = actual if situation.limit is None else situation
    alphas, betas = limited.margins(moments)
    (probability, error), (lower, upper) = (
        system.union_with_error(alphas, betas),
        system.bounds(alphas, betas),
    )
    collapse = (
        probability if limited.factor == 1 else system.union_with_error(*actual.margins(moments))[0]
    )
    check = _simulated(limited, moments, study)
    return {
        "factor": situation.factor,
        "limit": situation.limit,
        "probability": probability,
        "error": error,
        "lower": lower,
        "upper": upper,
        "simulated": check.probability,
        "simulated_low": check.low,
        "simulated_high": check.high,
        "collapse": collapse,
        "governing": names[int(betas.argmin())],
    }


def _boundary(situation: Situation, size: float) -> Iterator[tuple[float, float]]:
    """The edge of the feasible region of two moments, along rays from the origin."""
    for angle in np.linspace(0.01, np.pi / 2 - 0.01, 400 if situation.limit is None else 70):
        point = frame.on_boundary(
            [situation], size * np.array([np.cos(angle), np.sin(angle)]), power=8
        )
        yield point[0], point[1]


def design(frames: Frames, study: FrameStudy, moment_cov: float) -> Frames:
    """All formulations at one moment_cov."""
    lengths = np.array(list(study.lengths.values()))
    driven = [names for names, _ in _situations(study, moment_cov)]
    designs, probabilities, boundaries = [], [], []
    for formulation in (f for f in FORMULATIONS if f in study.formulations):
        where = {"formulation": formulation, "moment_cov": moment_cov}
        situations = formulated(study, formulation, moment_cov)
        moments, status = frame.lightest(situations, lengths)
        for (member, length), moment in zip(study.lengths.items(), moments, strict=True):
            sizes = {"length": length, "plastic_moment": moment, "weight": lengths @ moments}
            designs.append(where | {"member": member, **sizes, "status": status})
        for given, situation, names in zip(study.situations, situations, driven, strict=True):
            here = where | {"situation": given.name}
            if status != OK:
                probabilities.append(here | {"factor": situation.factor, "limit": situation.limit})
                continue
            probabilities.append(here | _probabilities(situation, names, moments, study))
            if len(lengths) == 2 and moments.any():
                points = _boundary(situation, float(np.linalg.norm(moments)))
                boundaries += [here | {"first": x, "second": y} for x, y in points]
    tables = {
        "designs": pd.DataFrame(designs),
        "probabilities": typed(probabilities, _PROBABILITY_TYPES),
        "boundaries": typed(boundaries, _BOUNDARY_TYPES),
    }
    if moment_cov == study.moment_cov[0]:
        tables["mechanisms"] = pd.DataFrame(
            {"mechanism": m.name, "side": side, "name": name, "coefficient": float(value)}
            for m in _mechanisms(study)
            for side, terms in (("hinges", m.hinges), ("work", m.work))
            for name, value in terms.items()
        )
    return tables


def assess(frames: Frames) -> Frames:
    """Every formulation must have a design, whose probability the simulation bears out."""
    designs, p = frames["designs"], frames["probabilities"].dropna(subset=["probability", "limit"])
    unsolved = designs[designs["status"] != OK].drop_duplicates(["formulation", "moment_cov"])
    # Twice the half width of a 95 % interval is about four standard errors.
    room = (p["simulated_high"] - p["simulated_low"]) + 4 * p["error"]
    checks = [
        at_most("unsolved", "", len(unsolved), 0),
        at_most("unconfirmed", "", (~((p["probability"] - p["simulated"]).abs() <= room)).sum(), 0),
    ]
    return {"verdict": verdict(checks)}
