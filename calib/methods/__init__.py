"""The engineering, in an engineer's words and with no knowledge of study files.

Start at `practical` (φ and γ in closed form) and at `model` (actions, resistances and members).
`tables`, `fractile`, `factors`, `code`, `coincidence` and `frame` each serve a kind of study.
`statistics` turns records and tests into variables, and `rounding` finds printable numbers.
"""
