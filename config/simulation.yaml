# Compare factors by simulation (JSCE 2018, III-073) with FORM's, for four limit states.
kind: factors
title: Partial factors by simulation
notes: The paper's inputs and figures are lost. These statistics are our own.

variables:
  - {name: strength, family: normal, mean: 10, cov: 0.12}
  - {name: section, family: normal, mean: 1, cov: 0.05}
  - {name: action, family: normal, mean: 4, cov: 0.25}
limit_state: {resistance: strength, load: action}

beta_target: 3
methods: [design_point, simulation, exact]
seed: 2018

cases:
  linear, normal: {}
  linear, lognormal: {variables.*.family: lognormal}
  nonlinear, normal:
    limit_state.resistance: strength * section^2
    limit_state.load: action^2 / 4
  nonlinear, lognormal:
    limit_state.resistance: strength * section^2
    limit_state.load: action^2 / 4
    variables.*.family: lognormal
sweep:
  beta_target: [1, 2, 3, 4]
