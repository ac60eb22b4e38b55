# A member of a building under dead, live, snow and wind load effects, in kN·m.
kind: factors
title: Factors for a building member
notes: The statistics are illustrative, and the wind record is synthetic.

beta_target: 2.5
years: 50

resistance: {family: lognormal, cov: 0.15, bias: 1.1}  # bias is mean over nominal

# Each variable load leads in turn with its 50-year maximum; the others act as companions.
loads:
  - {name: dead, type: permanent, family: normal, mean: 40, cov: 0.1}
  - name: live
    type: lifetime  # these statistics are of the 50-year maximum already
    family: gumbel
    mean: 30
    cov: 0.25
    nominal: 30
    companion: {family: lognormal, mean: 9, cov: 0.5}
  - {name: snow, type: annual, family: gumbel, mean: 25, cov: 0.6, fractile: 0.98}
  - name: wind
    type: annual
    family: gumbel
    record: {file: ../../../config/records/synthetic_wind.csv, column: speed, power: 2, scale: 0.06}
    fractile: 0.98
