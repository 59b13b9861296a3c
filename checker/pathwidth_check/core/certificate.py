"""A whole certificate: its format, its graph, and the two bounds on the pathwidth of that graph."""

from collections import Counter
from itertools import pairwise
from typing import Any

from .budget import Budget
from .claim import Claim
from .fault import Fault, show
from .fields import array, edge_list, integer, record
from .graph import Graph
from .lower_bound import check_claim
from .upper_bound import check_decomposition

# The number of a format is its position here, from 1. Each format extends the one before.
FORMATS = ("pathwidth-certificate/1", "pathwidth-certificate/2", "pathwidth-certificate/3")
FIRST_FORMAT_WITH_DIGRAPHS = 2

MIN_WIDTH = -1  # that of the graph without vertices
MAX_WIDTH = 2**63 - 1


def proved_bounds(document: Any, budget: Budget) -> tuple[int, int, Graph, list[int]]:
    """Check a certificate. This is the only place that accepts one.

    Returns (lower, upper, graph, edge_codes), where lower <= pw(graph) <= upper and the last two are the
    result of `read_graph`. Raises `Fault` if the certificate is invalid.
    """
    format_number = _read_format(document)
    graph, edge_codes = read_graph(document, budget)
    upper = record(document["upper"], "upper", "width", "intervals")
    lower = record(document["lower"], "lower", "width", "proof")
    upper_width = integer(upper["width"], "upper.width", MIN_WIDTH, MAX_WIDTH)
    lower_width = integer(lower["width"], "lower.width", MIN_WIDTH, MAX_WIDTH)

    check_decomposition(graph, upper_width, upper["intervals"])
    check_claim(Claim(graph, lower_width, lower["proof"], "lower.proof"), format_number, budget)
    return lower_width, upper_width, graph, edge_codes


def read_graph(document: Any, budget: Budget) -> tuple[Graph, list[int]]:
    """The certificate's graph, and the sorted codes of its edges.

    The code of (u, v) is u * n + v, where u < v unless it is an arc. So two graphs on the same vertices are
    equal exactly when their codes are.
    """
    format_number = _read_format(document)
    directed = type(document["graph"]) is dict and "arcs" in document["graph"]
    if directed and format_number < FIRST_FORMAT_WITH_DIGRAPHS:
        raise Fault("graph.arcs: a digraph needs format 2, but the certificate has format 1")
    key = "arcs" if directed else "edges"
    fields = record(document["graph"], "graph", "vertices", key)
    names = array(fields["vertices"], "graph.vertices")
    edges = array(fields[key], f"graph.{key}")
    n = len(names)
    budget.charge("graph", n, len(edges))

    _require_distinct_strings(names)
    graph = Graph(n, edge_list(edges, f"graph.{key}", n), names, directed)
    edge_codes = sorted([u * n + v if directed or u < v else v * n + u for u, v in edges])
    for code, following in pairwise(edge_codes):
        if code == following:
            raise Fault(f"graph.{key} repeats the {graph.edge_word} {graph.show_edge(*divmod(code, n))}")
    return graph, edge_codes


def _read_format(document: Any) -> int:
    """Require the keys of a certificate, and return the number of its format."""
    # An unknown format is reported first, since it may well have other keys.
    if type(document) is dict and "format" in document and document["format"] not in FORMATS:
        known = ", ".join(map(repr, FORMATS[:-1])) + f" and {FORMATS[-1]!r}"
        raise Fault(f"unknown format {show(document['format'])}: this checker reads {known}")
    record(document, "the certificate", "format", "graph", "upper", "lower")
    return FORMATS.index(document["format"]) + 1


def _require_distinct_strings(names: list[Any]) -> None:
    for name in names:
        if type(name) is not str:
            raise Fault(f"graph.vertices must hold strings, not {show(name)}")
    if len(set(names)) != len(names):
        repeated, _ = Counter(names).most_common(1)[0]
        raise Fault(f"graph.vertices repeats the name {show(repeated)}")
