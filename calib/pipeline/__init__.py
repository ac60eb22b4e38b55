"""What the Snakemake rules in calib/rules need around them, and the result folder.

Start with `plan`, which gives each job its part of the study, and `job`, which does one job.
`snakefile` is what the rules call. `runner` starts Snakemake for `calib run`. `steps` computes a
study without files, for `calib.compute`.
"""
