# The member of ASCE 7-22, with stations in kPa and loads in psf. sites.py writes the stations.
kind: sites
years: 50
beta_target: [2.5, 3.0, 3.25, 3.5]
sites: {file: stations.csv, name: name, present: today, latitude: latitude, longitude: longitude}
load:
  name: S
  type: annual
  family: gev
  location: {column: location}
  scale: {column: scale}
  shape: {column: shape}
  zero_share: {column: zero_share}
variables:
  - {name: R, family: normal, mean: 1.049, cov: 0.09}
  - {name: D, family: normal, mean: 15.75, cov: 0.1}
  - {name: e, family: normal, mean: 0, std: 0.18645}
limit_state:
  g: R * (18 + 0.7 * p) / 0.9 - D - 20.8855 * S * min(1, max(0, 0.9865 - 0.11921 * ln(min(max(20.8855 * S, 0.002), 50)) + e))^2
  size: p
  size_as_load: p / 20.8855
step: 1
