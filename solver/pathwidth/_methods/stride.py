"""Stride scheduling (Waldspurger and Weihl): divide work among clients in proportion to their shares.

Each client has a virtual time, which advances by the work that it does divided by its share. The client with
the earliest virtual time goes next. So one with twice the share gets twice the work, and nothing is left to
chance. The clients are the tactics in schedule.py, and the operators in layouts/neighbourhood_search.py.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import TypeVar


@dataclass(slots=True, eq=False, kw_only=True)
class Client:
    setup_work: int
    """Charged whenever the client becomes active, so that clients that are cheap to start go first."""
    share: float = 0
    """Set by `assign_shares`. A client is active if it has a share."""
    priority: float = 1
    """A factor on the share, which may be changed at any time."""
    virtual_time: float = 0

    @property
    def effective_share(self) -> float:
        return self.share * self.priority

    def charge(self, work: int) -> None:
        self.virtual_time += work / self.effective_share


C = TypeVar("C", bound=Client)


def assign_shares(clients: Sequence[C], share_of: Callable[[C], float]) -> list[C]:
    """Give each client a new share, and return the clients that are now active."""
    now = min((client.virtual_time for client in clients if client.share), default=0)
    for client in clients:
        share = share_of(client)
        if share and client.share:
            # The work by which it is ahead of the others stays the same.
            client.virtual_time = now + (client.virtual_time - now) * client.share / share
        elif share:
            client.virtual_time = now + client.setup_work / share
        client.share = share
    return [client for client in clients if client.share]


def next_client(active: Iterable[C]) -> C:
    return min(active, key=attrgetter("virtual_time"))


def balanced_groups(active: Sequence[C], most_groups: int) -> list[list[C]]:
    """Partition the clients into groups of about equal total shares. The first has the largest client."""
    groups: list[list[C]] = [[] for _ in range(min(most_groups, len(active)))]
    for client in sorted(active, key=attrgetter("effective_share"), reverse=True):
        lightest = min(groups, key=lambda group: sum(member.effective_share for member in group))
        lightest.append(client)
    return groups


def reset_clock(group: Sequence[Client]) -> None:
    """Shift a group's virtual times to begin at 0, which makes them comparable with another group's."""
    now = min(client.virtual_time for client in group)
    for client in group:
        client.virtual_time -= now
