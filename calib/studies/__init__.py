"""Study files: their keys, their checks, and the steps that turn them into tables.

Each kind is a package with the same files. `keys` says what can be typed, and builds the objects of
calib.methods from it. `checks` has `STUDY`, with the faults between keys. `jobs` splits the work
into batches. `steps` has a function for each rule in calib/rules, and only loops and tabulates.
Start at `loading`, which reads a file, or at a kind's `steps`.
"""

KINDS = ("tables", "factors", "code", "coincidence", "frame", "several", "sites")
