# Calibrate the resistance factor of a pile design method from load tests.
kind: code
title: Resistance factors from pile load tests
notes: The load tests are synthetic, not measurements. The load statistics are illustrative.

beta_target: 2.33
years: 75

factors:
  phi: {present: 0.7, bounds: [0.2, 1.2]}
step: 0.01

design_resistance: phi * R
combinations: 1.25 * D + 1.75 * L

permanent: {symbol: D, family: lognormal, bias: 1.05, cov: 0.10}
loads:
  - {name: live, symbol: L, type: lifetime, family: lognormal, bias: 1.15, cov: 0.20}
load_ratios: 0.3333  # L / (D + L)
load_ratio_basis: nominal

materials:
  - name: piles
    resistance:  # measured over predicted; the nominal resistance is the prediction
      tests: {file: records/synthetic_pile_tests.csv, measured: measured, predicted: predicted}

# The table to print: the first key runs down, and the second across.
sweep:
  beta_target: [2.33, 3.0, 3.5]
  load_ratios: [0.2, 0.3333, 0.5, 0.6667]
