"""Reading a printed table of coefficients. Start with `read_printed` in cells.py.

forms.py rewrites other ways to set a table as the usual one, layout.py reads that from the top, and
labels.py says what one heading or label means.
"""
