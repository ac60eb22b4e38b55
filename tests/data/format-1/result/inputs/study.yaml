format: 1
kind: frame
portal: {span: 10, height: 4, base: pinned}
moment_cov: 0.08
loads:
  - {name: P, direction: vertical, at: 0.4, mean: 50, cov: 0.1}
  - {name: H, direction: horizontal, mean: 30, std: 6}
situations:
  - {name: normal, loads: P, safety_factor: 1.8, interval_days: 7}
  - {name: earthquake, loads: [P, H], safety_factor: 1.3, probability_limit: 0.01}
nu: 1.2
samples: 50000
