"""Graphs in JSON: tell the layouts apart, and read those that have a list of nodes or of edges.

These are node-link data (networkx, d3, vis.js, the JSON Graph Format), networkx's adjacency data, Cytoscape's
elements, and edges alone.
"""

import re
from typing import Any

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.files.adjlist import listed_twice
from pathwidth._inputs.files.json_links import (
    Ids,
    Link,
    add_links,
    end_keys,
    links_of,
    read_bare_links,
    read_node_link,
)
from pathwidth._inputs.files.json_neighbours import read_neighbours
from pathwidth._inputs.files.json_values import (
    JsonObject,
    Placed,
    member,
    parse_json,
    placed_items,
    weighs_zero,
    written_members,
)

_CERTIFICATE = "this is JSON, not a graph file; for a certificate, use `pathwidth verify`"
_CERTIFICATE_START = re.compile(r'\s*+\{\s*+"format"\s*+:\s*+"pathwidth-certificate/')
_NO_GRAPH = (
    'this JSON is not a graph that can be read: expected "nodes" with "links", "edges" or "adjacency" '
    '(networkx, d3), "elements" (Cytoscape), a list of edges, or an object of lists of neighbours'
)
_NODE_LISTS = ("nodes", "vertices", "nodeDataArray")
_EDGE_LISTS = ("elements", "links", "edges", "adjacency")
# These count only if there is none of the above, since a graph may have other data under such a key.
_OTHER_EDGE_LISTS = ("arcs", "connections", "relationships", "linkDataArray")


def read_json(text: str, *, directed: bool = False) -> list[Draft]:
    if _CERTIFICATE_START.match(text):  # a large one need not be parsed to say so
        raise Fault(1, _CERTIFICATE)
    document = parse_json(text)
    if isinstance(document, dict) and str(document.get("format")).startswith("pathwidth-certificate/"):
        raise Fault(1, _CERTIFICATE)
    if graphs := _graphs_in(document):
        return [_graph(prefix, graph, directed) for prefix, graph in graphs]
    if draft := read_neighbours(document, directed=directed):
        return [draft]
    raise Fault(1, _NO_GRAPH)


def _graphs_in(document: Any) -> Placed:
    """Return each graph as an object with a list of edges, with its place in the file as a prefix."""
    match document:
        case dict() if _is_graph(document):
            return [("", document)]
        case {"graph": graph} if _is_graph(graph):
            return [("graph.", graph)]
        case {"graphs": [*graphs]} if graphs and all(map(_is_graph, graphs)):
            return [(f"graphs[{i}].", graph) for i, graph in enumerate(graphs)]
        case [_, *_] if all(map(_is_graph, document)):
            return [(f"[{i}].", graph) for i, graph in enumerate(document)]
        case [_, *_] if all(map(_is_element, document)):
            return [("", {"elements": document})]
        case [dict() as first, *_] if end_keys(first):
            return [("", {"edges": document})]
        case [_, *_] if all(isinstance(item, list) for item in document):
            _require_edge_shape(document)
            return [("", {"edges": document})]
        case dict() if edges := _edges_of_columns(document):
            return [("", {"edges": edges})]
    return []


def _edge_keys(graph: JsonObject) -> list[str]:
    return [key for key in _EDGE_LISTS if key in graph] or [key for key in _OTHER_EDGE_LISTS if key in graph]


def _is_graph(value: Any) -> bool:
    if not isinstance(value, dict) or not (keys := _edge_keys(value)):
        return False
    edges = value[keys[0]]
    if isinstance(edges, list) and edges and isinstance(edges[0], str):
        return False  # these are the neighbours of a vertex with such a name
    if any(key in value for key in _NODE_LISTS):
        return True
    if keys[0] == "elements":
        return edges != [] or len(value) == 1
    return (
        keys[0] != "adjacency" and isinstance(edges, list) and any(isinstance(e, dict | list) for e in edges)
    )


def _is_element(value: Any) -> bool:
    return isinstance(value, dict) and isinstance(value.get("data"), dict) and "id" not in value


def _edges_of_columns(document: JsonObject) -> list[JsonObject]:
    """Return the rows of `{"from": [...], "to": [...]}`, or none if the object is no such table."""
    columns = list(document.values())
    if not all(isinstance(column, list) and len(column) == len(columns[0]) for column in columns):
        return []
    if any(isinstance(cell, str) and cell in document for column in columns for cell in column):
        return []  # the keys are vertices
    if not end_keys(document):
        return []
    return [dict(zip(document, row, strict=True)) for row in zip(*columns, strict=True)]


def _require_edge_shape(rows: list[list[Any]]) -> None:
    """Refuse a list of lists that may be a matrix, the neighbours of 0, 1, 2 and so on, or have a header."""
    lengths = set(map(len, rows))
    doubtful = lengths not in ({2}, {3}) or rows[0][:2] in (["source", "target"], ["from", "to"])
    if not doubtful and all(isinstance(cell, int | float) for row in rows for cell in row):
        arcs = {(u, v) for u, row in enumerate(rows) for v in row}
        is_square = lengths == {len(rows)} and all(row[u] == 0 for u, row in enumerate(rows))
        doubtful = is_square or all(u != v and (v, u) in arcs for u, v in arcs)
    if doubtful:
        raise Fault(
            1,
            'these lists may not all be edges; write edges as {"edges": [[1, 2], ...]}, '
            'neighbours as {"1": [2, 3], ...}, or a matrix as CSV',
        )


