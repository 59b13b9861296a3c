"""The output folder of a batch: which graphs are done, which get more time, and which have failed.

When a batch is resumed with a longer time limit, its open graphs are solved again. Each new result is
appended like any other, and the lines that have been replaced are removed when the batch finishes.
"""

import json
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from pathwidth._batch.done import Done
from pathwidth._batch.jobs import Failure, Solved
from pathwidth._batch.manifest import Manifest
from pathwidth._batch.records import Place, RecordFiles, append
from pathwidth._errors import InputError
from pathwidth._model.options import Options
from pathwidth._system.writing import as_output_error

# Files are known by their real paths, so that a batch can be resumed with another spelling of the same path.
_real_path = lru_cache(64)(os.path.realpath)


class _Retry(NamedTuple):
    """An open result that had a shorter time limit than this run has."""

    place: Place
    sha256: str


class Folder:
    def __init__(
        self, path: Path, options: Options, inputs: Sequence[str], files: ExitStack, *, directed: bool
    ) -> None:
        self._path = path
        self._done: dict[str, Done] = {}
        self._retries: dict[tuple[str, int], _Retry] = {}
        """By the graph's file and position."""
        self._replaced_lines: set[int] = set()
        self._files_with_several_graphs: set[str] = set()
        self.counts: Counter[str] = Counter()
        """Results by status, and failures by kind."""

        path.mkdir(parents=True, exist_ok=True)
        self._manifest = Manifest(path, options, directed=directed)
        self._records = RecordFiles(path, files)
        self._errors = files.enter_context(open(path / "errors.jsonl", "a+b"))  # noqa: SIM115
        self._manifest.write()
        self._recover()
        self._keep_other_failures(inputs)

    def done(self, file: str) -> Done:
        """The graphs of this file that earlier runs have solved."""
        return self._done.setdefault(_real_path(file), Done())

    def has_several_graphs(self, file: str) -> bool:
        return _real_path(file) in self._files_with_several_graphs

    def count_retries(self, inputs: Sequence[str]) -> int:
        """The number of open graphs in these files that get more time in this run."""
        files = set(map(_real_path, inputs))
        return sum(file in files for file, _ in self._retries)

    def start_of(self, file: str, position: int, sha256: str) -> bytes | None:
        """The certificate of this graph, if it is open and gets more time now."""
        retry = self._retries.get((_real_path(file), position))
        return self._records.certificate_at(retry.place) if retry and retry.sha256 == sha256 else None

    def add(self, outcomes: Sequence[Solved | Failure]) -> None:
        solved = [outcome for outcome in outcomes if isinstance(outcome, Solved)]
        failures = [outcome for outcome in outcomes if isinstance(outcome, Failure)]
        with as_output_error(self._path):
            self._records.add(map(self._result_line, solved), (outcome.certificate for outcome in solved))
            append(self._errors, [json.dumps(failure._asdict()) for failure in failures])
        for outcome in solved:
            self._count(outcome.record)
            key = _real_path(outcome.record["file"]), outcome.record["position"]
            if retry := self._retries.pop(key, None):
                self._mark_replaced(retry.place)
        self.counts.update(failure.kind for failure in failures)

    def results(self, status: str) -> Iterator[dict[str, Any]]:
        """Yield the results with this status. Call it after `finish`, which removes the replaced ones."""
        if self.counts[status]:
            with as_output_error(self._path), open(self._path / "results.jsonl", "rb") as lines:
                yield from (record for record in map(json.loads, lines) if record["status"] == status)

    def finish(self) -> None:
        with as_output_error(self._path):
            if self._replaced_lines:
                self._records.rewrite_without(self._replaced_lines)
            self._records.sync()
            os.fsync(self._errors.fileno())
        self._manifest.write(self.counts)

    def _result_line(self, outcome: Solved) -> str:
        if outcome.record["status"] == "open" and self._manifest.is_extended:
            return json.dumps({**outcome.record, "time_limit": self._manifest.time_limit})
        return json.dumps(outcome.record)

    def _count(self, result: dict[str, Any]) -> None:
        self.counts[result["status"]] += 1
        if result["position"] > 1:
            self._files_with_several_graphs.add(_real_path(result["file"]))

    def _mark_replaced(self, place: Place) -> None:
        self._replaced_lines.add(place.line)
        self.counts["open"] -= 1

    def _keep_other_failures(self, inputs: Sequence[str]) -> None:
        """Drop the failures of these inputs, which are tried again, and of files that no longer exist."""
        retried = set(map(_real_path, inputs))
        self._errors.seek(0)
        kept = []
        for line in self._errors:
            with suppress(ValueError, TypeError):  # a line that a kill left unfinished
                failure = Failure(**json.loads(line))
                if _real_path(failure.file) not in retried and os.path.exists(failure.file):
                    kept.append(failure)
        self._errors.truncate(0)
        self.add(kept)

    def _recover(self) -> None:
        """Read what earlier runs have stored."""
        for place, result in self._records.recover():
            try:
                record = json.loads(result)
                key = _real_path(record["file"]), record["position"]
                if earlier := self._retries.pop(key, None):
                    self._mark_replaced(earlier.place)
                else:
                    self.done(record["file"]).add(record["position"], record["sha256"])
                self._count(record)
                if record["status"] == "open" and self._manifest.gives_more_time(record):
                    self._retries[key] = _Retry(place, record["sha256"])
            except (ValueError, KeyError, TypeError, RecursionError):
                raise InputError(
                    f"{self._path / 'results.jsonl'}, line {place.line}: this is not a result"
                ) from None


@contextmanager
def open_folder(path: Path, options: Options, inputs: Sequence[str], *, directed: bool) -> Iterator[Folder]:
    files = ExitStack()
    try:
        with as_output_error(path):
            folder = Folder(path, options, inputs, files, directed=directed)
        yield folder
    finally:
        with as_output_error(path):
            files.close()
