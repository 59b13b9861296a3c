"""Strict access to parsed JSON. Types are compared exactly, because Python counts a bool as an int."""

import binascii
import zlib

from .errors import FREE_BYTES, MAX_BYTES, MAX_GROWTH, Rejected, require_modest_growth, require_within


def show(value: object) -> str:
    """Untrusted data for a message: short, with control characters escaped."""
    if isinstance(value, str):
        return repr(value[:60]) + ("..." if len(value) > 60 else "")
    if isinstance(value, int) and value.bit_length() > 64:
        return "a huge integer"
    if value is None or isinstance(value, int | float):
        return repr(value)
    return f"a {type(value).__name__}"


def record(value: object, what: str, *keys: str, optional: tuple[str, ...] = ()) -> dict[str, object]:
    if type(value) is not dict:
        raise Rejected(f"{what} must be an object, not {show(value)}")
    for key in keys:
        if key not in value:
            raise Rejected(f"{what} lacks the key {key!r}")
    for key in value:
        if key not in keys and key not in optional:
            raise Rejected(f"{what} has the unknown key {show(key)}")
    return value


def array(value: object, what: str, length: int | None = None) -> list[object]:
    if type(value) is not list:
        raise Rejected(f"{what} must be a list, not {show(value)}")
    if length is not None and len(value) != length:
        raise Rejected(f"{what} must have {length} entries, not {len(value)}")
    return value


def integer(value: object, what: str, least: int, most: int) -> int:
    if type(value) is not int or not least <= value <= most:
        raise Rejected(f"{what} must be an integer from {least} to {most}, not {show(value)}")
    return value


def vertex_list(value: object, what: str, n: int) -> list[int]:
    """A non-empty list of vertices of a graph that has `n`."""
    if not array(value, what):
        raise Rejected(f"{what} is empty")
    label = f"a vertex of {what}"
    return [integer(v, label, 0, n - 1) for v in array(value, what)]


def pairs(value: object, what: str) -> list[list[int]]:
    """A list of pairs of integers, not copied: there may be millions."""
    for i, pair in enumerate(array(value, what)):
        if type(pair) is not list or len(pair) != 2 or type(pair[0]) is not int or type(pair[1]) is not int:
            raise Rejected(f"{what}[{i}] must be a pair of integers")
    return value  # type: ignore[return-value]


class Unpacker:
    """Decodes the packed fields of one certificate, which share one limit on their size."""

    def __init__(self) -> None:
        self._used = self._packed = self._unpacked = 0

    def charge(self, size: int) -> None:
        self._used += size
        require_within(self._used, MAX_BYTES, "unpacked bytes")

    def unpack(self, value: object, what: str, item_size: int) -> bytes:
        if type(value) is not str:
            raise Rejected(f"{what} must be a string, not {show(value)}")
        stream = zlib.decompressobj()
        self._packed += len(value)
        room = min(MAX_BYTES - self._used, FREE_BYTES + MAX_GROWTH * self._packed - self._unpacked)
        try:
            data = stream.decompress(binascii.a2b_base64(value, strict_mode=True), room + 1)
        except (ValueError, zlib.error) as error:
            raise Rejected(f"{what} is not base64 of zlib data: {error}") from None
        self.charge(len(data))
        self._unpacked += len(data)
        require_modest_growth(self._unpacked, self._packed)
        if not stream.eof or stream.unused_data:
            raise Rejected(f"{what} must hold exactly one whole zlib stream")
        if len(data) % item_size:
            raise Rejected(f"{what} unpacks to {len(data)} bytes, which is no multiple of {item_size}")
        return data
