"""The errors for an object that is no graph, or that could be two different ones."""

from pathwidth._errors import InputError

_ACCEPTED = (
    "Accepted are: a graph of networkx, igraph, rustworkx or SageMath; a list of edges (u, v) or "
    "(u, v, weight); a dict of neighbours; a square numpy or scipy adjacency matrix; an m x 2 array of "
    "edges; and a pandas table of edges or adjacency matrix."
)


class GraphError(InputError, TypeError):
    """Also a TypeError, which programs rely on for whatever is no graph."""


def refusal(cause: str) -> GraphError:
    """For a fault in the object's kind or shape, where it helps to see the alternatives."""
    return GraphError(f"{cause}. {_ACCEPTED}")
