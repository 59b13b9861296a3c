"""Read the graphs of a file: open it, detect its format, run that format's reader and finish its drafts."""

import os
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import TypeVar

from pathwidth._errors import InputError
from pathwidth._inputs.detection import detect
from pathwidth._inputs.draft import Draft
from pathwidth._inputs.extensions import EDGE_LIST_FORMATS, TABLE_FORMATS, extension_of, format_named
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.files.graph6 import read_graph6
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.questions import read_or_ask
from pathwidth._inputs.text import Text, open_file
from pathwidth._model.graph import NamedGraph
from pathwidth._words import counted
from pathwidth_check.files import collector_paused

T = TypeVar("T")
# The module and function that turn a text into one draft or several. Importing them all would add a fifth
# to the time of a small solve.
_READERS = {
    "lgl": ("lgl", "read_lgl"),
    "sif": ("sif", "read_sif"),
    "tgf": ("tgf", "read_tgf"),
    "pace": ("dimacs", "read_problem"),
    "dimacs": ("dimacs", "read_problem"),
    "cnf": ("cnf", "read_cnf"),
    "wcnf": ("cnf", "read_wcnf"),
    "steinlib": ("steinlib", "read_steinlib"),
    "graphml": ("graphml", "read_graphml"),
    "gexf": ("gexf", "read_gexf"),
    "json": ("json_graphs", "read_json"),
    "gml": ("gml", "read_gml"),
    "dot": ("dot", "read_dot"),
    "pajek": ("pajek", "read_pajek"),
    "mtx": ("matrix_market", "read_matrix_market"),
    "metis": ("metis", "read_metis"),
    "vsplib": ("numbered_pairs", "read_vsplib"),
    "converted": ("converted", "read_converted"),
}
# The options that a reader takes as keywords. Other readers build the same draft whatever the options.
_SETTINGS = {
    "mtx": ("bipartite", "directed"),
    **dict.fromkeys(("dot", "json", "metis"), ("directed",)),
}
# In these formats the reader infers which words are vertices, so its note shows the first edges.
_SHOWING_EDGES = (*TABLE_FORMATS, "xlsx", "adjlist", "sif")


@dataclass(frozen=True, slots=True)
class Reading:
    """One graph of a file, with what the user should know about how it was read."""

    file: str
    line: int
    format: str
    graph: NamedGraph
    dropped: list[str]
    notes: list[str]
    positions: dict[int, tuple[float, float]]
    first_edges: list[tuple[str, str]]

    def summary(self) -> str:
        graph = self.graph.graph
        link = "arc" if graph.directed else "edge"
        counts = f"{counted(graph.order, 'vertex')}, {counted(graph.size, link)}"
        dropped = f"dropped {', '.join(self.dropped) or 'nothing'}"
        parts = [f"{self.file}: {self.format}, {counts}", dropped, *self.notes]
        if self.first_edges:
            mark = "->" if graph.directed else "--"
            edges = (f"{quote(u)} {mark} {quote(v)}" for u, v in self.first_edges)
            parts.append(f"starts with {', '.join(edges)}")
        return "; ".join(parts)


def read_one(path: str | os.PathLike[str], options: ReadOptions | None = None) -> Reading:
    """Read a file that must hold exactly one graph."""
    with closing(read_all(path, options)) as readings:
        first = next(readings)
        if isinstance(first, InputError):
            raise first
        second = next(readings, None)
    if isinstance(second, InputError):
        raise second
    if second is not None:
        raise InputError(
            f"{second.file}, line {second.line}: the file holds several graphs; use `pathwidth batch`"
        )
    return first


def read_all(
    path: str | os.PathLike[str], options: ReadOptions | None = None
) -> Generator[Reading | InputError, None, None]:
    """Yield each graph of a file, or an error in its place. There is always at least one item.

    After a bad line of graph6 the reading goes on. Any other error is the last item.
    """
    options = options or ReadOptions()
    path = os.fspath(path)
    try:
        with open_file(path, options.encoding) as source:
            if isinstance(source, bytes):
                name, drafts = read_or_ask(partial(_read_workbook, source), options)
                decoding_notes = []
            else:
                name, drafts = read_or_ask(partial(_read_text, path, source), options)
                decoding_notes = source.notes
            found = False
            for draft in drafts:
                found = True
                if isinstance(draft, Fault):
                    yield input_error(path, draft)
                else:
                    draft.may_lack_isolated |= name in EDGE_LIST_FORMATS
                    first_edges = draft.first_edges() if name in _SHOWING_EDGES else []
                    graph, dropped = draft.finish(drop_zeros=options.drop_zeros, directed=options.directed)
                    notes = [*decoding_notes, *draft.notes, *_notes_on_unused_options(name, options)]
                    yield Reading(
                        shown_path(path),
                        draft.line,
                        name,
                        graph,
                        dropped,
                        notes,
                        draft.positions,
                        first_edges,
                    )
            if not found:
                raise Fault(1, "the file holds no graph")
    except Fault as fault:
        yield input_error(path, fault)


