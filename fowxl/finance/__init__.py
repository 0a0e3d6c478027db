"""Costs and energy laid out over the years, and discounted."""
