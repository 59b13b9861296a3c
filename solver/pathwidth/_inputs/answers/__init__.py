"""Decompositions and orderings that another program wrote, checked against their graph."""
