"""The load to print for each of many sites, so that one member has the target β at all of them.

The member is the same everywhere, so its probability of failure is found once, as a function of the
load and the size: its fragility. Start at `site_loads`, which sums that over each site's `climate`.
`fragility` holds the sums' weights, `refinement` chooses the sizes, and `capacity` integrates one.
"""
