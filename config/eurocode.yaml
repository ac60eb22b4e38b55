# Calibrate the load factors of EN 1990 over 810 design situations.
# They are those of the CEN/TC 250/SC 10 ad-hoc group (2021) for the JRC report
# "Reliability background of the Eurocodes" (2024), as tabulated by JCSS CodeCal 2.0
# (Köhler, Hingorani and Sørensen). Means are 1 unless given.
kind: code
title: Load factors of EN 1990

beta_target: 3.8
years: 50
methods: [exact, form]

factors:
  gamma_G: {present: 1.35, bounds: [1.0, 2.0]}
  gamma_Q: {present: 1.5, bounds: [1.0, 2.5]}
step: 0.05

design_resistance: R / gamma_M
combinations:
  - gamma_G * G + gamma_Q * Q
# For EN 1990's pair of expressions, add `xi: 0.85` under factors, give each load its
# `factors: {psi_0: …}` (wind 0.6, snow 0.5, imposed 0.7), and write instead:
#   - gamma_G * G + psi_0 * gamma_Q * Q
#   - xi * gamma_G * G + gamma_Q * Q

load_uncertainty: {cov: 0.10}
permanent: {family: normal, cov: 0.10}
self_weight_shares: [0.6, 0.8, 1.0]
load_ratio_basis: mean

loads:
  - name: wind
    weight: 0.4
    type: lifetime
    family: gumbel
    cov: 0.14
    # The nominal value is the 98 % fractile of model uncertainty × annual maximum.
    fractile: 0.98
    fractile_years: 1
    fractile_with_uncertainty: true
    uncertainty: {mean: 0.97, cov: 0.26}
  - name: snow
    weight: 0.1
    type: lifetime
    family: gumbel
    cov: 0.20
    fractile: 0.98
    fractile_years: 1
    fractile_with_uncertainty: true
    uncertainty: {mean: 0.81, cov: 0.26}
  - name: imposed
    weight: 0.5
    type: lifetime
    family: gumbel
    cov: 0.26
    nominal: 1.35
    uncertainty: {cov: 0.10}

materials:
  - name: steel bending
    weight: 0.17
    resistance: {cov: 0.05, nominal: 0.83, uncertainty: {mean: 1.15, cov: 0.05}}
    self_weight: {cov: 0.025, nominal: 1}
    factors: {gamma_M: 1.00}
    load_ratios: {from: 0.3, to: 0.8, count: 10}
  - name: concrete compression
    weight: 0.12
    resistance: {cov: 0.1, fractile: 0.05, uncertainty: {mean: 0.97, cov: 0.14}}
    self_weight: {cov: 0.05, nominal: 0.98}
    factors: {gamma_M: 1.50}
    load_ratios: {from: 0.1, to: 0.7, count: 10}
  - name: concrete bending
    weight: 0.4
    resistance: {cov: 0.045, fractile: 0.05, uncertainty: {mean: 1.03, cov: 0.07}}
    self_weight: {cov: 0.05, nominal: 0.98}
    factors: {gamma_M: 1.15}
    load_ratios: {from: 0.1, to: 0.7, count: 10}
  - name: glulam bending
    weight: 0.035
    resistance: {cov: 0.15, fractile: 0.05, uncertainty: {mean: 1.00, cov: 0.10}}
    self_weight: {cov: 0.1, nominal: 0.95}
    factors: {gamma_M: 1.25}
    load_ratios: {from: 0.2, to: 0.8, count: 10}
  - name: timber bending
    weight: 0.017
    resistance: {cov: 0.2, fractile: 0.05, uncertainty: {mean: 1.00, cov: 0.10}}
    self_weight: {cov: 0.1, nominal: 0.95}
    factors: {gamma_M: 1.30}
    load_ratios: {from: 0.2, to: 0.8, count: 10}
  - name: masonry
    weight: 0.12
    resistance: {cov: 0.16, fractile: 0.05, uncertainty: {mean: 1.16, cov: 0.18}}
    self_weight: {cov: 0.07, nominal: 1}
    factors: {gamma_M: 1.50}
    load_ratios: {from: 0.1, to: 0.7, count: 10}
  - name: aluminium bending
    weight: 0.017
    resistance: {cov: 0.05, nominal: 0.85, uncertainty: {mean: 1.27, cov: 0.15}}
    self_weight: {cov: 0.04, nominal: 1}
    factors: {gamma_M: 1.10}
    load_ratios: {from: 0.3, to: 0.8, count: 10}
  - name: pile foundation
    weight: 0.06
    resistance: {cov: 0.12, fractile: 0.05, uncertainty: {mean: 1.00, cov: 0.20}}
    self_weight: {cov: 0.05, nominal: 1}
    factors: {gamma_M: 1.50}
    load_ratios: {from: 0.1, to: 0.5, count: 10}
  - name: shallow foundation
    weight: 0.06
    resistance: {cov: 0.15, fractile: 0.05, uncertainty: {mean: 1.00, cov: 0.15}}
    self_weight: {cov: 0.05, nominal: 1}
    factors: {gamma_M: 1.40}
    load_ratios: {from: 0.1, to: 0.5, count: 10}
