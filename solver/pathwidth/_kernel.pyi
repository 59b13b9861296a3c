"""The C++ inner loops. The headers in solver/kernel explain how each of them works.

A *layout* is an ordering of the vertices. A vertex is *done* in a prefix of it when the prefix holds the
vertex and all its neighbours, or in a digraph its in-neighbours. The prefix's other vertices are its
*border*, and the *width* of a layout is the size of its largest border. The *move* of a vertex appends what
the prefix lacks of that vertex and its neighbours.

A long computation is an object whose `run(work)` continues for about that much work, and whose `work` is the
total so far. Work is counted instead of timed, so runs can be repeated. A unit is one or two nanoseconds.
"""

from collections.abc import Sequence
from enum import Enum

# Graphs and flows

class Graph:
    """An immutable graph or digraph on the vertices 0..order-1.

    `ends` lists the edges as u0, v0, u1, v1, ..., with an arc's tail first. Loops and repeats are dropped.
    """

    def __init__(self, order: int, ends: Sequence[int], directed: bool = False) -> None: ...
    @property
    def directed(self) -> bool: ...
    @property
    def order(self) -> int:
        """The number of vertices."""
    @property
    def size(self) -> int:
        """The number of edges or arcs."""
    def adjacency(self) -> list[list[int]]:
        """The sorted neighbours of each vertex. In a digraph, these are the in-neighbours."""
    def edges(self) -> list[tuple[int, int]]: ...
    def reversed(self) -> Graph:
        """The digraph with every arc reversed."""
    def underlying(self) -> Graph:
        """The graph with an edge for each arc."""
    def two_cycles(self) -> Graph:
        """The graph with an edge for each pair of opposite arcs."""
    def strong_components(self) -> list[list[int]]:
        """The strong components, in an order in which no arc leads back to an earlier one."""
    def quotient(self, sets: Sequence[Sequence[int]], /) -> Graph:
        """The minor whose vertex i is `sets[i]`. In a digraph, the first vertex of each set is its root."""
    def induced(self, vertices: Sequence[int], /) -> Graph:
        """The induced subgraph, whose vertex i is `vertices[i]`."""
    def components(self, removed: Sequence[int], /) -> list[list[int]]:
        """The components of the graph without `removed`, each in breadth-first order."""
    def ball(self, sources: Sequence[int], max_size: int, /) -> list[int]:
        """The first `max_size` vertices of a breadth-first search, which ignores the directions of arcs."""
    def tips(self, count: int, /) -> list[int]:
        """Up to `count` vertices of a connected graph, each as far as possible from those before it."""
    def width(self, ordering: Sequence[int], /) -> int:
        """The width of a layout."""
    def intervals(self, ordering: Sequence[int], /) -> list[tuple[int, int]]:
        """The first and last bag of each vertex, in the path decomposition that a layout gives."""

def number_names(names: list[str], /) -> tuple[list[str], list[int]]:
    """Return the distinct names in order of first appearance, and the index of each name among them."""

class Ends:
    """Constraints on a layout: it must begin with `first`, and `last` stays in the border to the end."""

    def __init__(self, first: Sequence[int], last: Sequence[int], /) -> None: ...
    @property
    def first(self) -> list[int]: ...
    @property
    def last(self) -> list[int]: ...
    def mirrored(self) -> Ends:
        """The two lists exchanged, as `mirrored_layout` needs them."""

class Outcome(Enum):
    """What `run` returns: it needs more work, it has its result, or it has nothing left to try."""

    RUNNING = 0
    FOUND = 1
    EXHAUSTED = 2

class Flow:
    """A largest set of vertex-disjoint paths from `ends.first` to `ends.last`, which may overlap."""

    def __init__(self, graph: Graph, ends: Ends, /) -> None: ...
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...
    def paths(self) -> list[list[int]]: ...
    def through_minimum_cuts(self, ordering: Sequence[int], /) -> list[int]:
        """After FOUND, rearrange a layout so that it passes through minimum cuts. It gets no wider."""

# Exact search

