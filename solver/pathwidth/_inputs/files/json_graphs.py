"""Graphs in JSON: node-link data from networkx and d3, networkx's adjacency data, and Cytoscape's elements.

The parser keeps no lines, so a fault in the graph names its place, such as `links[3]`.
"""

import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import MOST_EDGES, MOST_NESTING, Fault, quote, require_within
from pathwidth._inputs.files.adjlist import listed_twice
from pathwidth._inputs.numbers import is_zero

_Object = dict[str, Any]
_Placed = list[tuple[str, Any]]  # values, each with its place in the file
_CERTIFICATE = "this is JSON, not a graph file; for a certificate, use `pathwidth verify`"
_CERTIFICATE_START = re.compile(r'\s*+\{\s*+"format"\s*+:\s*+"pathwidth-certificate/')
_NO_GRAPH = (
    'this JSON is not a graph that can be read: expected "nodes" with "links", "edges" or "adjacency" '
    '(networkx, d3), or "elements" (Cytoscape)'
)
_UP_TO_BRACKET = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.?)*+"?)*+(.?)', re.DOTALL)
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_EDGE_LISTS = ("links", "edges", "adjacency")
_NAME_KEYS = ("id", "key", "name", "label")
_KEYWORDS = frozenset((*_EDGE_LISTS, "nodes", "elements", "data", "id", "source", "target"))
_ANY_CASE = _KEYWORDS | {*_NAME_KEYS, "weight", "directed"}
_LONGEST_INTEGER = 600  # converting more takes quadratic time, and Python may be set to refuse it


@dataclass(frozen=True, slots=True)
class _Link:
    place: str
    ends: tuple[Any, Any]
    zero: bool


def read_json(text: str, *, directed: bool = False) -> list[Draft]:
    document = _parse(text)
    if isinstance(document, list) and document and all(map(_is_graph, document)):
        return [_graph(f"[{i}].", graph, directed) for i, graph in enumerate(document)]
    if isinstance(document, list) and document and all(map(_is_element, document)):
        document = {"elements": document}
    if isinstance(document, dict) and str(document.get("format")).startswith("pathwidth-certificate/"):
        raise Fault(1, _CERTIFICATE)
    if not _is_graph(document):
        raise Fault(1, _NO_GRAPH)
    return [_graph("", document, directed)]


def _parse(text: str) -> Any:
    if _CERTIFICATE_START.match(text):  # a large one need not be parsed to say so
        raise Fault(1, _CERTIFICATE)
    _check_nesting(text)
    try:
        return json.loads(text, object_pairs_hook=_parse_object, parse_int=_parse_integer, strict=False)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = f"{error.msg[0].lower()}{error.msg[1:].removesuffix(' at')} at column {error.colno}"
        hint = "; is the file cut off?" if cut else ""
        raise Fault(error.lineno, f"malformed JSON: {cause}{hint}") from None


def _check_nesting(text: str) -> None:
    """The JSON parser recurses, so the depth is checked before it runs."""
    depth = 0
    for found in _UP_TO_BRACKET.finditer(text):
        depth += 1 if found[1] in ("[", "{") else -1
        if depth > MOST_NESTING:
            require_within(1 + text.count("\n", 0, found.end()), depth, MOST_NESTING, "levels of nesting")


def _parse_integer(digits: str) -> int:
    require_within(None, len(digits), _LONGEST_INTEGER, "digits in a number")
    return int(digits)


def _parse_object(pairs: list[tuple[str, Any]]) -> _Object:
    """Build an object, refusing repeated keywords and accepting the keys that are read in any case."""
    result: _Object = {}
    for key, value in pairs:
        if key in result and key in _KEYWORDS:
            raise Fault(None, f"an object has the key {quote(key)} twice")
        result[key] = value
    for key, value in pairs:
        if not key.islower() and key.lower() in _ANY_CASE:
            result.setdefault(key.lower(), value)
    return result


def _is_graph(value: Any) -> bool:
    return isinstance(value, dict) and (
        "elements" in value or ("nodes" in value and any(key in value for key in _EDGE_LISTS))
    )


def _is_element(value: Any) -> bool:
    return isinstance(value, dict) and isinstance(value.get("data"), dict) and "id" not in value


def _items(place: str, value: Any) -> _Placed:
    if not isinstance(value, list):
        raise Fault(None, f"{place} must be a list")
    return [(f"{place}[{i}]", item) for i, item in enumerate(value)]


def _member(place: str, value: Any, key: str) -> Any:
    if not isinstance(value, dict) or key not in value:
        raise Fault(None, f'{place} must be an object with "{key}"')
    return value[key]


def _link(place: str, item: Any) -> _Link:
    return _Link(place, (_member(place, item, "source"), _member(place, item, "target")), _weighs_zero(item))


def _weighs_zero(item: _Object) -> bool:
    weight = item.get("weight")
    return is_zero(weight.strip()) if isinstance(weight, str) else weight == 0


