"""The exact pathwidth of a tree, after Ellis, Sudborough and Turner, with a layout and a proof.

Give each vertex a *level*, such that in each component of the vertices of level at most r, those of level r
form a path. For r = 0 that path must be a single vertex. Walk along a path of the highest level, and after
each of its vertices lay out the components that hang from it, in the same way. Each level then keeps one
more vertex waiting, so the width of this layout is the highest level.

The levels are chosen in a rooted tree from the leaves up, each as low as possible. A path of level r in the
subtree of v is *visible* from v if no vertex on the way, v included, has a higher level. It is *open* if it
ends at v, so that it can go on to the parent of v. Otherwise it is *closed*, as every path of level 0 is.

The lower bound comes from Parsons' lemma: a tree has pathwidth above w >= 1 if three branches at some vertex
have pathwidth at least w. So the *least tree* of width 1 is an edge, and that of width w + 1 is three least
trees of width w joined to a centre. Whatever forced the highest level contains such a tree as a minor.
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
"""What `solve_tree` costs, in the units of `work.py`."""
_ROOT = 0


def least_order(width: int) -> int:
    """The fewest vertices in a tree of this pathwidth: 1, 2, 7, 22, 67, and then always 3n + 1."""
    return int(5 * 3**width // 6) if width else 1


def solve_tree(tree: Graph, poll: Callable[[], None]) -> tuple[Layout, LowerBound]:
    """Return an optimal layout and a matching lower bound. `poll` is called often, and may raise."""
    levels = _Levels(tree, poll)
    width = _highest_level(levels.visible[_ROOT])
    ordering: list[int] = []
    levels.lay_out(_ROOT, width + 1, ordering)
    layout = Layout(width, ordering)
    if width == 0:
        return layout, LowerBound(0, Trivial())
    minor = _LeastTreeMinor(levels)
    minor.add_tree_below(_ROOT, width)
    return layout, LowerBound(width, Minor(minor.branch_sets, _least_tree_proof(width)))


def _highest_level(levels: int) -> int:
    """The highest level in a set, or -1 if the set is empty."""
    return levels.bit_length() - 1


class _Levels:
    """A rooted tree with its levels. A set of levels is an int, in which bit r stands for level r."""

    def __init__(self, tree: Graph, poll: Callable[[], None]) -> None:
        self._poll = poll
        self.children = tree.adjacency()
        self.parent = [-1] * tree.order
        self.visible = [0] * tree.order
        """For each vertex, the levels of the paths that are visible from it. The lowest is its own."""
        self.open = [0] * tree.order
        """For each vertex, the bit of its own level if its path is open, and otherwise 0."""
        top_down = tree.ball([_ROOT], tree.order)
        for v in top_down:
            poll()
            for child in self.children[v]:
                self.parent[child] = v
                self.children[child].remove(v)
        for v in reversed(top_down):
            poll()
            self._choose_level(v)

    def _choose_level(self, v: int) -> None:
        # The levels that are visible from at least one child, and from at least two.
        seen = 0
        seen_twice = 0
        # The levels at which the children show a closed path, and at least one, two or three open paths.
        closed = 0
        one_open = 0
        two_open = 0
        three_open = 0
        for child in self.children[v]:
            child_visible = self.visible[child]
            child_open = self.open[child]
            seen_twice |= seen & child_visible
            seen |= child_visible
            closed |= child_visible ^ child_open
            three_open |= two_open & child_open
            two_open |= one_open & child_open
            one_open |= child_open

        # An open path, or two paths of one level, must be joined by v or be hidden by a higher level of v.
        own = 1 << _highest_level(seen_twice | one_open | 1)
        # At its own level, v can join neither a closed path nor three open ones.
        while own & (closed | three_open):
            own <<= 1
        hidden = own - 1
        self.visible[v] = (seen & ~hidden) | own
        # The path of v is closed at level 0, or if it goes down on both sides of v.
        self.open[v] = 0 if own == 1 or own & two_open else own

    def children_showing(self, v: int, level: int) -> Iterator[int]:
        """The children of v from which a path of this level is visible."""
        bit = 1 << level
        return (child for child in self.children[v] if self.visible[child] & bit)

    def path_top(self, v: int, level: int) -> int:
        """The vertex nearest to v on the path of this level that is visible from v."""
        lower_levels = (1 << level) - 1
        while self.visible[v] & lower_levels:
            v = next(self.children_showing(v, level))
        return v

    def descent(self, v: int, level: int) -> list[int]:
        """The vertices from v down to an end of the path of this level that is visible from v."""
        path = [v]
        while (child := next(self.children_showing(path[-1], level), None)) is not None:
            path.append(child)
        return path

    def lay_out(self, root: int, bound: int, ordering: list[int]) -> None:
        """Append to `ordering` the component of `root` among its descendants of a level below `bound`."""
        levels = self.visible[root] & ((1 << bound) - 1)
        if levels == 0:  # the level of `root` itself is too high
            return
        if levels == 1:  # only level 0, whose path is a single vertex
            ordering.append(root)
            return
        level = _highest_level(levels)
        top = self.path_top(root, level)
        halves = (self.descent(child, level) for child in self.children_showing(top, level))
        left = next(halves, [])
        right = next(halves, [])
        for v in (*reversed(left), top, *right):
            self._poll()
            ordering.append(v)
            for child in self.children[v]:
                self.lay_out(child, level, ordering)
            if v == top and top != root:  # the component above the path
                self.lay_out(root, level, ordering)


class _LeastTreeMinor:
    """Builds the branch sets of a least tree: those of its three subtrees in turn, and then the centre's."""

    def __init__(self, levels: _Levels) -> None:
        self._levels = levels
        self.branch_sets: list[list[int]] = []
        self._set_of: dict[int, list[int]] = {}

    def add_tree_below(self, v: int, level: int) -> None:
        """Add a least tree of width `level` that contains v, from which a path of that level is visible."""
        # The end of the path took its level without continuing a path, so the lower levels forced it.
        end = self._levels.descent(v, level)[-1]
        self._add_tree_that_forces(end, level)
        self._extend_set(end, v)

    def _add_tree_that_forces(self, v: int, level: int) -> None:
        """Add a least tree of width `level` that contains v, given that no lower level was possible for v."""
        levels = self._levels
        lower = level - 1
        showing = list(levels.children_showing(v, lower))
        closed = [child for child in showing if levels.open[child] != 1 << lower]
        if level == 1:
            # The tree is an edge.
            self._add_set(closed[0])
            self._add_set(v)
        elif not closed:
            # Three open paths end next to v, which is the centre.
            for child in showing[:3]:
                self.add_tree_below(child, lower)
            self._add_set(v)
        else:
            # The top of a closed path is the centre, and the two halves of that path give two subtrees.
            centre = levels.path_top(closed[0], lower)
            for child in levels.children_showing(centre, lower):
                self.add_tree_below(child, lower)
            # The third lies beyond v: below another child, or in whatever ruled out the levels below `lower`.
            others = closed[1:] or [child for child in showing if child != closed[0]]
            if others:
                self.add_tree_below(others[0], lower)
            else:
                self._add_tree_that_forces(v, lower)
            self._add_set(centre)
            self._extend_set(centre, v)

    def _add_set(self, v: int) -> None:
        members = [v]
        self._set_of[v] = members
        self.branch_sets.append(members)

    def _extend_set(self, v: int, ancestor: int) -> None:
        """Extend the branch set of v up to `ancestor`, or until it touches another branch set."""
        members = self._set_of[v]
        while v != ancestor:
            v = self._levels.parent[v]
            if v in self._set_of:
                break
            members.append(v)
            self._set_of[v] = members


@cache
def _least_tree_proof(width: int) -> Proof:
    """The proof for the least tree of this width, with its vertices in the order of `_LeastTreeMinor`."""
    if width == 1:
        return Exhaustion.by_degrees(2)
    order = least_order(width - 1)
    subtrees = [range(index * order, (index + 1) * order) for index in range(3)]
    return Branches([(vertices, _least_tree_proof(width - 1)) for vertices in subtrees])
