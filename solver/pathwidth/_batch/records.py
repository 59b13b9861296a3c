"""results.jsonl and certificates.jsonl, kept so that line i of one always belongs to line i of the other.

That has to hold whenever the batch is killed. Lines are appended, and recovery cuts both files back to the
last line that is complete in both. Lines are removed by writing two new files and renaming them, in an order
that lets the next run finish or undo the rewrite.
"""

import fcntl
import os
import shutil
from collections.abc import Container, Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO, NamedTuple

from pathwidth._errors import OutputError


class Place(NamedTuple):
    """Where a result and its certificate are stored."""

    line: int
    offset: int
    """The byte at which the certificate starts."""


class RecordFiles:
    def __init__(self, folder: Path, open_files: ExitStack) -> None:
        self._folder = folder
        self._open_files = open_files
        self._open()
        self._mend_interrupted_rewrite()

    def recover(self) -> Iterator[tuple[Place, bytes]]:
        """Yield each stored result, and then cut off whatever a killed run left incomplete."""
        self._results.seek(0)
        self._certificates.seek(0)
        results_size = 0
        certificates_size = 0
        for line, (result, certificate) in enumerate(zip(self._results, self._certificates, strict=False), 1):
            if not (result.endswith(b"\n") and certificate.endswith(b"\n")):
                break
            yield Place(line, certificates_size), result
            results_size += len(result)
            certificates_size += len(certificate)
        self._results.truncate(results_size)
        self._certificates.truncate(certificates_size)

    def certificate_at(self, place: Place) -> bytes:
        self._certificates.seek(place.offset)
        return self._certificates.readline()

    def add(self, results: Iterable[str], certificates: Iterable[str]) -> None:
        append(self._certificates, certificates)
        append(self._results, results)

    def sync(self) -> None:
        for file in (self._certificates, self._results):
            os.fsync(file.fileno())

    def rewrite_without(self, lines: Container[int]) -> None:
        for name, old in (("certificates", self._certificates), ("results", self._results)):
            old.seek(0)
            with open(self._new(name), "wb") as new:
                new.writelines(text for line, text in enumerate(old, 1) if line not in lines)
                new.flush()
                os.fsync(new.fileno())
            shutil.copymode(self._path(name), self._new(name))
        for name in ("certificates", "results"):
            self._new(name).replace(self._path(name))
        self._open()

    def _mend_interrupted_rewrite(self) -> None:
        """A rewrite creates the new certificates first and renames them first, which shows how far it got."""
        if self._new("certificates").exists():  # nothing was renamed, so undo it
            self._new("results").unlink(missing_ok=True)
            self._new("certificates").unlink()
        elif self._new("results").exists():  # only the last rename is missing
            self._new("results").replace(self._path("results"))
            self._open()

    def _open(self) -> None:
        """Open both files, and lock the folder against another batch."""
        self._results, self._certificates = (
            self._open_files.enter_context(open(self._path(name), "a+b"))  # noqa: SIM115 (the stack closes it)
            for name in ("results", "certificates")
        )
        try:
            fcntl.flock(self._results, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise OutputError(f"cannot write {self._folder}: another batch is running there") from None

    def _path(self, name: str) -> Path:
        return self._folder / f"{name}.jsonl"

    def _new(self, name: str) -> Path:
        return self._folder / f"{name}.new.jsonl"


def append(file: BinaryIO, lines: Iterable[str]) -> None:
    file.writelines(f"{line}\n".encode() for line in lines)
    file.flush()
