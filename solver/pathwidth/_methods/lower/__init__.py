"""Tactics for the lower bound: find a minor of the graph that is easy to prove wide."""
