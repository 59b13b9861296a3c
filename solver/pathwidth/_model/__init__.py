"""The values that the other parts share: graphs, orderings, bounds and options."""
