"""A module or package for each study kind, whose `write(page, study, frames)` lays out its report.

Start at a kind's `write`. The other modules, such as `common`, hold parts that several kinds show.
"""
