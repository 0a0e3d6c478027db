"""Cells to a project, results to cells; making, reading and saving the file."""
