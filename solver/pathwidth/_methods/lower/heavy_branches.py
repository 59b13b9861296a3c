"""The rule `branches` over heavy parts: the tree algorithm's labelling, with proved parts as its leaves.

In a spanning tree of the graph with each part contracted, three witnesses of one width that hang from a
vertex on different sides make a witness of one more. Labels go from the leaves up, as in `forest.py`, but
here only the parts count, and a label carries its witnesses.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count
from typing import TypeAlias

from pathwidth._kernel import Graph, spanning_tree
from pathwidth._methods.lower.packing import Part, packed
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, linear_work, ruler_sequence
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.branches import Branches
from pathwidth._proofs.minor import Minor
from pathwidth._proofs.proof import Proof

_PROOF_WORK = MILLISECOND
_TREES_PER_PACKING = 3
_WORK_PER_VERTEX = 2000


@dataclass(frozen=True, slots=True)
class _Witness:
    gain: int
    """How much wider it is than a part."""
    top: int
    """Its highest node. Without arms, that is the part."""
    arms: Sequence[_Witness] = ()


_Label: TypeAlias = list[tuple[_Witness, ...]]
"""By falling gain: pairs that have met at a fork below, and at the end perhaps one witness alone."""


@tactic(digraphs=False)
def heavy_branches(task: Task) -> Reports:
    graph = task.bounds.graph
    for attempt in count(1):
        # Each gain of one takes three times as many parts, each of more than `width` vertices.
        goal = task.bounds.low + 1
        widths = [
            w
            for w in range(max(goal - graph.order.bit_length(), 2), goal)
            if (w + 1) * 3 ** (goal - w) < graph.order
        ]
        yield MILLISECOND
        if not widths:
            continue
        width = widths[-1 - min(task.random.randrange(len(widths)), task.random.randrange(len(widths)))]
        parts = yield from packed(task, width, _PROOF_WORK * ruler_sequence(attempt))
        if len(parts) < 3 ** (goal - width):
            continue
        nodes = [list(chain.from_iterable(part.branch_sets)) for part in parts]
        nodes += [[v] for v in sorted(set(range(graph.order)).difference(*nodes))]
        quotient = graph.quotient(nodes)
        for _ in range(_TREES_PER_PACKING):
            yield _WORK_PER_VERTEX * quotient.order + linear_work(graph, passes=3)
            tree = _Tree(spanning_tree(quotient, len(parts), task.seed()), parts, nodes)
            if width + (witness := tree.widest()).gain > task.bounds.lower.width:
                yield LowerBound(width + witness.gain, tree.proof(witness))


class _Tree:
    """The first nodes are the parts, and the others single vertices."""

    def __init__(self, tree: Graph, parts: Sequence[Part], nodes: Sequence[Sequence[int]]) -> None:
        self._parts = parts
        self._nodes = nodes
        self._top_down = tree.ball([tree.order - 1], tree.order)
        self._rank = {v: i for i, v in enumerate(self._top_down)}
        self._parent = {
            max(edge, key=self._rank.__getitem__): min(edge, key=self._rank.__getitem__)
            for edge in tree.edges()
        }

    def widest(self) -> _Witness:
        below: defaultdict[int, _Label] = defaultdict(list)
        for v in reversed(self._top_down):
            label = _joined(v, below.pop(v, []), _Witness(0, v) if v < len(self._parts) else None)
            below[self._parent.get(v, v)] += label
        return label[0][0]

    def proof(self, witness: _Witness) -> Proof:
        """A minor whose vertices are those of the parts' own minors, and the nodes that join them."""
        sets: list[Sequence[int]] = []
        numbers: dict[int, range] = {}
        parts = set(_parts_of(witness))
        for v in self._subtree(witness):
            own = self._parts[v].branch_sets if v in parts else [self._nodes[v]]
            numbers[v] = range(len(sets), len(sets) + len(own))
            sets += own

        def vertices(inner: _Witness) -> list[int]:
            return [number for v in self._subtree(inner) for number in numbers[v]]

        def argument(outer: _Witness) -> Proof:
            if not outer.arms:
                return self._parts[outer.top].proof
            place = {number: i for i, number in enumerate(vertices(outer))}
            return Branches([([place[v] for v in vertices(arm)], argument(arm)) for arm in outer.arms])

        return Minor(sets, argument(witness))

    def _subtree(self, witness: _Witness) -> list[int]:
        """The least subtree that holds the witness's parts and its top."""
        nodes = {witness.top: None}
        for v in _parts_of(witness):
            while v not in nodes:
                nodes[v] = None
                v = self._parent[v]
        return list(nodes)


def _parts_of(witness: _Witness) -> Iterator[int]:
    if not witness.arms:
        yield witness.top
    for arm in witness.arms:
        yield from _parts_of(arm)


def _joined(v: int, entries: _Label, own: _Witness | None) -> _Label:
    """The label of v, from its children's entries and the witness that v is by itself."""
    if own is None and len(entries) <= 1:
        return entries
    label: _Label = []
    for gain in range(max((entry[0].gain for entry in entries), default=0) + 2):
        level = sorted((entry for entry in entries if entry[0].gain == gain), key=len, reverse=True)
        arms = tuple(chain.from_iterable(level))
        if own is not None and own.gain == gain:
            # It holds v, so it can be the third of a pair that met further down, but not make a pair.
            if not level or len(level[0]) == 2:
                arms += (own,)
            own = None
        if len(arms) >= 3:
            own, label = _Witness(gain + 1, v, arms[:3]), []
        elif len(level) == 1 and len(arms) == 2:
            label.insert(0, arms)
        elif arms:
            label = [arms]
    return label
