"""The job of solving one graph, the function that a worker runs on it, and its two possible outcomes."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

from pathwidth._errors import InputError, InternalError
from pathwidth._model.graph import NamedGraph
from pathwidth._model.options import Options
from pathwidth._results.result import result_record
from pathwidth._solving.progress import Listener
from pathwidth._solving.run import run
from pathwidth._solving.start import from_certificate
from pathwidth._system.limits import Limits
from pathwidth._system.memory import default_megabytes, is_out_of_memory, shortage_message


class Job(NamedTuple):
    file: str
    position: int
    """The number of the graph within its file, from 1."""
    named: NamedGraph
    start: bytes | None = None
    """A certificate from an earlier run to continue from."""


class Solved(NamedTuple):
    """The lines for results.jsonl and certificates.jsonl. The result may still be open."""

    record: dict[str, Any]
    certificate: str


class Failure(NamedTuple):
    """A line for errors.jsonl."""

    file: str
    position: int
    kind: Literal["input", "internal"]
    error: str


def solve_jobs(jobs: Sequence[Job], options: Options, worker_count: int) -> list[Solved | Failure]:
    """Solve a chunk in a local process. By default, the workers get equal shares of the machine's memory."""
    megabytes = options.memory_limit or default_megabytes() / worker_count
    return [solve_job(job, options, lambda: Limits(options.time_limit, megabytes)) for job in jobs]


def solve_job(
    job: Job, options: Options, limits: Callable[[], Limits], progress: Listener | None = None
) -> Solved | Failure:
    """Solve one graph, and turn any error into a failure. `limits` is called when its clock should start."""
    try:
        start = None if job.start is None else from_certificate(job.start, job.named)
        result = run(job.named, options, limits(), start=start, progress=progress)
        record = {**result_record(job.file, job.named, result), "position": job.position}
        return Solved(record, result.certificate.to_json())
    except InputError as error:
        return Failure(job.file, job.position, "input", f"{job.file}: {error}")
    except Exception as error:
        if is_out_of_memory(error):
            return Failure(job.file, job.position, "input", f"{job.file}: {shortage_message()}")
        cause = str(error) if isinstance(error, InternalError) else repr(error)
        return Failure(job.file, job.position, "internal", f"{job.file}: internal error: {cause}")
