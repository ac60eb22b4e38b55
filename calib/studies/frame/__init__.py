"""Kind `frame`: least-weight plastic design in three formulations."""