def _graph(prefix: str, graph: _Object, directed: bool) -> Draft:
    """Read one graph in any of the layouts. `prefix` is its place in the file, for messages."""
    keys = [key for key in ("elements", *_EDGE_LISTS) if key in graph]
    if len(keys) > 1:
        raise Fault(None, f"there are both {prefix}{keys[0]} and {prefix}{keys[1]}; remove one")
    draft = Draft()
    draft.directed = graph.get("directed") in (True, "true")
    draft.undirected = _is_undirected(graph, False)
    by_networkx = "multigraph" in graph
    if keys == ["elements"]:
        nodes, items = _elements(f"{prefix}elements", graph["elements"])
    else:
        nodes = _items(f"{prefix}nodes", graph["nodes"])
        items = _items(prefix + keys[0], graph[keys[0]])
    for vertex, (_, node) in enumerate(nodes):
        if isinstance(node, dict):
            _place(draft, vertex, node)
    if keys == ["adjacency"]:
        _read_adjacency(draft, nodes, items, of_arcs=draft.directed or (directed and not draft.undirected))
        return draft
    by_cytoscape = keys == ["elements"] or (
        nodes and all(_is_element(node) and "id" in node["data"] for _, node in nodes)
    )
    if by_cytoscape:
        _read_cytoscape(draft, nodes, items, by_networkx)
    else:
        _read_node_link(draft, nodes, [_link(*item) for item in items], keys[0] if by_networkx else None)
    if directed:
        # Each edge may say for itself whether it is directed, so the arcs are marked one by one.
        default = draft.undirected
        draft.undirected = True
        for edge, (_, item) in enumerate(items):
            if not _is_undirected(item["data"] if by_cytoscape else item, default):
                draft.mark_arc(edge)
    return draft


def _place(draft: Draft, vertex: int, node: _Object) -> None:
    match node:
        case {"position": {"x": x, "y": y}}:  # Cytoscape's
            draft.place(vertex, x, y, downwards=True)
        case {"x": x, "y": y} | {"pos": [x, y]} | {"attributes": {"x": x, "y": y}}:
            draft.place(vertex, x, y)


def _is_undirected(item: _Object, default: bool) -> bool:
    """Whether a graph or edge declares itself undirected. graphology also has a type in "options"."""
    said = {key: str(item.get(key)).lower() for key in ("directed", "undirected")}
    if said["directed"] in ("true", "1"):
        return False
    options = item.get("options")
    kind = options.get("type") if isinstance(options, dict) else None
    return (
        default or said["directed"] in ("false", "0") or said["undirected"] == "true" or kind == "undirected"
    )


def _python_spelling(place: str, value: Any) -> str:
    """Spell an id as Python would, so that distinct ids differ. A list is a tuple, and 1.0 is 1."""
    if isinstance(value, list):
        items = ", ".join(_python_spelling(place, item) for item in value)
        return f"({items},)" if len(value) == 1 else f"({items})"
    if isinstance(value, dict) or (isinstance(value, float) and not math.isfinite(value)):
        raise Fault(None, f"{place}: a node's id must be a string, a finite number or a list")
    return repr(int(value) if isinstance(value, float) and value.is_integer() else value)


def _plain_name(place: str, value: Any) -> str:
    """Spell an id as a vertex's name: a string stays as it is, without quotes."""
    if value is None or (isinstance(value, str) and _SURROGATE.search(value)):
        raise Fault(None, f"{place}: {value!a:.40} cannot be a node's id")
    return value if isinstance(value, str) else _python_spelling(place, value)


class _Ids:
    """Declares the nodes. An end `1` finds the node `"1"`, as in JavaScript, unless both are nodes."""

    def __init__(self, draft: Draft, ids: _Placed) -> None:
        self._draft = draft
        merged = len({_plain_name(*item) for item in ids}) < len(ids)
        self.name = _python_spelling if merged else _plain_name
        for place, value in ids:
            name = self.name(place, value)
            if name in draft.index:
                raise Fault(None, f"{place}: the node {quote(_plain_name(place, value))} is declared twice")
            draft.vertex(1, name)
        if merged:
            draft.notes.append(
                "some ids differ only in type, so those that are strings are named with quotes"
            )

    def vertices(self, links: list[_Link]) -> Iterator[int]:
        for link in links:
            for end in link.ends:
                vertex = self._draft.index.get(self.name(link.place, end))
                if vertex is None:
                    shown = quote(_plain_name(link.place, end))
                    raise Fault(None, f"{link.place} ends at {shown}, which is not a declared node")
                yield vertex


def _add_links(draft: Draft, links: list[_Link], ends: list[int]) -> None:
    require_within(None, len(links), MOST_EDGES, "edges")
    for link, u, v in zip(links, ends[::2], ends[1::2], strict=True):
        draft.ends.extend((u, v))
        if link.zero:
            draft.mark_zero()


