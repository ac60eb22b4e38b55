"""Reading users' files. Nothing here knows what a study is.

text.py turns bytes into text, yaml_file.py reads a study file, and sources.py keeps the files that
a study names. tabular/ reads a table, records/ takes annual maxima from one, and printed/ reads a
printed table of coefficients. Start with tabular/__init__.py.
"""
