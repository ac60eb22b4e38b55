# Find how far traffic, wind and temperature on a road bridge may be reduced together.
# The loads L, W and T are after Yoda, Tsuno et al.
kind: coincidence
title: Combination factors from load coincidence

years: 50
fractile: 0.9
events: gumbel
counting: daily
seed: 1

# cov is that of the 50-year maximum.
loads:
  - {name: L, per_year: 365, hours: 2, cov: 0.1}
  - {name: W, per_year: 2, hours: 24, cov: 0.1}
  - {name: T, per_year: 2, hours: 2, cov: 0.1}

# Means of the 50-year maxima. Lists run side by side.
combinations:
  - name: L+W
    means: {L: {from: 2.5, to: 17.5, step: 2.5}, W: {from: 17.5, to: 2.5, step: 2.5}}
    min_share: 0.25
  - name: L+W, more scatter
    means: {L: {from: 2.5, to: 17.5, step: 2.5}, W: {from: 17.5, to: 2.5, step: 2.5}}
    covs: {L: 0.15, W: 0.2}
    min_share: 0.25
  - name: L+W+T, W against T
    means: {L: 10, W: {from: 4, to: 16, step: 2}, T: {from: 16, to: 4, step: 2}}
  - name: L+W+T, L varied
    means: {L: {from: 4, to: 16, step: 2}, W: 10, T: 10}
