"""Calibration methods. They take arrays and variables, and know nothing of files or studies."""
