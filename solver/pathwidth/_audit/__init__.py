"""Judge the answers of other solvers against certified bounds, for `audit`, `crosscheck` and `testing`."""