def automorphism_generators(graph: Graph, colours: Sequence[int], /) -> list[list[int]]:
    """Find automorphisms that preserve `colours`. They may generate only a subgroup of all that do."""

class Group:
    """The group that some permutations of 0..degree-1 generate. Its order must be below 2**62."""

    def __init__(self, degree: int, generators: Sequence[Sequence[int]], /) -> None: ...
    @property
    def order(self) -> int: ...
    @property
    def orbits(self) -> int:
        """The number of orbits."""

class Search:
    """Exact search, which finds a layout of width at most `k` or proves that there is none.

    With a `group` of automorphisms, it explores each orbit of vertex sets once. A positive `reach` makes it a
    heuristic that tries only about that many moves near the border. With a reach or `ends` it keeps no proof.
    """

    def __init__(
        self, graph: Graph, k: int, reach: int = 0, group: Group | None = None, ends: Ends = ...
    ) -> None: ...
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...
    @property
    def sets(self) -> int:
        """The number of vertex sets refuted so far."""
    @property
    def deepest(self) -> int:
        """The size of the longest prefix so far. Only a search that keeps no proof tracks it."""
    def restart(self, size: int, /) -> None:
        """Forget all but the first `size` vertices of the longest prefix, and go on from there."""
    def set_reach(self, reach: int, /) -> None: ...
    def ordering(self) -> list[int]:
        """After FOUND, the layout."""
    def family(
        self,
    ) -> tuple[bytes, list[tuple[int, int, list[list[int]]]], list[tuple[list[int], bytes]]]:
        """After EXHAUSTED, the sets, commitments and images of the exhaustion proof, not yet compressed."""

# Layouts, which give upper bounds

def greedy_layout(graph: Graph, start: int, /) -> list[int]:
    """Begin with the move of `start`, and always make the cheapest move that touches the prefix."""

def trimmed_layout(graph: Graph, ordering: Sequence[int], ends: Ends = ...) -> list[int]:
    """Make each move that adds only one vertex as early as possible, from both ends. It gets no wider."""

def spectral_layout(graph: Graph, start: int, rounds: int, /) -> list[int]:
    """Sort by an approximate Fiedler vector: a breadth-first order from `start`, smoothed `rounds` times."""

def mirrored_layout(graph: Graph, ends: Ends, ordering: Sequence[int], /) -> list[int]:
    """Read a layout's path decomposition backwards, as a layout of the reversed graph with mirrored ends."""

class Beam:
    """Beam search for a layout of width at most `k`, which keeps `breadth` partial layouts at a time.

    It builds the layout from the back. `start` is the vertex to put last, or -1 for any.
    """

    def __init__(
        self, graph: Graph, k: int, breadth: int, start: int, seed: int, ends: Ends = ...
    ) -> None: ...
    def follow(self, guide: Sequence[int], pull: float, /) -> None:
        """Before `run`, favour taking the vertices in the order of `guide`, with the strength `pull`."""
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...
    def ordering(self) -> list[int]:
        """After FOUND, the layout."""

class Window:
    """A stretch of a layout as a problem of its own. Its present layout is 0, 1, 2, ..."""

    @property
    def graph(self) -> Graph: ...
    @property
    def ends(self) -> Ends: ...
    @property
    def passing(self) -> int:
        """How many vertices are in the border throughout the stretch. `graph` leaves them out."""

class Profile:
    """A layout with the size of its border after each position, whose windows can be replaced.

    `begin` and `end` always stand for the positions in `range(begin, end)`.
    """

    def __init__(self, graph: Graph, ends: Ends, ordering: Sequence[int], /) -> None: ...
    @property
    def order(self) -> int: ...
    @property
    def width(self) -> int: ...
    def ordering(self) -> list[int]: ...
    def width_between(self, begin: int, end: int, /) -> int: ...
    def valley(self, begin: int, end: int, /) -> int:
        """The position with the smallest border. Ties go to the one nearest to the middle."""
    def bulk(self, steepness: float, /) -> float:
        """A smooth count of the peaks: the sum over all positions of exp(steepness * (border - width))."""
    def peak(self, seed: int, /) -> int:
        """A random position at which the border is largest."""
    def window(self, begin: int, end: int, /) -> Window: ...
    def replace(self, window: Window, ordering: Sequence[int], /) -> None:
        """Replace a window of the present layout by `ordering`, a layout of the window's graph."""

