"""One page a study kind: `write(page, study, frames)` lays out its report."""
