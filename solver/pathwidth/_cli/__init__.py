"""The `pathwidth` command."""
