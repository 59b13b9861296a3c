"""A certificate that the checker has accepted, read back into the solver's types."""

from dataclasses import dataclass
from itertools import chain
from typing import Any

import pathwidth_check
from pathwidth._errors import InputError, RejectedCertificate
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph
from pathwidth._proofs.proof import Proof
from pathwidth._proofs.rules import read_proof
from pathwidth._results.certificate import Certificate, graph_of
from pathwidth._results.decomposition import PathDecomposition
from pathwidth._results.result import Result, status_of
from pathwidth_check.bounds import check_parsed, parsed
from pathwidth_check.entries import Entry


@dataclass(frozen=True, slots=True)
class Checked:
    bounds: pathwidth_check.Bounds
    document: Any
    """The certificate, as parsed JSON."""

    @staticmethod
    def of(entry: Entry, *, only_directed: bool = False) -> "Checked":
        """Wrap the checker's outcome for a file. Raises an InputError unless the check succeeded."""
        if isinstance(entry.outcome, pathwidth_check.CheckError):
            raise as_error(entry.place, entry.outcome)
        if only_directed and not entry.outcome.directed:
            raise InputError(f"{entry.place}: --directed was given, but the certificate is undirected")
        return Checked(entry.outcome, entry.document)

    @staticmethod
    def of_document(document: object, *, effort: float) -> "Checked":
        """Check a certificate that is given as JSON, parsed or not. Raises the checker's own errors."""
        document, budget = parsed(document, effort)
        return Checked(check_parsed(document, budget), document)

    def result(self, seconds: float) -> Result:
        lower, upper, _, _, sha256 = self.bounds
        return Result(
            status=status_of(lower, upper, None),
            lower=lower,
            upper=upper,
            k=None,
            method="stored",
            sat="skipped",
            sat_detail="a certificate does not record it",
            stopped_by=None,
            witness=None,
            seconds=seconds,
            sha256=sha256,
            decomposition=PathDecomposition(self.named(), self.ordering()),
            certificate=Certificate(self.document),
            directed=self.bounds.directed,
        )

    def names(self) -> list[str]:
        return list(self.document["graph"]["vertices"])

    def graph(self) -> Graph:
        return graph_of(self.document)

    def named(self) -> NamedGraph:
        return NamedGraph(self.names(), self.graph())

    def intervals(self) -> list[tuple[int, int]]:
        """Each vertex's first and last bag. Bags are renumbered from 0, since a file may skip numbers."""
        written = self.document["upper"]["intervals"]
        number = {bag: i for i, bag in enumerate(sorted(set(chain.from_iterable(written))))}
        return [(number[first], number[last]) for first, last in written]

    def ordering(self) -> list[int]:
        """The vertices by their first bag, which is no wider than the decomposition."""
        return sorted(range(self.bounds.vertices), key=self.document["upper"]["intervals"].__getitem__)

    def proof(self) -> Proof:
        return read_proof(self.document["lower"]["proof"])


def as_error(place: str, fault: pathwidth_check.CheckError) -> Exception:
    """The solver's exception for one of the checker's."""
    if isinstance(fault, pathwidth_check.Rejected):
        return RejectedCertificate(f"{place}: REJECTED: {fault}")
    return InputError(f"{place}: {fault}")
