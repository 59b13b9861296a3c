"""Make a finished proof smaller, so that it is quicker to check and easier to read."""
