# Snakemake loads this for every run of the Snakefile.
scheduler: greedy
# calib holds a lock of its own, which a killed process gives up at once.
nolock: true
# Jobs rename finished files into place, so none is ever incomplete.
ignore-incomplete: true
# Changes of study or code change a job's folder name; nothing else need trigger a rerun.
rerun-triggers: [mtime]
drop-metadata: true
# A rule only waits for its job's process, and needs no Snakemake of its own for that.
force-use-threads: true
# The one place that is read before --configfile, which Snakemake crashes on unless it is UTF-8.
__use_yte__: true
__definitions__:
  - from calib.pipeline.snakefile import check_configfiles
  - check_configfiles()