def _graph(prefix: str, graph: JsonObject, directed: bool) -> Draft:
    """Read one graph in any of the layouts. `prefix` is its place in the file, for messages."""
    keys = _edge_keys(graph)
    if len(keys) > 1:
        raise Fault(None, f"there are both {prefix}{keys[0]} and {prefix}{keys[1]}; remove one")
    draft = Draft()
    draft.directed = graph.get("directed") in (True, "true")
    draft.undirected = _is_undirected(graph, False)
    by_networkx = "multigraph" in graph
    if keys == ["elements"]:
        nodes, items = _elements(f"{prefix}elements", graph["elements"])
    else:
        nodes = _nodes(prefix, graph)
        items = placed_items(prefix + keys[0], graph[keys[0]])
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
        links, usual = links_of(items, draft.notes)
        if any(key in graph for key in _NODE_LISTS):
            # Only d3 and old networkx write positions, and they say "source" and "target".
            read_node_link(draft, nodes, links, keys[0] if by_networkx else None, prefer_ids=not usual)
        else:
            read_bare_links(draft, links)
    if directed:
        # Each edge may say for itself whether it is directed, so the arcs are marked one by one.
        default = draft.undirected
        draft.undirected = True
        for edge, (_, item) in enumerate(items):
            attributes = item if isinstance(item, dict) else {}
            if not _is_undirected(item["data"] if by_cytoscape else attributes, default):
                draft.mark_arc(edge)
    return draft


def _nodes(prefix: str, graph: JsonObject) -> Placed:
    """Return the nodes. The JSON Graph Format keeps them in an object, by their ids."""
    key = next((key for key in _NODE_LISTS if key in graph), None)
    if key is None:
        return []
    if not isinstance(graph[key], dict):
        return placed_items(prefix + key, graph[key])
    nodes = []
    for name, node in written_members(graph[key]):
        attributes = node if isinstance(node, dict) else {}
        nodes.append((f"{prefix}{key}[{quote(name)}]", attributes | {"id": name}))
    return nodes


def _place(draft: Draft, vertex: int, node: JsonObject) -> None:
    match node:
        case {"position": {"x": x, "y": y}}:  # Cytoscape's
            draft.place(vertex, x, y, downwards=True)
        case {"x": x, "y": y} | {"pos": [x, y]} | {"attributes": {"x": x, "y": y}}:
            draft.place(vertex, x, y)


def _is_undirected(item: JsonObject, default: bool) -> bool:
    """Whether a graph or edge declares itself undirected. graphology also has a type in "options"."""
    said = {key: str(item.get(key)).lower() for key in ("directed", "undirected")}
    if said["directed"] in ("true", "1"):
        return False
    options = item.get("options")
    kind = options.get("type") if isinstance(options, dict) else None
    return (
        default or said["directed"] in ("false", "0") or said["undirected"] == "true" or kind == "undirected"
    )


def _read_adjacency(draft: Draft, nodes: Placed, lists: Placed, *, of_arcs: bool) -> None:
    if len(lists) != len(nodes):
        raise Fault(None, f'"adjacency" must have one list for each node: {len(nodes)}, not {len(lists)}')
    named = [(place, member(place, node, "id")) for place, node in nodes]
    ids = Ids(draft, named)
    links = [
        Link(place, (u, member(place, item, "id")), weighs_zero(item))
        for (_, u), neighbours in zip(named, lists, strict=True)
        for place, item in placed_items(*neighbours)
    ]
    pairs = [(ids.name(link.place, link.ends[0]), ids.name(link.place, link.ends[1])) for link in links]
    if not of_arcs and listed_twice(pairs):
        links = [link for link, (u, v) in zip(links, pairs, strict=True) if u <= v]
    add_links(draft, links, list(ids.vertices(links)))


def _elements(place: str, elements: Any) -> tuple[Placed, Placed]:
    """Return Cytoscape's nodes and edges. In a single list, an element with ends is an edge by default."""
    if isinstance(elements, dict):
        nodes = placed_items(f"{place}.nodes", member(place, elements, "nodes"))
        if "links" in elements:
            raise Fault(None, f'{place} has "links", where Cytoscape has "edges"')
        return nodes, placed_items(f"{place}.edges", elements.get("edges", []))
    groups: dict[str, Placed] = {"nodes": [], "edges": []}
    for item_place, item in placed_items(place, elements):
        data = member(item_place, item, "data")
        has_end = isinstance(data, dict) and ("source" in data or "target" in data)
        group = str(item.get("group") or ("edges" if has_end else "nodes")).lower()
        if group not in groups:
            raise Fault(None, f'{item_place}: the group must be "nodes" or "edges", not {quote(group)}')
        groups[group].append((item_place, item))
    return groups["nodes"], groups["edges"]


def _data_of(elements: Placed) -> Placed:
    return [(f"{place}.data", member(place, element, "data")) for place, element in elements]


def _read_cytoscape(draft: Draft, nodes: Placed, edges: Placed, by_networkx: bool) -> None:
    nodes = _data_of(nodes)
    edges = _data_of(edges)
    # networkx's edges refer to "value", and its "id" is any attribute of that name.
    by_value = by_networkx and all(isinstance(data, dict) and "value" in data for _, data in nodes)
    ids = Ids(draft, [(place, member(place, data, "value" if by_value else "id")) for place, data in nodes])
    if not by_networkx and any(data.get("parent") is not None for _, data in nodes):
        draft.notes.append(
            "compound nodes were flattened: a parent is a vertex, with no edge to its children"
        )
    links, _ = links_of(edges, draft.notes)
    add_links(draft, links, list(ids.vertices(links)))
