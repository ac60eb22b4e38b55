# Find the shortest coefficient table that is accurate enough for targets from 1 to 5.
kind: tables
title: The shortest table that is accurate enough

# The rows are the paper's seven.
grid:
  cov: {from: 0.1, to: 1.0, step: 0.1}
  beta_target: {from: 1, to: 5, step: 0.25}
  resistance_cov: [0.1, 0.2, 0.4]

compact:
  numbers: [8, 12, 16, 20, 24]  # a row
  decimals: 3

published: mori2002  # for comparison, as are the optimised tables

# The report prints the shortest compact table that meets this limit.
acceptance:
  - {variant: compact, max_error: 0.03}
