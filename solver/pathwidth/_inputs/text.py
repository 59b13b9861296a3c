"""The one place that opens, decompresses and decodes a file."""

import codecs
import io
import lzma
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, cast

from pathwidth._inputs.faults import (
    FREE_BYTES,
    MOST_BYTES,
    MOST_COMPRESSION,
    Fault,
    quote,
    require_within,
)

_CHUNK = 1 << 16
# A file's first bytes tell its container or compression. bzip2 needs the most of them.
_MAGIC_BYTES = 10
OLD_EXCEL_MAGIC = b"\xd0\xcf\x11\xe0"
_ZIP_MAGIC = b"PK\x03\x04"
_GZIP_MAGIC = b"\x1f\x8b"
_BZIP2_MAGIC = re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P)")
_XZ_MAGIC = b"\xfd7zXZ"
# UTF-16 without a byte-order mark is recognised in this many bytes.
_UTF16_SAMPLE = 400
_MOST_TITLE_NOTES = 3
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED_IN_XML = re.compile(rb"""\A\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", re.IGNORECASE)
_DECLARED_IN_DOT = re.compile(rb'\bcharset\s*=\s*"?(latin-?1|iso-8859-1)', re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f\ud800-\udfff]")
_END_OF_FILE_MARK = "\x1a"  # Ctrl-Z, with which DOS programs end a file


class _CountingFile:
    """A file that knows how much of it has been read, even if it is a pipe."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self.start = file.read(_MAGIC_BYTES)
        self.count = 0

    def read(self, size: int) -> bytes:
        data = self.start[self.count : self.count + size]
        data += self._file.read(size - len(data))
        self.count += len(data)
        return data


class Text:
    """A file's text, with every line ending turned into a newline.

    `head` is its beginning, for detecting the format. After that, call either `whole`, or `lines` once.
    """

    def __init__(self, file: _CountingFile, stream: IO[bytes], encoding: str | None) -> None:
        self._file = file
        self._stream = stream
        self._size = 0
        self._start = self._read()
        self._encoding = _evident_encoding(self._start) or encoding
        self._whole: str | None = None
        self.notes: list[str] = []
        try:
            self.head = _normalized(self._decoder("utf-8").decode(self._start))
        except UnicodeError:  # UTF-16 and UTF-32 insist on their byte-order mark
            raise Fault(1, f"the text is not {self._encoding}; name its encoding with --encoding") from None
        if not self.head.strip() and len(self._start) < _CHUNK:
            raise Fault(1, "the file is empty")
        _require_text(self.head)

    def whole(self, *, dot: bool = False) -> str:
        """Return all of the text. `dot` looks for DOT's declaration of an encoding, in place of XML's."""
        if self._whole is None:
            data = bytearray(self._start)
            while chunk := self._read():
                data += chunk
                require_within(None, len(data), MOST_BYTES, "bytes in a graph file, after decompression")
            self._whole = _normalized(self._decode(data, _DECLARED_IN_DOT if dot else _DECLARED_IN_XML))
            _require_text(self._whole)
        return self._whole

    def lines(self) -> Iterator[str]:
        """Yield the lines as they arrive, since a stream with one graph a line may be endless."""
        decoder = io.IncrementalNewlineDecoder(self._decoder("utf-8"), translate=True)
        pending: list[str] = []
        chunk = self._start
        length = 0
        while True:
            *ended, rest = decoder.decode(chunk, final=not chunk).replace("\ufeff", "").split("\n")
            for piece in ended:
                yield "".join((*pending, piece))
                pending = []
                length = 0
            pending.append(rest)
            length += len(rest)
            require_within(None, length, MOST_BYTES, "bytes in a line")
            if not chunk:
                yield "".join(pending).removesuffix(_END_OF_FILE_MARK)
                return
            chunk = self._read()

    def _read(self) -> bytes:
        try:
            chunk = self._stream.read(_CHUNK)
        except EOFError:
            raise Fault(None, "the compressed data is cut off") from None
        except (OSError, zlib.error, lzma.LZMAError) as error:
            raise Fault(None, f"cannot read it: {getattr(error, 'strerror', None) or error}") from None
        self._size += len(chunk)
        if self._size > FREE_BYTES + MOST_COMPRESSION * self._file.count:
            raise Fault(
                None, f"past the limit of {MOST_COMPRESSION} to 1 in compression; decompress it first"
            )
        return chunk

    def _decoder(self, default: str) -> codecs.IncrementalDecoder:
        return codecs.getincrementaldecoder(_text_codec(self._encoding or default))("replace")

    def _decode(self, data: bytearray, declaration: re.Pattern[bytes]) -> str:
        """Decode by the known encoding, else the declared one, else as UTF-8, and failing that as cp1252."""
        declared = declaration.search(self._start)
        encoding = self._encoding or (declared and declared[1].decode())
        # A file that still declares UTF-16 in readable bytes has been saved again in something else.
        if encoding and not self._encoding and encoding.lower().startswith(("utf-16", "utf-32")):
            encoding = None
        try:
            return data.decode(_text_codec(encoding or "utf-8"))
        except UnicodeError as error:
            line = 1
            if isinstance(error, UnicodeDecodeError):
                line += data[: error.start].decode(error.encoding, "replace").count("\n")
            if encoding:
                raise Fault(
                    line, f"the text is not valid {encoding}; name its encoding with --encoding"
                ) from None
        # Guessing would garble the UTF-8 part, and make two vertices of a name that is in both.
        if not data.decode("utf-8", "ignore").isascii():
            raise Fault(line, "this line is not UTF-8, but other text is; repair it, or use --encoding")
        self.notes.append(f"line {line} is not UTF-8, so cp1252 was assumed (--encoding sets another)")
        # Bytes that cp1252 leaves undefined must not collapse into one character, or names would merge.
        table = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
        return data.decode("latin-1").translate(table)


@contextmanager
def open_file(path: str, encoding: str | None) -> Iterator[Text | bytes]:
    """Open a file, or standard input for "-". A zip archive, such as a workbook, is given as bytes."""
    with ExitStack() as stack:
        try:
            if path == "-" and sys.stdin is None:
                raise Fault(None, "standard input is closed")
            file = _CountingFile(sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb")))
        except (OSError, ValueError) as error:
            raise Fault(None, f"cannot read it: {getattr(error, 'strerror', None) or error}") from None
        if file.start.startswith(OLD_EXCEL_MAGIC):
            raise Fault(
                1, "this is an old or encrypted Excel workbook, which is not read; save it as .xlsx or CSV"
            )
        if file.start.startswith(_ZIP_MAGIC):
            data = bytearray()
            while chunk := file.read(_CHUNK):
                data += chunk
                require_within(None, len(data), MOST_BYTES, "bytes in a graph file")
            yield bytes(data)
        else:
            yield Text(file, _decompressed(cast("IO[bytes]", file), file.start, stack), encoding)


def _decompressed(file: IO[bytes], magic: bytes, stack: ExitStack) -> IO[bytes]:
    if magic.startswith(_GZIP_MAGIC):
        import gzip

        return cast("IO[bytes]", stack.enter_context(gzip.GzipFile(fileobj=file)))
    if _BZIP2_MAGIC.match(magic):
        import bz2

        return stack.enter_context(bz2.BZ2File(file))
    if magic.startswith(_XZ_MAGIC):
        return stack.enter_context(lzma.LZMAFile(file))
    return file


def _evident_encoding(start: bytes) -> str | None:
    """Recognise an encoding by its byte-order mark, or UTF-16 by the zero in every other byte."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    sample = start[:_UTF16_SAMPLE]
    even = sample[0::2].count(0)
    odd = sample[1::2].count(0)
    many_zeros = max(even, odd) > len(sample) // 4
    on_one_side = min(even, odd) * 8 < max(even, odd)
    if many_zeros and on_one_side:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _text_codec(name: str) -> str:
    """Return the name if it is a text encoding. Python also has codecs such as "zip", which are not."""
    try:
        b"\n\n\n\n".decode(name, "replace")
    except (LookupError, ValueError):
        raise Fault(1, f"unknown text encoding {quote(name)}") from None
    return name


def _normalized(text: str) -> str:
    return (
        text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").removesuffix(_END_OF_FILE_MARK)
    )


def _require_text(text: str) -> None:
    if control := _CONTROL.search(text):
        line = 1 + text.count("\n", 0, control.start())
        raise Fault(line, f"this is binary data, not a graph file (it has the character {control[0]!a})")


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield each line with its number from 1. A list of them would take many times the text's memory."""
    number = 1
    for block in blocks(text):
        lines = block.removesuffix("\n").split("\n")
        yield from enumerate(lines, number)
        number += len(lines)


def blocks(text: str, start: int = 0) -> Iterator[str]:
    """Cut the text into blocks of whole lines, each of about `_CHUNK` characters."""
    while start < len(text):
        stop = text.find("\n", start + _CHUNK) + 1 or len(text)
        yield text[start:stop]
        start = stop


def title_notes(lines: list[int]) -> list[str]:
    """Tell the user of the first few lines that were skipped above a header."""
    return [f"took line {line} for a title" for line in lines[:_MOST_TITLE_NOTES]]


def fields(line: str) -> list[str]:
    """Split a line of numbers into words, ignoring separators and quotes that a spreadsheet has added."""
    return line.replace(";", " ").replace(",", " ").replace('"', " ").split()
