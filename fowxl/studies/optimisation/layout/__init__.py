"""The positions with the lowest cost of energy, or with the most energy."""
