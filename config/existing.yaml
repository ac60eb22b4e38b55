# Find the factors of a member that has stood for 40 years, by its remaining life and target.
kind: factors
title: Factors for an existing member
notes: The statistics are illustrative.

age: 40
years: 15  # the life that remains
beta_target: 3.3
methods: exact  # the only one that takes survival into account

resistance: {cov: 0.15, fractile: 0.05}
loads:
  - {name: G, type: permanent, family: normal, mean: 1, cov: 0.1}
  - name: snow
    type: annual
    family: gumbel
    mean: 0.5
    cov: 0.35
    fractile: 0.98
    uncertainty: {cov: 0.1}

sweep:
  years: [5, 15, 30]
  beta_target: [2.8, 3.3]
