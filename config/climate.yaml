# Find how far the factor on a climatic load must rise, if that load grows from year to year.
kind: code
title: The wind factor in a changing climate
notes: The statistics and the trends are illustrative.

beta_target: 3.8
years: 50

factors:
  gamma_Q: {present: 1.5, bounds: [1.2, 3.0]}
design_resistance: R / 1.1
combinations: 1.35 * G + gamma_Q * Q

permanent: {family: normal, cov: 0.1}
loads:  # the nominal value stays today's 50-year wind
  - {name: wind, type: annual, family: gumbel, cov: 0.25, fractile: 0.98, uncertainty: {cov: 0.1}}
load_ratio_basis: nominal
load_ratios: [0.3, 0.5, 0.7]
materials:
  - {name: steel, resistance: {bias: 1.15, cov: 0.08}}

cases:  # t is the years since construction
  steady: {loads.wind.trend: 1}
  0.3 % a year: {loads.wind.trend: 1 + 0.003 * t}
  0.6 % a year: {loads.wind.trend: 1 + 0.006 * t}
