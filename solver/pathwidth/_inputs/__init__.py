"""From the user's files and objects to a graph."""
