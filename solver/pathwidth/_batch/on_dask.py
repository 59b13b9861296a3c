"""What runs on a worker of a Dask cluster."""

from collections.abc import Sequence
from typing import Any

from distributed import get_worker

import pathwidth
from pathwidth._batch.jobs import Failure, Job, Solved, solve_job
from pathwidth._model.options import Options
from pathwidth._system.limits import Limits
from pathwidth._system.memory import MEGABYTE, default_megabytes, resident_bytes

# By default Dask pauses a worker at 80% of its memory limit, and kills it at 95%.
_SHARE_OF_MEMORY = 0.75


class _Unwanted(BaseException):
    """The batch is gone. Dask cannot stop a thread, so the solver has to."""


def solve_on_worker(version: str, jobs: Sequence[Job], options: Options) -> list[Solved | Failure]:
    if version != pathwidth.__version__:
        raise ImportError(f"pathwidth {version} is needed")
    worker: Any = get_worker()
    key = worker.get_current_task()

    def limits() -> Limits:
        most = options.memory_limit or default_megabytes()
        if not worker.memory_manager.memory_limit:
            return Limits(options.time_limit, most)
        most = min(most, _SHARE_OF_MEMORY * worker.memory_manager.memory_limit / MEGABYTE)
        return Limits(options.time_limit, most, in_use=resident_bytes())

    def stop_if_unwanted(_: object) -> None:
        task = worker.state.tasks.get(key)
        if task is None or task.state == "cancelled":
            raise _Unwanted

    try:
        return [solve_job(job, options, limits, stop_if_unwanted) for job in jobs]
    except _Unwanted:
        return []