def _read_text(path: str, text: Text, options: ReadOptions) -> tuple[str, Iterable[Draft | Fault]]:
    """Return the name of the file's format, and its drafts."""
    name = (options.format and format_named(options.format)) or detect(path, text.head)
    if name == "xlsx":
        raise Fault(1, "this is text, not an .xlsx workbook")
    if name in ("graph6", "sparse6", "digraph6"):
        return name, read_graph6(text.lines(), directed=options.directed)
    if name in TABLE_FORMATS:
        from pathwidth._inputs.tables.opening import table_of
        from pathwidth._inputs.tables.reader import read_shape

        # The garbage collector would scan millions of rows again and again.
        with collector_paused():
            table = table_of(text, extension_of(path), options)
            name, draft = read_shape(table, name, options, certain=options.format is not None)
        return name, [draft]
    if name == "adjlist":
        from pathwidth._inputs.files.adjlist import read_adjlist

        return name, [read_adjlist(text.whole(), options)]
    module, function = _READERS[name]
    read = getattr(import_module(f"pathwidth._inputs.files.{module}"), function)
    settings = {option: getattr(options, option) for option in _SETTINGS.get(name, ())}
    drafts = read(text.whole(dot=name == "dot"), **settings)
    return name, [drafts] if isinstance(drafts, Draft) else drafts


def _read_workbook(data: bytes, options: ReadOptions) -> tuple[str, Iterable[Draft | Fault]]:
    from pathwidth._inputs.tables.opening import table_of
    from pathwidth._inputs.tables.reader import read_shape

    table = table_of(data, "xlsx", options)
    # Not every reader of a table passes its notes on, so they are added here.
    notes = table.notes
    table.notes = []
    requested = format_named(options.format) if options.format else None
    if requested == "adjlist":
        from pathwidth._inputs.files.adjlist import read_sheet_lists

        table.require_readable()
        rows = list(zip(table.lines, table.cells, strict=True))
        draft = read_sheet_lists(rows, options)
    else:
        shape = requested if requested in TABLE_FORMATS else "edgelist"
        _, draft = read_shape(table, shape, options, certain=shape == requested)
    draft.notes[:0] = notes
    return "xlsx", [draft]


def _notes_on_unused_options(name: str, options: ReadOptions) -> list[str]:
    """An option that does not apply is no error, since a batch has one set for files of many formats."""
    applies = {
        "columns": name in ("edgelist", "konect", "xlsx"),
        "list_separator": name in ("edgelist", "konect", "xlsx", "adjlist"),
        "missing": name in ("edgelist", "konect", "xlsx", "adjlist", "adjacency"),
        "separator": name in (*TABLE_FORMATS, "adjlist"),
        "bipartite": name in (*TABLE_FORMATS, "xlsx", "mtx"),
        "sheet": name == "xlsx",
    }
    return [
        f"--{option.replace('_', '-')} does not apply to {name}"
        for option in applies
        if getattr(options, option) and not applies[option]
    ]


def parse_file(path: str, parse: Callable[[str], T]) -> T:
    """Open and decode a file as graph files are, and parse it. This serves for .td files and orderings."""
    try:
        with open_file(path, None) as text:
            if isinstance(text, bytes):
                raise Fault(1, "this is a zip archive or a workbook; save it as text")
            return parse(text.whole())
    except Fault as fault:
        raise input_error(path, fault) from None


def shown_path(path: str) -> str:
    return "standard input" if path == "-" else path


def input_error(path: str, fault: Fault) -> InputError:
    line = "" if fault.line is None else f", line {fault.line}"
    return InputError(f"{shown_path(path)}{line}: {fault}")
