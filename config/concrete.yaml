# Calibrate the material factors of reinforced concrete from resistance formulas.
kind: code
title: Partial factors of steel and concrete
notes: The statistics are illustrative. Strengths are in MPa, and sections have the size 1.

beta_target: 3.8
years: 50

factors:
  gamma_S: {present: 1.15, bounds: [1.0, 1.4]}
  gamma_C: {present: 1.5, bounds: [1.0, 2.0]}

# R is the material's formula, with each nominal value divided by its variable's factor.
design_resistance: R
combinations: 1.35 * G + 1.5 * Q

permanent: {family: normal, bias: 1, cov: 0.1}
loads:
  - {name: imposed, type: lifetime, family: gumbel, bias: 0.74, cov: 0.26}
load_uncertainty: {cov: 0.1}
load_ratios: [0.2, 0.4, 0.6]
load_ratio_basis: nominal

materials:
  - name: beam
    formula: rho * f_y * (d - 0.5 * rho * f_y / f_c)
    variables:
      - &steel {name: f_y, family: lognormal, cov: 0.045, nominal: 500, fractile: 0.05, factor: gamma_S}
      - &concrete {name: f_c, family: lognormal, cov: 0.15, nominal: 30, fractile: 0.05, factor: gamma_C}
      - {name: d, family: normal, mean: 1, cov: 0.03}
    parameters: {rho: [0.005, 0.01, 0.015]}  # parameter_weights would weigh them
    uncertainty: {mean: 1.03, cov: 0.07}
  - name: column
    formula: f_c * A + rho * f_y
    variables:
      - *steel
      - *concrete
      - {name: A, family: normal, mean: 1, cov: 0.04}
    parameters: {rho: [0.005, 0.01, 0.015]}
    uncertainty: {mean: 1, cov: 0.12}
