"""Kind `several`: the constants of the fractile rule, fitted and validated."""
