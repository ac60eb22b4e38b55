"""Kind `coincidence`: combination factors for intermittent loads (methods.coincidence).

Start at `steps`. `keys` and `checks` describe the study file.
"""
