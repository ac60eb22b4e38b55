format: 1
kind: factors
beta_target: 3.5
target_years: 1
years: 50
resistance: {name: R, cov: 0.15, fractile: 0.05, uncertainty: {mean: 1.1, cov: 0.05}}
loads:
  - {name: dead, type: permanent, family: normal, mean: 20, std: 2}
  - name: snow
    type: annual
    family: gumbel
    record: {file: snow.csv, column: depth, scale: 0.3, fit: likelihood}
    fractile: 0.98
u: 1.0
samples: 20000
seed: 3
