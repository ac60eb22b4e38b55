"""The lightest frame in each formulation, and how likely each is to collapse."""

import sys
import time
from dataclasses import dataclass, field

import pandas as pd

from ...methods.frame import events, search, simulation
from ...methods.frame.formulations import LoadedFrame, Loading
from ...methods.frame.mechanisms import ListedFrame, Mechanism, Structure
from ...methods.frame.portal import PortalFrame
from ...probability.arrays import OK
from ..results import Frames, at_most, typed, verdict
from .checks import FrameStudy
from .keys import FORMULATIONS, SituationKeys

_QUIET_SECONDS = 20.0  # a longer step says where it is
_PROBABILITY_TYPES = {
    **dict.fromkeys(("formulation", "situation", "governing"), "str"),
    **dict.fromkeys(("moment_cov", "factor", "limit"), float),
    **dict.fromkeys(("probability", "error", "lower", "upper"), float),
    **dict.fromkeys(("simulated", "simulated_low", "simulated_high", "collapse"), float),
    "record_years": float,
}
_BOUNDARY_TYPES = {
    **dict.fromkeys(("formulation", "situation"), "str"),
    **dict.fromkeys(("moment_cov", "first", "second"), float),
}


@dataclass
class _Progress:
    """Prints a line on standard error after each long silence."""

    last: float = field(default_factory=time.monotonic)
    subject: str = ""

    def say(self, text: str) -> None:
        if time.monotonic() - self.last >= _QUIET_SECONDS:
            print(f"  … {self.subject}: {text}", file=sys.stderr, flush=True)
            self.last = time.monotonic()

    def searching(self, weight: float) -> None:
        self.say(f"searching, weight {weight:.5g}")


def _structure(study: FrameStudy) -> Structure:
    if study.portal is None:
        listed = [Mechanism(m.name, m.hinges, m.work, m.reversible) for m in study.mechanisms]
        return ListedFrame(listed)
    return PortalFrame(
        study.portal.span,
        study.portal.height,
        study.portal.base == "fixed",
        vertical={load.name: load.at for load in study.loads if load.direction == "vertical"},
        horizontal=[load.name for load in study.loads if load.direction == "horizontal"],
    )


def _loading(study: FrameStudy, given: SituationKeys) -> Loading:
    loads = [load for load in study.loads if load.name in given.loads]
    actions = [load.action(study.years) for load in loads]
    interval, allowed = given.interval, given.probability_limit
    if interval is not None and allowed is None:
        interval = events.assessed_interval(actions, interval, study.years)
        allowed = events.allowable_probability(study.lifetime_probability, interval, study.years)
    years = events.event_years(actions, interval)
    return Loading(actions, years, allowed, given.safety_factor, given.risk_limit)


def _frame(study: FrameStudy) -> LoadedFrame:
    loadings = [_loading(study, given) for given in study.situations]
    return LoadedFrame(_structure(study), study.lengths, loadings, study.nu, study.moment_cov[0])


def _mechanism_table(study: FrameStudy) -> pd.DataFrame:
    return pd.DataFrame(
        {"mechanism": m.name, "side": side, "name": name, "coefficient": float(value)}
        for m in _frame(study).mechanisms
        for side, terms in (("hinges", m.hinges), ("work", m.work))
        for name, value in terms.items()
    )


def design_frame(frames: Frames, study: FrameStudy, moment_cov: float) -> Frames:
    """All formulations at one moment_cov."""
    frame, progress = _frame(study), _Progress()
    lengths, sampling = frame.lengths, {"samples": study.samples, "seed": study.seed}
    designs, probabilities, boundaries = [], [], []
    for formulation in (f for f in FORMULATIONS if f in study.formulations):
        progress.subject = f"{formulation}, moment_cov {moment_cov:g}"
        where = {"formulation": formulation, "moment_cov": moment_cov}
        situations = frame.situations(formulation, moment_cov)
        moments, status = search.lightest(situations, lengths, progress.searching)
        for (member, length), moment in zip(study.lengths.items(), moments, strict=True):
            sizes = {"length": length, "plastic_moment": moment, "weight": lengths @ moments}
            designs.append(where | {"member": member, **sizes, "status": status})
        for given, loading, event in zip(study.situations, frame.loadings, situations, strict=True):
            progress.say(f"checking situation {given.name}")
            here = where | {"situation": given.name}
            found = frame.probabilities(loading, event, moments, **sampling) if status == OK else {}
            asked = {"factor": event.factor, "limit": event.limit}
            years = loading.years if study.maxima_in(given) else None
            probabilities.append(here | found | asked | {"record_years": years})
            if status == OK and len(lengths) == 2 and moments.any():
                curve = search.boundary_curve(event, moments)
                boundaries += [here | {"first": first, "second": second} for first, second in curve]
    return {
        "designs": pd.DataFrame(designs),
        "probabilities": typed(probabilities, _PROBABILITY_TYPES),
        "boundaries": typed(boundaries, _BOUNDARY_TYPES),
    }


def judge_frame(frames: Frames, study: FrameStudy, unused_keys: list[str]) -> Frames:
    """Every formulation must have a design, whose probability the simulation bears out."""
    designs = frames["designs"]
    limited = frames["probabilities"].dropna(subset=["probability", "limit"])
    columns = ["probability", "error", "simulated", "simulated_low", "simulated_high"]
    confirmed = simulation.confirms(*limited[columns].to_numpy().T)
    unsolved = designs[designs["status"] != OK].drop_duplicates(["formulation", "moment_cov"])
    checks = [
        at_most("unsolved", "", len(unsolved), 0),
        at_most("unconfirmed", "", (~confirmed).sum(), 0),
    ]
    unused = typed([{"key": key} for key in unused_keys], {"key": "str"})
    return {
        "verdict": verdict(checks),
        "mechanisms": _mechanism_table(study),
        "unused_keys": unused,
    }
