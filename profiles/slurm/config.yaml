# `calib run STUDY --slurm`. Options after `--` override these; see docs/running.md.
executor: slurm
jobs: 100
latency-wait: 60  # shared file systems show a finished file late
default-resources:
  mem_mb: 2000
  runtime: 60  # minutes
slurm-init-seconds-before-status-checks: 5
seconds-between-status-checks: 5
