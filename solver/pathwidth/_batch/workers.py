"""The interface of the workers of a batch. `processes` and `cluster` implement it."""

from collections.abc import Sequence
from concurrent.futures import Future
from typing import Protocol, TypeAlias

from pathwidth._batch.jobs import Failure, Job, Solved

Pending: TypeAlias = Future[list[Solved | Failure]]


class Workers(Protocol):
    def capacity(self) -> int:
        """How many chunks may be under way. Raises InputError if the workers are lost or cannot be used."""

    def submit(self, jobs: Sequence[Job]) -> Pending:
        """Start solving a chunk of jobs on one worker."""

    def is_crash(self, error: BaseException) -> bool:
        """Whether a future's error means only that its worker died."""
