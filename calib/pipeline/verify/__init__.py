"""Two result folders side by side: `compare` lists what differs, `verification` what counts."""
