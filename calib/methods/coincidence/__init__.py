"""Combination factors from the coincidence of intermittent loads, after Yoda, Tsuno et al.

Start at `combined_maximum`, the formula. `event_simulation` checks it, and `combination_factor`
makes one factor for a range of mixes from both.
"""

from .combined_maximum import Combined, Process, counts, event, meetings, process

__all__ = ["Combined", "Process", "counts", "event", "meetings", "process"]