class Nets:
    """A layout problem as a hypergraph, whose *items* are vertices or clusters of vertices.

    The items are numbered as in `ordering`. The first and the last stand for the ends, and never move.
    """

    def __init__(self, graph: Graph, ends: Ends, ordering: Sequence[int], /) -> None: ...
    @property
    def items(self) -> int:
        """The number of items."""
    @property
    def pins(self) -> int:
        """The total size of the hyperedges."""
    def coarser(self, bias: float, seed: int, /) -> Nets:
        """Cluster the items into about half as many. A positive `bias` favours items with close numbers."""
    def refined(self, ordering: Sequence[int], /) -> list[int]:
        """Replace each item of `ordering` by its parts: items of the next finer level, or else vertices."""

class Anneal:
    """Simulated annealing on an ordering of the items of `nets`, until its width is at most `goal`."""

    def __init__(self, nets: Nets, ordering: Sequence[int], seed: int, goal: int = -1) -> None: ...
    def aim(self, k: int, steepness: float, temperature: float, slack: float = 0) -> None:
        """Set the energy and the temperature, in units of the cost of widening a border from k to k + 1.

        Each further vertex multiplies the energy of a border by exp(steepness), and also adds `slack`.
        """
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...
    @property
    def width(self) -> int: ...
    def ordering(self) -> list[int]: ...

class Elimination:
    """The minimum-degree heuristic. It stops above `max_degree`, or when it has added too many edges."""

    def __init__(self, graph: Graph, max_degree: int, seed: int, /) -> None: ...
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...
    def eliminated(self) -> list[int]:
        """The eliminated vertices, in order."""
    def core(self) -> tuple[list[int], Graph]:
        """The other vertices, and the graph on them with the added edges."""

def elimination_tree(graph: Graph, elimination_order: Sequence[int], /) -> Graph:
    """Join each vertex to the next to be eliminated among its neighbours at the time of its elimination."""

def layout_along_tree(graph: Graph, elimination_order: Sequence[int], visits: Sequence[int], /) -> list[int]:
    """Turn `visits`, a layout of the elimination tree, into a layout of the graph."""

# Minors, which give lower bounds

class Chain:
    """A stack of minors, each made from the one before by contracting one edge."""

    def __init__(self, graph: Graph, seed: int, /) -> None: ...
    @property
    def depth(self) -> int:
        """The number of contractions."""
    @property
    def work(self) -> int: ...
    def minor(self) -> Graph:
        """The last minor."""
    def branch_sets(self) -> list[list[int]]:
        """The branch sets of the last minor in the original graph."""
    def contract(self) -> bool:
        """Contract the edge that seems least likely to lower the width. Return False if all are barred."""
    def undo(self, depth: int, bar: bool) -> None:
        """Go back to a smaller depth. With `bar`, the edge contracted there will not be chosen again."""
    def lift(self, ordering: Sequence[int], /) -> list[int]:
        """Turn a layout of the last minor into one of the minor before it."""

class Contraction:
    """A sequence of greedy minors, made by contracting a vertex of least degree until none is left."""

    def __init__(self, graph: Graph, seed: int, /) -> None: ...
    def branch_sets(self, order: int, /) -> list[list[int]]:
        """The branch sets of the minor that had `order` vertices, each with its root first."""
    @property
    def densest(self) -> tuple[int, int]:
        """The largest minimum degree of any of the minors, and the order of the smallest that had it."""
    @property
    def work(self) -> int: ...

def spanning_tree(graph: Graph, preferred_leaves: int, seed: int, /) -> Graph:
    """Grow a random spanning tree, in which the vertices below `preferred_leaves` are leaves if possible."""

