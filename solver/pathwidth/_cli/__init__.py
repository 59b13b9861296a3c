"""The `pathwidth` command line. Each command has a module of its own name, and `main` chooses among them."""
