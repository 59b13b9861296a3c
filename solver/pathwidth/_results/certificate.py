"""Certificates: the JSON form of both bounds. docs/certificates.md specifies it."""

import json
import os
from itertools import chain
from typing import Any

from pathwidth._kernel import Graph
from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._model.graph import NamedGraph
from pathwidth._proofs.cost import least_file_size
from pathwidth._proofs.rules import read_proof
from pathwidth._proofs.walks import oldest_format, seconds_for_proof
from pathwidth._system.writing import PathLike, Replace, is_gzip_name, open_output
from pathwidth._words import counted, quantity

_FIRST_FORMAT_WITH_DIGRAPHS = 2
_FORMATS_WITHOUT_COSTLY_PROOFS = ("pathwidth-certificate/1", "pathwidth-certificate/2")
# Gzip can make a short but costly proof too small for the work that the checker allows a file of its size.
_BEST_GZIP_RATIO = 8


class Certificate:
    """A graph with the evidence for both of its bounds. Results carry one; it is not built by hand."""

    __slots__ = ("_document",)

    def __init__(self, document: dict[str, Any]) -> None:
        self._document = document

    def __repr__(self) -> str:
        graph = self._document["graph"]
        directed = "arcs" in graph
        lower = self._document["lower"]["width"]
        upper = self._document["upper"]["width"]
        name = quantity(directed)
        claim = f"{name} = {upper}" if lower == upper else f"{lower} <= {name} <= {upper}"
        vertices = counted(len(graph["vertices"]), "vertex")
        edges = counted(len(graph["arcs"]), "arc") if directed else counted(len(graph["edges"]), "edge")
        rule = self._document["lower"]["proof"]["rule"]
        return f"<Certificate of {claim} for {vertices} and {edges}, by the rule {rule}>"

    def to_json(self) -> str:
        """The certificate as one line of JSON."""
        return json.dumps(self._document, separators=(",", ":"), check_circular=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it to `path`, whole or not at all; gzipped if the name ends in `.gz`.

        This replaces any file at `path`, even a better certificate. To keep that one's bounds, give it to
        `solve` as `start`.
        """
        write_document(self._document, path)


def write_document(document: dict[str, Any], path: PathLike, replace: Replace | None = None) -> None:
    """Write a certificate so that the checker accepts it at its default effort."""
    data = Certificate(document).to_json().encode()
    compress = is_gzip_name(path) and len(data) >= _BEST_GZIP_RATIO * _least_size(document)
    with open_output(path, compress=compress, replace=replace) as file:
        file.write(data)
        file.write(b"\n")


def _least_size(document: dict[str, Any]) -> float:
    """The bytes that its file needs. Proofs of the older formats are long enough even when gzipped."""
    if document["format"] in _FORMATS_WITHOUT_COSTLY_PROOFS:
        return 0
    return least_file_size(seconds_for_proof(graph_of(document), read_proof(document["lower"]["proof"])))


def graph_of(document: dict[str, Any]) -> Graph:
    fields = document["graph"]
    directed = "arcs" in fields
    pairs = fields["arcs" if directed else "edges"]
    return Graph(len(fields["vertices"]), list(chain.from_iterable(pairs)), directed=directed)


def build_document(named: NamedGraph, upper: Layout, lower: LowerBound) -> dict[str, Any]:
    """Build the JSON of a certificate, in the oldest format that can hold it, so old checkers read it."""
    graph = named.graph
    version = oldest_format(lower.proof)
    if graph.directed:
        version = max(version, _FIRST_FORMAT_WITH_DIGRAPHS)
    return {
        "format": f"pathwidth-certificate/{version}",
        "graph": {
            "vertices": named.labels(),
            "arcs" if graph.directed else "edges": list(map(list, graph.edges())),
        },
        "upper": {"width": upper.width, "intervals": list(map(list, graph.intervals(upper.ordering)))},
        "lower": {"width": lower.width, "proof": lower.proof.to_json()},
    }
