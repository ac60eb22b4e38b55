import os

# As in Snakemake's jobs. Small matrices gain nothing from threads, and the tests run in parallel.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
