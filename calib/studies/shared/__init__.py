"""Parts of a study file, and their conversions, that more than one kind uses."""
