"""The whole exact calibration of config/eurocode.yaml, against one FORM sweep over its situations.

calib's time covers the curves, the search, the rounded set, and exact and FORM β for each set.
"""

import numpy as np
import openturns as ot
import peers

from calib import resources
from calib.studies.code import steps
from calib.studies.code.situations import Situations
from calib.studies.loading import load

LIMIT_STATE = ot.SymbolicFunction(
    ["r", "tr", "p", "g", "q", "tq", "te", "z", "a", "s"],
    ["z*tr*r - te*((1 - a)*(s*g + (1 - s)*p) + a*tq*q)"],
)


def calibrate(study):
    frames = steps.curves({}, study, "exact", 0, study.count())
    frames |= steps.calibrate(frames, study, "exact")
    frames |= steps.achieve(frames, study, 0, study.count())
    return frames | steps.assess(frames, study)


def sweep(study):
    situations, betas = Situations(study), []
    sizes = np.exp(situations.log_size({})[0])
    for group in situations.groups:
        r, q = group.material.resistance, group.load
        given = [r, *r.uncertainty, study.permanent, group.material.self_weight, q, *q.uncertainty]
        marginals = [
            peers.distribution(v.family, v.mean or 1.0, v.cov)
            for v in given + study.load_uncertainty
        ]
        for z, a, s in zip(
            sizes[group.index], group.load_ratio, group.self_weight_share, strict=True
        ):
            function = ot.ParametricFunction(LIMIT_STATE, [7, 8, 9], [z / r.nominal_value(), a, s])
            betas.append(peers.form(function, marginals))
    return np.array(betas)


def measure():
    study = load(resources.EXAMPLES / "eurocode.yaml").study
    frames, ours = peers.timed(lambda: calibrate(study), 2)
    betas, theirs = peers.timed(lambda: sweep(study), 2)
    yield f"calib: {ours:.2f} s for {study.count()} situations", None
    yield (
        f"OpenTURNS, one sweep: {theirs:.2f} s, {theirs / ours:.1f} times calib's (target 1)",
        theirs > ours,
    )
    gap = np.abs(frames["achieved"].query("set == 'present'")["beta_form"] - betas).max()
    yield f"  its FORM and calib's agree within {gap:.1e} in β (target 1e-3)", bool(gap <= 1e-3)
    larger = study.model_copy(update={"self_weight_shares": np.linspace(0.6, 1, 30).tolist()})
    growth = peers.timed(lambda: calibrate(larger))[1] / ours
    yield f"ten times the situations: {growth:.1f} times the cost (target 10)", growth <= 10
