"""The coefficient tables of Mori (2002). Start at `equivalence` (what they stand for) and `row`.

`regenerated` and `optimised_row` make a row, `validation` finds the β it achieves, `table_audit`
finds its misprints, and `paper_studies` and `paper_claims` redo the paper. `compact` makes
tables of another form.
"""
