"""Study kinds. A kind is a package here, a page in calib.report.pages, and its text in reports/.

Its `schema` module has `STUDY`, a subclass of `base.Study` whose `jobs` lays out the work.
"""

KINDS = ("tables", "factors", "code", "coincidence", "frame", "several")
