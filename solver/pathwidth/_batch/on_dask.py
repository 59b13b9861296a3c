"""What runs on a Dask worker. It keeps within the worker's memory, and stops if the batch has ended."""

from collections.abc import Sequence
from typing import Any

from distributed import get_worker

from pathwidth._batch.jobs import Failure, Job, Solved, solve_job
from pathwidth._model.options import Options
from pathwidth._system.limits import Limits
from pathwidth._system.memory import MEGABYTE, default_megabytes, resident_bytes
from pathwidth._version import VERSION

# By default Dask pauses a worker at 80% of its memory limit, and kills it at 95%.
_SHARE_OF_MEMORY = 0.75


class _Cancelled(BaseException):
    """Raised from the solver's progress callback to end a cancelled task, since Dask cannot stop a thread."""


def solve_on_worker(version: str, jobs: Sequence[Job], options: Options) -> list[Solved | Failure]:
    if version != VERSION:
        raise ImportError(f"pathwidth {version} is needed")
    worker: Any = get_worker()
    key = worker.get_current_task()

    def limits() -> Limits:
        megabytes = options.memory_limit or default_megabytes()
        if not worker.memory_manager.memory_limit:
            return Limits(options.time_limit, megabytes)
        megabytes = min(megabytes, _SHARE_OF_MEMORY * worker.memory_manager.memory_limit / MEGABYTE)
        return Limits(options.time_limit, megabytes, in_use=resident_bytes())

    def stop_if_cancelled(_: object) -> None:
        task = worker.state.tasks.get(key)
        if task is None or task.state == "cancelled":
            raise _Cancelled

    try:
        return [solve_job(job, options, limits, stop_if_cancelled) for job in jobs]
    except _Cancelled:
        return []
