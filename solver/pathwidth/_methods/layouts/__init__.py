"""Tactics for the upper bound: heuristics that build layouts and improve them."""
