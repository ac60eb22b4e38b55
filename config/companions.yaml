# Calibrate ψ_0 together with the load factors, against the β of the whole lifetime.
kind: code
title: Combination factors for imposed load and wind
notes: The statistics are illustrative.

beta_target: 3.8
years: 50

factors:
  gamma_G: {present: 1.35, bounds: [1.0, 1.6]}
  gamma_Q: {present: 1.5, bounds: [1.0, 2.2]}
  gamma_W: {present: 1.5, bounds: [1.0, 2.2]}
  psi_Q: {present: 0.7, bounds: [0.2, 1.0]}
  psi_W: {present: 0.6, bounds: [0.2, 1.0]}

design_resistance: R / 1.05
combinations:
  - gamma_G * G + gamma_Q * Q + gamma_W * psi_W * W
  - gamma_G * G + gamma_Q * psi_Q * Q + gamma_W * W

permanent: {family: normal, cov: 0.1}
load_uncertainty: {cov: 0.1}

# Two ratios span the grid: the variable loads' share of the total, and wind's share of those.
load_ratio_basis: nominal
load_ratios: [0.2, 0.35, 0.5, 0.65, 0.8]

loads:
  - name: imposed and wind
    symbol: Q
    type: lifetime
    family: gumbel
    bias: 0.74
    cov: 0.26
    duration_years: 5  # with a duration for each load, β is the lifetime's
    companions:
      symbol: W
      share: [0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95]
      type: annual  # with a type, it leads in turn
      family: gumbel
      cov: 0.3
      fractile: 0.98
      duration_days: 1

materials:
  - {name: steel, resistance: {cov: 0.08, fractile: 0.05, uncertainty: {mean: 1.1, cov: 0.05}}}
