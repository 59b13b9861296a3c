"""The limits past which a file is not examined. They can make a check fail, but never succeed.

A small file could otherwise demand hours of work or all of the memory. Work is counted in steps, not timed,
so that a file gets the same answer on every machine. A step stands for at most about a nanosecond of time and
a quarter of a byte of memory.
"""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

from .core.budget import Budget as CoreBudget
from .core.speed import row_size
from .errors import Unreadable

# These limits are fixed.
MAX_VERTICES = 50_000_000
MAX_EDGES = 200_000_000
MAX_BYTES = 4 << 30
MAX_NESTING = 100
MAX_EXHAUSTION_VERTICES = 100_000

# Compressed data of S bytes may unpack to effort * (FREE_BYTES + MAX_GROWTH * S) bytes.
FREE_BYTES = 16 << 20
MAX_GROWTH = 200

# A file of S bytes may take effort * (FREE_STEPS + STEPS_PER_BYTE * max(S - SMALL_FILE, 0)) steps.
FREE_STEPS = 3_000_000_000  # so that the check of a small file ends in seconds
SMALL_FILE = 1 << 19
STEPS_PER_BYTE = 20_000  # twice what the densest honest proofs need

# The steps for each kind of work, where the graph at hand has n vertices and m edges.
PRICES: dict[str, Callable[..., int]] = {
    # Text of `size` bytes after gunzip, of which `marks` are one of [ { , : or a line feed.
    "text": lambda size, marks: 50 * size + 500 * marks,
    # A line of a .jsonl file or of a batch.
    "line": lambda: 200_000,
    # The graph and the upper bound of a certificate.
    "graph": lambda n, m: 1000 * (n + m),
    # Any rule, where an edge counts as two `arcs`. Its `depth` in the proof is free, up to MAX_NESTING.
    "rule": lambda n, arcs, depth: 20_000 + 1000 * n + 1000 * arcs,
    # Reversing arcs and looking them up: all for two_cycles, and those inside a set for directed_minor.
    "reversed arcs": lambda arcs: 1000 * arcs,
    # One edge u-v of forced_edges, where `degree` is the smaller of |N[u]| and |N[v]|.
    "forced edge": lambda degree: 2000 + 150 * degree,
    # A packed field that unpacks to `size` bytes.
    "unpacking": lambda size: 40 * size,
    # An exhaustion without its sets: writing each N[v] as n bits, and finding which lie inside others.
    "exhaustion": lambda n, m: 40_000 + n * (n + m // 8),
    # Its listed `sets`. The counts |N[v] - S| of one take at most one of the `additions` for each arc.
    "sets": lambda n, additions, sets: sets * (6000 + 2 * n + additions // 2),
    # One block of this many `images`.
    "images": lambda n, m, images: 40_000 + 1000 * n + 150 * m + images * (1000 + 3 * n),
    # The commitments of an exhaustion, without their paths.
    "commitments": lambda n, additions, entries: entries * (8000 + 20 * n + additions // 2),
    # One written path of `length` vertices.
    "path": lambda n, length: (length + 1) * (1500 + n // 4),
    # The allowed moves from one set, unless it has a commitment or its first move of one vertex is free.
    # Where a move may add 128 vertices, the moves that are not allowed count too.
    "moves": lambda n, moves: moves * (1000 + n // 2),
    # Closure at one set: the `pairs` of a result in the family and a move whose result is not.
    "closure": lambda n, pairs: pairs * (150 + n // 16),
    # One reflection with this many `pairs`, where `degrees` is the sum of |N[v]| over the vertices in them.
    "reflection": lambda pairs, degrees: 5000 + 2000 * pairs + 250 * degrees,
    # Following the chains of all `pairs` of the reflections, with n bits for each vertex.
    "chains": lambda n, m, pairs: n * (3 * n + (pairs + 2 * m) // 16),
    # Listing the arcs of the digraph that the reflections lead to.
    "arcs": lambda arcs: 450 * arcs,
    # The trees of a routing, without their tours.
    "trees": lambda n, trees: 2000 * n + trees * (10_000 + 10 * n),
    # One tour of `length` numbers, on top of its unpacking.
    "tour": lambda length: 300 * length,
    # The file after --graph, on top of its price as text.
    "graph file": lambda size, lines: 200 * size + 4000 * lines,
    # One separator tried on an edge list, of whose `lines` this many are `quoted`.
    "edge list": lambda lines, quoted: 4000 * lines + 10_000 * quoted,
}

_EFFORT_HINT = "--effort FACTOR multiplies the limit"


def require_within(count: int, limit: int, unit: str) -> None:
    if count > limit:
        raise Unreadable(f"past the limit of {limit:,} {unit}")


class Budget(CoreBudget):
    """Counts the work and the memory that one file needs, and raises `Unreadable` past a limit."""

    def __init__(self, sizes: Iterable[int], effort: float = 1) -> None:
        """The allowance grows with the size of the file in bytes, which is the last of `sizes`.

        Where that size is costly to find, `sizes` may first yield lower bounds on it. Each is asked for only
        when the allowance so far has run out.
        """
        if not effort > 0:
            raise ValueError(f"effort must be positive, not {effort!r}")
        self._sizes = iter(sizes)
        self._effort = effort
        self._spent = 0  # steps
        self._allowed = effort * FREE_STEPS
        self._start_certificate()

    def _start_certificate(self) -> None:
        """The certificates in a file share its steps, but memory is counted for each alone."""
        self._packed = 0  # characters in packed fields
        self._unpacked = 0  # bytes that they unpacked to
        self._held = 0  # those bytes, and the rows of all images

    @property
    def exhausted(self) -> bool:
        return not self._affords(0)

    def charge(self, work: str, *sizes: int) -> None:
        if work != "moves":  # moves are charged millions of times, and have no other limit
            self._require_other_limits(work, sizes)
        self._spent += PRICES[work](*sizes)
        if self._spent > self._allowed and self.exhausted:
            raise Unreadable(
                f"past the limit of {self._allowed:,.0f} steps of work: it needs {self._spent:,} or more "
                f"(last counted: {work}); {_EFFORT_HINT}"
            )

    def room_to_unpack(self, characters: int) -> int:
        """The most bytes to which a packed field may unpack. A charge for one more will fail."""
        self._packed += characters
        room = int(min(MAX_BYTES - self._held, self._most_unpacked(self._packed) - self._unpacked))
        price = PRICES["unpacking"](1)
        if self._affords(price * room):
            return room
        return int(self._allowed - self._spent) // price

    def require_modest_growth(self, unpacked: int, packed: int) -> None:
        if unpacked > self._most_unpacked(packed):
            ratio = f"{self._effort * MAX_GROWTH:,g} to 1"
            raise Unreadable(f"past the limit of {ratio} in compression; {_EFFORT_HINT}")

    def _most_unpacked(self, packed: int) -> float:
        return self._effort * (FREE_BYTES + MAX_GROWTH * packed)

    def _affords(self, steps: int) -> bool:
        """Whether this many more steps are allowed, with the allowance raised as far as that needs."""
        while self._spent + steps > self._allowed:
            size = next(self._sizes, None)
            if size is None:
                return False
            self._allowed = self._effort * (FREE_STEPS + STEPS_PER_BYTE * max(size - SMALL_FILE, 0))
        return True

    def _require_other_limits(self, work: str, sizes: tuple[int, ...]) -> None:
        """Apply the limits on size and memory. `sizes` are the arguments of the price of `work`."""
        if work == "rule":
            _, _, depth = sizes
            require_within(depth, MAX_NESTING, "nested rules")
        elif work == "exhaustion":
            n, _ = sizes
            require_within(n, MAX_EXHAUSTION_VERTICES, "vertices in an exhaustion")
        elif work == "unpacking":
            (size,) = sizes
            self._hold(size)
            self._unpacked += size
            self.require_modest_growth(self._unpacked, self._packed)
        elif work == "images":
            n, _, images = sizes
            self._hold(images * row_size(n))
        elif work == "graph":
            n, m = sizes
            require_within(n, MAX_VERTICES, "vertices")
            require_within(m, MAX_EDGES, "edges")
            self._start_certificate()

    def _hold(self, size: int) -> None:
        self._held += size
        require_within(self._held, MAX_BYTES, "unpacked bytes")


def sizes_as_json(document: Any) -> Iterator[int]:
    """The `sizes` for the `Budget` of a parsed certificate, which counts as its JSON without spaces."""
    # First comes an estimate that needs no serialising: an edge takes at least the six bytes of "[0,1],".
    with suppress(LookupError, TypeError, AttributeError):
        yield 6 * sum(map(len, document["graph"].values()))
    with suppress(TypeError, ValueError, RecursionError):
        yield len(json.dumps(document, separators=(",", ":")))