class Thickening:
    """Simulated annealing that moves vertices between branch sets to raise the minor's lowest degrees.

    A degree that is lower by one has exp(steepness) times the energy. `run` always returns RUNNING.
    """

    temperature: float
    def __init__(
        self, graph: Graph, branch_sets: Sequence[Sequence[int]], steepness: float, seed: int, /
    ) -> None: ...
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...
    def branch_sets(self) -> list[list[int]]: ...

class Chart:
    """Plane coordinates for a connected graph that is nearly planar, in which to look for grid minors.

    They come from the distances to four far vertices, and are rotated by `angle`. Reweighting lengthens the
    short cuts beforehand, and smoothing undoes folds afterwards.
    """

    def __init__(
        self, graph: Graph, reweighting_rounds: int, angle: float, smoothing_steps: int, seed: int, /
    ) -> None: ...
    @property
    def start(self) -> list[float]:
        """A first rectangle to try, as its least x, least y, greatest x and greatest y."""
    @property
    def work(self) -> int: ...
    def grid(self, rectangle: Sequence[float], /) -> list[list[list[int]]]:
        """The rows and the columns of a grid in the rectangle. Every row meets every column."""

class AdaptiveMinor:
    """A minor from a greedy contraction of a connected graph, whose branch sets can be split one by one."""

    def __init__(self, graph: Graph, contraction: Contraction, order: int, /) -> None: ...
    def minor(self) -> Graph: ...
    def branch_sets(self) -> list[list[int]]: ...
    def splittable(self) -> list[int]:
        """The branch sets that can be split. Merges of vertices of degree at most 2 are never undone."""
    def split(self, sets: Sequence[int], merges: int, /) -> list[int]:
        """Undo up to so many merges in each set. Return, for each set now, the one that it was a part of."""

def densest_core(graph: Graph, /) -> tuple[int, list[int]]:
    """The largest minimum degree of any subgraph, and the vertices of such a subgraph, in linear time."""

def without_triangles(graph: Graph, /) -> Graph:
    """A maximal subgraph without triangles. Of a grid whose cells have both diagonals, the plain grid."""

class Demands:
    """Moves the weights for the rule `routing` to the part of a connected graph that is best connected.

    `width` is a guess at the bound that they will give. `run` returns FOUND once they have settled.
    """

    def __init__(self, graph: Graph, weights: Sequence[float], width: float, seed: int, /) -> None: ...
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...
    @property
    def width(self) -> float:
        """An estimate of the bound that the weights give. It is somewhat low."""
    def weights(self) -> list[float]:
        """They add up to 1."""
    def congestion(self) -> list[float]:
        """For each vertex, how much of a bottleneck it is. These add up to 1."""

class TreePacking:
    """Packs trees for the rule `routing`, with at most about `most_nodes` nodes in all.

    `steepness` is the exponent of the penalty on high loads. `run` always returns RUNNING.
    """

    steepness: float
    def __init__(self, graph: Graph, weights: Sequence[int], most_nodes: int, seed: int, /) -> None: ...
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...
    @property
    def trees_grown(self) -> int: ...
    def width(self) -> int:
        """The bound that the trees prove now."""
    def packing(self) -> tuple[int, list[tuple[int, int, bytes]]]:
        """That bound, and each tree's root, multiplicity and tour."""

class ReflectionSearch:
    """Finds the reflections of a connected graph. `run` returns EXHAUSTED when it has tried everything."""

    def __init__(self, graph: Graph, /) -> None: ...
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...
    @property
    def orbits(self) -> int:
        """The number of orbits of vertices under the reflections so far."""
    def reflections(self, most: int, /) -> list[list[tuple[int, int]]]:
        """The pairs that each swaps, for up to about `most` reflections."""

def oriented_reflections(
    graph: Graph, reflections: Sequence[Sequence[tuple[int, int]]], /
) -> tuple[list[int], list[list[tuple[int, int]]]]:
    """An order of the vertices, and the reflections with each pair in that order."""

def stabilised_digraph(
    graph: Graph, order: Sequence[int], reflections: Sequence[Sequence[tuple[int, int]]], /
) -> Graph:
    """The digraph of the rule `reflections`."""
