# Snakemake loads this for every run of the Snakefile.
scheduler: greedy  # the default one is slow past a few hundred jobs
# After kill -9 the same command must resume: calib's own lock ends with its process, and what a
# killed job left is made again.
nolock: true
rerun-incomplete: true
# A rule hands its job to a pool of processes, and needs no Snakemake of its own for that.
force-use-threads: true
# The one place that is read before --configfile, which Snakemake crashes on unless it is UTF-8.
__use_yte__: true
__definitions__:
  - from calib.pipeline.snakefile import check_configfiles
  - check_configfiles()
