"""The whole exact calibration of config/eurocode.yaml, against one FORM sweep over its situations.

calib's time covers the curves, the search, the rounded set, exact and FORM β for each set, the
closed forms and the influence of each input.
"""

import numpy as np
import openturns as ot
import peers
import yaml

import calib
from calib import resources
from calib.studies.code.members import KEPT, Builder
from calib.studies.loading import load

LIMIT_STATE = ot.SymbolicFunction(
    ["r", "tr", "p", "g", "q", "tq", "te", "z", "a", "s"],
    ["z*tr*r - te*((1 - a)*(s*g + (1 - s)*p) + a*tq*q)"],
)


def keys_of(example):
    return yaml.safe_load((resources.EXAMPLES / f"{example}.yaml").read_text())


def by_openturns(study):
    situations, betas = Builder(study).situations(), []
    named = {item.name: item for item in (*study.materials, *study.loads)}
    sizes = situations.size({})[0]
    for group, at in situations:
        material, q = named[group.material], named[group.load]
        r = material.resistance
        given = [r, *r.uncertainty, study.permanent, material.self_weight, q, *q.uncertainty]
        marginals = [
            peers.distribution(v.family, v.mean or 1.0, v.cov)
            for v in given + study.load_uncertainty
        ]
        shares = group.labels["load_ratio"], group.labels["self_weight_share"]
        for z, a, s in zip(sizes[at] / r.nominal_value(), *shares, strict=True):
            function = ot.ParametricFunction(LIMIT_STATE, [7, 8, 9], [z, a, s])
            betas.append(peers.form(function, marginals))
    return np.array(betas)


def afresh(keys):
    KEPT.clear()  # or a repeat would find the situations built
    return calib.compute(keys)


def sweep_time(points):
    keys = keys_of("lrfd") | {"sweep": {"beta_target": np.linspace(2.8, 3.3, points).tolist()}}
    return peers.timed(lambda: afresh(keys))[1]


def measure():
    keys = keys_of("eurocode") | {"methods": "exact"}
    result, ours = peers.timed(lambda: afresh(keys), 3)
    study = load(resources.EXAMPLES / "eurocode.yaml").study
    betas, theirs = peers.timed(lambda: by_openturns(study), 2)
    yield f"calib: {ours:.2f} s for {len(betas)} situations", None
    yield (
        f"OpenTURNS, one sweep: {theirs:.2f} s, {theirs / ours:.1f} times calib's (target 7)",
        theirs > 7 * ours,
    )
    gap = np.abs(result["achieved"].query("set == 'present'")["beta_form"] - betas).max()
    yield f"  its FORM and calib's agree within {gap:.1e} in β (target 1e-3)", bool(gap <= 1e-3)
    larger = keys | {"self_weight_shares": np.linspace(0.6, 1, 30).tolist()}
    growth = peers.timed(lambda: afresh(larger))[1] / ours
    yield f"ten times the situations: {growth:.1f} times the cost (target 9)", growth <= 9
    growth = sweep_time(100) / sweep_time(10)
    yield f"a sweep of ten times the points: {growth:.1f} times the cost (target 11)", growth <= 11
