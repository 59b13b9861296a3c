"""Certificates: the JSON form of both bounds. docs/certificates.md specifies it."""

import base64
import json
import os
import zlib
from typing import Any, assert_never

from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._model.graph import NamedGraph
from pathwidth._model.proofs import (
    Branches,
    Exhaustion,
    ForcedEdges,
    Grid,
    HeavyMinor,
    Minor,
    Proof,
    Trivial,
    TwoCycles,
    premises,
)
from pathwidth._system.writing import open_output
from pathwidth._words import counted, quantity
from pathwidth_check.limits import MAX_GROWTH

_LARGE_FIELD_BYTES = 1 << 20


class Certificate:
    """A graph with the evidence for both of its bounds. Results carry one; it is not built by hand."""

    __slots__ = ("_document",)

    def __init__(self, document: dict[str, Any]) -> None:
        self._document = document

    def __repr__(self) -> str:
        graph, lower, upper = (self._document[key] for key in ("graph", "lower", "upper"))
        link, name = "arc" if "arcs" in graph else "edge", quantity("arcs" in graph)
        low, high = lower["width"], upper["width"]
        claim = f"{name} = {high}" if low == high else f"{low} <= {name} <= {high}"
        size = f"{counted(len(graph['vertices']), 'vertex')} and {counted(len(graph[link + 's']), link)}"
        return f"<Certificate of {claim} for {size}, by the rule {lower['proof']['rule']}>"

    def to_json(self) -> str:
        """The certificate as one line of JSON."""
        return json.dumps(self._document, separators=(",", ":"), check_circular=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it to `path`, whole or not at all; gzipped if the name ends in `.gz`."""
        with open_output(path) as file:
            file.write(self.to_json().encode())
            file.write(b"\n")


def build_document(named: NamedGraph, upper: Layout, lower: LowerBound) -> dict[str, Any]:
    graph = named.graph
    return {
        "format": f"pathwidth-certificate/{2 if graph.directed else _version(lower.proof)}",
        "graph": {
            "vertices": named.labels(),
            "arcs" if graph.directed else "edges": list(map(list, graph.edges())),
        },
        "upper": {"width": upper.width, "intervals": list(map(list, graph.intervals(upper.ordering)))},
        "lower": {"width": lower.width, "proof": _proof_document(lower.proof, graph.directed)},
    }


def _version(proof: Proof) -> int:
    """The oldest format that has all the rules, so that the checkers that people keep go on working."""
    return 2 if isinstance(proof, HeavyMinor) else max(map(_version, premises(proof)), default=1)


def _proof_document(proof: Proof, directed: bool = False) -> dict[str, Any]:
    match proof:
        case Trivial():
            return {"rule": "trivial"}
        case Minor(branch_sets, inner) if directed:
            sets = list(map(list, branch_sets))
            return {"rule": "directed_minor", "branch_sets": sets, "proof": _proof_document(inner, directed)}
        case TwoCycles(inner):
            return {"rule": "two_cycles", "proof": _proof_document(inner)}
        case Minor(branch_sets, inner):
            sets = list(map(sorted, branch_sets))
            return {"rule": "minor", "branch_sets": sets, "proof": _proof_document(inner)}
        case HeavyMinor(branch_sets, weights, inner):
            return {
                "rule": "heavy_minor",
                "branch_sets": list(map(list, branch_sets)),
                "weights": [[i, width, _proof_document(own)] for i, width, own in weights],
                "proof": _proof_document(inner),
            }
        case Branches(parts):
            listed = [{"vertices": list(part), "proof": _proof_document(inner)} for part, inner in parts]
            return {"rule": "branches", "parts": listed}
        case ForcedEdges(edges, inner):
            return {"rule": "forced_edges", "edges": list(map(list, edges)), "proof": _proof_document(inner)}
        case Grid(across, down):
            return {"rule": "grid", "rows": list(map(list, across)), "columns": list(map(list, down))}
        case Exhaustion(rows, commitments, images):
            document: dict[str, Any] = {"rule": "exhaustion", "sets": _pack(rows)}
            if commitments:
                document["commitments"] = list(map(list, commitments))
            if images:
                document["images"] = [{"automorphism": list(image), "of": _pack(of)} for image, of in images]
            return document
        case _:
            assert_never(proof)


def _pack(data: bytes) -> str:
    large = len(data) > _LARGE_FIELD_BYTES
    packed = zlib.compress(data, 1 if large else 6)
    if large and len(data) > MAX_GROWTH * len(packed):  # the checker would take it for a bomb
        modest = zlib.compressobj(strategy=zlib.Z_HUFFMAN_ONLY)
        packed = modest.compress(data) + modest.flush()
    return base64.b64encode(packed).decode()
