"""The exact pathwidth of a tree, after Ellis, Sudborough and Turner, with a `branches` proof.

Each vertex gets a level. In every component of the vertices of level at most r, those of level r form
a path (a single vertex for r = 0). Sweeping along each path gives a layout as wide as the top level.
From the leaves up, a vertex takes the least level that fits with what is visible below it: the paths
that no higher level hides. A visible path is open if it can go on to the parent, and otherwise closed.
"""

from collections.abc import Callable, Iterator
from functools import cache

from pathwidth._kernel import Graph
from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._proofs.branches import Branches
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.minor import Minor
from pathwidth._proofs.proof import Proof
from pathwidth._proofs.trivial import Trivial

WORK_PER_VERTEX = 2500
"""In the units of `effort.py`."""
_ROOT = 0


def least_order(width: int) -> int:
    """Of a tree of this pathwidth: 1, 2, 7, 22, 67 and so on."""
    return int(5 * 3**width // 6) if width else 1


def solve_tree(tree: Graph, poll: Callable[[], None]) -> tuple[Layout, LowerBound]:
    levels = _Levels(tree, poll)
    width = levels.visible[_ROOT].bit_length() - 1
    ordering: list[int] = []
    levels.lay_out(_ROOT, width + 1, ordering)
    if width == 0:
        return Layout(0, ordering), LowerBound(0, Trivial())
    witness = _Witness(levels)
    witness.add_below(_ROOT, width)
    return Layout(width, ordering), LowerBound(width, Minor(witness.branch_sets, _obstruction_proof(width)))


class _Levels:
    def __init__(self, tree: Graph, poll: Callable[[], None]) -> None:
        self._poll = poll
        self.children = tree.adjacency()
        self.parent = [-1] * tree.order
        self.visible = [0] * tree.order
        """Bit r: a path of level r is visible from this vertex. The lowest bit is its own level."""
        self.open = [0] * tree.order
        """The vertex's own bit if its path is open, and otherwise 0."""
        top_down = tree.ball([_ROOT], tree.order)
        for v in top_down:
            poll()
            for child in self.children[v]:
                self.parent[child] = v
                self.children[child].remove(v)
        for v in reversed(top_down):
            poll()
            self._label(v)

    def _label(self, v: int) -> None:
        seen = clash = closed = one_open = two_open = three_open = 0
        for child in self.children[v]:
            visible, is_open = self.visible[child], self.open[child]
            clash |= seen & visible
            seen |= visible
            closed |= visible ^ is_open
            three_open |= two_open & is_open
            two_open |= one_open & is_open
            one_open |= is_open
        # No open path and no two paths of one level may stay visible beyond v.
        own = 1 << max((clash | one_open).bit_length() - 1, 0)
        while own & (closed | three_open):
            own <<= 1
        self.visible[v] = seen & -own | own
        self.open[v] = 0 if own == 1 or own & two_open else own

    def showing(self, v: int, bit: int) -> Iterator[int]:
        """The children of v from which a path of this level is visible."""
        return (child for child in self.children[v] if self.visible[child] & bit)

    def path_top(self, v: int, bit: int) -> int:
        """The highest vertex of the path of this level that is visible from v."""
        while self.visible[v] & (bit - 1):
            v = next(self.showing(v, bit))
        return v

    def path_from(self, v: int, bit: int) -> list[int]:
        path = [v]
        while (child := next(self.showing(path[-1], bit), None)) is not None:
            path.append(child)
        return path

    def lay_out(self, root: int, bound: int, ordering: list[int]) -> None:
        """Append the component of `root` among the vertices of a level below `bound`."""
        level = (self.visible[root] & ((1 << bound) - 1)).bit_length() - 1
        if level <= 0:
            ordering += [root] * (level + 1)
            return
        bit = 1 << level
        top = self.path_top(root, bit)
        halves = (self.path_from(child, bit) for child in self.showing(top, bit))
        left, right = next(halves, []), next(halves, [])
        for v in (*reversed(left), top, *right):
            self._poll()
            ordering.append(v)
            for child in self.children[v]:
                self.lay_out(child, level, ordering)
            if v == top != root:
                self.lay_out(root, level, ordering)


class _Witness:
    """Finds the least tree of a pathwidth as a minor: three such trees of one less, and then their centre."""

    def __init__(self, levels: _Levels) -> None:
        self._levels = levels
        self.branch_sets: list[list[int]] = []
        self._owner: dict[int, list[int]] = {}

    def add_below(self, v: int, level: int) -> None:
        """Add the tree that makes a path of this level visible from v, with v in one of its branch sets."""
        levels, bit = self._levels, 1 << level
        birth = levels.path_from(v, bit)[-1]
        self._add_forcing(birth, level)
        self._grow(birth, v)

    def _add_forcing(self, v: int, level: int) -> None:
        """Add the tree that rules out all lower levels for v."""
        levels, bit = self._levels, 1 << level - 1
        showing = sorted(levels.showing(v, bit), key=lambda child: levels.open[child] == bit)
        if level == 1:
            self._add_set(showing[0])
            self._add_set(v)
        elif levels.open[showing[0]] == bit:
            for child in showing[:3]:
                self.add_below(child, level - 1)
            self._add_set(v)
        else:
            centre = levels.path_top(showing[0], bit)
            for child in levels.showing(centre, bit):
                self.add_below(child, level - 1)
            if len(showing) > 1:
                self.add_below(showing[1], level - 1)
            else:
                self._add_forcing(v, level - 1)
            self._add_set(centre)
            self._grow(centre, v)

    def _add_set(self, v: int) -> None:
        self._owner[v] = [v]
        self.branch_sets.append(self._owner[v])

    def _grow(self, v: int, ancestor: int) -> None:
        """Extend the branch set of v up to `ancestor`, or until it touches another one."""
        members = self._owner[v]
        while v != ancestor and (v := self._levels.parent[v]) not in self._owner:
            members.append(v)
            self._owner[v] = members


@cache
def _obstruction_proof(width: int) -> Proof:
    """For the tree that `_Witness` finds."""
    if width == 1:
        return Exhaustion.by_degrees(2)
    order, proof = least_order(width - 1), _obstruction_proof(width - 1)
    return Branches([(range(i * order, (i + 1) * order), proof) for i in range(3)])
