"""Strict access to parsed JSON.

Each function returns its `value` in the required form, or raises a `Fault` that calls the value `what`.
Types are compared exactly, because `isinstance` counts a bool as an int.
"""

import binascii
import zlib
from typing import Any

from .budget import Budget
from .fault import Fault, show


def record(value: Any, what: str, *keys: str, optional: tuple[str, ...] = ()) -> dict[str, Any]:
    """An object that has all the `keys`, and no others except `optional` ones."""
    if type(value) is not dict:
        raise Fault(f"{what} must be an object, not {show(value)}")
    for key in keys:
        if key not in value:
            raise Fault(f"{what} lacks the key {key!r}")
    for key in value:
        if key not in keys and key not in optional:
            raise Fault(f"{what} has the unknown key {show(key)}")
    return value


def array(value: Any, what: str, length: int | None = None) -> list[Any]:
    """A list, of exactly this `length` if one is given."""
    if type(value) is not list:
        raise Fault(f"{what} must be a list, not {show(value)}")
    if length is not None and len(value) != length:
        raise Fault(f"{what} must have {length} entries, not {len(value)}")
    return value


def integer(value: Any, what: str, least: int, most: int) -> int:
    """An integer from `least` to `most`, both included."""
    if type(value) is not int or not least <= value <= most:
        raise Fault(f"{what} must be an integer from {least} to {most}, not {show(value)}")
    return value


def vertex_list(value: Any, what: str, n: int) -> list[int]:
    """A list of one or more vertices of a graph with `n` vertices. It may have repeats."""
    vertices = array(value, what)
    if not vertices:
        raise Fault(f"{what} is empty")
    for v in vertices:
        if type(v) is not int or not 0 <= v < n:
            raise Fault(f"a vertex of {what} must be an integer from 0 to {n - 1}, not {show(v)}")
    return vertices


def pairs(value: Any, what: str) -> list[list[int]]:
    """A list of pairs of integers."""
    items = array(value, what)
    for i, pair in enumerate(items):
        if type(pair) is not list or len(pair) != 2 or type(pair[0]) is not int or type(pair[1]) is not int:
            raise Fault(f"{what}[{i}] must be a pair of integers")
    return items


def edge_list(value: Any, what: str, n: int) -> list[list[int]]:
    """A list of pairs of distinct vertices of a graph with `n` vertices. It may have repeats."""
    edges = pairs(value, what)
    for i, (u, v) in enumerate(edges):
        if not (0 <= u < n and 0 <= v < n):
            raise Fault(f"{what}[{i}] is [{show(u)}, {show(v)}], out of range for {n} vertices")
        if u == v:
            raise Fault(f"{what}[{i}] is [{u}, {v}], a loop")
    return edges


def unpack(value: Any, what: str, item_size: int, budget: Budget) -> bytes:
    """The content of a packed field: base64 of one zlib stream, which holds items of `item_size` bytes."""
    if type(value) is not str:
        raise Fault(f"{what} must be a string, not {show(value)}")
    # Versions of Python differ on padding after a whole group of four characters, so it is dropped here.
    unpadded = value.rstrip("=")
    text = unpadded if len(unpadded) % 4 == 0 else value
    stream = zlib.decompressobj()
    try:
        packed = binascii.a2b_base64(text, strict_mode=True)
        # One byte more than there is room for makes the charge below fail.
        data = stream.decompress(packed, budget.room_to_unpack(len(value)) + 1)
    except (ValueError, zlib.error) as error:
        raise Fault(f"{what} is not base64 of zlib data: {error}") from None
    budget.charge("unpacking", len(data))
    if not stream.eof or stream.unused_data:
        raise Fault(f"{what} must hold exactly one whole zlib stream")
    if len(data) % item_size != 0:
        raise Fault(f"{what} unpacks to {len(data)} bytes, which is no multiple of {item_size}")
    return data
