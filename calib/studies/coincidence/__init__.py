"""Kind `coincidence`: combination factors for intermittent loads."""
