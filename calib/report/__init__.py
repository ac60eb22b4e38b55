"""Parquet to tables, plots and pages. Nothing here solves anything."""
