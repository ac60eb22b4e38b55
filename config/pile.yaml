# Find the partial factors of a bored pile from the design point.
# The pile is that of Li, Ochiai, Yasufuku, Omine and Matsui.
# Only the ratio of resistance to load matters, so the load is 1. Nominal values are the means.
kind: factors
title: Partial factors of a bored pile

resistance: {name: R, family: lognormal, cov: 0.38}
loads:
  - {name: P, type: lifetime, family: gumbel, mean: 1, cov: 0.2}

safety_factor: 3  # the pile is given, and its FORM β is the other methods' target
methods: [guideline, mori, design_point, exact]

sweep:
  safety_factor: {from: 1.5, to: 4, step: 0.5}
  loads.P.cov: [0.1, 0.2, 0.3]
