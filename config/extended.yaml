# Make coefficient tables for higher targets, 100 years and three more families.
kind: tables
title: Extended coefficient tables

rows:
  - {family: gumbel, years: 1}
  - {family: gumbel, years: 50}
  - {family: gumbel, years: 100}
  - {family: frechet, years: 50, quantiles: 0.9999}
  - {family: lognormal, years: 100}
  - {family: gev, shape: 0.1, years: 50}  # a positive shape is the heavy tail
  - {family: weibull, years: 100}
  - {family: gamma, years: 1, keep: median}

grid:
  cov: {from: 0.1, to: 1.0, step: 0.05}
  beta_target: {from: 3, to: 5, step: 0.25}
  resistance_cov: [0.1, 0.2, 0.3, 0.4]

guideline_degree: 4
degrees: {cov: 4, beta: 2}  # over this shorter span of 1/β_T, a lower degree will do
decimals: 2

optimise:
  correction: {cov: 3, beta: 1}

acceptance:
  - {variant: regenerated, resistance_cov: 0.2, max_error: 0.09}
  - {variant: optimised, resistance_cov: 0.2, max_error: 0.03}
  - {variant: optimised, method: mori_c, max_error: 0.12}  # the effect of V_R is curved at high β_T
