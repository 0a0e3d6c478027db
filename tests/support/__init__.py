"""Stand-ins for Excel, and helpers that tests share."""
