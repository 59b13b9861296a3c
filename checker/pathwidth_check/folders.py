"""Finding every certificate in a folder, by its name or else by its content.

A folder is verified only if all its certificates are. So a file that might be one is never skipped: it is
checked, or reported as unreadable.
"""

import os
import re
import stat
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .batches import BATCH_FILES, check_batch, is_batch
from .entries import Entry, check_entries
from .errors import Unreadable
from .files import GZIP_MAGIC, as_unreadable, read

# A file with such a name has to be a certificate. The checker cannot unpack the last four, and says so.
_ENDINGS = (".json", ".json.gz", ".json.xz", ".json.bz2", ".json.zst", ".json.zip")

# Any other file is a certificate if it opens a JSON object and has a value that starts with this text.
# JSON may write each letter as an escape, such as \u0070.
_FORMAT_PREFIX = b"pathwidth-certificate"
_FORMAT_VALUE = rb':\s*"' + b"".join(rb"(?:%c|\\u%04x)" % (letter, letter) for letter in _FORMAT_PREFIX)

# What may come before the first brace: byte-order marks, the zero bytes of UTF-16, white space and brackets.
_BEFORE_OBJECT = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n["
_HEAD_BYTES = 4096  # read from each file to look for that brace


class Contents(NamedTuple):
    """What one folder holds, sorted by how it is treated."""

    folder: Path
    certificates: list[Path]
    """The files to check, apart from those of a batch."""
    subfolders: list[Path]
    passed_over: list[Path]
    faults: list[Entry]
    """An error for each file that could not be examined, and so might be a certificate."""

    def entries(self, effort: float = 1) -> Iterator[Entry]:
        """Check the certificates one at a time, without those in subfolders."""
        yield from self.faults
        for path in self.certificates:
            yield from check_entries(path, effort)
        if is_batch(self.folder):
            yield from check_batch(self.folder, effort)


def check_folder(folder: Path, effort: float = 1) -> Iterator[Entry]:
    """Check the certificates of a folder without its subfolders. It must have at least one."""
    contents = _contents(folder, effort)
    if not (contents.certificates or contents.faults or is_batch(folder)):
        raise no_certificate()
    return contents.entries(effort)


def no_certificate() -> Unreadable:
    return Unreadable("the folder holds neither a batch nor any certificate")


def walk(top: Path, effort: float = 1) -> Iterator[Contents]:
    """The contents of `top` and of every folder below it, each once even if several links lead to it."""
    pending = [top]
    seen = set()
    while pending:
        folder = pending.pop()
        real_path = os.path.realpath(folder)
        if real_path in seen:
            continue
        seen.add(real_path)
        contents = _contents(folder, effort)
        yield contents
        pending += reversed(contents.subfolders)


def _contents(folder: Path, effort: float) -> Contents:
    contents = Contents(folder, [], [], [], [])
    try:
        with as_unreadable():
            paths = sorted(folder.iterdir())
    except Unreadable as error:
        return contents._replace(faults=[Entry(str(folder), error)])
    batch_files = BATCH_FILES if is_batch(folder) else ()
    for path in paths:
        try:
            with as_unreadable():
                mode = path.stat().st_mode
            named_as_json = path.name.lower().endswith(_ENDINGS)
            if path.name in batch_files:
                continue
            if stat.S_ISDIR(mode):
                contents.subfolders.append(path)
            elif stat.S_ISREG(mode) and (named_as_json or _reads_as_certificate(path, effort)):
                contents.certificates.append(path)
            elif named_as_json:
                raise Unreadable("it is no regular file; to read it, name it on the command line")
            else:
                contents.passed_over.append(path)
        except Unreadable as error:
            contents.faults.append(Entry(str(path), error))
    return contents


def _reads_as_certificate(path: Path, effort: float) -> bool:
    """A lenient test, so that a damaged certificate, or one in UTF-16, fails instead of being skipped."""
    with as_unreadable(), open(path, "rb") as file:
        head = file.read(_HEAD_BYTES)
        if head.startswith(GZIP_MAGIC):
            import gzip  # imported late, for a quicker start

            file.seek(0)
            head = gzip.GzipFile(fileobj=file).read(_HEAD_BYTES)
    if head.startswith(GZIP_MAGIC):
        raise Unreadable("it is gzipped twice")
    first_byte = head.lstrip(_BEFORE_OBJECT)[:1]
    if first_byte not in (b"", b"{"):
        return False
    data, _ = read(path, effort)
    return re.search(_FORMAT_VALUE, data.replace(b"\0", b""), re.IGNORECASE) is not None
