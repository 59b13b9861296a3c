"""Find the best nesting of the rule `branches` in a tree whose nodes include wide parts of a graph.

A witness is a part, or three witnesses of equal width in different branches at one node, which makes it
wider by one. The nodes are labelled from the leaves up, as in the algorithm for trees of forest.py. A label
holds the witnesses below a node that can still become arms of a wider one.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TypeAlias

from pathwidth._kernel import Graph
from pathwidth._methods.lower.packing import Part
from pathwidth._proofs.branches import Branches
from pathwidth._proofs.minor import Minor
from pathwidth._proofs.proof import Proof, VertexSets

_ARMS = 3


@dataclass(frozen=True, slots=True)
class Witness:
    gain: int
    """How much wider it is than a part."""
    top: int
    """Its node nearest to the root. In a witness without arms, that is the part."""
    arms: Sequence[Witness] = ()

    def parts(self) -> Iterator[int]:
        if not self.arms:
            yield self.top
        for arm in self.arms:
            yield from arm.parts()


_Entry: TypeAlias = tuple[Witness, ...]
"""One witness, or two of the same gain that lie in different branches at some node below."""
_Label: TypeAlias = list[_Entry]
"""Entries by falling gain. Only the last may be a single witness."""


class BranchTree:
    def __init__(self, tree: Graph, parts: Sequence[Part], nodes: VertexSets) -> None:
        """`nodes` lists the graph's vertices in each tree node: first the parts, then single vertices."""
        self._parts = parts
        self._nodes = nodes
        root = tree.order - 1
        self._top_down = tree.ball([root], tree.order)
        rank = {v: i for i, v in enumerate(self._top_down)}
        self._parent = {root: root}
        for u, v in tree.edges():
            if rank[u] < rank[v]:
                self._parent[v] = u
            else:
                self._parent[u] = v

    def widest_witness(self) -> Witness:
        from_children: defaultdict[int, list[_Entry]] = defaultdict(list)
        for v in reversed(self._top_down):
            own = Witness(0, v) if v < len(self._parts) else None
            label = _label(v, from_children.pop(v, []), own)
            from_children[self._parent[v]] += label
        widest_entry_at_root = label[0]
        return widest_entry_at_root[0]

    def proof(self, witness: Witness) -> Proof:
        """Return a minor made of the witness's parts and the nodes that link them, with the proof on it."""
        branch_sets: list[Sequence[int]] = []
        minor_vertices: dict[int, range] = {}
        parts = set(witness.parts())
        for v in self._subtree(witness):
            sets = self._parts[v].branch_sets if v in parts else [self._nodes[v]]
            minor_vertices[v] = range(len(branch_sets), len(branch_sets) + len(sets))
            branch_sets += sets
        return Minor(branch_sets, self._proof_in_minor(witness, minor_vertices))

    def _proof_in_minor(self, witness: Witness, minor_vertices: Mapping[int, range]) -> Proof:
        if not witness.arms:
            return self._parts[witness.top].proof
        # Each nested proof numbers the vertices of its own subgraph from 0.
        number = {v: i for i, v in enumerate(self._vertices_in_minor(witness, minor_vertices))}
        branches = []
        for arm in witness.arms:
            vertices = [number[v] for v in self._vertices_in_minor(arm, minor_vertices)]
            branches.append((vertices, self._proof_in_minor(arm, minor_vertices)))
        return Branches(branches)

    def _vertices_in_minor(self, witness: Witness, minor_vertices: Mapping[int, range]) -> list[int]:
        return [v for node in self._subtree(witness) for v in minor_vertices[node]]

    def _subtree(self, witness: Witness) -> list[int]:
        """Return the nodes of the least subtree that holds the witness's parts and its top."""
        nodes = {witness.top: None}  # A set that keeps its order.
        for v in witness.parts():
            while v not in nodes:
                nodes[v] = None
                v = self._parent[v]
        return list(nodes)


def _label(v: int, from_children: list[_Entry], own: Witness | None) -> _Label:
    """Compute the label of v from the entries of its children. `own` is a witness that contains v."""
    if own is None and len(from_children) <= 1:
        return from_children
    label: _Label = []
    highest_gain = max((entry[0].gain for entry in from_children), default=0)
    # As in an addition, three witnesses of one gain carry over as one of the next.
    for gain in range(highest_gain + 2):
        entries = [entry for entry in from_children if entry[0].gain == gain]
        entries.sort(key=len, reverse=True)
        arms = tuple(chain.from_iterable(entries))
        if own is not None and own.gain == gain:
            # Since it contains v, it can be the third arm for a pair from further down. It cannot form a
            # pair with a single witness, because a third could reach their fork only through v.
            if not entries or len(entries[0]) == 2:
                arms += (own,)
            own = None
        if len(arms) >= _ARMS:
            own = Witness(gain + 1, v, arms[:_ARMS])
            label = []
        elif len(entries) == 1 and len(arms) == 2:
            # The pair forks below v, so the narrower entries stay usable beside it.
            label.insert(0, arms)
        elif arms:
            label = [arms]
    return label
