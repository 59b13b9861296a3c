"""Reading a file into parsed JSON: gunzip, UTF-8 and strict parsing, all within the limits."""

import gc
import io
import json
import os
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

from .core.fault import show
from .errors import Rejected, Unreadable
from .limits import MAX_BYTES, Budget, require_within

GZIP_MAGIC = b"\x1f\x8b"
_CHUNK_BYTES = 1 << 20

# The parser makes about one Python object for each of these bytes, so they cost more than others.
_MARKS = b"[{,:\n"
_NO_MARKS = bytes(byte for byte in range(256) if byte not in _MARKS)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the garbage collector.

    A check makes no reference cycles, and looking for them among millions of lists would double its time.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def as_unreadable() -> Iterator[None]:
    """Turn the errors of reading and of gunzip into `Unreadable`."""
    try:
        yield
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise Unreadable(getattr(error, "strerror", None) or str(error)) from None


def load(path: str | os.PathLike[str], *, effort: float = 1) -> object:
    """The JSON at `path`, not yet checked as a certificate. `path` and `effort` are as for `check_file`."""
    return load_with_budget(path, effort)[0]


def load_with_budget(path: str | os.PathLike[str], effort: float) -> tuple[object, Budget]:
    data, budget = read(path, effort)
    text = decode(data)
    del data  # free it before parsing, which needs the most memory
    return parse(text), budget


def read(path: str | os.PathLike[str], effort: float) -> tuple[bytes, Budget]:
    """The content of a file after gunzip, and the budget for checking it."""
    with as_unreadable():
        if path != "-":
            require_within(os.path.getsize(path), MAX_BYTES, "bytes in a file")
            with open(path, "rb") as file:
                data = b"".join(_chunks(file.read))
        elif sys.stdin:
            data = b"".join(_chunks(sys.stdin.buffer.read))
        else:
            raise Unreadable("standard input is closed")
    budget = Budget([len(data)], effort)
    return expand(data, budget), budget


def expand(data: bytes, budget: Budget) -> bytes:
    """Gunzip `data` if it is gzipped, and charge for the text."""
    if data.startswith(GZIP_MAGIC):
        import gzip  # imported late, for a quicker start

        text = io.BytesIO()
        with as_unreadable():
            for chunk in _chunks(gzip.GzipFile(fileobj=io.BytesIO(data)).read):
                text.write(chunk)
                budget.require_modest_growth(text.tell(), len(data))
        data = text.getvalue()
    charge_text(data, budget)
    return data


def charge_text(data: bytes, budget: Budget) -> None:
    marks = len(data.translate(None, delete=_NO_MARKS))
    budget.charge("text", len(data), marks)


def decode(data: bytes) -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeError as error:
        raise Unreadable(str(error)) from None


def parse(text: str) -> object:
    """Parse JSON, but refuse repeated keys, NaN and Infinity, which Python would accept."""
    try:
        with collector_paused():
            return json.loads(text, object_pairs_hook=_without_duplicates, parse_constant=_refuse_constant)
    except json.JSONDecodeError as error:
        raise Unreadable(f"not JSON, or cut off: {error}") from None
    except RecursionError:
        raise Unreadable("the JSON is nested too deeply") from None
    except ValueError:
        raise Unreadable(f"past the limit of {sys.get_int_max_str_digits():,} digits in an integer") from None


def _chunks(read: Callable[[int], bytes]) -> Iterator[bytes]:
    size = 0
    while chunk := read(_CHUNK_BYTES):
        size += len(chunk)
        require_within(size, MAX_BYTES, "bytes in a file")
        yield chunk


def _without_duplicates(items: list[tuple[str, object]]) -> dict[str, object]:
    fields = {}
    for key, value in items:
        if key in fields:
            raise Rejected(f"an object repeats the key {show(key)}")
        fields[key] = value
    return fields


def _refuse_constant(name: str) -> NoReturn:
    raise Unreadable(f"not JSON: {name}")
