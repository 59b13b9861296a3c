"""Binary fields of a certificate: base64 of a zlib stream."""

import base64
import zlib

from pathwidth_check.limits import MAX_GROWTH

# Above this size, the time to compress matters more than the last few percent.
_LARGE_FIELD_BYTES = 1 << 20
_FAST_LEVEL = 1
_DEFAULT_LEVEL = 6


def pack(data: bytes, *, fast: bool = False) -> str:
    """`fast` is for a field that is one of thousands."""
    is_large = len(data) > _LARGE_FIELD_BYTES
    packed = zlib.compress(data, _FAST_LEVEL if fast or is_large else _DEFAULT_LEVEL)
    if is_large and len(data) > MAX_GROWTH * len(packed):
        # The checker would refuse this as a compression bomb. Huffman coding alone gains at most 8 to 1.
        compressor = zlib.compressobj(strategy=zlib.Z_HUFFMAN_ONLY)
        packed = compressor.compress(data) + compressor.flush()
    return base64.b64encode(packed).decode()


def unpack(text: str) -> bytes:
    return zlib.decompress(base64.b64decode(text))
