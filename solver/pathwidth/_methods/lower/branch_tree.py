"""Find the best nesting of the rule `branches` in a tree whose nodes include wide parts of a graph.

heavy_branches.py finds disjoint subgraphs of some width w, the *parts*, contracts each to a node, and takes a
spanning tree of the result. This module finds the best lower bound that the tree gives.

A *witness* of *gain* g is a subtree that proves width w + g. A part is a witness of gain 0. Three disjoint
witnesses of gain g, none of which separates the other two, are the *arms* of a witness of gain g + 1.

The nodes are labelled from the leaves up, as in the algorithm of Ellis, Sudborough and Turner for the
pathwidth of a tree. The *label* of a node holds the witnesses in its subtree that can still become arms.
Two witnesses of one gain form a *pair* if they lie in different branches at some node, their *fork*. A pair
needs only a third arm that reaches its fork without passing through either of the two.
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
    """By how much the width that it proves exceeds that of a part."""
    top: int
    """Its node nearest to the root. In a witness without arms, that is the part."""
    arms: Sequence[Witness] = ()

    def parts(self) -> Iterator[int]:
        """Yield the nodes of the parts that it is made of."""
        if not self.arms:
            yield self.top
        for arm in self.arms:
            yield from arm.parts()


_Entry: TypeAlias = tuple[Witness, ...]
"""A single witness, or a pair."""
_Label: TypeAlias = list[_Entry]
"""Entries by falling gain. Only the last may be a single witness."""


class BranchTree:
    """A tree of parts and single vertices, rooted at its last node."""

    def __init__(self, tree: Graph, parts: Sequence[Part], nodes: VertexSets) -> None:
        """Root the tree. `nodes` has the graph's vertices in each node, and the parts are the first nodes."""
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
        """Label all nodes from the leaves up, and return a witness of the highest gain."""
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
        minor_vertices: dict[int, range] = {}  # the vertices of the minor that each node becomes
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
        return from_children  # nothing meets at v
    label: _Label = []
    highest_gain = max((entry[0].gain for entry in from_children), default=0)
    # As with the digits of a sum, three witnesses of one gain carry over as one of the next gain, in `own`.
    # The last round is for a carry out of the highest gain.
    for gain in range(highest_gain + 2):
        entries = [entry for entry in from_children if entry[0].gain == gain]
        entries.sort(key=len, reverse=True)  # pairs first
        arms = tuple(chain.from_iterable(entries))
        if own is not None and own.gain == gain:
            # Since it contains v, it can be the third arm for a pair from further down. It cannot form a
            # pair with a single witness, because a third could reach their fork only through v.
            if not entries or len(entries[0]) == 2:
                arms += (own,)
            own = None
        if len(arms) >= _ARMS:
            # The new witness contains v, so the narrower ones below v are cut off from the rest of the tree.
            own = Witness(gain + 1, v, arms[:_ARMS])
            label = []
        elif len(entries) == 1 and len(arms) == 2:
            # The pair forks below v, so the narrower entries stay usable beside it.
            label.insert(0, arms)
        elif arms:
            # This is a single witness or a pair that forks at v. It replaces the narrower entries.
            label = [arms]
    return label
