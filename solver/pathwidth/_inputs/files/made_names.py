"""Names for vertices that a file counts but does not name."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload


@dataclass(frozen=True, slots=True)
class MadeNames(Sequence[str]):
    """The given names, followed by generated ones such as "row 1", "row 2", which are not stored."""

    given: Sequence[str]
    runs: dict[str, int]
    """Maps each prefix to the number of names that are generated from it."""

    def __len__(self) -> int:
        return len(self.given) + sum(self.runs.values())

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        places = range(len(self))
        if isinstance(index, slice):
            return [self[place] for place in places[index]]
        place = places[index] - len(self.given)
        if place >= 0:
            for word, count in self.runs.items():
                if place < count:
                    return f"{word} {place + 1}"
                place -= count
        return self.given[place]
