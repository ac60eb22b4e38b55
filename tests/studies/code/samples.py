"""Small studies of kind `code`, and their factors."""

SMALL = """\
kind: code
beta_target: 3.2
factors:
  phi: 0.9
  gD: {present: 1.2, bounds: [1, 1.6]}
  gL: {present: 1.6, bounds: [1.2, 2.4]}
step: 0.1
design_resistance: phi * R
combinations: [1.4 * D, gD * D + gL * L]
permanent: {symbol: D, bias: 1.05, cov: 0.1}
loads: [{name: live, symbol: L, type: lifetime, family: gumbel, cov: 0.25}]
materials: [{name: steel, resistance: {bias: 1.07, cov: 0.13}}]
load_ratios: [0, 0.3, 0.5, 0.8]
"""


NCHRP = """\
kind: code
beta_target: 3
factors: {phi: {present: 0.5, bounds: [0.2, 1.2]}}
design_resistance: phi * R
combinations: 1.25 * D + 1.75 * L
permanent: {symbol: D, family: lognormal, bias: 1.05, cov: 0.10}
loads: [{name: live, symbol: L, type: lifetime, family: lognormal, bias: 1.15, cov: 0.20}]
load_ratios: 0.333333333
materials: [{name: footing, resistance: {bias: 1.41, cov: 0.4}}]
"""


TWO_MATERIALS = """\
kind: code
beta_target: 3.5
factors:
  phi_a: {present: 0.8, bounds: [0.3, 1.2]}
  phi_b: {present: 0.8, bounds: [0.3, 1.2]}
design_resistance: phi * R
combinations: 1.2 * G + 1.6 * Q
permanent: {bias: 1.05, cov: 0.1}
loads: [{name: snow, type: annual, family: gumbel, cov: 0.4, fractile: 0.98}]
load_ratios: [0.3, 0.6]
load_ratio_basis: nominal
materials:
  - {name: a, resistance: {bias: 1.1, cov: 0.12}, factors: {phi: phi_a}}
  - {name: b, resistance: {bias: 1.2, cov: 0.2}, factors: {phi: phi_b}}
"""


def values(frames, which, method="exact"):
    rows = frames["factors"].query("set == @which and method == @method and status != 'fixed'")
    return rows["value"].tolist()


def calibrated(found):
    return found["factors"].query("set == 'calibrated' and status != 'fixed'")
