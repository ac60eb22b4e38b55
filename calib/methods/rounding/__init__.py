"""Printable coefficients. Start at `fitting`, which fits them; `lattice` rounds them together."""
