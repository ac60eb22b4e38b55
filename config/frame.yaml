# Find the lightest portal frame that is safe enough, after Cho and Koyama.
# The covs and limits are the paper's. Its figure is lost, so the dimensions (m) and
# mean loads (kN) are our own.
kind: frame
title: Least-weight portal frame
notes: The dimensions and mean loads are our own, not the paper's. Moments are in kN·m.

portal: {span: 8, height: 5, base: fixed}
moment_cov: [0.1, 0.05]

loads:
  - {name: P, direction: vertical, mean: 100, cov: 0.1}
  - {name: V, direction: vertical, mean: 100, cov: 0.1}
  - {name: H, direction: horizontal, mean: 90, cov: 0.2}

# Eq. 9 spreads a chance of 0.1 in 50 years over each situation's load events.
years: 50
lifetime_probability: 0.1
nu: 1.3

situations:
  - {name: normal, loads: [P], safety_factor: 2, interval_days: 1, risk_limit: 2.7e-4}
  - {name: earthquake, loads: [V, H], safety_factor: 1.333333333333, interval_years: 30, risk_limit: 0.437}
