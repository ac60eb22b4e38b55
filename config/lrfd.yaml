# Calibrate the resistance factors for fixed LRFD load combinations.
kind: code
title: Resistance factors for 1.2 D + 1.6 L
notes: The statistics are illustrative.

beta_target: 3.0
years: 50
penalty: asymmetric  # a β that is too low costs more than one that is too high
beta_floor: 2.5

# Each factor is free within its bounds. A plain number would fix it.
factors:
  phi_steel: {present: 0.90, bounds: [0.5, 1.0]}
  phi_flexure: {present: 0.90, bounds: [0.5, 1.0]}
  phi_shear: {present: 0.75, bounds: [0.5, 1.0]}
step: 0.05

design_resistance: phi * R
combinations:  # the largest governs
  - 1.4 * D
  - 1.2 * D + 1.6 * L

# bias is mean over nominal.
permanent: {symbol: D, family: normal, bias: 1.05, cov: 0.10}
loads:
  - {name: live, symbol: L, type: lifetime, family: gumbel, bias: 1.00, cov: 0.25}

# L / (D + L) in nominal values, and how common each ratio is.
load_ratio_basis: nominal
load_ratios: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]
load_ratio_weights: [1, 2, 4, 5, 5, 4, 2, 1]

materials:
  - {name: steel beam, resistance: {bias: 1.07, cov: 0.13}, factors: {phi: phi_steel}}
  - {name: steel tie, resistance: {bias: 1.05, cov: 0.11}, factors: {phi: phi_steel}}
  - {name: concrete flexure, resistance: {bias: 1.14, cov: 0.12}, factors: {phi: phi_flexure}}
  - {name: concrete shear, resistance: {bias: 1.15, cov: 0.18}, factors: {phi: phi_shear}}
