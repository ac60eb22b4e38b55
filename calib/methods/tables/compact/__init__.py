"""Compact tables, whose terms are chosen too. The form is this project's own, not Mori's.

Start at `form`. `fit` finds the numbers for given terms, and `search` chooses the terms.
"""
