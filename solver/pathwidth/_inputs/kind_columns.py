"""The columns by which a table of edges, in memory or in a file, says that a row has no direction."""

_KINDS = frozenset(("undirected", "mutual"))
_NO = frozenset(("false", "no", "0", "0.0"))

UNDIRECTED_BY_TITLE = {
    "type": _KINDS,  # Gephi
    "edgetype": _KINDS,
    "direction": _KINDS | {"both"},
    "directed": _KINDS | _NO,  # Cytoscape
    "isdirected": _NO,
}
"""For a title in lower case and without punctuation, the cells that say so, in lower case."""
