"""Result tables to a report. Nothing here solves anything.

Start at `render`. One of `pages` fills a `document.Page` with `blocks`, in the wording of `text`.
`html`, `latex`, `plots`, `spreadsheet` and `terminal` then write that page out.
"""
