"""A Dask cluster as the workers of a batch. Whatever is wrong with it ends the batch in one line."""

import logging
import pickle
import pkgutil
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager, suppress
from typing import Any

from distributed import Client, KilledWorker

import pathwidth
from pathwidth._batch.jobs import Job
from pathwidth._batch.on_dask import solve_on_worker
from pathwidth._batch.workers import Pending
from pathwidth._errors import InputError
from pathwidth._model.options import Options

_CONNECT_SECONDS = 10


class _Call:
    """Unpickling it makes the call. So the scheduler sees only bytes, and does not need this package."""

    def __init__(self, function: Callable[..., object], *arguments: object) -> None:
        self._reduced = function, arguments

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        return self._reduced


class Cluster:
    def __init__(self, options: Options, client: Any, address: str) -> None:
        self._options, self._client, self._address = options, client, address
        self._executor: Executor = client.get_executor(pure=False)
        self._version = pathwidth.__version__
        self._fit: set[str] = set()

    def capacity(self) -> int:
        return 2 * max(1, sum(self._fit_workers().values()))

    def submit(self, jobs: Sequence[Job]) -> Pending:
        packed = pickle.dumps(_Call(solve_on_worker, self._version, jobs, self._options))
        with self._connected():
            return self._executor.submit(pickle.loads, packed)

    def is_crash(self, error: BaseException) -> bool:
        if isinstance(error, KilledWorker):
            return True
        self._fit_workers()  # which raises a better explanation, if there is one
        if isinstance(error, CancelledError | OSError):
            raise self._lost()
        return False

    def _fit_workers(self) -> dict[str, int]:
        """The threads of each worker. Workers may join at any time, and each is examined once."""
        with self._connected():
            threads: dict[str, int] = self._client.nthreads()
            for worker in sorted(threads.keys() - self._fit):
                with suppress(KeyError, OSError):  # it has left again
                    self._require_same_package(worker)
                    self._fit.add(worker)
        return threads

    def _require_same_package(self, worker: str) -> None:
        def look_up(name: str) -> object:
            found = self._client.run(pkgutil.resolve_name, name, workers=[worker], on_error="return")[worker]
            if isinstance(found, OSError):
                raise found
            return found

        if isinstance(error := look_up("pathwidth._kernel:__name__"), Exception):
            fault = f"lacks the package pathwidth ({error})"
        elif (version := look_up("pathwidth:__version__")) != self._version:
            fault = (
                f"has {f'version {version}' if isinstance(version, str) else 'an older version'} of pathwidth"
            )
        else:
            return
        raise InputError(
            f"the Dask worker {worker} {fault}; install version {self._version} there, with the extra 'dask'"
        )

    @contextmanager
    def _connected(self) -> Iterator[None]:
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
        cluster.capacity()
        yield cluster
    finally:
        with suppress(Exception):
            client.close(timeout=2)
