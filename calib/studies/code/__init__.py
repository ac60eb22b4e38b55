"""Kind `code`: a few factors calibrated over many weighted design situations."""
