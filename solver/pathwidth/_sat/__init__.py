"""A second opinion on lower bounds, from a SAT solver. It shares no code with the search."""
