"""The edges of a graph in JSON: find the two ends of each, and match them with the nodes."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import MOST_EDGES, Fault, quote, require_within
from pathwidth._inputs.files.json_values import (
    JsonObject,
    Placed,
    member,
    plain_name,
    python_spelling,
    weighs_zero,
    written_members,
)
from pathwidth._inputs.tables.names import Naming, named_pairs

NAME_KEYS = ("id", "key", "name", "label")
_USUAL_ENDS = ("source", "target")


@dataclass(frozen=True, slots=True)
class Link:
    place: str
    ends: tuple[Any, Any]
    zero: bool


def end_keys(edge: JsonObject, *, loosely: bool = False) -> tuple[str, str] | None:
    """Return the keys of an edge's ends, which are named like the columns of a table.

    Pairs such as "start" and "end" often mean something else, so they count only `loosely` or alone.
    """
    if "source" in edge and "target" in edge:
        return _USUAL_ENDS
    keys = [key for key, _ in written_members(edge)]
    pairs = named_pairs(keys)
    if not pairs:
        return None
    surest = min(pairs.values())
    if surest is Naming.LOOSE and not loosely and len(set(keys) - {"weight"}) > 2:
        return None
    candidates = [(keys[u], keys[v]) for (u, v), naming in pairs.items() if naming is surest]
    if len(candidates) > 1:
        shown = " or ".join(f"{quote(u)} and {quote(v)}" for u, v in candidates[:2])
        raise Fault(None, f'the ends of an edge could be {shown}; call them "source" and "target"')
    return candidates[0]


def links_of(edges: Placed, notes: list[str]) -> tuple[list[Link], bool]:
    """Return the links, and whether they are objects with "source" and "target", which is the usual form."""
    if edges and isinstance(edges[0][1], list):
        return [_listed_link(*edge) for edge in edges], False
    keys = _USUAL_ENDS
    if edges and isinstance(edges[0][1], dict):
        keys = end_keys(edges[0][1], loosely=True) or _USUAL_ENDS
    source, target = keys
    if keys != _USUAL_ENDS:
        notes.append(f"took {quote(source)} and {quote(target)} for the ends of an edge")
    links = [
        Link(place, (member(place, edge, source), member(place, edge, target)), weighs_zero(edge))
        for place, edge in edges
    ]
    return links, keys == _USUAL_ENDS


def _listed_link(place: str, edge: Any) -> Link:
    match edge:
        case [u, v]:
            return Link(place, (u, v), False)
        case [u, v, int() | float() as weight]:
            return Link(place, (u, v), weight == 0)
        case [u, v, dict() as attributes]:
            return Link(place, (u, v), weighs_zero(attributes))
    raise Fault(None, f"{place} must be a list of two ends, and perhaps a weight")


def read_bare_links(draft: Draft, links: list[Link]) -> None:
    """Read links without a list of nodes, so that each end is a vertex."""
    draft.notes.append("there is no list of nodes, so the vertices are the ends of the edges")
    ends = [draft.vertex(1, plain_name(link.place, end)) for link in links for end in link.ends]
    add_links(draft, links, ends)


class Ids:
    """Declares the nodes. An end `1` finds the node `"1"`, as in JavaScript, unless both are nodes."""

    def __init__(self, draft: Draft, ids: Placed) -> None:
        self._draft = draft
        merged = len({plain_name(*item) for item in ids}) < len(ids)
        self.name = python_spelling if merged else plain_name
        for place, value in ids:
            name = self.name(place, value)
            if name in draft.index:
                raise Fault(None, f"{place}: the node {quote(plain_name(place, value))} is declared twice")
            draft.vertex(1, name)
        if merged:
            draft.notes.append(
                "some ids differ only in type, so those that are strings are named with quotes"
            )

    def vertices(self, links: list[Link]) -> Iterator[int]:
        for link in links:
            for end in link.ends:
                vertex = self._draft.index.get(self.name(link.place, end))
                if vertex is None:
                    shown = quote(plain_name(link.place, end))
                    raise Fault(None, f"{link.place} ends at {shown}, which is not a declared node")
                yield vertex


def add_links(draft: Draft, links: list[Link], ends: list[int]) -> None:
    require_within(None, len(links), MOST_EDGES, "edges")
    for link, u, v in zip(links, ends[::2], ends[1::2], strict=True):
        draft.ends.extend((u, v))
        if link.zero:
            draft.mark_zero()


def read_node_link(
    draft: Draft, nodes: Placed, links: list[Link], networkx_key: str | None, *, prefer_ids: bool
) -> None:
    """Read links whose ends are either the ids of nodes or their positions in the list of nodes.

    If both readings fit and give different graphs, the file is refused, unless networkx evidently wrote ids.
    `networkx_key` is the key that held the links, if networkx wrote the file. With `prefer_ids`, the ends
    are positions only if they cannot be ids.
    """
    objects = [node for _, node in nodes if isinstance(node, dict)]
    key = next((key for key in NAME_KEYS if any(key in node for node in objects)), "id")
    links = [_with_ids_as_ends(link, key) for link in links]
    indices = [end for link in links for end in link.ends]
    # networkx wrote positions until version 2, and says "edges" only since 3.4.
    positional = networkx_key != "edges" and all(type(i) is int and 0 <= i < len(nodes) for i in indices)
    if objects and positional and not _key_names_all_nodes(nodes, key):
        draft.names = Draft.numbered(1, len(nodes), 0).names
        draft.notes.append("the nodes have no distinct ids, so vertices are named by position, from 0")
        add_links(draft, links, indices)
        return
    named = [(place, member(place, node, key)) for place, node in nodes] if objects else nodes
    ids = Ids(draft, named)
    if positional and not all(ids.name("", i) in draft.index for i in set(indices)):
        draft.notes.append("the ends of links are not ids, so they were taken as positions in the nodes")
        add_links(draft, links, indices)
        return
    ends = list(ids.vertices(links))
    if positional and ends != indices and not prefer_ids:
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
    add_links(draft, links, ends)


def _with_ids_as_ends(link: Link, key: str) -> Link:
    """Undo what a d3 simulation does: it replaces each end by the whole node."""
    if dict not in map(type, link.ends):
        return link
    source, target = (
        member(f"each end of {link.place}", end, key) if isinstance(end, dict) else end for end in link.ends
    )
    return Link(link.place, (source, target), link.zero)


def _key_names_all_nodes(nodes: Placed, key: str) -> bool:
    """Whether the nodes are to be named by this key. Ids always are; names and labels only if distinct."""
    given = [(place, node[key]) for place, node in nodes if isinstance(node, dict) and key in node]
    return bool(given) if key == "id" else len({python_spelling(*item) for item in given}) == len(nodes)
