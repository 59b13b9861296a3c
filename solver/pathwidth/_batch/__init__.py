"""Many graphs into one folder, which can be resumed. docs/publishing.md specifies it."""
