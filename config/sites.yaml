# Find the ground snow load at each site that gives a roof beam the same reliability.
# The stations are synthetic: their names, places and statistics are made up. Loads are in kPa.
kind: sites
title: Ground snow loads for synthetic stations
notes: The stations are synthetic. Do not design from these loads.
years: 50
beta_target: [3.0, 3.5]

sites:
  file: records/synthetic_stations.csv
  name: name
  latitude: latitude
  longitude: longitude
  present: today          # about twice the 50-year load

load:
  name: S
  type: annual
  family: gev
  location: {column: location}
  scale: {column: scale}
  shape: {column: shape}
  zero_share: {column: zero_share}    # of the winters, those without snow

variables:
  - {name: R, family: lognormal, mean: 1.1, cov: 0.1}    # resistance over its nominal value
  - {name: D, family: normal, mean: 0.8, cov: 0.1}       # dead load
  - {name: C, family: lognormal, mean: 0.6, cov: 0.25}   # roof snow over ground snow

# The design is 0.9 R_n = 1.2 × 0.8 + 0.8 p, where p is the load to print.
limit_state:
  g: R * (1.2 * 0.8 + 0.8 * p) / 0.9 - D - C * S
  size: p
  size_as_load: p
step: 0.1
