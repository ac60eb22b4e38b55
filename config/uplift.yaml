# Calibrate one factor for wind that adds to gravity and wind that lifts a roof.
kind: code
title: Wind factor for gravity and uplift
notes: The statistics are illustrative.

beta_target: 2.5
years: 50
beta_floor: 2.3

factors:
  gamma_W: {present: 1.3, bounds: [1.0, 2.5]}

design_resistance: 0.9 * R
combinations:  # each applies where its signs suit the loads, and the largest governs
  - 1.4 * D
  - 1.2 * D + gamma_W * W
  - gamma_W * W - 0.9 * D

permanent: {symbol: D, family: normal, bias: 1.05, cov: 0.10}
load_ratio_basis: nominal  # a ratio is W / (D + W), both as sizes without a sign

loads:
  - name: wind with gravity
    <<: &wind {symbol: W, type: lifetime, family: gumbel, bias: 0.78, cov: 0.37}
    load_ratios: [0.3, 0.5, 0.7]
  - name: wind uplift
    <<: *wind
    permanent: {favourable: true}  # here the dead load holds the roof down
    load_ratios: [0.6, 0.7, 0.8, 0.9]

materials:
  - {name: steel, resistance: {bias: 1.07, cov: 0.13}}
