# Snakemake loads this for every run of the Snakefile.
scheduler: greedy
# calib holds a lock of its own, which a killed process gives up at once.
nolock: true
# Jobs rename finished files into place, so none is ever incomplete.
ignore-incomplete: true
# Changes of study or code change a job's folder name; nothing else need trigger a rerun.
rerun-triggers: [mtime]
drop-metadata: true
