"""The statement that each node of a lower-bound proof has to show."""

from typing import Any, NamedTuple

from .graph import Graph


class Claim(NamedTuple):
    """The claim that `proof`, which is JSON and not yet checked, shows pw(graph) >= width."""

    graph: Graph
    width: int
    proof: Any
    label: str = ""  # tells the premises of one rule apart in messages
