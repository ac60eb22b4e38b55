"""β of a member whose load or resistance changes from year to year, or that has already stood.

Start at `integration`. `lasting` reduces the variables that are drawn once to a few.
"""
