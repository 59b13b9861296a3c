"""Graph files: bytes become text, the text gets a format, and a reader drafts the graph."""
