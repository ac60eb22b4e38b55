"""coincidence."""

from .combined_maximum import Combined, Process, counts, event, meetings, process

__all__ = ["Combined", "Process", "counts", "event", "meetings", "process"]
