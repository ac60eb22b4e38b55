format: 1
kind: tables
title: Kept study
authors: [Working group 1]
notes: A note.
rows:
  - {family: frechet, years: 50, quantiles: [{p: 0.99, up_to_beta: 2.5}, {p: 0.999}]}
  - {family: gev, shape: -0.1, years: 10, keep: mean, name: bounded, restrict: {beta_below: 2.5, cov_up_to: 0.5}}
grid:
  cov: {from: 0.1, to: 0.6, step: 0.1}
  beta_target: {from: 2, to: 3, count: 5}
  resistance_cov: [0.1, 0.2]
  reference_resistance_cov: 0.2
  guideline_cov: {from: 0.1, to: 0.8, step: 0.1}
guideline_degree: 3
degrees: {cov: 3, beta: 2}
decimals: 3
subdivide: 3
optimise: {objective: least_squares, correction: {cov: 2, beta: 1}}
published: mori2002
audit_tolerance: 0.1
acceptance:
  - {variant: optimised, method: mori_c, except_rows: bounded, max_error: 0.05}
