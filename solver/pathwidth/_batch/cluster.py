"""A Dask cluster as the workers of a batch.

Any fault of the cluster, such as a lost scheduler or a worker without this package, becomes an InputError
with a message of one line.
"""

import logging
import pickle
import pkgutil
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager, suppress
from typing import Any

from distributed import Client, KilledWorker

from pathwidth._batch.jobs import Job
from pathwidth._batch.on_dask import solve_on_worker
from pathwidth._batch.workers import Pending
from pathwidth._errors import InputError
from pathwidth._model.options import Options
from pathwidth._version import VERSION

_CONNECT_SECONDS = 10
_CLOSE_SECONDS = 2
# One chunk runs while the next is already waiting, so that no thread is idle between them.
_CHUNKS_PER_THREAD = 2


class _Call:
    """A function call that is made when this object is unpickled.

    A task is then `pickle.loads` of some bytes, which the scheduler can handle without having this package.
    """

    def __init__(self, function: Callable[..., object], *arguments: object) -> None:
        self._reduced = function, arguments

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        return self._reduced


class Cluster:
    def __init__(self, options: Options, client: Any, address: str) -> None:
        self._options = options
        self._client = client
        self._address = address
        self._executor: Executor = client.get_executor(pure=False)
        self._checked_workers: set[str] = set()

    def capacity(self) -> int:
        return _CHUNKS_PER_THREAD * max(1, sum(self._check_workers().values()))

    def submit(self, jobs: Sequence[Job]) -> Pending:
        packed = pickle.dumps(_Call(solve_on_worker, VERSION, jobs, self._options))
        with self._connected():
            return self._executor.submit(pickle.loads, packed)

    def is_crash(self, error: BaseException) -> bool:
        if isinstance(error, KilledWorker):
            return True
        self._check_workers()  # if a worker lacks the package, that explains the error better
        if isinstance(error, CancelledError | OSError):
            raise self._lost()
        return False

    def _check_workers(self) -> dict[str, int]:
        """Check the workers that are new since the last call. Returns each worker's number of threads."""
        with self._connected():
            threads: dict[str, int] = self._client.nthreads()
            for worker in sorted(threads.keys() - self._checked_workers):
                with suppress(KeyError, OSError):  # the worker has left again
                    self._require_same_package(worker)
                    self._checked_workers.add(worker)
        return threads

    def _require_same_package(self, worker: str) -> None:
        def look_up(name: str) -> object:
            found = self._client.run(pkgutil.resolve_name, name, workers=[worker], on_error="return")[worker]
            if isinstance(found, OSError):
                raise found
            return found

        kernel = look_up("pathwidth._kernel:__name__")
        if isinstance(kernel, Exception):
            fault = f"lacks the package pathwidth ({kernel})"
        else:
            version = look_up("pathwidth:__version__")
            if version == VERSION:
                return
            which = f"version {version}" if isinstance(version, str) else "an older version"
            fault = f"has {which} of pathwidth"
        raise InputError(
            f"the Dask worker {worker} {fault}; install version {VERSION} there, with the extra 'dask'"
        )

    @contextmanager
    def _connected(self) -> Iterator[None]:
        """Run calls to the client, and report a lost scheduler as an InputError."""
        try:
            if self._client.status == "running":
                yield
                return
        except InputError:
            raise
        except Exception as error:
            # Dask has many ways to say that its scheduler is gone.
            if self._client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
        raise self._lost()

    def _lost(self) -> InputError:
        return InputError(f"lost the Dask scheduler at {self._address}; run the batch again to resume it")


@contextmanager
def connect(options: Options, address: str) -> Iterator[Cluster]:
    # Dask logs tracebacks for what is reported here in one line, also as the process exits.
    logging.disable()
    warnings.filterwarnings("ignore", "Sending large graph")
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    try:
        cluster = Cluster(options, client, address)
        cluster.capacity()  # this checks the workers, before the batch writes anything
        yield cluster
    finally:
        with suppress(Exception):
            client.close(timeout=_CLOSE_SECONDS)
