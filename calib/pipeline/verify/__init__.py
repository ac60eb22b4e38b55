"""Two result folders side by side, for `calib diff` and `calib verify`.

`compare` lists what differs. `verification` decides which differences count.
"""
