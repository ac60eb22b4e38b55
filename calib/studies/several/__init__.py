"""Kind `several`: the constants of the fractile rule, fitted and validated (methods.fractile).

Start at `steps`. `batches` deals out the study's mixes, and `acceptance` holds errors to limits.
"""
