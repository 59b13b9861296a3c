"""The reader of what `pathwidth convert` writes: JSON that names each vertex, and then each edge or arc."""

import re

from .core.fault import show
from .errors import CheckError, Unreadable
from .files import decode, parse
from .same_graph import GivenGraph

_FORMAT = "pathwidth-graph/1"
_START = re.compile(rb'(\xef\xbb\xbf)?\s*\{\s*"format"\s*:\s*"pathwidth-graph/')


def is_converted(data: bytes) -> bool:
    return _START.match(data) is not None


def read_converted(data: bytes) -> GivenGraph:
    try:
        return _graph(parse(decode(data)))
    except CheckError as error:  # a fault in this file says nothing about the certificate
        raise Unreadable(f"{error}; run `pathwidth convert` again") from None


def _graph(document: object) -> GivenGraph:
    directed = isinstance(document, dict) and "arcs" in document
    key = "arcs" if directed else "edges"
    if not isinstance(document, dict) or document.keys() != {"format", "vertex_list", "vertices", key}:
        raise Unreadable(f"expected the keys format, vertex_list, vertices and {key}")
    if document["format"] != _FORMAT or document["vertex_list"] not in ("complete", "partial"):
        raise Unreadable(f"expected the format {_FORMAT!r}, and a vertex_list 'complete' or 'partial'")
    names = document["vertices"]
    if type(names) is not list or any(type(name) is not str for name in names):
        raise Unreadable("the vertices must be a list of strings")
    index = {name: v for v, name in enumerate(names)}
    if len(index) < len(names):
        raise Unreadable("the vertices repeat a name")
    if type(document[key]) is not list:
        raise Unreadable(f"the {key} must be a list")
    pairs = [_ends(pair, index) for pair in document[key]]
    partial = document["vertex_list"] == "partial"
    return GivenGraph(names, pairs, directed, may_lack_isolated=partial, converted=True)


def _ends(pair: object, index: dict[str, int]) -> tuple[int, int]:
    match pair:
        case [str(u), str(v)] if u in index and v in index:
            return index[u], index[v]
    raise Unreadable(f"expected a pair of the listed vertices, not {show(pair)}")
