"""JSON that lists the neighbours of each vertex, as dependency tools write it.

| layout | written by |
|---|---|
| `{"a": ["b"]}` | madge, networkx's `to_dict_of_lists` |
| `{"a": {"b": 2}}` | networkx's `to_dict_of_dicts`, pandas for a matrix |
| `{"a": {"imports": ["b"]}}` | pydeps |
| `[{"key": "a", "dependencies": [{"key": "b"}]}]` | pipdeptree, dependency-cruiser |
"""

from collections.abc import Iterator
from typing import Any

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.files.adjlist import listed_twice
from pathwidth._inputs.files.json_links import NAME_KEYS
from pathwidth._inputs.files.json_values import (
    JsonObject,
    placed_items,
    plain_name,
    weighs_zero,
    written_members,
)
from pathwidth._words import counted

# Each vertex with its neighbours, and for each neighbour whether the edge weighs zero.
_Lists = list[tuple[str, list[tuple[str, bool]]]]
_LIST_KEYS = (
    "neighbors",
    "neighbours",
    "adjacent",
    "dependencies",
    "deps",
    "depends_on",
    "requires",
    "imports",
)
# The keys under which a document may keep the lists, beside other data.
_WRAPPERS = ("graph", "adjacency", "nodes", "modules", "packages", "dependencies")
_PARTS_OF_A_GRAPH = frozenset(("nodes", "vertices", "edges", "links"))
_RECORD_NAME_KEYS = (*NAME_KEYS, "package", "resolved", "source")


def read_neighbours(document: Any, *, directed: bool) -> Draft | None:
    """Return the graph, or None if the document has none of these layouts."""
    lists = _lists(document) or _wrapped_lists(document)
    if not lists:
        return None
    draft = Draft()
    for u, _ in lists:
        draft.vertex(1, u)
    listed = len(draft.index)
    twice = not directed and listed_twice((u, v) for u, neighbours in lists for v, _ in neighbours)
    for u, neighbours in lists:
        for v, zero in neighbours:
            if not twice or u <= v:
                draft.edge(1, u, v)
                if zero:
                    draft.mark_zero()
    draft.notes.append("took the file for lists of neighbours")
    if unlisted := len(draft.index) - listed:
        draft.notes.append(f"added {counted(unlisted, 'vertex')} named only as a neighbour")
    return draft


def _lists(document: Any) -> _Lists | None:
    if isinstance(document, list):
        key = _list_key(document)
        if key is None:
            return None
        return [
            entry for place, record in placed_items("", document) for entry in _of_record(place, record, key)
        ]
    if not isinstance(document, dict):
        return None
    members = [(plain_name("a key", name), value) for name, value in written_members(document)]
    values = [value for _, value in members]
    if any(isinstance(value, list) for value in values) and all(map(_is_list_of_names, values)):
        return _of_lists(members)
    if key := _list_key(values):
        return [entry for name, record in members for entry in _of_record(quote(name), record, key, name)]
    if all(isinstance(value, dict) for value in values):
        return _of_weights(members)
    return None


def _wrapped_lists(document: Any) -> _Lists | None:
    # An object with a name may be a vertex itself, which unwrapping would lose.
    if not isinstance(document, dict) or any(key in document for key in NAME_KEYS):
        return None
    found = [lists for key in _WRAPPERS if (lists := _lists(document.get(key)))]
    return found[0] if len(found) == 1 else None


def _is_list_of_names(value: Any) -> bool:
    return value is None or (isinstance(value, list) and all(type(name) in (str, int) for name in value))


def _of_lists(members: list[tuple[str, Any]]) -> _Lists | None:
    """Read `{"a": ["b"]}`, unless the lists may be a graph's parts, a table or a matrix."""
    rows = [(u, [plain_name(quote(u), v) for v in neighbours or ()]) for u, neighbours in members]
    lengths = {len(neighbours) for _, neighbours in rows}
    names = {v for _, neighbours in rows for v in neighbours}
    keys = {u for u, _ in rows}
    if keys.isdisjoint(names) and not _PARTS_OF_A_GRAPH.isdisjoint(map(str.lower, keys)):
        return None
    if len(rows) > 1 and len(lengths) == 1 and lengths.isdisjoint((0, 1)):
        repeats = any(len(set(neighbours)) < len(neighbours) for _, neighbours in rows)
        if keys.isdisjoint(names) or (repeats and lengths == {len(rows)}):
            raise Fault(
                None,
                "the lists are all as long, so they may be a table or a matrix; save that as CSV, "
                "or if they are neighbours, list each once and give it a key",
            )
    return [(u, [(v, False) for v in neighbours]) for u, neighbours in rows]


def _of_weights(members: list[tuple[str, JsonObject]]) -> _Lists | None:
    """Read `{"a": {"b": 2}}`. Some inner key must be an outer one, or the inner keys may be properties."""
    vertices = {u for u, _ in members}
    rows = [(u, written_members(neighbours)) for u, neighbours in members]
    entries = [entry for _, row in rows for entry in row]
    if vertices.isdisjoint(v for v, _ in entries) or any(isinstance(data, str | list) for _, data in entries):
        return None
    is_matrix = all({v for v, _ in row} == vertices for _, row in rows)
    lists: _Lists = []
    for u, row in rows:
        neighbours = []
        for v, data in row:
            zero = weighs_zero(data) if isinstance(data, dict) else data == 0
            if not (is_matrix and (zero or data is None)):
                neighbours.append((plain_name(quote(u), v), zero))
        lists.append((u, neighbours))
    return lists


def _list_key(records: list[Any]) -> str | None:
    """Return the key under which these objects list their neighbours, if they do."""
    if not all(isinstance(record, dict) for record in records):
        return None
    keys = [key for key in _LIST_KEYS if any(isinstance(record.get(key), list) for record in records)]
    if len(keys) > 1:
        raise Fault(None, f'both "{keys[0]}" and "{keys[1]}" may list the neighbours; remove one')
    return keys[0] if keys else None


def _of_record(
    place: str, record: JsonObject, key: str, name: str | None = None
) -> Iterator[tuple[str, list[tuple[str, bool]]]]:
    """Yield the list of a record, and those of the records that are nested in it."""
    items = placed_items(f"{place}.{key}", record.get(key) or [])
    neighbours = [(_name_of(*item), isinstance(item[1], dict) and weighs_zero(item[1])) for item in items]
    yield _name_of(place, record) if name is None else name, neighbours
    for item_place, item in items:
        if isinstance(item, dict) and key in item:
            yield from _of_record(item_place, item, key)


def _name_of(place: str, value: Any) -> str:
    if isinstance(value, list):
        raise Fault(None, f"{place} must be a name or an object")
    if not isinstance(value, dict):
        return plain_name(place, value)
    for key in _RECORD_NAME_KEYS:
        if key in value:
            return _name_of(f"{place}.{key}", value[key])
    raise Fault(None, f'{place} must have an "id", a "key" or a "name"')
