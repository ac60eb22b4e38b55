# Find the factors of a building's member under dead, live, snow and wind loads.
# The load effects are in kN·m.
kind: factors
title: Factors for a building member
notes: The statistics are illustrative, and the wind record is synthetic.

beta_target: 2.5
years: 50

resistance: {family: lognormal, cov: 0.15, bias: 1.1}  # bias is mean over nominal

methods: [guideline, mori, fractile, design_point, simulation, exact]

# For the factors, each variable load leads in turn and the others act as companions.
# With a duration for each, β is that of the whole lifetime.
loads:
  - {name: dead, type: permanent, family: normal, mean: 40, cov: 0.1}
  - name: live
    type: lifetime  # these statistics are of the 50-year maximum already
    family: gumbel
    mean: 30
    cov: 0.25
    nominal: 30
    companion: {family: lognormal, mean: 9, cov: 0.5}
    duration_years: 1
  - name: snow
    type: annual
    family: gumbel
    mean: 25
    cov: 0.6
    fractile: 0.98
    duration_years: 0.25
  - name: wind
    type: annual
    family: gumbel
    record: {file: records/synthetic_wind.csv, column: speed, power: 2, scale: 0.06}
    fractile: 0.98
    duration_days: 1
