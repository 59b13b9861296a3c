"""Checking the certificates in one file. An error in one is returned, so that it does not stop the others."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .bounds import Bounds, check_parsed
from .errors import CheckError, Unreadable
from .files import decode, load_with_budget, parse, read


class Entry(NamedTuple):
    """The outcome of checking one certificate."""

    place: str
    """Its file, and its line if the file has several certificates."""
    outcome: Bounds | CheckError
    document: object = None
    """Its parsed JSON, if it is valid."""
    result: dict[str, object] | None = None
    """In a batch, the line of results.jsonl."""
    unproved: frozenset[str] = frozenset()
    """The keys of `result` that the certificate can neither confirm nor refute. All others are verified."""


def check_entry(path: str | Path, effort: float = 1) -> Entry:
    """Check a file that holds a single certificate."""
    try:
        document, budget = load_with_budget(path, effort)
        return Entry(str(path), check_parsed(document, budget), document)
    except CheckError as error:
        return Entry(str(path), error)


def check_entries(path: str | Path, effort: float = 1) -> Iterator[Entry]:
    """Check the certificate in a file, or the one on each line of a .jsonl file."""
    if not str(path).lower().endswith((".jsonl", ".jsonl.gz")):
        yield check_entry(path, effort)
        return
    try:
        data, budget = read(path, effort)
        if not data.strip():
            raise Unreadable("the file holds no certificate")
    except CheckError as error:
        yield Entry(str(path), error)
        return
    for number, line in enumerate(io.BytesIO(data), 1):
        if not line.strip():
            continue
        place = f"{path}, line {number}"
        try:
            budget.charge("line")
            document = parse(decode(line))
            yield Entry(place, check_parsed(document, budget), document)
        except CheckError as error:
            yield Entry(place, error)
            if budget.exhausted:
                return
