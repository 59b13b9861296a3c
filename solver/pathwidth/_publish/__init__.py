"""Checked certificates as prose, tables and pictures."""
