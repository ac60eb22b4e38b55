"""Kind `frame`: least-weight plastic design in three formulations (methods.frame).

Start at `steps`. `keys` and `checks` describe the study file.
"""
