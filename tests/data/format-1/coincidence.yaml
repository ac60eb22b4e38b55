format: 1
kind: coincidence
years: 30
fractile: 0.95
events: exponential
counting: poisson
lifetimes: 200
step: 0.1
loads:
  - {name: crane, per_year: 50, hours: 4, cov: 0.15, mean: 60}
  - {name: snow, per_year: 3, hours: 100, record: {file: snow.csv, column: depth}}
combinations:
  - {name: roof, means: {crane: [40, 80], snow: null}, covs: {crane: 0.1}, min_share: 0.3}
