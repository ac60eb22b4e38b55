# Fit and validate the constants of the fractile rule, a hand formula for several loads.
# They are fitted to exact resistances, rounded, and validated on mixes that the fit never saw.
# The result is calib's default constants.
kind: several
title: The fractile rule for several loads

# Each band of targets gets its own constants.
beta_target: [{from: 1, to: 3}, {from: 3, to: 5}]

# The members to serve. Means are in annual means of the leading load.
mixes:
  resistance_cov: {from: 0.1, to: 0.4}
  leading: {family: [normal, lognormal, gumbel, frechet], years: [1, 50], cov: {from: 0.1, to: 1}}
  permanent: {family: normal, mean: {from: 0.1, to: 4}, cov: 0.1}
  companions:
    count: {from: 0, to: 2}
    family: lognormal
    mean: {from: 0.05, to: 1}
    cov: {from: 0.1, to: 1}
fit_mixes: 2400
fresh_mixes: 5040

forms: [two_level, one_level]  # the first is the one to print
decimals: 2
max_below: 0.01  # also a safe-side rule, at most this far below its target

# Validated, but not fitted. A key left out is as in `mixes`.
paper_studies: true
further:
  - {name: one load, permanent: false, companions: false, fresh_mixes: 320}
  - name: up to six loads of six families
    fresh_mixes: 720
    leading:
      family: [normal, lognormal, gumbel, frechet, weibull, gamma]
      years: [100]
      cov: {from: 0.1, to: 1}
    permanent: {family: [normal, lognormal], mean: {from: 0.1, to: 10}, cov: {from: 0.03, to: 0.2}}
    companions:
      count: {from: 1, to: 4}
      family: [normal, lognormal, gumbel, frechet, weibull, gamma]
      mean: {from: 0.05, to: 2}
      cov: {from: 0.1, to: 1}
  - name: model uncertainties
    fresh_mixes: 240
    uncertainty_cov: {from: 0.05, to: 0.3}
    companions: {count: 1, family: gumbel, mean: {from: 0.05, to: 2}, cov: {from: 0.1, to: 1}}

# On the fresh mixes. A miss ends the run with exit code 1.
tolerance: 0.05
acceptance:
  - {form: two_level, beta_target: {from: 1, to: 3}, max_error: 0.05}
  - {form: two_level, beta_target: {from: 3, to: 5}, max_error: 0.1}
  - {form: one_level, beta_target: {from: 1, to: 3}, max_error: 0.085, min_within: 0.99}
