"""Keep the workers busy with chunks of jobs.

If a worker crashes, each job of its chunk is tried once more on its own. So only the graph that causes the
crash is reported as a failure.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, wait
from typing import NamedTuple

from pathwidth._batch.jobs import Failure, Job, Solved
from pathwidth._batch.workers import Pending, Workers

# Tiny graphs are sent in chunks, since a message costs as much as solving one. A graph's chunk size is that
# of the first pair (most vertices, chunk size) that it fits, and otherwise 1.
_CHUNK_SIZES = ((10, 256), (16, 32))
# A cluster can gain workers, or lose its scheduler, while nothing finishes.
_POLL_SECONDS = 1


class _Chunk(NamedTuple):
    jobs: Sequence[Job]
    last_try: bool = False


def dispatch(items: Iterable[Job | Failure], workers: Workers) -> Iterator[Sequence[Solved | Failure]]:
    """Yield the outcomes as they arrive. `items` is read only as fast as the workers take jobs."""
    chunks = _chunks(items)
    retries: deque[_Chunk] = deque()
    running: dict[Pending, _Chunk] = {}
    while True:
        capacity = workers.capacity()
        while len(running) < capacity:
            chunk = retries.popleft() if retries else next(chunks, None)
            if chunk is None:
                break
            if isinstance(chunk, Failure):
                yield [chunk]
            else:
                running[workers.submit(chunk.jobs)] = chunk
        if not running:
            return
        for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
            jobs, last_try = running.pop(future)
            error = CancelledError() if future.cancelled() else future.exception()
            if error is None or not workers.is_crash(error):
                yield future.result()
            elif last_try:
                yield [_crash_of(jobs[0])]
            else:
                retries.extend(_Chunk([job], last_try=True) for job in jobs)


def _crash_of(job: Job) -> Failure:
    message = f"{job.file}: graph {job.position} crashed its worker twice"
    return Failure(job.file, job.position, "internal", message)


def _chunk_size(job: Job) -> int:
    for most_vertices, size in _CHUNK_SIZES:
        if job.named.graph.order <= most_vertices:
            return size
    return 1


def _chunks(items: Iterable[Job | Failure]) -> Iterator[_Chunk | Failure]:
    jobs: list[Job] = []
    for item in items:
        if isinstance(item, Failure):
            yield item
            continue
        most = _chunk_size(item)
        if len(jobs) >= most:
            yield _Chunk(jobs)
            jobs = []
        jobs.append(item)
        if len(jobs) == most:
            yield _Chunk(jobs)
            jobs = []
    if jobs:
        yield _Chunk(jobs)
