"""Read an input file of a batch, and make a job of each graph that is still to be solved."""

from collections.abc import Callable, Iterator

from pathwidth._batch.done import digest_of
from pathwidth._batch.folder import Folder
from pathwidth._batch.jobs import Failure, Job
from pathwidth._errors import InputError
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.reading import read_all
from pathwidth._kernel import Graph
from pathwidth_check.bounds import fingerprint


def unsolved(
    file: str, folder: Folder, options: ReadOptions, note: Callable[[str], None]
) -> Iterator[Job | Failure]:
    """Yield a job for each graph that is new or gets more time, and a failure for each that is unreadable.

    The graphs that are done are skipped. If they are not the ones that were solved, the file has changed,
    and a failure ends it.
    """
    done = folder.done(file)
    digest = 0
    position = 0
    for position, reading in enumerate(read_all(file, options), 1):
        if isinstance(reading, InputError):
            yield Failure(file, position, "input", str(reading))
        elif position in done:
            sha256 = _sha256(reading.graph.graph)
            digest ^= digest_of(position, sha256)
            if start := folder.start_of(file, position, sha256):
                yield Job(file, position, reading.graph, start)
        else:
            if position == 1 or reading.dropped or reading.notes:
                note(reading.summary() + (f" (graph {position})" if position > 1 else ""))
            yield Job(file, position, reading.graph)
        if position == done.last and digest != done.digest:
            break
    if digest != done.digest:
        name = "standard input" if file == "-" else file
        yield Failure(
            file, position, "input", f"{name}: it has changed since this batch began; use a new folder"
        )


def _sha256(graph: Graph) -> str:
    """The SHA-256 that the checker would report for this graph."""
    n = graph.order
    directed = graph.directed
    # The checker codes the pair (u, v) as u * n + v, and an edge has its smaller end first.
    codes = sorted(u * n + v if directed or u < v else v * n + u for u, v in graph.edges())
    return fingerprint(n, codes, directed)
