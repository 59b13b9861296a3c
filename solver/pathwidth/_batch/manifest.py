"""batch.json, which records the options of a batch and whether it is finished.

A batch may be resumed only with the same options, apart from a longer time limit and those that do not change
what a result means.
"""

import json
import math
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pathwidth_check
from pathwidth._errors import InputError, OutputError
from pathwidth._model.options import Options
from pathwidth._system.writing import open_output
from pathwidth._words import quantity
from pathwidth_check.batches import BATCH_FORMATS

# These are not recorded, so a batch may be resumed with other values.
_FREE_OPTIONS = ("jobs", "memory_limit")

# A directed batch has a format of its own, so that a reader of format 1 never meets a directed width.
_UNDIRECTED_FORMAT = BATCH_FORMATS[0]
_DIRECTED_FORMAT = BATCH_FORMATS[1]


class Manifest:
    def __init__(self, folder: Path, options: Options, *, directed: bool) -> None:
        self._path = folder / "batch.json"
        self._directed = directed
        self._format = _DIRECTED_FORMAT if directed else _UNDIRECTED_FORMAT
        self._options = {name: value for name, value in asdict(options).items() if name not in _FREE_OPTIONS}
        self.time_limit = self._first_time_limit = options.time_limit
        if self._path.exists():
            self._require_compatible()
        elif any(folder.glob("*.jsonl")):
            raise OutputError(f"cannot write {folder}: it has .jsonl files, but is not a batch folder")
        else:
            self.write()

    @property
    def is_extended(self) -> bool:
        """Whether the time limit has been raised. Each open result then records its own limit."""
        return self.time_limit != self._first_time_limit

    def gives_more_time(self, result: dict[str, Any]) -> bool:
        """Whether this run has a longer time limit than a stored result had."""
        return _seconds(self.time_limit) > _seconds(result.get("time_limit", self._first_time_limit))

    def write(self, final_counts: Counter[str] | None = None) -> None:
        """Write the file. The batch is marked as finished if its final counts are given."""
        manifest: dict[str, object] = {"format": self._format, "options": self._options}
        manifest["finished"] = final_counts is not None
        if final_counts is not None:
            failures = final_counts["input"] + final_counts["internal"]
            manifest |= {"certified": final_counts.total() - failures, "failures": failures}
        if self.is_extended:
            manifest["first_time_limit"] = self._first_time_limit
        with open_output(self._path) as file:
            file.write(json.dumps(manifest).encode() + b"\n")

    def _require_compatible(self) -> None:
        """Read the existing manifest, take over its first time limit, and refuse other options."""
        path = self._path
        try:
            manifest: Any = pathwidth_check.load(path)
            if manifest["format"] not in BATCH_FORMATS:
                raise InputError(f"{path}: unknown format {manifest['format']!r}")
            earlier = dict(manifest["options"])
            last_limit = earlier.pop("time_limit", None)
            self._first_time_limit = manifest.get("first_time_limit", last_limit)
            longest = max(_seconds(last_limit), _seconds(self._first_time_limit))
        except (pathwidth_check.CheckError, KeyError, TypeError) as error:
            raise InputError(f"{path}: this is not the manifest of a batch ({error})") from None
        if manifest["format"] != self._format:
            raise InputError(
                f"{path}: the batch was started for {quantity(not self._directed)}; "
                f"{'leave out' if self._directed else 'add'} --directed, or use a new folder"
            )
        for name, value in earlier.items():
            if self._options.get(name) != value:
                raise InputError(
                    f"{path}: the batch was started with {name} = {value}; use that, or a new folder"
                )
        if _seconds(self.time_limit) < longest:
            raise InputError(
                f"{path}: the batch was last run with time_limit = {last_limit}; "
                "use that or a longer one, or a new folder"
            )


def _seconds(limit: float | None) -> float:
    return math.inf if limit is None else limit
