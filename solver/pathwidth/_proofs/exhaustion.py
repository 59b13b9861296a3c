"""The rule `exhaustion`: a family of vertex sets, none of which can begin a layout that is narrow enough.

The family is what a failed exact search has visited. It holds the empty set, so no layout can begin at all.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from pathwidth._kernel import Graph
from pathwidth._proofs.cost import NANOSECONDS_PER_SECOND, seconds_for_passes
from pathwidth._proofs.packing import pack, unpack
from pathwidth._proofs.proof import Json, Premise, Proof, Reader, VertexSets, each_vertex
from pathwidth._words import counted, quantity

_BYTES_PER_SET_NUMBER = 4

# The checker's time, in nanoseconds. It is much faster where its tables of one-byte counters apply.
_MOST_VERTICES_WITH_TABLES = 2048
_LARGEST_DEGREE_WITH_TABLES = 254
_PER_SET = 3500
_PER_SET_AND_VERTEX_WITH_TABLES = 8
_PER_SET_AND_VERTEX_WITHOUT_TABLES = 110
_PER_SET_AND_PAIR_WITH_TABLES = 0.03
_PER_SET_AND_PAIR_WITHOUT_TABLES = 0.05
_PER_COMMITMENT_AND_VERTEX = 210
_PER_IMAGE_AND_VERTEX = 22


@dataclass(frozen=True, slots=True)
class Exhaustion(Proof):
    rule = "exhaustion"
    first_format = 1

    sets: bytes
    """One little-endian row of bits for each set."""
    commitments: Sequence[tuple[int, int, VertexSets]] = ()
    """The numbers of a set and of a superset that is at least as promising, and the paths that show it."""
    images: Sequence[tuple[Sequence[int], bytes]] = ()
    """Automorphisms, each with the packed numbers of the sets whose images count as members."""

    @classmethod
    def by_degrees(cls, order: int) -> Self:
        """The empty set alone, which proves the minimum degree."""
        return cls(bytes(_row_bytes(order)))

    def size(self, order: int) -> int:
        """The number of sets, images included, on a graph of this order."""
        return self._listed_count(order) + self._image_count()

    def _listed_count(self, order: int) -> int:
        return len(self.sets) // _row_bytes(order)

    def _image_count(self) -> int:
        return sum(len(numbers) // _BYTES_PER_SET_NUMBER for _, numbers in self.images)

    def premises(self) -> list[Premise]:
        return []

    def to_json(self) -> Json:
        fields: Json = {"rule": self.rule, "sets": pack(self.sets)}
        if self.commitments:
            fields["commitments"] = [list(commitment) for commitment in self.commitments]
        if self.images:
            fields["images"] = [
                {"automorphism": list(automorphism), "of": pack(numbers)}
                for automorphism, numbers in self.images
            ]
        return fields

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        images = [(block["automorphism"], unpack(block["of"])) for block in fields.get("images", [])]
        return cls(unpack(fields["sets"]), fields.get("commitments", []), images)

    def support(self, graph: Graph, width: int) -> VertexSets:
        return each_vertex(graph)

    def own_seconds(self, graph: Graph) -> float:
        order = graph.order
        if order <= _MOST_VERTICES_WITH_TABLES and _largest_degree(graph) <= _LARGEST_DEGREE_WITH_TABLES:
            per_vertex = _PER_SET_AND_VERTEX_WITH_TABLES
            per_pair = _PER_SET_AND_PAIR_WITH_TABLES
        else:
            per_vertex = _PER_SET_AND_VERTEX_WITHOUT_TABLES
            per_pair = _PER_SET_AND_PAIR_WITHOUT_TABLES
        nanoseconds = (
            self._listed_count(order) * (_PER_SET + per_vertex * order + per_pair * order**2)
            + len(self.commitments) * _PER_COMMITMENT_AND_VERTEX * order
            + self._image_count() * _PER_IMAGE_AND_VERTEX * order
        )
        automorphisms = len(self.images)
        return nanoseconds / NANOSECONDS_PER_SECOND + seconds_for_passes(
            graph, passes=1 + automorphisms, listed_vertices=automorphisms * order
        )

    def explain(self, graph: Graph, width: int, name: str) -> str:
        if self.size(graph.order) == 1 and not self.commitments:
            degree = "in-degree" if graph.directed else "degree"
            return (
                f"Every vertex of {name} has {degree} at least {width}, "
                f"so its {quantity(graph.directed)} is at least {width}."
            )
        layout = f"layout of width {width - 1}"
        if graph.directed:
            layout += (
                f", an ordering in which each prefix holds at most {counted(width - 1, 'vertex')} "
                "with an arc from a later vertex,"
            )
        symmetry = f", up to automorphisms of {name}," if self.images else ""
        return (
            f"That {name} has no {layout} is shown by a family of "
            f"{counted(self._listed_count(graph.order), 'vertex set')} that contains the empty set but not "
            f"the whole vertex set, and in which{symmetry} every member that could begin such a layout "
            "leads to a larger member that could too."
        )

    def summary(self) -> str:
        return "exhaustion with symmetry" if self.images else "exhaustion"


def _row_bytes(order: int) -> int:
    return (order + 7) // 8


def _largest_degree(graph: Graph) -> int:
    return max(map(len, graph.adjacency()))
