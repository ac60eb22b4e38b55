kind: sites
beta_target: [3.0, 3.5]
sites: {file: synthetic_sites.csv, name: name, latitude: north, longitude: east, present: today}
load: {name: V, type: annual, family: gumbel, mean: {column: mean}, cov: {column: cov}}
variables:
  - {name: R, family: lognormal, mean: 1.2, cov: 0.15}
limit_state: {g: R * p^2 - V^2, size: p}
step: 0.5
