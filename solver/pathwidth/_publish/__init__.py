"""Present checked certificates as prose, tables and pictures."""
