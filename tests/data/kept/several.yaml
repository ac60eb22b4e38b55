format: 1
kind: several
beta_target: {from: 2, to: 4}
mixes:
  resistance_cov: [0.1, 0.25]
  leading: {family: gumbel, years: 50, cov: {from: 0.2, to: 0.6}}
  permanent: {family: normal, mean: {from: 0.5, to: 4}, cov: 0.1}
  companions: {count: 1, family: gumbel, mean: {from: 0.2, to: 1}, cov: {from: 0.2, to: 0.6}}
fit_mixes: 84
fresh_mixes: 84
seed: 3
forms: [two_level, one_level]
decimals: 2
max_below: 0
further:
  - {name: wind alone, companions: false, uncertainty_cov: 0.2, fresh_mixes: 24}
tolerance: 0.03
acceptance:
  - {max_error: 0.05, min_within: 0.9}
  - {form: one_level, beta_target: {from: 2, to: 4}, mixes: wind alone, max_error: 0.1}
