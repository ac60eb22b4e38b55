# Regenerate the coefficient tables of Mori (2002), and make a more accurate one.
# His are Table 1 (e_j, s_j) and Table 5 (b_ij). The new table is of calib's own, shorter form.
kind: tables
title: Coefficient tables of the practical method

rows:
  - {family: normal, years: 1, restrict: {beta_below: 1.5, cov_up_to: 0.6}}
  - {family: gumbel, years: 1, restrict: {beta_below: 1.5, cov_up_to: 0.6}}
  - {family: frechet, years: 1, quantiles: [{p: 0.99, up_to_beta: 2.5}, {p: 0.999}]}
  - {family: normal, years: 50}
  - {family: lognormal, years: 50}
  - {family: gumbel, years: 50}
  - {family: frechet, years: 50, quantiles: [{p: 0.99, up_to_beta: 2.5}, {p: 0.999}]}

# The tables are fitted on these points, and apply between their ends.
grid:
  cov: {from: 0.1, to: 1.0, step: 0.05}
  beta_target: {from: 1, to: 3, step: 0.125}
  resistance_cov: [0.1, 0.2, 0.3, 0.4]
  reference_resistance_cov: 0.2
  guideline_cov: {from: 0.1, to: 1.2, step: 0.05}  # for e_j and s_j
subdivide: 2  # validate halfway between the points too

guideline_degree: 3
degrees: {cov: 3, beta: 3}
decimals: 2

optimise:
  objective: minimax
  correction: {cov: 3, beta: 2}  # the table c_ij

compact:
  numbers: 16  # a row; calib chooses the terms
  decimals: 3

published: mori2002  # or your own CSV file
paper_studies: true

# Largest |β − β_T| allowed. A miss ends the run with exit code 1.
acceptance:
  - {variant: regenerated, resistance_cov: 0.2, max_error: 0.09}
  - {variant: optimised, resistance_cov: 0.2, max_error: 0.02}
  - {variant: optimised, method: mori_c, except_rows: normal-1, max_error: 0.05}
  - {variant: optimised, method: mori_c, max_error: 0.085}
  - {variant: compact, max_error: 0.015}
