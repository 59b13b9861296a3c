"""Certificates: the JSON form of both bounds. docs/certificates.md specifies it."""

import json
import os
from typing import Any

from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._model.graph import NamedGraph
from pathwidth._proofs.walks import oldest_format
from pathwidth._system.writing import open_output
from pathwidth._words import counted, quantity

_FIRST_FORMAT_WITH_DIGRAPHS = 2
# Gzip can make a short but costly proof too small for the work that the checker allows a file of its size.
_BEST_GZIP_RATIO = 8


class Certificate:
    """A graph with the evidence for both of its bounds. Results carry one; it is not built by hand."""

    __slots__ = ("_document", "_least_size")

    def __init__(self, document: dict[str, Any], least_size: float = 0) -> None:
        self._document = document
        self._least_size = least_size  # of a file that the checker accepts at its default effort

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
        """Write it to `path`, whole or not at all; gzipped if the name ends in `.gz`."""
        data = self.to_json().encode()
        with open_output(path, compress=len(data) >= _BEST_GZIP_RATIO * self._least_size) as file:
            file.write(data)
            file.write(b"\n")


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
