"""Which edges a graph has gained since a certificate was made."""

from collections.abc import Hashable, Iterable

from pathwidth._errors import InputError
from pathwidth._model.graph import NamedGraph
from pathwidth._results.checked import Checked


class Changes:
    """Vertices are matched by name. Whatever would make the comparison misleading is refused."""

    def __init__(self, earlier: Checked, place: str, named: NamedGraph, k: int) -> None:
        names, self._directed = earlier.names(), named.graph.directed
        self._label = dict(zip(named.names, named.labels(), strict=True))
        if earlier.bounds.directed != self._directed:
            raise InputError(
                f"{place}: the certificate is {'un' * self._directed}directed, and the graph is not"
            )
        if earlier.bounds.upper > k:
            raise InputError(
                f"{place}: the certificate does not pass: it shows a width of {earlier.bounds.upper}, not {k}"
            )
        if names and self._label and set(names).isdisjoint(self._label.values()):
            raise InputError(f"{place}: the certificate has none of the graph's names, such as {names[0]!r}")
        self._edges = {(names[u], names[v]) for u, v in earlier.graph().edges()}

    def new_among(self, edges: Iterable[tuple[Hashable, Hashable]]) -> tuple[tuple[Hashable, Hashable], ...]:
        return tuple((u, v) for u, v in edges if not self._had(self._label[u], self._label[v]))

    def _had(self, u: str, v: str) -> bool:
        return (u, v) in self._edges or (not self._directed and (v, u) in self._edges)