def _read_node_link(draft: Draft, nodes: _Placed, links: list[_Link], networkx_key: str | None) -> None:
    """Read links whose ends are either the ids of nodes or their positions in the list of nodes.

    If both readings fit and give different graphs, the file is refused, unless networkx evidently wrote ids.
    `networkx_key` is the key that held the links, if networkx wrote the file.
    """
    objects = [node for _, node in nodes if isinstance(node, dict)]
    key = next((key for key in _NAME_KEYS if any(key in node for node in objects)), "id")
    links = [_with_ids_as_ends(link, key) for link in links]
    indices = [end for link in links for end in link.ends]
    # networkx wrote positions until version 2, and says "edges" only since 3.4.
    positional = networkx_key != "edges" and all(type(i) is int and 0 <= i < len(nodes) for i in indices)
    if objects and positional and not _key_names_all_nodes(nodes, key):
        draft.names = Draft.numbered(1, len(nodes), 0).names
        draft.notes.append("the nodes have no distinct ids, so vertices are named by position, from 0")
        _add_links(draft, links, indices)
        return
    named = [(place, _member(place, node, key)) for place, node in nodes] if objects else nodes
    ids = _Ids(draft, named)
    if positional and not all(ids.name("", i) in draft.index for i in set(indices)):
        draft.notes.append("the ends of links are not ids, so they were taken as positions in the nodes")
        _add_links(draft, links, indices)
        return
    ends = list(ids.vertices(links))
    if positional and ends != indices:
        # networkx writes the links in the order of their sources among the nodes.
        in_order = all(u <= v for u, v in pairwise(ends[::2]))
        evidently_ids = networkx_key and in_order and all(type(named[v][1]) is int for v in ends)
        if not evidently_ids:
            place = next(links[i // 2].place for i, end in enumerate(ends) if end != indices[i])
            raise Fault(
                None, f"{place}: its ends may be ids or positions in the nodes; write ids and ends as strings"
            )
        draft.notes.append(
            "the ends of links were taken as ids, as networkx has written them since version 2"
        )
    _add_links(draft, links, ends)


def _with_ids_as_ends(link: _Link, key: str) -> _Link:
    """Undo what a d3 simulation does: it replaces each end by the whole node."""
    if dict not in map(type, link.ends):
        return link
    source, target = (
        _member(f"each end of {link.place}", end, key) if isinstance(end, dict) else end for end in link.ends
    )
    return _Link(link.place, (source, target), link.zero)


def _key_names_all_nodes(nodes: _Placed, key: str) -> bool:
    """Whether the nodes are to be named by this key. Ids always are; names and labels only if distinct."""
    given = [(place, node[key]) for place, node in nodes if isinstance(node, dict) and key in node]
    return bool(given) if key == "id" else len({_python_spelling(*item) for item in given}) == len(nodes)


def _read_adjacency(draft: Draft, nodes: _Placed, lists: _Placed, *, of_arcs: bool) -> None:
    if len(lists) != len(nodes):
        raise Fault(None, f'"adjacency" must have one list for each node: {len(nodes)}, not {len(lists)}')
    named = [(place, _member(place, node, "id")) for place, node in nodes]
    ids = _Ids(draft, named)
    links = [
        _Link(place, (u, _member(place, item, "id")), _weighs_zero(item))
        for (_, u), neighbours in zip(named, lists, strict=True)
        for place, item in _items(*neighbours)
    ]
    pairs = [(ids.name(link.place, link.ends[0]), ids.name(link.place, link.ends[1])) for link in links]
    if not of_arcs and listed_twice(pairs):
        links = [link for link, (u, v) in zip(links, pairs, strict=True) if u <= v]
    _add_links(draft, links, list(ids.vertices(links)))


def _elements(place: str, elements: Any) -> tuple[_Placed, _Placed]:
    """Return Cytoscape's nodes and edges. In a single list, an element with ends is an edge by default."""
    if isinstance(elements, dict):
        nodes = _items(f"{place}.nodes", _member(place, elements, "nodes"))
        if "links" in elements:
            raise Fault(None, f'{place} has "links", where Cytoscape has "edges"')
        return nodes, _items(f"{place}.edges", elements.get("edges", []))
    groups: dict[str, _Placed] = {"nodes": [], "edges": []}
    for item_place, item in _items(place, elements):
        data = _member(item_place, item, "data")
        has_end = isinstance(data, dict) and ("source" in data or "target" in data)
        group = str(item.get("group") or ("edges" if has_end else "nodes")).lower()
        if group not in groups:
            raise Fault(None, f'{item_place}: the group must be "nodes" or "edges", not {quote(group)}')
        groups[group].append((item_place, item))
    return groups["nodes"], groups["edges"]


def _data_of(elements: _Placed) -> _Placed:
    return [(f"{place}.data", _member(place, element, "data")) for place, element in elements]


def _read_cytoscape(draft: Draft, nodes: _Placed, edges: _Placed, by_networkx: bool) -> None:
    nodes = _data_of(nodes)
    edges = _data_of(edges)
    # networkx's edges refer to "value", and its "id" is any attribute of that name.
    by_value = by_networkx and all(isinstance(data, dict) and "value" in data for _, data in nodes)
    ids = _Ids(draft, [(place, _member(place, data, "value" if by_value else "id")) for place, data in nodes])
    if not by_networkx and any(data.get("parent") is not None for _, data in nodes):
        draft.notes.append(
            "compound nodes were flattened: a parent is a vertex, with no edge to its children"
        )
    links = [_link(*edge) for edge in edges]
    _add_links(draft, links, list(ids.vertices(links)))
