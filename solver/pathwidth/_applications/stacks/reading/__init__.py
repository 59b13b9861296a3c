"""Read an order book from a file. `files` detects the format, and each format has a module."""
