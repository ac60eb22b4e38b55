# Start here: find the factors of one member under a dead and a snow load.
kind: factors
beta_target: 3
resistance: {family: lognormal, cov: 0.15}
loads:
  - {name: dead, type: permanent, family: normal, mean: 20, cov: 0.1}
  - {name: snow, type: annual, family: gumbel, mean: 25, cov: 0.4, fractile: 0.98}
