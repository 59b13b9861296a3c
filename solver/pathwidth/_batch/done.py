"""Which graphs of one file a batch has solved, in memory that does not grow with their number."""

import hashlib
from dataclasses import dataclass, field


@dataclass(slots=True)
class Done:
    """A set of positions in a file, stored as the highest one and the gaps below it."""

    last: int = 0
    gaps: set[int] = field(default_factory=set)
    """The positions before `last` that failed, or were still being solved."""
    digest: int = 0
    """The XOR of `digest_of` over the solved graphs. It shows on resuming whether the file has changed."""

    def add(self, position: int, sha256: str) -> None:
        self.gaps.update(range(self.last + 1, position))
        self.gaps.discard(position)
        self.last = max(self.last, position)
        self.digest ^= digest_of(position, sha256)

    def __contains__(self, position: int) -> bool:
        return position <= self.last and position not in self.gaps


def digest_of(position: int, sha256: str) -> int:
    return int.from_bytes(hashlib.sha256(f"{position} {sha256}".encode()).digest())
