"""The operating system: memory, clocks, signals, and writing files whole."""
