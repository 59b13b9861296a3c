"""Graphs that people have in memory. No package is imported: whoever holds its object has loaded it."""
