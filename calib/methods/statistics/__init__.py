"""Variables from data: `extremes` for annual maxima, and `from_tests` for test results."""
