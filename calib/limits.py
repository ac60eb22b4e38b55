"""Limits on input. Each is above any real need, and input past one is refused at once."""

STUDY_BYTES = 1_000_000
DATA_BYTES = 20_000_000  # a printed table or a template
RECORD_BYTES = 100_000_000  # a record, and also what a zip or gzip file unpacks to
RECORD_LINES = 2_000_000
LINE_CHARACTERS = 100_000
ZIP_FILES = 1_000
RECORD_VALUES = 10_000  # annual maxima, or test results
UNPACKED_BYTES = 200_000_000  # the contents of an xlsx file
NESTING = 20
STUDY_VALUES = 100_000  # after anchors and aliases are expanded
LIST_LENGTH = 2_000  # values of one grid or sweep
GRID_POINTS = 2_000_000  # validation points of a tables study, over all rows
SWEEP_POINTS = 2_000  # of a factors study
SITUATIONS = 200_000  # design situations of a code study
SITES = 250_000  # of a sites study
SITE_TARGETS = 6
SITE_VARIABLES = 8  # that scatter, beside the load
EXPRESSION_CHARACTERS = 2_000
EXPRESSION_DEPTH = 50
SHEET_CELLS = 2_000_000
