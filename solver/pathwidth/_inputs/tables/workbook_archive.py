"""Prepare the file of an Excel workbook for openpyxl.

A workbook is a zip archive of XML files, which are called its parts. They are checked first, so that a small
file cannot make openpyxl use much time or memory. Damage is raised as a ValueError.
"""

import io
import re
import zipfile
from typing import IO
from xml.parsers import expat

from pathwidth._inputs.faults import MOST_BYTES, MOST_COMPRESSION, NO_ENTITIES, Fault, require_within
from pathwidth._inputs.text import OLD_EXCEL_MAGIC

SAVE_AGAIN = "save it as .xlsx or CSV"
_CHUNK_BYTES = 1 << 16
_MOST_TAG_BYTES = 1 << 20
_PACKAGE_RELATIONS = "_rels/.rels"
_STRICT_NAMESPACE = re.compile(rb"""(=["'])http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument)/""")
_USUAL_NAMESPACE = rb"\1http://schemas.openxmlformats.org/\2/2006/"


def checked_archive(data: bytes, allowance: int) -> bytes:
    """Return the workbook in a form that openpyxl can read safely. It may expand to `allowance` bytes."""
    if data.startswith(OLD_EXCEL_MAGIC):
        raise Fault(None, f"this is an old .xls workbook, or one with a password; {SAVE_AGAIN}")
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        _check_archive(archive, allowance)
        return _from_strict(archive) if _is_strict(archive) else data


def _is_strict(archive: zipfile.ZipFile) -> bool:
    """Whether the workbook was saved as a "Strict Open XML Spreadsheet"."""
    if _PACKAGE_RELATIONS not in archive.namelist():
        return False
    return _STRICT_NAMESPACE.search(archive.read(_PACKAGE_RELATIONS)) is not None


def _from_strict(archive: zipfile.ZipFile) -> bytes:
    """Give a strict workbook the usual namespaces, which are the only ones that openpyxl knows."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as converted:
        for name in archive.namelist():
            converted.writestr(name, _STRICT_NAMESPACE.sub(_USUAL_NAMESPACE, archive.read(name)))
    return file.getvalue()


def _check_archive(archive: zipfile.ZipFile, allowance: int) -> None:
    """Refuse other kinds of zip archive, and anything that would be unsafe to hand to openpyxl."""
    members = archive.infolist()
    names = set(archive.namelist())
    if {"mimetype", "content.xml"} <= names:
        raise Fault(None, f"this is an OpenDocument file, such as .ods; {SAVE_AGAIN}")
    if "[Content_Types].xml" not in names:
        raise Fault(None, "this is a zip archive, not a workbook; unpack it first")
    if "xl/workbook.bin" in names or not any(name.lower().startswith("xl/") for name in names):
        raise Fault(None, f"this is an Office file, but not an .xlsx workbook; {SAVE_AGAIN}")
    size = sum(member.file_size for member in members)  # zipfile gives no more than is declared
    require_within(None, size, MOST_BYTES, "bytes in a graph file, after decompression")
    if size > allowance:
        raise Fault(None, f"past the limit of {MOST_COMPRESSION} to 1 in compression; save it as CSV")
    if len(names) < len(members):
        raise ValueError("two parts have one name")
    for member in members:
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("a part is not deflated")
        with archive.open(member) as part:
            try:
                _check_xml(part)
            except expat.ExpatError:
                # Every part is tried, since a sheet may have any name. But some, like images, are not XML.
                if member.filename.endswith((".xml", ".rels")):
                    raise


def _check_xml(part: IO[bytes]) -> None:
    """Refuse entity declarations, which can expand without bound, and very long tags."""

    def refuse_entity(*_: object) -> None:
        raise Fault(None, NO_ENTITIES)

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse_entity
    size = 0
    while chunk := part.read(_CHUNK_BYTES):
        parser.Parse(chunk)
        size += len(chunk)
        # expat scans an unfinished tag again with each chunk, which takes quadratic time.
        require_within(None, size - parser.CurrentByteIndex, _MOST_TAG_BYTES, "bytes in an XML tag")
