"""The names of the formats, and the extensions that they go by."""

from pathlib import PurePath

EXTENSIONS = {
    "edgelist": ("csv", "tsv", "edges", "edgelist", "ncol"),
    "adjacency": (),
    "edge-index": (),
    "konect": (),
    "xlsx": ("xlsx", "xlsm"),
    "adjlist": ("adjlist",),
    "lgl": ("lgl",),
    "sif": ("sif",),
    "tgf": ("tgf",),
    "pace": ("gr",),
    "dimacs": ("col", "dgf", "clq", "dimacs", "max", "min", "asn", "sp"),
    "cnf": ("cnf", "qdimacs", "dqdimacs", "xcnf", "gcnf", "icnf", "knf"),
    "wcnf": ("wcnf",),
    "steinlib": ("stp",),
    "graph6": ("g6", "graph6"),
    "sparse6": ("s6", "sparse6"),
    "digraph6": ("d6", "digraph6"),
    "graphml": ("graphml", "xml"),
    "gexf": ("gexf",),
    "json": ("json", "cyjs"),
    "gml": ("gml",),
    "dot": ("dot", "gv"),
    "pajek": ("net", "paj"),
    "mtx": ("mtx",),
    "metis": ("metis", "graph"),
    "vsplib": ("rnd",),
    "converted": (),
}
TABLE_FORMATS = ("edgelist", "adjacency", "edge-index", "konect")
# These need not show the vertices without edges.
EDGE_LIST_FORMATS = ("edgelist", "edge-index", "konect", "xlsx", "adjlist", "lgl", "sif")
_BY_EXTENSION = {extension: name for name, extensions in EXTENSIONS.items() for extension in extensions}
_COMPRESSED = (".gz", ".bz2", ".xz")


def format_named(name: str) -> str | None:
    """Return the format that has this name or this extension, if there is one."""
    name = name.lower().removeprefix(".")
    return name if name in EXTENSIONS else _BY_EXTENSION.get(name)


def extension_of(path: str) -> str:
    """Return the extension in lower case, ignoring that of a compression: "gr" for "a.GR.gz"."""
    pure = PurePath(path.lower())
    return (PurePath(pure.stem) if pure.suffix in _COMPRESSED else pure).suffix[1:]


def format_of_path(path: str) -> str | None:
    return _BY_EXTENSION.get(extension_of(path))
