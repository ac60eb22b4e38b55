"""The run: a study becomes a plan of jobs, their results are stored, and the last publishes."""
