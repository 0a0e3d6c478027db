"""Every cost of the farm, as lines of one ledger."""
