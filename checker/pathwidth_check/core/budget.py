"""The interface through which the core reports its work, so that a costly file can be refused."""

from collections.abc import Callable
from typing import Protocol, TypeVar

T = TypeVar("T")


class Budget(Protocol):
    """Resource accounting, which limits.py implements.

    `charge` and `room_to_unpack` can make a check fail, but never succeed. So limits.py need not be trusted.
    The solver overrides `for_all` to check its own certificates on several cores, and has to trust that.
    """

    def charge(self, work: str, *sizes: int) -> None:
        """Count work of the kind `work` and of these `sizes`, and raise if it exceeds a limit."""

    def room_to_unpack(self, characters: int) -> int:
        """The most bytes to which a packed field of this length may unpack."""

    def for_all(self, items: list[T], check: Callable[[list[T]], None]) -> None:
        """Have `check` see all `items`. An override may divide them among processes, but may omit none."""
        check(items)
