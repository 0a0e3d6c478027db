"""Life-cycle impacts, from the masses and fuel behind the lines of the ledger."""
