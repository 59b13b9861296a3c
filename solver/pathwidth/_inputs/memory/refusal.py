"""The errors for an object that is no graph, or that could be two different ones."""

from pathwidth._errors import InputError

_ACCEPTED = (
    "Accepted are: a graph of networkx, igraph, rustworkx or SageMath; a list of edges (u, v) or "
    "(u, v, weight); a dict of neighbours; a square numpy or scipy adjacency matrix; an m x 2 array of "
    "edges; and a pandas table of edges or adjacency matrix."
)


class GraphError(InputError, TypeError):
    """An object cannot be read as a graph. It is also a TypeError, since callers catch that."""


def refusal(cause: str) -> GraphError:
    """Make the error for an object of the wrong kind or shape. It lists what is accepted."""
    return GraphError(f"{cause}. {_ACCEPTED}")
