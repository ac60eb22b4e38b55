"""Blocks of keys that several kinds of study have, and the steps that go with them.

Start with variables.py and loads.py. record_* and tests_* are the blocks `record` and `tests`,
printed.py and table_* describe coefficient tables, and variations.py is `cases` and `sweep`.
"""
