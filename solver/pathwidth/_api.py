"""The functions of the public API."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pathwidth._applications.counting import in_counts, in_width
from pathwidth._applications.stacks.conversion import Frame, order_book
from pathwidth._applications.stacks.reading.options import BookOptions, Rows
from pathwidth._applications.stacks.reduction import in_stacks
from pathwidth._applications.stacks.result import StacksInterrupted, StacksResult
from pathwidth._errors import InputError
from pathwidth._inputs.memory.dispatch import GraphLike, named_graph
from pathwidth._inputs.memory.networkx_graphs import to_networkx
from pathwidth._inputs.options import ColumnNames
from pathwidth._model.bounds import Start
from pathwidth._model.options import Method, Options, SatMode
from pathwidth._model.orderings import ordering_of_bags
from pathwidth._model.units import Duration, Memory, as_megabytes, as_seconds
from pathwidth._publish.api import Source, checked_source
from pathwidth._results.changes import Changes
from pathwidth._results.checked import Checked
from pathwidth._results.decomposition import PathDecomposition
from pathwidth._results.result import Interrupted, Result
from pathwidth._solving.progress import Progress
from pathwidth._solving.run import run
from pathwidth._solving.start import StartLike, start_from
from pathwidth._solving.strategy import DecreaseOnly
from pathwidth._system.limits import Limits
from pathwidth_check.entries import check_entry

if TYPE_CHECKING:
    import networkx as nx


def solve(
    graph: GraphLike,
    *,
    k: int | None = None,
    directed: bool = False,
    method: Method = "auto",
    time_limit: Duration | None = None,
    memory_limit: Memory | None = None,
    sat: SatMode = "auto",
    seed: int = 0,
    jobs: int = 1,
    start: StartLike | None = None,
    progress: Callable[[Progress], object] | None = None,
    since: Source | None = None,
) -> Result:
    """The pathwidth of a graph, with a certificate that the checker has accepted.

    Args:
        graph: A graph of networkx, igraph, rustworkx or SageMath, a list of edges, a dict of neighbours, a
            numpy or scipy adjacency matrix, an m x 2 array of edges, or a pandas table of edges or matrix.
            Anything else, and anything that could be two different graphs, raises a TypeError.
        k: Only decide whether the pathwidth is at most this.
        directed: Take each pair as an arc, and find the directed pathwidth. An undirected graph of a library
            then has both arcs for each edge.
        method: "skeleton" for Fürer's algorithm, "search", or "auto", which combines them.
        time_limit: Seconds, a `timedelta`, or text such as "5m" or "01:30:00". It includes the check. When it
            ends the run, the status is "open", and the bounds are still certified.
        memory_limit: MB, or text such as "4G", for the whole process. It ends a run in the same way. By
            default it is 3/4 of the machine's or the job's memory.
        sat: Cross-check the lower bound with SAT: "auto" within a budget, "always" or "off".
        seed: Varies the heuristics. Equal arguments give equal certificates, unless a limit ends the run.
        jobs: How many cores to use.
        start: What to go on from: a result, a certificate, a decomposition, its bags or its ordering, or the
            path of such a file. A list of several gives the best of each side. The result is never worse.
            A start of another graph raises an InputError.
        progress: Is called with a `Progress` when the stage or a bound changes, and about once a second.
        since: The last result, certificate or path that passed `k`. A NO then has `new_edges`.

    >>> import networkx as nx
    >>> solve(nx.petersen_graph()).width
    5
    >>> solve([("a", "b"), ("b", "c"), ("c", "a")]).width
    2
    """
    options = Options(
        k=k,
        method=method,
        time_limit=as_seconds(time_limit),
        memory_limit=as_megabytes(memory_limit),
        sat=sat,
        seed=seed,
        jobs=jobs,
    )
    limits = Limits(options.time_limit, options.memory_limit)
    named = named_graph(graph, directed)
    changes = None
    if since is not None:
        if options.k is None:
            raise InputError("since explains a NO, so it needs k")
        changes = Changes(checked_source(since), "since", named, options.k)
    return run(named, options, limits, start=start_from(start, named), progress=progress, since=changes)


def decide(
    graph: GraphLike,
    k: int,
    *,
    directed: bool = False,
    method: Method = "auto",
    time_limit: Duration | None = None,
    memory_limit: Memory | None = None,
    sat: SatMode = "auto",
    seed: int = 0,
    jobs: int = 1,
    start: StartLike | None = None,
    progress: Callable[[Progress], object] | None = None,
    since: Source | None = None,
) -> Result:
    """Is the pathwidth at most `k`? The status is "yes", "no" or, after a limit, "open".

    A NO has a `witness`. The arguments `graph`, `directed`, `method`, `time_limit`, `memory_limit`, `sat`,
    `seed`, `jobs`, `start`, `progress` and `since` are those that `help(pathwidth.solve)` explains.

    >>> import networkx as nx
    >>> decide(nx.petersen_graph(), 4).status
    'no'
    """
    return solve(
        graph,
        k=k,
        directed=directed,
        method=method,
        time_limit=time_limit,
        memory_limit=memory_limit,
        sat=sat,
        seed=seed,
        jobs=jobs,
        start=start,
        progress=progress,
        since=since,
    )


def decrease_width(
    graph: GraphLike,
    decomposition: PathDecomposition | Iterable[Iterable[Hashable]],
    k: int,
    *,
    time_limit: Duration | None = None,
    memory_limit: Memory | None = None,
    sat: SatMode = "auto",
    seed: int = 0,
) -> Result:
    """Fürer's Decrease Path-Width: decide "pathwidth <= k" from a wider decomposition, or its bags in order.

    Time is linear in the `graph`, and exponential in `k` times the width of the `decomposition`. The result,
    `time_limit`, `memory_limit`, `sat` and `seed` are as for `decide`.

    >>> import networkx as nx
    >>> decrease_width(nx.path_graph(4), [{0, 1, 2, 3}], 1).decomposition.width
    1
    """
    options = Options(
        k=k,
        method="skeleton",
        time_limit=as_seconds(time_limit),
        memory_limit=as_megabytes(memory_limit),
        sat=sat,
        seed=seed,
    )
    limits = Limits(options.time_limit, options.memory_limit)
    named = named_graph(graph)
    bags = decomposition.bags if isinstance(decomposition, PathDecomposition) else decomposition
    return run(named, options, limits, start=Start(ordering_of_bags(named, bags)), strategy_type=DecreaseOnly)


def open_stacks(
    patterns: Mapping[Any, Iterable[Hashable]] | Sequence[Iterable[Hashable]] | Frame,
    *,
    columns: ColumnNames | None = None,
    rows: Rows | None = None,
    matrix: bool = False,
    totals: ColumnNames | None = None,
    k: int | None = None,
    method: Method = "auto",
    time_limit: Duration | None = None,
    memory_limit: Memory | None = None,
    sat: SatMode = "auto",
    seed: int = 0,
    jobs: int = 1,
    start: StartLike | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> StacksResult:
    """The sequence of patterns that keeps the fewest customers' stacks open at once, with a certificate.

    `patterns` gives each pattern's set of customers. The result names a pattern by its key or its index.
    It may also be a DataFrame, or a list of order lines such as `("Ann", "door", 2)`. For order lines,
    `columns` picks the customer, the pattern and perhaps the quantity, by name or by number from 1. For a
    matrix, `rows` says whether those are "customers" or "patterns", and `matrix` that it is one although it
    looks like order lines. `totals` names all totals, which are otherwise found by their sums.

    `method`, `time_limit`, `memory_limit`, `sat`, `seed`, `jobs` and `start` are as for `solve`. But `k`
    counts stacks, and so do the bounds that `progress` gets and the `result` of `Interrupted`.

    >>> result = open_stacks([{"Ann", "Bob"}, {"Cy", "Di"}, {"Bob", "Cy"}])
    >>> result.status, result.upper, result.sequence[1]
    ('optimal', 2, 2)
    """
    options = Options(
        k=k,
        method=method,
        time_limit=as_seconds(time_limit),
        memory_limit=as_megabytes(memory_limit),
        sat=sat,
        seed=seed,
        jobs=jobs,
    )
    limits = Limits(options.time_limit, options.memory_limit)
    book = order_book(patterns, BookOptions(columns=columns, rows=rows, matrix=matrix, totals=totals))
    named = book.customer_graph()
    known = start_from(start, named)
    try:
        result = run(named, in_width(options, "stacks"), limits, start=known, progress=in_counts(progress))
    except Interrupted as interrupt:
        raise StacksInterrupted(in_stacks(book, interrupt.result)) from None
    return in_stacks(book, result)


def load(path: str | os.PathLike[str], *, effort: float = 1) -> Result:
    """Check a stored certificate, and give its bounds, decomposition and graph.

    Args:
        path: A certificate, which may be gzipped. Its vertices' names are strings.
        effort: Multiplies the checker's limits on work and compression.

    Raises:
        InputError: The file cannot be read, or the checker rejects it.
    """
    began = time.monotonic()
    return Checked.of(check_entry(os.fspath(path), effort)).result(time.monotonic() - began)


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    columns: Sequence[str | int] | Sequence[Sequence[str | int]] | str | None = None,
    separator: str | None = None,
    list_separator: str | None = None,
    missing: Sequence[str] | str | None = None,
    bipartite: bool = False,
    drop_zeros: bool = False,
    sheet: str | int | None = None,
    directed: bool = False,
) -> nx.Graph[Any]:
    """Read a file in any format of docs/formats.md. Vertex names are strings, spelled as in the file.

    What was dropped or assumed is logged as a warning of the logger "pathwidth", by default to stderr.

    Args:
        path: The file, which may be compressed.
        format: Its format's name or extension. By default it is detected.
        header: Whether the first row of a table is a header.
        encoding: That of the text, such as "cp1252".
        columns: Those of an edge's ends, by name or by number from 1; a third is the weight.
            A list of such pairs gives an edge for each, in every row.
        separator: The character between a table's cells, or "tab" or "space".
        list_separator: The character between the ends that one cell lists, or "" if no cell is a list.
        missing: The words that stand for no vertex, as a blank does, or "" if there are none.
        bipartite: The two columns, or a matrix's rows and columns, name different vertices.
        drop_zeros: An entry of weight zero is no edge.
        sheet: That of a workbook, by name or by number from 1.
        directed: Keep directions, and give a DiGraph.
    """
    import logging

    from pathwidth._inputs.options import ReadOptions
    from pathwidth._inputs.reading import read_one

    options = ReadOptions(
        format=format,
        header=header,
        encoding=encoding,
        columns=columns,
        separator=separator,
        list_separator=list_separator,
        missing=missing,
        bipartite=bipartite,
        drop_zeros=drop_zeros,
        sheet=sheet,
        directed=directed,
    )
    reading = read_one(path, options)
    level = logging.WARNING if reading.dropped or reading.notes else logging.INFO
    logging.getLogger("pathwidth").log(level, "%s", reading.summary())
    return to_networkx(reading.graph)
