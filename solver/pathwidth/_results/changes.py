"""Which edges a graph has gained since a certificate was made."""

from collections.abc import Hashable, Iterable

from pathwidth._errors import InputError
from pathwidth._model.graph import NamedGraph
from pathwidth._results.checked import Checked
from pathwidth._results.matching import is_same_graph
from pathwidth._results.result import Edges


class Changes:
    """Compares a graph with the last certificate that passed a gate. Vertices are matched by name."""

    def __init__(self, earlier: Checked, place: str, named: NamedGraph, k: int) -> None:
        """Refuses a certificate that would make the comparison misleading. Errors begin with `place`."""
        self._directed = named.graph.directed
        self._label = dict(zip(named.names, named.labels(), strict=True))
        if earlier.bounds.directed != self._directed:
            kind = "directed" if earlier.bounds.directed else "undirected"
            raise InputError(f"{place}: the certificate is {kind}, and the graph is not")
        if earlier.bounds.upper > k:
            raise InputError(
                f"{place}: the certificate does not pass: it shows a width of {earlier.bounds.upper}, not {k}"
            )
        names = earlier.names()
        shares_no_name = names and self._label and set(names).isdisjoint(self._label.values())
        if shares_no_name and not is_same_graph(earlier.named(), named):
            raise InputError(f"{place}: the certificate has none of the graph's names, such as {names[0]!r}")
        self._edges = {(names[u], names[v]) for u, v in earlier.graph().edges()}

    def new_among(self, edges: Iterable[tuple[Hashable, Hashable]]) -> Edges:
        return tuple((u, v) for u, v in edges if not self._had(self._label[u], self._label[v]))

    def _had(self, u: str, v: str) -> bool:
        return (u, v) in self._edges or (not self._directed and (v, u) in self._edges)
