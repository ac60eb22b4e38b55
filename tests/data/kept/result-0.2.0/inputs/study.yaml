format: 1
kind: code
beta_target: 3.5
methods: [exact, form]
penalty: asymmetric
asymmetry: 3
beta_floor: 3
factors:
  gamma_G: {present: 1.35, bounds: [1, 2], step: 0.01}
  gamma_Q: {present: 1.5, free: true}
  xi: 0.85
design_resistance: R / gamma_M
combinations: [gamma_G * G + psi_0 * gamma_Q * Q, xi * gamma_G * G + gamma_Q * Q]
permanent: {cov: 0.1}
load_uncertainty: {cov: 0.05}
self_weight_shares: [0.5, 1]
load_ratios: [0.2, 0.4, 0.6]
load_ratio_weights: [1, 2, 1]
loads:
  - {name: wind, type: annual, family: gumbel, cov: 0.25, fractile: 0.98, factors: {psi_0: 0.6}}
materials:
  - name: timber
    weight: 2
    resistance: {cov: 0.2, fractile: 0.05}
    self_weight: {cov: 0.05}
    factors: {gamma_M: 1.3}
