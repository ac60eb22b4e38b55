"""Random variables. Start at `variable`; `families` is the one place where a family is defined.

`zeros` adds the years without a load, and `log_student` and `without_mean` what few tests leave.
"""
