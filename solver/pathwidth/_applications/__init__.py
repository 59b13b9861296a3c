"""Thin front ends: each reduces its own problem to pathwidth, and gives the answer in its own terms."""
