"""Reading certificates from disk, strictly and within the limit on their size."""

import gc
import io
import json
import os
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

from .errors import MAX_BYTES, Rejected, Unreadable, require_modest_growth, require_within
from .fields import show


@contextmanager
def collector_paused() -> Iterator[None]:
    """Nothing here makes cycles, and looking for them among millions of lists would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def load(path: str | os.PathLike[str]) -> object:
    """The JSON in a file, which may be gzipped, not yet checked as a certificate. "-" is standard input."""
    return parse(read_text(path))


def parse(text: str) -> object:
    try:
        with collector_paused():
            return json.loads(text, object_pairs_hook=_without_duplicates, parse_constant=_refuse_constant)
    except json.JSONDecodeError as error:
        raise Unreadable(f"not JSON, or cut off: {error}") from None
    except RecursionError:
        raise Unreadable("the JSON is nested too deeply") from None
    except ValueError:
        raise Unreadable(f"past the limit of {sys.get_int_max_str_digits():,} digits in an integer") from None


def read_text(path: str | os.PathLike[str], errors: str = "strict") -> str:
    try:
        if path != "-":
            require_within(os.path.getsize(path), MAX_BYTES, "bytes in a file")
            with open(path, "rb") as file:
                data = _read_all(file.read)
        elif sys.stdin:
            data = _read_all(sys.stdin.buffer.read)
        else:
            raise Unreadable("standard input is closed")
        if data.startswith(b"\x1f\x8b"):
            import gzip  # only here, for a quicker start

            data = _read_all(gzip.GzipFile(fileobj=io.BytesIO(data)).read, len(data))
        return data.decode("utf-8-sig", errors)
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise Unreadable(getattr(error, "strerror", None) or str(error)) from None


def _read_all(read: Callable[[int], bytes], packed: int = MAX_BYTES) -> bytearray:
    data = bytearray()
    while chunk := read(1 << 16):
        data += chunk
        require_within(len(data), MAX_BYTES, "bytes in a file")
        require_modest_growth(len(data), packed)
    return data


def _without_duplicates(items: list[tuple[str, object]]) -> dict[str, object]:
    fields = {}
    for key, value in items:
        if key in fields:
            raise Rejected(f"an object repeats the key {show(key)}")
        fields[key] = value
    return fields


def _refuse_constant(name: str) -> NoReturn:
    raise Unreadable(f"not JSON: {name}")
