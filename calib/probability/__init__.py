"""Probability, with no knowledge of design codes: variables, and the β of a limit state.

Start at `interface`, which asks for β or for a resistance, and at `margin`, the limit state that it
builds from `variables`. `exact` integrates it, `lifetime` does so for loads that come and go, and
`form` estimates it. Any other `limit_state` goes to `form` or `sampling`. See docs/method.md.
"""
