"""Code calibration: the few factors that bring many design situations nearest to their target β.

Start at `situations`, where a code's formulas size the members. `calibration` draws their β curves
and runs the `search`; `validation` computes every β afresh. The other modules stand beside that.
"""
