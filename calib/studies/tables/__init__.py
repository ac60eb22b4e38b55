"""Kind `tables`: regenerate, optimise, audit and validate coefficient tables. Start at `steps`."""
