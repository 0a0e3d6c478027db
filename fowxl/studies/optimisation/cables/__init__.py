"""The array cables with the lowest cost, clear of one another and of all obstacles."""
