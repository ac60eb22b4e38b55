"""Kind `factors`. Read `keys` (the member as typed), `checks`, then `steps` (the tables)."""
