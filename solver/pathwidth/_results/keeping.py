"""Write a certificate to a file without losing a better bound that the file already has.

The file's claims are read first, and only a side that claims to be better is checked. A certificate's two
sides are independent, so the best of each can be joined: the proof stays with its own numbering of the
vertices, and the decomposition is carried over to that.
"""

import hashlib
import json
import math
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import pathwidth_check
from pathwidth._model.graph import NamedGraph
from pathwidth._proofs.trivial import Trivial
from pathwidth._results.certificate import Certificate, write_document
from pathwidth._results.matching import positions_in_document
from pathwidth._system.updating import update_file
from pathwidth._system.writing import Replace, is_stream

_Document: TypeAlias = dict[str, Any]


class Stored(NamedTuple):
    """The bounds in the file after a certificate was stored, and which of them it had before."""

    lower: int
    upper: int
    kept_lower: bool = False
    kept_upper: bool = False
    objection: str | None = None
    """Why the file was replaced although it claimed a better bound."""


class CertificateFile:
    """The file to which a run writes its certificates of one graph."""

    def __init__(self, path: str, named: NamedGraph) -> None:
        self._path = path
        self._named = named
        self._accepted_proofs: set[bytes] = set()
        """Digests of the file's proofs that were checked, since every checkpoint meets them again."""

    def store(self, certificate: Certificate) -> Stored:
        """Store the better of each side. On a tie it is the new one, so that runs are repeatable."""
        new = certificate._document
        if is_stream(self._path):
            certificate.save(self._path)
            return Stored(*_widths(new))
        return update_file(self._path, lambda replace: self._attempt(new, replace))

    def claims_more_than(self, certificate: Certificate) -> bool:
        """Whether the file is of this graph, and claims, unchecked, a better bound and no worse one."""
        new_lower, new_upper = _widths(certificate._document)
        old = self._rival_of(certificate._document)
        if old is None:
            return False
        try:
            positions_in_document(old, self._named)
        except pathwidth_check.CheckError:
            return False
        old_lower, old_upper = _widths(old)
        return old_lower >= new_lower and old_upper <= new_upper

    def _attempt(self, new: _Document, replace: Replace) -> Stored:
        best = new
        objection = None
        old = self._rival_of(new)
        if old is not None:
            try:
                best = self._best_of(old, new)
            except pathwidth_check.CheckError as fault:
                objection = str(fault)
        if best is not old:
            write_document(best, self._path, replace)
        lower, upper = _widths(best)
        new_lower, new_upper = _widths(new)
        return Stored(lower, upper, lower > new_lower, upper < new_upper, objection)

    def _rival_of(self, new: _Document) -> _Document | None:
        """The file's JSON, unchecked, if it claims a better bound than `new` has."""
        new_lower, new_upper = _widths(new)
        if new_lower == new_upper:
            return None
        try:
            old = pathwidth_check.load(self._path, effort=math.inf)
        except pathwidth_check.CheckError:
            return None
        match old:
            case {"lower": {"width": int(lower)}, "upper": {"width": int(upper)}} if isinstance(old, dict):
                return old if lower > new_lower or upper < new_upper else None
        return None

    def _best_of(self, old: _Document, new: _Document) -> _Document:
        """Raises the checker's error if `old` is of another graph, or if what is taken from it is invalid."""
        positions = positions_in_document(old, self._named)
        old_lower, old_upper = _widths(old)
        new_lower, new_upper = _widths(new)
        if old_lower <= new_lower:
            _check_decomposition(old)
            intervals = [old["upper"]["intervals"][position] for position in positions]
            joined = new | {"upper": {"width": old_upper, "intervals": intervals}}
        else:
            self._check_whole(old)
            if old_upper <= new_upper:
                return old
            intervals = _spread(new["upper"]["intervals"], positions, len(old["graph"]["vertices"]))
            joined = old | {"upper": {"width": new_upper, "intervals": intervals}}
        _check_decomposition(joined)
        return joined

    def _check_whole(self, document: _Document) -> None:
        """There is no limit on the effort, since a costly proof is the one that is worst to lose."""
        proved = json.dumps([document["format"], document["graph"], document["lower"]])
        digest = hashlib.sha256(proved.encode()).digest()
        if digest in self._accepted_proofs:
            _check_decomposition(document)
        else:
            pathwidth_check.check(document, effort=math.inf)
            self._accepted_proofs.add(digest)


def _widths(document: _Document) -> tuple[int, int]:
    return document["lower"]["width"], document["upper"]["width"]


def _check_decomposition(document: _Document) -> None:
    """Have the checker accept all but the lower bound, whose proof may take long."""
    pathwidth_check.check(document | {"lower": {"width": -1, "proof": Trivial().to_json()}}, effort=math.inf)


def _spread(intervals: Sequence[list[int]], positions: Sequence[int], order: int) -> list[list[int]]:
    """Move each vertex's interval to its position. Any other vertex is isolated, and gets its own bag."""
    unused_bag = 1 + max((last for _, last in intervals), default=0)
    spread = [[bag, bag] for bag in range(unused_bag, unused_bag + order)]
    for position, interval in zip(positions, intervals, strict=True):
        spread[position] = interval
    return spread
