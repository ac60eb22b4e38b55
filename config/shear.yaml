# Repeat a published calibration of the partial factor for shear in Eurocode 2.
# It is that of Slobbe, Rózsás and Yang, "A reliability-based calibration of shear resistance
# formulas for reinforced concrete members without shear reinforcement".
# The statistics are those of their repository, TNO/shear_calibration.
kind: code
title: The partial factor for shear in Eurocode 2
notes: The input is that of Slobbe, Rózsás and Yang, who found 1.53 by FORM.

beta_target: 4.7
years: 1
methods: [exact]  # add form for the authors' method

factors:
  gamma_R: {present: 1.5, bounds: [1, 2.2], step: 0.01}
design_resistance: R / gamma_R
combinations:
  - 1.35 * G + 1.35 * T + 1.5 * (S + 0.6 * W + 0.7 * I)
  - 1.35 * G + 1.35 * T + 1.5 * (0.5 * S + W + 0.7 * I)
  - 1.35 * G + 1.35 * T + 1.5 * (0.5 * S + 0.6 * W + I)

permanent: {family: normal, cov: 0.1, uncertainty: {cov: 0.05}}
load_uncertainty: {cov: 0.1}

# Each variable load has the ratios Q / (Q + G). A pair of loads takes every pair of them.
load_ratio_basis: nominal
<<: &ratios
  load_ratios: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
  load_ratio_weights: [0.2564, 0.9295, 1, 0.7692, 0.2564, 0.0769]

# A weight is the integral of those weights: 0.32884 over one ratio, and its square over two.
loads:
  - {name: traffic, weight: 0.32884, symbol: T, type: annual, family: gumbel, cov: 0.075,
     uncertainty: {family: normal, cov: 0.142}, fractile: 0.999, fractile_with_uncertainty: true}
  - name: snow and wind
    weight: 0.10814
    <<: &snow {symbol: S, type: annual, family: gumbel, cov: 0.6,
      uncertainty: [{family: normal, cov: 0.15}, {cov: 0.1}],
      fractile: 0.97609, fractile_with_uncertainty: [1],  # all but the last uncertainty
      companion: {family: gumbel, mean: 0.5, cov: 0.6}}
    companions:
      <<: [*ratios, &wind {symbol: W, type: annual, family: gumbel, cov: 0.27,
        uncertainty: [{cov: 0.15}, {family: gumbel, cov: 0.2}, {cov: 0.15}, {cov: 0.1}],
        fractile: 0.99037, fractile_with_uncertainty: [1, 2, 3],
        companion: {family: gumbel, mean: 0.6, cov: 0.27}}]
  - name: snow and imposed
    weight: 0.10814
    <<: *snow
    companions: &imposed {<<: *ratios, symbol: I, type: annual, family: gumbel, cov: 0.53,
      uncertainty: {cov: 0.1}, fractile: 0.98, companion: {family: gumbel, mean: 0.7, cov: 0.53}}
  - {name: wind and imposed, weight: 0.10814, <<: *wind, companions: *imposed}

materials:
  - name: beam  # in mm and MPa; the resistance is in kN
    formula: >-
      max(0.18 * min(1 + sqrt(200 / d), 2) * (100 * min(A_s / (b * d), 0.02) * f_c)^(1 / 3),
      0.0525 * min(1 + sqrt(200 / d), 2)^1.5 * sqrt(f_c)) * b * d / 1000
    variables:
      - {name: f_c, family: lognormal, cov: 0.15, nominal: 40, fractile: 0.05}
      - {name: d, family: normal, mean: 310, std: 10, nominal: 300}
      - {name: b, family: normal, mean: 100, std: 5}
      - {name: A_s, family: normal, mean: 300, cov: 0.02}
    uncertainty: {mean: 1.13688, cov: 0.23777, nominal: 0.84604}
