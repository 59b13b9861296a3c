"""What `pathwidth convert` writes and both checkers read: JSON, with a line for each vertex and edge.

"vertex_list" is "partial" if the graph came from a source that need not show isolated vertices, such as an
edge list. A certificate may then have further ones, just as it may when it is compared with that source.
"""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._model.graph import NamedGraph

_FORMAT = "pathwidth-graph/1"


def converted_text(named: NamedGraph) -> Iterator[str]:
    """Yield the text of the file in pieces."""
    names = list(map(_literal, named.labels()))
    extent = "partial" if named.may_lack_isolated else "complete"
    key = "arcs" if named.graph.directed else "edges"
    yield f'{{"format": "{_FORMAT}",\n"vertex_list": "{extent}",\n"vertices": ['
    yield from _items(names)
    yield f'\n],\n"{key}": ['
    yield from _items(f"[{names[u]}, {names[v]}]" for u, v in named.graph.edges())
    yield "\n]}\n"


def _literal(name: str) -> str:
    """A JSON string in which every character either can be seen or is escaped."""
    literal = json.dumps(name, ensure_ascii=False)
    if literal.isprintable():
        return literal
    return "".join(c if c.isprintable() else json.dumps(c)[1:-1] for c in literal)


def _items(items: Iterable[str]) -> Iterator[str]:
    for place, item in enumerate(items):
        yield f",\n  {item}" if place else f"\n  {item}"


def read_converted(text: str) -> Draft:
    document = _parse(text)
    key = "arcs" if "arcs" in document else "edges"
    if document.keys() != {"format", "vertex_list", "vertices", key}:
        raise Fault(None, f"expected the keys format, vertex_list, vertices and {key}")
    if document["format"] != _FORMAT or document["vertex_list"] not in ("complete", "partial"):
        raise Fault(1, f"expected the format {_FORMAT!r}, and a vertex_list 'complete' or 'partial'")
    draft = Draft()
    draft.directed = key == "arcs"
    draft.undirected = key == "edges"
    draft.may_lack_isolated = document["vertex_list"] == "partial"
    for place, name in enumerate(_list(document, "vertices")):
        if not isinstance(name, str) or name in draft.index:
            raise Fault(None, f"vertices[{place}] must be a string that no other vertex has")
        draft.vertex(1, name)
    for place, pair in enumerate(_list(document, key)):
        match pair:
            case [str(u), str(v)] if u in draft.index and v in draft.index:
                draft.edge(1, u, v)
            case _:
                raise Fault(None, f"{key}[{place}] must be a pair of the listed vertices")
    return draft


def _parse(text: str) -> dict[str, Any]:
    try:
        document = json.loads(text, object_pairs_hook=_without_repeated_keys)
    except json.JSONDecodeError as error:
        raise Fault(error.lineno, f"malformed or cut-off JSON at column {error.colno}") from None
    except (RecursionError, ValueError):  # too deep, or a number with too many digits
        document = None
    if not isinstance(document, dict):
        raise Fault(1, "this is not what `pathwidth convert` writes")
    return document


def _without_repeated_keys(items: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in items:
        if key in fields:
            raise Fault(None, f"an object has the key {quote(key)} twice")
        fields[key] = value
    return fields


def _list(document: dict[str, Any], key: str) -> list[Any]:
    items = document[key]
    if not isinstance(items, list):
        raise Fault(None, f"{key} must be a list")
    return items
