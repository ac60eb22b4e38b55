"""Kind `code`: a few factors calibrated over many weighted design situations.

Start at `keys`, then `members`, which builds the situations from them, then `steps`. The
engineering is in `methods.code`.
"""
