"""The columns in which a table of edges, in a file or a DataFrame, marks a row as undirected."""

_KINDS = frozenset(("undirected", "mutual"))
_NO = frozenset(("false", "no", "0", "0.0"))

UNDIRECTED_BY_TITLE = {
    "type": _KINDS,  # Gephi
    "edgetype": _KINDS,
    "direction": _KINDS | {"both"},
    "directed": _KINDS | _NO,  # Cytoscape
    "isdirected": _NO,
}
"""Maps a column's title, without punctuation, to the cells that mean undirected. All are in lower case."""
